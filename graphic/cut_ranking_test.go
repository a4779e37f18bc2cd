package graphic

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/matroid"
)

// The conformance check plays too short an auction for the ranking to change its way, or to move a root.
func TestALongAuctionFindsEachDearestEdgeAcrossACut(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	mixed := lists.Map(make([]int32, 8000), func(int32) int32 { return random.Int32N(1500) })
	for name, g := range map[string]*graph{"map": triangles(random, 40), "mixed": graphOf(mixed, 1500)} {
		view, referee := newForestView(g), newForestView(g)
		prices := lists.Map(make([]int64, g.edges()), func(int64) int64 { return random.Int64N(1000) })
		for x := range int32(g.edges()) {
			if view.CanAdd(x) {
				view.Add(x)
				referee.Add(x)
			}
		}
		ranking := view.rankCocircuits(func(x int32) matroid.Price { return matroid.Price{Hi: prices[x]} }).(*cutRanking)
		for range 10_000 {
			y := random.Int32N(int32(g.edges()))
			if !referee.held.Has(y) {
				continue
			}
			cut := referee.cocircuit(y, nil)
			rival, price := ranking.Rival(y)
			if len(cut) == 0 && rival < 0 {
				continue
			}
			if !slices.Contains(cut, rival) || price.Hi != prices[rival] || price.Hi != slices.Max(lists.Pick(prices, cut)) {
				t.Fatalf("%s: for %d it names %d at %v, of %v", name, y, rival, price, lists.Pick(prices, cut))
			}
			prices[y] = price.Hi - 1 - random.Int64N(50)
			ranking.Swap(y, rival, matroid.Price{Hi: prices[y]})
			referee.Remove(y)
			referee.Add(rival)
		}
		if ranking.spells < 4 {
			t.Errorf("%s: only %d spells", name, ranking.spells)
		}
	}
}
