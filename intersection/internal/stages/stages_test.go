package stages_test

import (
	"testing"

	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/cardinality"
	"example.com/matroidkit/intersection/internal/fixture"
	"example.com/matroidkit/intersection/internal/stages"
	"example.com/matroidkit/intersection/internal/weighted"
)

// With few bits to a stage, sums of low bits often overturn what the high bits chose.
func TestShortStagesGiveAnExactSplit(t *testing.T) {
	const n, stageBits = 10, 14
	sample.ForAllPairs(t, n, 1, func(p *sample.Pair) {
		weight := sample.Table(n, func() int {
			return (p.Random.IntN(4)-1)<<40 + (p.Random.IntN(9)-4)<<p.Random.IntN(30) + p.Random.IntN(9) - 4
		})
		gains := fixture.Gains(n, weight)
		most := sample.Largest(p.Solutions)
		for _, size := range []int{most, most / 2, weighted.AnySize} {
			sides := fixture.Sides(p.M1, p.M2)
			largest := sample.Must(cardinality.Maximize(sides, nil))
			result, err := stages.PrepareWith(wide.List{Short: gains}, stageBits).Solve(sides, largest, size)
			p.Succeed(err)
			total := sample.Total(fixture.Ints(result.Set), weight)
			for _, set := range p.Solutions {
				compared := size == weighted.AnySize || len(set) == size
				p.Must(!compared || sample.Total(set, weight) <= total, "size %d: %v beats %v", size, set, result.Set)
			}
			p.Succeed(fixture.CheckProof(sides, gains, result.Shares.Short, result.Set, size == weighted.AnySize))
		}
	})
}
