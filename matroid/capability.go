package matroid

import (
	"math/big"
	"strconv"

	"example.com/matroidkit/internal/wide"
)

// Ranker is a matroid that computes rank directly. Without it, [Rank] grows an independent
// subset one element at a time.
type Ranker[E comparable] interface {
	// Rank returns the size of a largest independent subset of set, whose elements are
	// distinct and in the ground set.
	Rank(set []E) int
}

// Partitioned is a matroid that may be nothing but caps on disjoint classes, as a [Partition] is. Two such matroids are
// solved as a flow network, which is several times faster. Beside another matroid, its classes bid as a whole.
type Partitioned interface {
	// Classes returns the whole rule, or nil if this matroid is not of that kind. The caller does not change it.
	Classes() *Classes
}

// Classes is the rule that a set has at most Caps[c] elements of each class c.
type Classes struct {
	Of   []int32 // the class of each element, by its position in Ground
	Caps []int32
}

// Incremental is a matroid that can keep state about one independent set. Without it, every
// question becomes one or more calls to Independent.
type Incremental interface {
	// NewView returns a fresh view that holds the empty set, or nil if it has none to offer.
	NewView() View
}

// View holds one independent set as it changes. It names elements by their position in
// Ground, and is used by one goroutine at a time. A view may also be [Accelerated],
// [Divisible] and [Thinnable].
type View interface {
	// CanAdd reports whether the set stays independent with x, which is not in it.
	CanAdd(x int32) bool
	// Add puts x into the set. The caller knows that the set stays independent, though it
	// may not have asked CanAdd.
	Add(x int32)
	// Remove takes y out of the set.
	Remove(y int32)
	// Circuit appends to out the members that x can replace, in any order: the circuit that
	// x closes, without x. It is called only for an x outside the set that cannot be added.
	Circuit(x int32, out []int32) []int32
}

// Accelerated is a [View] that can answer some of the solver's questions in bulk.
type Accelerated interface {
	// Shortcuts returns the shortcuts, bound to this view. It must be cheap.
	Shortcuts() Shortcuts
}

// Shortcuts are a view's optional fast paths. Any field may be nil: the solver then derives
// the answer from what there is. Of two matroids, it asks one for circuits and the other for
// cocircuits, whichever way round suits what they offer.
type Shortcuts struct {
	// Cocircuit appends to out the elements outside the set whose circuit holds the member y.
	// The fallback removes y and asks CanAdd of every element.
	Cocircuit func(y int32, out []int32) []int32
	// Overhead is for a view whose cocircuits, or rivals in them, can cost far more than the solver's
	// budgets would count, which is their length. It returns the further steps taken since it was last called.
	// A step is about one access to main memory. It decides only the speed.
	Overhead func() int

	// SweepCircuits starts a sweep whose layers are elements that cannot be added, and whose
	// arcs lead to the members on their circuits. The fallback lists each circuit whole.
	SweepCircuits func() Sweep
	// SweepCocircuits starts a sweep whose layers are members, and whose arcs lead to the
	// elements of their cocircuits. The fallback lists each cocircuit whole.
	SweepCocircuits func() Sweep

	// RankCircuits copies the set, with the prices of its members, into a ranking. The rival
	// of an element is the cheapest member on its circuit. The fallback scans the circuit.
	RankCircuits func(price func(y int32) Price) CircuitRanking
	// RankCocircuits copies the set, with the prices of all other elements, into a ranking.
	// The rival of a member is the dearest element of its cocircuit. The fallback scans the
	// cocircuit.
	RankCocircuits func(price func(x int32) Price) Ranking

	// Greedy returns what the set would take of some outsiders, in turn, and leaves it as it is. The fallback
	// tests and adds them one by one.
	Greedy func(order []int32) []int32

	// Pace is for a view that may take long, in one call or to be filled with a whole set. It gives the view
	// a function to call every so often. That panics once the solve is cancelled, and the view is then not
	// used again. As Independent cannot be cancelled, the solver checks sets with such a view instead.
	Pace func(tick func())

	// Lift describes the whole matroid, whatever the set, by copies of its elements. The solver then works
	// on the copies, which pays if their matroid has rankings or short circuits, and this one has neither.
	Lift func() Lifting
}

// Divisible is a [View] that can copy out a part of its matroid. If both matroids can, the solver
// works on copies in which related elements lie together in memory, and solves apart what does not
// interact.
type Divisible interface {
	// Sites says which elements are related: those that share a site, such as a class or a vertex.
	// It lists equally many sites for each element in turn, all below count. The list decides only
	// the speed, and the caller does not change it.
	Sites() (sites []int32, count int)
	// Minor returns the matroid that is left once the set is contracted and only keep remains.
	// Its position i is keep[i], which is outside the set. It may be used on another goroutine,
	// at the same time as other minors.
	Minor(keep []int32) Incremental
}

