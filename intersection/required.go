package intersection

import (
	"example.com/matroidkit/internal/groundset"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/matroid"
)

// checkRequired returns a [ConflictError] if the required elements are dependent in m, which side holds whole.
func (in *instance[E]) checkRequired(
	m matroid.Matroid[E], ground *groundset.Set[E], side *exchange.Side, number int,
) error {
	required := in.whole.Elements(in.required)
	positions, _ := ground.Positions(required)
	return work.Catch(func() error {
		switch {
		case side.Paced():
			if circuit := side.FirstCircuit(positions); circuit != nil {
				return &ConflictError[E]{Matroid: number, Circuit: ground.Elements(circuit)}
			}
		case !side.Independent(positions):
			return conflict(m, number, required)
		}
		return nil
	})
}

// conflict finds a circuit among required elements that are dependent.
func conflict[E comparable](m matroid.Matroid[E], number int, required []E) error {
	kept, err := matroid.Greedy(m, required)
	if err != nil {
		return err
	}
	for i, e := range required {
		// The first element that greedy refused closes a circuit with those before it.
		if i == len(kept) || kept[i] != e {
			circuit, err := matroid.Circuit(m, kept[:i], e)
			if err != nil || circuit == nil {
				break
			}
			return &ConflictError[E]{Matroid: number, Circuit: circuit}
		}
	}
	return &AxiomError[E]{Matroid: number, Reason: "this set is dependent, yet holds no circuit", Witness: required}
}
