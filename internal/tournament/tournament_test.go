package tournament_test

import (
	"testing"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/minheap"
	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/internal/tournament"
	"example.com/matroidkit/internal/wide"
)

func TestTheLeastOfAnyStretchIsThatOfAScan(t *testing.T) {
	random := sample.Seeded(1)
	draw := func(slot int32) minheap.Entry {
		if random.IntN(3) == 0 {
			return tournament.Empty
		}
		return minheap.Entry{Key: wide.From(random.Int64N(9) - 4), Item: slot}
	}
	for slots := range int32(20) {
		entries := lists.Map(lists.Range[int32](int(slots)), draw)
		tree := tournament.New(int(slots), func(slot int32) minheap.Entry { return entries[slot] })
		check := func(got minheap.Entry, from, to int32) {
			want := tournament.Empty
			for _, entry := range entries[from:to] {
				if entry.Key.Less(want.Key) || entry == got && entry.Key == want.Key {
					want = entry
				}
			}
			if got != want {
				t.Fatalf("of %v from %d to %d: got %v, want %v", entries, from, to, got, want)
			}
		}
		check(tree.Least(), 0, slots)
		for range 20 * slots {
			slot, from := random.Int32N(slots), random.Int32N(slots+1)
			entries[slot] = draw(slot)
			tree.Set(slot, entries[slot])
			to := from + random.Int32N(slots-from+1)
			check(tree.LeastIn(from, to), from, to)
			check(tree.Least(), 0, slots)
		}
	}
}