// Thinnable is a [View] whose long circuits get cheaper as a search finishes with their members.
type Thinnable interface {
	// Omit lets Circuit leave out the member y.
	Omit(y int32)
	// Restore undoes all omissions, in O(1). It comes before any other use of the view than
	// CanAdd, Circuit and Omit.
	Restore()
}

// Arc says that From and To can trade places: one is a member, and lies on the other's circuit.
type Arc struct{ From, To int32 }

// Sweep expands one layer of a breadth-first search. It appends an arc to each element that
// some element of the layer leads to, unless an earlier arc of the same sweep went there.
// Skipping those, without looking at them, is what makes a search take near-linear time.
//
// Arcs with distinct ends must be exchangeable all at once. That holds if the sweep takes the
// layer's elements one by one, in any order, and gives each all that is left of its circuit or
// cocircuit. The sweep may reorder the layer.
//
// No element is in two layers. Between layers the set may grow, but never shrinks, and a sweep
// may ignore the elements that could be added when it began. Starting a sweep ends the view's
// previous one.
type Sweep func(layer []int32, arcs []Arc) []Arc

// SweepWith returns the sweep that takes a layer's elements one by one. For each, unreported
// must append what no earlier call has of its circuit or cocircuit. It adds O(1) per arc.
func SweepWith(unreported func(e int32, out []int32) []int32) Sweep {
	var targets []int32
	return func(layer []int32, arcs []Arc) []Arc {
		for _, e := range layer {
			targets = unreported(e, targets[:0])
			for _, target := range targets {
				arcs = append(arcs, Arc{e, target})
			}
		}
		return arcs
	}
}

// Ranking follows an independent set through an auction, in which an element only ever trades
// places with its rival. Once a ranking is made, its view is not used again.
type Ranking interface {
	// Rival returns the rival of e and its price, or −1 if there is none; any of several tied
	// rivals will do. A ranking of circuits is asked about elements outside the set that
	// cannot be added; a ranking of cocircuits, about members.
	Rival(e int32) (rival int32, price Price)
	// Swap lets e trade places with the rival that Rival just named, and gives e a new price:
	// above the rival's for circuits, below it for cocircuits.
	Swap(e, rival int32, price Price)
}

// CircuitRanking is a [Ranking] of circuits, whose members can also get dearer in place.
type CircuitRanking interface {
	Ranking
	// Raise gives the member y a higher price.
	Raise(y int32, price Price)
}

// Prefetcher is a [Ranking] that can fetch, for many elements at once, the memory that their
// rivals will need. On large inputs that is several times faster than waiting for each in turn.
type Prefetcher interface {
	// Prefetch is only a hint. It may name any elements, and must change no answer.
	Prefetch(elements []int32)
}

// Quoter is a [CircuitRanking] that can find the prices of many rivals at once. On large inputs that is several times
// faster than to ask for each in turn.
type Quoter interface {
	// Quote appends, for each element, the price of its rival; or its own, if it is a member. For one that has no
	// rival, it appends Price{Hi: 1 << 62}.
	Quote(elements []int32, prices []Price) []Price
}

// viewOf returns a fresh view of m, or nil for a bare oracle.
func viewOf[E comparable](m Matroid[E]) View {
	if incremental, ok := m.(Incremental); ok {
		return incremental.NewView()
	}
	return nil
}

// classesOf returns nil unless m only counts.
func classesOf[E comparable](m Matroid[E]) *Classes {
	if partitioned, ok := m.(Partitioned); ok {
		return partitioned.Classes()
	}
	return nil
}

func shortcutsOf(view View) Shortcuts {
	if accelerated, ok := view.(Accelerated); ok {
		return accelerated.Shortcuts()
	}
	return Shortcuts{}
}

// Price is a share of an element's weight, as the 128-bit integer Hi·2⁶⁴ + Lo. Shares outgrow
// the weights' own type, so rankings and certificates use this one. Its methods take O(1).
type Price struct {
	Hi int64
	Lo uint64
}

// Less reports whether p < q.
func (p Price) Less(q Price) bool { return wide.Int(p).Less(wide.Int(q)) }

// String returns the price in decimal.
func (p Price) String() string {
	if p.Hi == int64(p.Lo)>>63 { // Hi only repeats the sign
		return strconv.FormatInt(int64(p.Lo), 10)
	}
	return wide.Int(p).Big().String()
}

// MarshalJSON writes the price as a JSON integer.
func (p Price) MarshalJSON() ([]byte, error) { return []byte(p.String()), nil }

// UnmarshalJSON reads a JSON integer.
func (p *Price) UnmarshalJSON(text []byte) error {
	const longest = len("-170141183460469231731687303715884105728")
	if small, err := strconv.ParseInt(string(text), 10, 64); err == nil {
		*p = Price(wide.From(small))
		return nil
	}
	if len(text) <= longest {
		if n, ok := new(big.Int).SetString(string(text), 10); ok {
			if narrow, fits := wide.FromBig(n); fits {
				*p = Price(narrow)
				return nil
			}
		}
	}
	return invalid("the price %.50s is not a 128-bit integer", text)
}
