// Calls times the library as a program uses it, and prints the mean seconds per call.
//
//	calls assignment SIDE SEED    on random dense matrices
//	calls rows SIDE SEED          the same by MinAssignment
//	calls assigner SIDE SEED      the same by one Assigner
//	calls distances SIDE SEED     the same, between random points
//	calls arborescence SIDE SEED  on random complete digraphs
//	calls bare OFFERS SEED        the cheapest largest set of two families with two methods each
package main

import (
	"context"
	"fmt"
	"log"
	"math/cmplx"
	"math/rand/v2"
	"os"
	"strconv"
	"time"

	"gonum.org/v1/gonum/mat"

	"example.com/matroidkit/adapters"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/matroid"
)

// workload draws an instance, and returns the call that is timed.
type workload func(random *rand.Rand, size int) func(context.Context) error

var workloads = map[string]workload{
	"assignment": assignment, "rows": rows, "assigner": reusing(uniform), "distances": reusing(distances),
	"arborescence": arborescence, "bare": bare,
}

func assignment(random *rand.Rand, side int) func(context.Context) error {
	costs := mat.NewDense(side, side, nil)
	costs.Apply(func(int, int, float64) float64 { return random.Float64() }, costs)
	cheapest := intersection.Minimize(adapters.Cell.Weight).AmongLargest()
	return func(ctx context.Context) error {
		_, err := adapters.Best(ctx, adapters.Assignment(costs, nil), cheapest)
		return err
	}
}

func matrix(side int, cost func(row, column int) float64) [][]float64 {
	costs := make([][]float64, side)
	for row := range costs {
		for column := range side {
			costs[row] = append(costs[row], cost(row, column))
		}
	}
	return costs
}

func uniform(random *rand.Rand, side int) [][]float64 {
	return matrix(side, func(int, int) float64 { return random.Float64() })
}

// distances have all the bits that floats can, where uniform costs share their last.
func distances(random *rand.Rand, side int) [][]float64 {
	points := make([]complex128, 2*side)
	for i := range points {
		points[i] = complex(random.Float64(), random.Float64())
	}
	return matrix(side, func(row, column int) float64 { return cmplx.Abs(points[row] - points[side+column]) })
}

func rows(random *rand.Rand, side int) func(context.Context) error {
	costs := uniform(random, side)
	return func(ctx context.Context) error {
		_, err := adapters.MinAssignment(ctx, costs)
		return err
	}
}

func reusing(draw func(*rand.Rand, int) [][]float64) workload {
	var assigner adapters.Assigner[float64]
	return func(random *rand.Rand, side int) func(context.Context) error {
		costs := draw(random, side)
		return func(ctx context.Context) error {
			_, err := assigner.Assign(ctx, costs)
			return err
		}
	}
}

func arborescence(random *rand.Rand, side int) func(context.Context) error {
	var arcs []adapters.Cell
	for i := range side * side {
		arcs = append(arcs, adapters.Cell{Row: i / side, Column: i % side, Value: random.Float64()})
	}
	ends := func(c adapters.Cell) (int, int) { return c.Row, c.Column }
	dearest := intersection.Maximize(adapters.Cell.Weight).AmongLargest()
	return func(ctx context.Context) error {
		_, err := adapters.Best(ctx, adapters.Arborescences(arcs, ends, 0, 1), dearest)
		return err
	}
}

type offer struct {
	id, cost int
	group    [2]int
	scarce   [2]bool
}

func bare(random *rand.Rand, count int) func(context.Context) error {
	const offersPerGroup = 6
	offers, groups := make([]offer, count), max(1, count/offersPerGroup)
	for i := range offers {
		offers[i] = offer{
			id: i, cost: random.IntN(1e6),
			group:  [2]int{random.IntN(groups), random.IntN(groups)},
			scarce: [2]bool{random.IntN(2) == 0, random.IntN(2) == 0},
		}
	}
	cheapest := intersection.Minimize(func(o offer) int { return o.cost }).AmongLargest()
	return func(ctx context.Context) error {
		_, err := intersection.Best(ctx, twoPerGroup(offers, 0), twoPerGroup(offers, 1), cheapest)
		return err
	}
}

// twoPerGroup allows two offers in each group of one side, of which at most one is scarce.
func twoPerGroup(offers []offer, side int) matroid.Matroid[offer] {
	return matroid.FromOracle(offers, func(set []offer) bool {
		all, scarce := map[int]int{}, map[int]int{}
		for _, o := range set {
			group := o.group[side]
			all[group]++
			if o.scarce[side] {
				scarce[group]++
			}
			if all[group] > 2 || scarce[group] > 1 {
				return false
			}
		}
		return true
	})
}

func main() {
	log.SetFlags(0)
	const usage = "usage: calls assignment|rows|assigner|distances|arborescence|bare SIZE SEED"
	if len(os.Args) != 4 {
		log.Fatal(usage)
	}
	draw := workloads[os.Args[1]]
	size, err1 := strconv.Atoi(os.Args[2])
	seed, err2 := strconv.ParseUint(os.Args[3], 10, 64)
	if draw == nil || err1 != nil || err2 != nil || size < 1 {
		log.Fatal(usage)
	}
	random := rand.New(rand.NewPCG(seed, 1))
	var spent time.Duration
	calls := 0
	for ; spent < time.Second; calls++ {
		call := draw(random, size)
		began := time.Now()
		if err := call(context.Background()); err != nil {
			log.Fatal(err)
		}
		spent += time.Since(began)
	}
	fmt.Println(spent.Seconds() / float64(calls))
}
