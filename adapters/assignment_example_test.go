package adapters_test

import (
	"context"
	"fmt"
	"math"
	"math/big"

	"example.com/matroidkit/adapters"
	"example.com/matroidkit/intersection/plan"
	"example.com/matroidkit/matroid"
)

// A tracker pairs its tracks with the detections of each frame, but never across more than three meters.
func ExampleAssigner() {
	tracks := []float64{0, 2, 9}
	assigner := adapters.Assigner[float64]{Limit: new(3.0)}
	for _, detections := range [][]float64{{2.5, 0.25, 8}, {2.25, 5}} {
		distances := make([][]float64, len(tracks))
		for i, track := range tracks {
			for _, detection := range detections {
				distances[i] = append(distances[i], math.Abs(track-detection))
			}
		}
		columns, err := assigner.Assign(context.Background(), distances)
		if err != nil {
			fmt.Println(err)
			return
		}
		// The prices add up to the distances that are chosen, and the limit for each track that is not.
		rowPrices, columnPrices := assigner.Prices()
		least := new(big.Rat)
		for _, price := range append(rowPrices, columnPrices...) {
			least.Add(least, price)
		}
		fmt.Println(columns, "at the least cost,", least.FloatString(2))
	}
	// Output:
	// [1 0 2] at the least cost, 1.75
	// [-1 0 -1] at the least cost, 6.25
}

// reading is a consumer that could read a partition. That is dearer from another rack.
type reading struct {
	partition  int
	consumer   string
	crossRacks int
}

// When a consumer leaves, its partitions go to the others: with even loads, then within racks, and then with the fewest
// moves.
func Example_rebalancing() {
	var readings []reading
	for partition := range 8 {
		for i, consumer := range []string{"ant", "bee", "cat", "doe"} {
			readings = append(readings, reading{partition, consumer, (partition + i) % 2})
		}
	}
	ends := func(r reading) (int, string) { return r.partition, r.consumer }
	group := adapters.Matching(readings, ends, nil, matroid.Each[string](len(readings)))
	even := plan.Even(func(r reading) string { return r.consumer })
	near := plan.Minimize(func(r reading) int { return r.crossRacks })

	first := group.Ask()
	first.AddGoals(even, near)
	before, err := first.Solve(context.Background())
	if err != nil {
		fmt.Println(err)
		return
	}

	var gone adapters.Options
	for position, r := range readings {
		if r.consumer == "doe" {
			gone.Forbid = append(gone.Forbid, position)
		}
	}
	second := group.Ask(gone)
	second.AddGoals(even, near)
	second.Goals = append(second.Goals, plan.Keep(before.Set)) // which is on positions, as the set is
	after, err := second.Solve(context.Background())
	fmt.Println("squared loads", after.Values[0], "and", after.Values[1], "across racks;", after.Values[2], "of 8 stay")
	fmt.Println("verified:", err == nil && second.Verify(context.Background(), after) == nil)
	// Output:
	// squared loads 22 and 1 across racks; 6 of 8 stay
	// verified: true
}
