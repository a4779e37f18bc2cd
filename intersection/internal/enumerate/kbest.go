package enumerate

import (
	"math/big"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/minheap"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/flow"
)

// List yields the solutions that follow a best one.
//
// Source: binary partition (Hamacher and Queyranne, 1985). A branch is the solutions that agree on some fixed
// elements, with its best one and a split that proves it. Its runner-up differs from its best by a shortest cycle in
// the exchange graph. One element of the cycle, the pivot, divides the branch in two when it is fixed either way. One
// half keeps the old best, and the best of the other is the runner-up. So the next solution of all is always the
// runner-up of some branch, and nothing is solved from scratch.
//
// Complexity: two searches of a neighborhood for each solution.
type List struct {
	state
	sides        [2]*exchange.Side
	shares       wide.List
	neighborhood neighborhood // nil until the first runner-up is asked for
	current      *branch

	unsearched []*branch           // whose runners-up are not yet known
	runnersUp  minheap.Of[*branch] // by loss, each as the branch of which it is the best
}

// state is the question, and the best solution of the current branch.
type state struct {
	gains   wide.List
	anySize bool
	// Solutions count as different only on the elements below telling. If they may have different numbers
	// of those, one may differ from another by outsiders alone.
	telling      int32
	numberVaries bool

	set, fixed bitset.Set
}

// neighborhood finds the second best solution of a branch. Its methods may abort; see package work.
type neighborhood interface {
	// runnerUp returns how that differs from the best, and by what loss; or nil. It may fix more elements of the branch.
	runnerUp(current *branch) *branch
	// Move changes its proof by what a branch has moved, or back.
	Move(nodes []int32, amounts wide.List, back bool)
}

// branch stores only how it differs from its parent, so memory does not grow by n per solution.
type branch struct {
	parent *branch
	depth  int
	loss   *big.Int // of its best, against the best solution of all

	fixed   []int32 // the first is the pivot that divides the parent
	flipped []int32
	moved   []int32
	amounts wide.List
}

// After starts from a best set, and the shares in sides[0] that prove it.
func After(sides [2]*exchange.Side, gains wide.List, best []int32, shares wide.List, anySize bool) *List {
	root, n := &branch{loss: new(big.Int)}, gains.Len()
	return &List{
		state: state{gains: gains, anySize: anySize, telling: int32(n), set: bitset.New(n, best...), fixed: bitset.New(n)},
		sides: sides, shares: shares, current: root, unsearched: []*branch{root},
		runnersUp: minheap.Of[*branch]{Less: func(a, b *branch) bool { return a.loss.Cmp(b.loss) < 0 }},
	}
}

// chooseNeighborhood takes the most special.
func (l *List) chooseNeighborhood() neighborhood {
	if flow.Applies(l.sides) && !l.gains.IsLong() && !l.shares.IsLong() {
		return newNetwork(&l.state, l.sides, l.shares)
	}
	for i, side := range l.sides {
		if int(l.telling) == side.Len() && !side.Bare() && l.sides[1-i].IsFree() {
			return newAlone(&l.state, side)
		}
	}
	return newExchanges(&l.state, l.sides, l.shares)
}

// TellApartBy has a list of one size yield only the best of the solutions that agree on the first so many
// elements.
func (l *List) TellApartBy(elements int32, numberVaries bool) {
	l.telling, l.numberVaries = elements, numberVaries
}

// Next returns the best solution not yet listed, if there is one.
func (l *List) Next() (set []int32, found bool, err error) {
	err = work.Catch(func() error {
		if l.neighborhood == nil {
			l.neighborhood = l.chooseNeighborhood()
		}
		for _, b := range l.unsearched {
			l.moveTo(b)
			if second := l.neighborhood.runnerUp(b); second != nil {
				second.parent, second.depth, second.loss = b, b.depth+1, new(big.Int).Add(b.loss, second.loss)
				l.runnersUp.Push(second)
			}
		}
		return nil
	})
	if err != nil || len(l.runnersUp.Items) == 0 {
		return nil, false, err
	}
	next := l.runnersUp.Pop()
	pivot := next.fixed[0]
	otherHalf := &branch{parent: next.parent, depth: next.depth, loss: next.parent.loss, fixed: []int32{pivot}}
	l.unsearched = []*branch{next, otherHalf}
	l.moveTo(next)
	return l.set.Members(), true, nil
}

// moveTo undoes differences up to the common ancestor, and applies those below it.
func (l *List) moveTo(target *branch) {
	var descent []*branch
	for b := target; b != l.current; {
		if b.depth > l.current.depth {
			descent = append(descent, b)
			b = b.parent
		} else {
			l.undo(l.current)
			l.current = l.current.parent
		}
	}
	// Toggles and sums commute, so the order does not matter.
	for _, b := range descent {
		l.apply(b)
	}
	l.current = target
}

func (l *List) apply(b *branch) {
	l.toggleSets(b)
	l.neighborhood.Move(b.moved, b.amounts, false)
}

func (l *List) undo(b *branch) {
	l.toggleSets(b)
	l.neighborhood.Move(b.moved, b.amounts, true)
}

func (l *List) toggleSets(b *branch) {
	toggle(l.fixed, b.fixed)
	toggle(l.set, b.flipped)
}

func toggle(set bitset.Set, elements []int32) {
	for _, e := range elements {
		set.Toggle(e)
	}
}
