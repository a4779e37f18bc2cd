package search

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
)

const (
	// epsilon is the relative error that a float may have gathered.
	epsilon = 1e-13
	// tolerance is a share of a unit of gain that is too small to matter, and still far above that error.
	tolerance = 1.0 / 1024
	// These keep all products finite. Gains are scaled down to maxFloatBits, a divisor is at least minRange, and a
	// multiplier or a step size stops growing at maxMultiplier.
	maxFloatBits  = 100
	minRange      = 0x1p-800
	maxMultiplier = 1e80
	// lagrangianBits is how many bits of a Lagrangian gain the weighted solver is given, while it only advises.
	lagrangianBits = 40
)

// floats returns numbers in units of 2^scale.
func floats(numbers wide.List) (values []float64, scale int) {
	scale = max(0, numbers.BitLen()-maxFloatBits)
	scratch := new(big.Int)
	values = make([]float64, numbers.Len())
	for i := range values {
		values[i] = toFloat(numbers.Read(i, scratch), scale)
	}
	return values, scale
}

func toFloat(n *big.Int, scale int) float64 {
	if n.IsInt64() {
		return math.Ldexp(float64(n.Int64()), -scale)
	}
	exact := new(big.Float).SetInt(n)
	nearest, _ := exact.SetMantExp(exact, -scale).Float64()
	return nearest
}

func (s *search) inFloats(gain *big.Int) float64 { return toFloat(gain, s.scale) }

// normalized moves and scales values to lie between 0 and 1.
func normalized(values []float64) []float64 {
	low := slices.Min(values)
	spread := max(slices.Max(values)-low, minRange)
	return lists.Map(values, func(value float64) float64 { return (value - low) / spread })
}

// deviation returns the mean distance of some values from their mean.
func deviation(values []float64) (distance float64) {
	mean, count := 0.0, float64(len(values))
	for _, value := range values {
		mean += value / count
	}
	for _, value := range values {
		distance += math.Abs(value-mean) / count
	}
	return distance
}

// rounded returns whole numbers in about the proportions of the gains.
func rounded(gains []float64) wide.List {
	largest := max(slices.Max(gains), -slices.Min(gains), minRange)
	_, exponent := math.Frexp(largest)
	scale := math.Ldexp(1, lagrangianBits-exponent)
	return wide.List{Short: lists.Map(gains, func(gain float64) wide.Int { return wide.From(int64(gain * scale)) })}
}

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
