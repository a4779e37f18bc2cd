package branch

import (
	"math/bits"
	"slices"
)

// ordering sorts the same elements again and again, by gains that change a little each time.
type ordering struct {
	order       []int32
	keys, spare []uint64
}

// descending returns the elements by falling gain, as far as the leading bits of their range tell. The next
// call reuses the list.
func (o *ordering) descending(gains []float64) []int32 {
	if o.order == nil {
		o.order, o.keys, o.spare = make([]int32, len(gains)), make([]uint64, len(gains)), make([]uint64, len(gains))
	}
	low, high := gains[0], gains[0]
	for _, gain := range gains {
		if gain < low {
			low = gain
		} else if gain > high {
			high = gain
		}
	}
	// A key is the distance from the top, and below it the element.
	elementBits := bits.Len(uint(len(gains)))
	scale := 0.0
	if high-low > minRange {
		scale = float64(uint64(1)<<(62-elementBits)) / (high - low)
	}
	for e, gain := range gains {
		o.spare[e] = uint64(int64((high-gain)*scale))<<elementBits | uint64(e)
	}
	sortSpread(o.keys, o.spare)
	for i, key := range o.keys {
		o.order[i] = int32(key & (1<<elementBits - 1))
	}
	return o.order
}

const (
	// shortRun is the length up to which insertion is the fastest sort.
	shortRun = 24
	// maxBucketBits keeps the counts on the stack.
	maxBucketBits = 10
)

// sortSpread deals keys into about as many buckets by their leading bits, and sorts each. That takes linear time
// if they are spread evenly, and is several times faster than comparing them.
func sortSpread(sorted, keys []uint64) {
	low, high := slices.Min(keys), slices.Max(keys)
	bucketBits := min(bits.Len(uint(len(keys))), maxBucketBits)
	shift := max(0, bits.Len64(high-low)-bucketBits)
	var counts [1<<maxBucketBits + 1]int32
	next := counts[:1<<bucketBits+1]
	for _, key := range keys {
		next[(key-low)>>shift+1]++
	}
	longest := int32(0)
	for i := 1; i < len(next); i++ {
		longest = max(longest, next[i])
		next[i] += next[i-1]
	}
	for _, key := range keys {
		bucket := (key - low) >> shift
		sorted[next[bucket]] = key
		next[bucket]++
	}
	from := int32(0)
	for i := 0; longest > shortRun && i < len(next)-1; i++ {
		if to := next[i]; to-from > shortRun {
			copy(keys[from:to], sorted[from:to])
			sortSpread(sorted[from:to], keys[from:to])
		}
		from = next[i]
	}
	for i, key := range sorted {
		for ; i > 0 && sorted[i-1] > key; i-- {
			sorted[i] = sorted[i-1]
		}
		sorted[i] = key
	}
}
