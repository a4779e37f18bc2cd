package matroidtest_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/matroid"
	"example.com/matroidkit/matroid/matroidtest"
)

func ExampleCheck() {
	fmt.Println(matroidtest.Check(matroidtest.Vamos()))

	// A budget is not a matroid: one heavy item can block two light ones.
	budget := matroid.FromOracle([]int{1, 2, 3}, func(set []int) bool {
		total := 0
		for _, price := range set {
			total += price
		}
		return total <= 3
	})
	fmt.Println(matroidtest.Check(budget))
	// Output:
	// <nil>
	// exchange fails at [3]: no element of the larger independent set [1 2] can join it
}

func TestNamedMatroids(t *testing.T) {
	for bases, m := range map[int]sample.Matroid{
		28: matroidtest.Fano(), 29: matroidtest.NonFano(), 65: matroidtest.Vamos(), 16: matroidtest.K4(),
		6: matroidtest.U24(),
	} {
		sets := sample.Subsets(len(m.Ground()), m.Independent)
		rank := sample.Largest(sets)
		got := lists.Count(sets, func(set []int) bool { return len(set) == rank })
		if got != bases || matroidtest.Check(m) != nil {
			t.Errorf("%d bases, want %d: %v", got, bases, matroidtest.Check(m))
		}
	}
}

// spoiled is a partition into threes, two from each, whose view has one fault.
type spoiled struct {
	sample.Matroid
	fault string
}

func (m spoiled) Rank(set []int) int {
	rank := sample.Must(matroid.Rank(m.Matroid, set))
	if m.fault == "Rank" && len(set) > 2 {
		rank++
	}
	return rank
}

func (m spoiled) NewView() matroid.View {
	return spoiledView{m.Matroid.(matroid.Incremental).NewView(), m.fault}
}

type spoiledView struct {
	matroid.View
	fault string
}

func (v spoiledView) Remove(y int32) {
	if v.fault == "panic" {
		panic("no removals")
	} else if v.fault != "CanAdd" {
		v.View.Remove(y)
	}
}

func (v spoiledView) Circuit(x int32, out []int32) []int32 {
	out = v.View.Circuit(x, out)
	if v.fault == "Circuit" {
		return out[:len(out)-1]
	}
	return out
}

func (v spoiledView) Shortcuts() (s matroid.Shortcuts) {
	sound := v.View.(matroid.Accelerated).Shortcuts()
	reversed := func(price func(int32) matroid.Price) func(int32) matroid.Price {
		return func(e int32) matroid.Price { return matroid.Price{Lo: ^price(e).Lo} }
	}
	switch v.fault {
	case "Cocircuit":
		s.Cocircuit = func(y int32, out []int32) []int32 { return sound.Cocircuit(y, out[:0]) }
	case "SweepCircuits":
		s.SweepCircuits = func() matroid.Sweep { return func(_ []int32, arcs []matroid.Arc) []matroid.Arc { return arcs } }
	case "SweepCocircuits":
		s.SweepCocircuits = func() matroid.Sweep { return matroid.SweepWith(sound.Cocircuit) }
	case "RankCircuits":
		s.RankCircuits = func(price func(int32) matroid.Price) matroid.CircuitRanking {
			return sound.RankCircuits(reversed(price))
		}
	case "RankCocircuits":
		s.RankCocircuits = func(price func(int32) matroid.Price) matroid.Ranking {
			return sound.RankCocircuits(reversed(price))
		}
	}
	return s
}

func TestBrokenFamiliesFailWithASmallCounterexample(t *testing.T) {
	for _, n := range []int{9, 60} {
		ground := lists.Range[int](n)
		broken := map[string]sample.Matroid{
			"empty set": matroid.FromOracle(ground, func([]int) bool { return false }),
			"order":     matroid.FromOracle(ground, slices.IsSorted),
			"subsets":   matroid.FromOracle(ground, func(set []int) bool { return len(set) != 1 }),
			"exchange": matroid.FromOracle(ground, func(set []int) bool { // the matchings of a path
				return !slices.ContainsFunc(set, func(e int) bool { return slices.Contains(set, e+1) })
			}),
		}
		threes := sample.Must(matroid.Partition(ground, func(e int) int { return e / 3 }, matroid.Each[int](2)))
		for _, fault := range []string{
			"Rank", "panic", "CanAdd", "Circuit", "Cocircuit", "SweepCircuits", "SweepCocircuits", "RankCircuits",
			"RankCocircuits",
		} {
			broken[fault] = spoiled{threes, fault}
		}
		for property, m := range broken {
			err := matroidtest.Check(m)
			found, ok := errors.AsType[*matroidtest.Counterexample[int]](err)
			if !ok {
				t.Errorf("%d elements: a fault in %s passes", n, property)
				continue
			}
			// In a sample, a fault of order can show as another. A ranking is tried on a whole base.
			rightlyNamed := found.Property == property || property == "order" && n > 12
			small := len(found.Set) <= 3 || strings.HasPrefix(property, "RankC")
			if !rightlyNamed || !small {
				t.Errorf("%d elements, a fault in %s: %v", n, property, err)
			}
		}
	}
}
