package plan

import (
	"cmp"
	"math/big"
	"reflect"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection/internal/certify"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/intersection/internal/model/exact"
	"example.com/matroidkit/intersection/internal/pairing"
)

// This file has the certificate of a question whose only rule is a degree, and its checks.

// PairingProof is the certificate of the blossom method, which docs/certificates.md explains. It numbers the vertices
// from 0, as they first appear in Ground. Where one may have several edges, further vertices follow for its copies.
type PairingProof struct {
	// Barrier proves MaxSize, by the Tutte–Berge formula. Every pair has one of these vertices, or lies within one
	// component of the rest.
	Barrier []int `json:"barrier,omitempty"`
	// Prices prove the goals: one for each worst element, and then one for all. If there is no solution, either the
	// Barrier or one of these shows that, unless it is plain.
	Prices []Prices `json:"prices,omitempty"`
}

// Prices cover the gain of every edge: it is at most those of its ends and of the odd sets that hold both, with
// PerPair. They count in quarters.
type Prices struct {
	Vertices []*big.Int `json:"vertices"`
	OddSets  []OddSet   `json:"odd_sets,omitempty"`
	PerPair  *big.Int   `json:"per_pair"`
}

// OddSet is an odd number of vertices, so that one of them is always left without a partner among the others.
type OddSet struct {
	// It holds these Vertices, and all those of these later Sets.
	Vertices []int    `json:"vertices,omitempty"`
	Sets     []int    `json:"sets,omitempty"`
	Price    *big.Int `json:"price"`
}

func (p *PairingProof) inModel() *model.PairingProof {
	if p == nil {
		return nil
	}
	return &model.PairingProof{Barrier: p.Barrier, Prices: lists.Map(p.Prices, func(p Prices) model.Prices {
		sets := lists.Map(p.OddSets, func(s OddSet) model.OddSet { return model.OddSet(s) })
		return model.Prices{Vertices: p.Vertices, OddSets: sets, PerPair: p.PerPair}
	})}
}

func pairingProofOf(p *model.PairingProof) *PairingProof {
	if p == nil {
		return nil
	}
	proof := &PairingProof{Barrier: p.Barrier}
	for _, prices := range p.Prices {
		own := Prices{Vertices: prices.Vertices, PerPair: prices.PerPair}
		for _, s := range prices.OddSets {
			own.OddSets = append(own.OddSets, OddSet(s))
		}
		proof.Prices = append(proof.Prices, own)
	}
	return proof
}

func (r *reading[E]) checkPairing(result Result[E]) error {
	proof := result.Proof.Pairing
	expected := Result[E]{Infeasible: true, Largest: result.Largest}
	if !result.Infeasible {
		expected = Result[E]{Set: result.Set, Values: result.Values, MaxSize: result.MaxSize, Optimal: true, Why: result.Why}
	}
	expected.Proof.Pairing, expected.Stats, expected.Standing = proof, result.Stats, result.Standing
	switch {
	case proof == nil || !pairing.Applies(r.Question) || !reflect.DeepEqual(result, expected):
		return exact.Rejected("it is no pairing, or has parts that do not belong to one")
	case result.Infeasible:
		return cmp.Or(r.checkLargest(result.Largest, (*reading[E]).checkPairing),
			certify.NoPairing(r.Question, *proof.inModel()), model.ErrNoSet)
	}
	set, err := r.checkSolution(result.Set, result.Values)
	if err != nil {
		return err
	}
	if err := certify.Pairing(r.Question, set, result.MaxSize, *proof.inModel()); err != nil {
		return err
	}
	return r.checkChanges(set, result.Why, func(other *model.Question, changed []int32, change Change[E]) error {
		own := change.Proof.Pairing
		switch other.Near = set; {
		case own == nil || change.Search != nil || !reflect.DeepEqual(change.Proof, Proof{Pairing: own}):
			return exact.Rejected("it lacks the proof of a pairing, or has another")
		case change.Possible:
			return certify.PairingChange(other, changed, *own.inModel())
		}
		return certify.NoPairing(other, *own.inModel())
	})
}
