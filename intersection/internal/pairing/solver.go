package pairing

import (
	"slices"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/blossom"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/intersection/internal/model/gadget"
)

// solver is a question with its gadget, and what is known of its answer.
type solver struct {
	q      *model.Question
	meter  *work.Meter
	gadget *gadget.Gadget
	graph  *blossom.Graph
	// proves asks for the solves that serve only the proof.
	proves bool

	// maxSize is only a bound until the solver is open. The barrier then proves it.
	maxSize int
	barrier []int32

	set     []int32 // the best solution so far, or nil
	settled int     // how many of the first goals that is best by
	prices  []model.Prices
	cut     *cutShort // nil unless a solve for weight has been stopped
}

func newSolver(q *model.Question, meter *work.Meter) *solver {
	g := gadget.NewResidue(q).Build()
	return &solver{
		q: q, meter: meter, gadget: g, graph: blossom.NewGraph(g.Vertices(), g.Ends),
		maxSize: min(g.Size(g.Vertices()/2), len(g.Required)+len(g.Usable)),
	}
}

func infeasible(proof model.PairingProof) *model.Infeasible {
	return &model.Infeasible{Proof: model.Proof{Pairing: &proof}}
}

// open finds the largest size, and any solution of the size that is asked for.
func (s *solver) open() (err error) {
	g, size := s.gadget, s.q.Size
	if g.IsPlainlyInfeasible() {
		return infeasible(model.PairingProof{})
	}
	start := lists.Filled(g.Vertices(), int32(blossom.None))
	if g.HasNeeds() {
		if start, err = s.meetNeeds(model.Size{IsFree: true}); err != nil {
			return err
		}
	}
	// An augmentation leaves no vertex exposed that was matched, so the least counts cost nothing in size.
	largest, barrier, err := s.graph.Largest(start, s.meter, func(pairs int) {
		s.meter.ReportOrAbort(work.Progress{Done: max(0, g.Size(pairs)), Total: s.maxSize})
	})
	if s.set = g.Set(largest, wide.List{}); err != nil {
		return err
	}
	switch s.maxSize, s.barrier = len(s.set), barrier; {
	case !size.IsExact || size.Count == s.maxSize:
	case size.Count > s.maxSize:
		refusal := infeasible(*s.proof().Pairing)
		refusal.Largest = &model.Answer{Set: s.set, MaxSize: s.maxSize, Optimal: true, Proof: s.proof()}
		return refusal
	case g.HasNeeds():
		mate, err := s.meetNeeds(model.Exactly(g.Pairs(size.Count)))
		if err != nil {
			return err
		}
		s.set = g.Set(mate, wide.List{})
	default:
		s.set = s.q.BestOf([][]int32{s.set})
	}
	return nil
}

// meetNeeds returns a matching that has the needed vertices. If there is none, its prices bound a gain of zero by less.
func (s *solver) meetNeeds(pairs model.Size) ([]int32, error) {
	best, err := s.coverNeeded(pairs)
	if err == nil && s.missesNeeded(best.Mate) {
		return nil, infeasible(model.PairingProof{Prices: []model.Prices{best.Prices}})
	}
	return best.Mate, err
}

// coverNeeded matches as many of the needed vertices as can be.
func (s *solver) coverNeeded(pairs model.Size) (blossom.Best, error) {
	zeros, _ := s.gadget.Gains(wide.List{})
	return s.graph.Best(blossom.Problem{Gains: zeros, Needed: s.gadget.Needed, Size: pairs}, s.meter)
}

func (s *solver) missesNeeded(mate []int32) bool {
	return slices.ContainsFunc(s.gadget.Needed.Members(), func(v int32) bool { return mate[v] == blossom.None })
}

// weigh returns the best matching under some gains of the elements. The solver must be open.
func (s *solver) weigh(gains wide.List) (blossom.Best, error) {
	p := blossom.Problem{Needed: s.gadget.Needed, Size: model.Size{IsFree: s.q.Size.IsFree}}
	if size := s.q.Size; size.IsExact && size.Count < s.maxSize { // the largest has a faster start
		p.Size = model.Exactly(s.gadget.Pairs(size.Count))
	}
	p.Gains, _ = s.gadget.Gains(gains)
	return s.graph.Best(p, s.meter)
}

// improve makes the set the best under some gains, and returns the proof.
func (s *solver) improve(m model.Merged) (model.Prices, error) {
	best, err := s.weigh(m.Gains)
	if err != nil {
		s.cut = &cutShort{best, m}
		return model.Prices{}, err
	}
	s.set = s.gadget.Set(best.Mate, m.Gains)
	return best.Prices, nil
}

func (s *solver) proof() model.Proof {
	return model.Proof{Pairing: &model.PairingProof{Barrier: model.Ints(s.barrier), Prices: s.prices}}
}
