package minheap_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/matroidkit/internal/minheap"
)

func TestAShortHeapPopsInOrder(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for size := range 40 {
		var heap minheap.Short
		var want []int64
		for i := range size {
			entry := minheap.ShortEntry{Key: random.Int64N(20) - 10}
			if want = append(want, entry.Key); i < size/2 {
				heap = append(heap, entry)
				heap.Init()
			} else {
				heap.Push(entry)
			}
		}
		slices.Sort(want)
		for i, key := range want {
			if got := heap.Pop().Key; got != key {
				t.Fatalf("of %d keys, number %d is %d, not %d", size, i, got, key)
			}
		}
	}
}
