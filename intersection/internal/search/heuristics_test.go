package search

import (
	"context"
	"math"
	"runtime"
	"testing"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/model"
)

// stepLimit is a context that ends after so many steps, so that a stop repeats.
type stepLimit struct {
	context.Context
	meter *work.Meter
	steps int64
}

func (c *stepLimit) Err() error {
	if c.meter.Steps() > c.steps {
		return context.Canceled
	}
	return nil
}

// stepsToGap returns how many steps a search takes to bring the gap on its last goal down to a share, or else the
// limit.
func stepsToGap(q *model.Question, without heuristic, gap float64, limit int64) int64 {
	ctx := &stepLimit{Context: context.Background(), steps: limit}
	ctx.meter = work.NewMeter(ctx, nil)
	q.Watch = func(s model.Standing) {
		if s.Goal == len(q.Goals)-1 && s.Gap() <= gap {
			ctx.steps = min(ctx.steps, ctx.meter.Steps())
		}
	}
	_, _ = answer(q, nil, ctx.meter, without)
	return min(ctx.steps, ctx.meter.Steps())
}

// Each case is the kind of question that its heuristic is for. Without the heuristic, the search must take a tenth more
// steps over four seeds, or many more where the case says so.
func TestEachHeuristicSavesSteps(t *testing.T) {
	if runtime.GOARCH != "amd64" || sample.Brief() {
		t.Skip("the floats of a search round otherwise on other processors, and it is too slow for a brief run")
	}
	const proof, anySolution = 0, math.MaxFloat64
	for name, c := range map[string]struct {
		heuristic heuristic
		draw      family
		size      int
		gap       float64
		factor    float64
	}{
		"greedy rounding":       {greedyRounding, tour, 100, anySolution, 1.5},
		"penalty repair":        {penaltyRepair, rainbow, 100, anySolution, 2},
		"diving":                {diving, machines, 30, 0.1, 1.2},
		"neighborhood search":   {neighborhoodSearch, tour, 100, 0.02, 1.5},
		"core neighborhood":     {coreNeighborhood, tour, 100, 0.02, 1.5},
		"worst member first":    {worstFirst, tour, 100, 0.02, 1.2},
		"guessing the bound":    {boundGuessing, rainbow, 100, anySolution, 2},
		"perturbation":          {perturbation, withinBudget(tour), 30, proof, 2},
		"earlier multipliers":   {earlierMultipliers, budgeted, 60, proof, 1.3},
		"pseudocost branching":  {pseudocostBranching, knapsacks, 40, proof, 1.1},
		"switches first":        {switchPriority, seminars, 24, proof, 3},
		"reduced-cost fixing":   {reducedCostFixing, budgeted, 60, proof, 2},
		"aspiration passes":     {aspirationPasses, machines, 30, 0.02, 1.2},
		"cutting planes":        {cuttingPlanes, threeForests, 14, proof, 1.1},
		"face search":           {faceSearch, rota, 30, proof, 2},
		"cover cuts":            {coverCuts, machines, 20, proof, 1.5},
		"a head start":          {earlierMultipliers, rota, 30, proof, 1.3},
		"inheriting the bundle": {planeInheritance, withinBudget(tour), 30, proof, 1.2},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			const plenty = 4_000_000
			var with, without int64
			questions := lists.Map([]uint64{0, 1, 2, 3}, func(seed uint64) *model.Question {
				return c.draw(sample.Seeded(seed), c.size)
			})
			for _, q := range questions {
				with += stepsToGap(q, 0, c.gap, plenty)
			}
			enough := int64(c.factor * float64(with))
			for _, q := range questions {
				without += stepsToGap(q, c.heuristic, c.gap, enough-without)
			}
			if without < enough {
				t.Errorf("it takes %d steps, and without the heuristic only %d", with, without)
			}
		})
	}
}
