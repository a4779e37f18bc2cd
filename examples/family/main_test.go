package main

import (
	"fmt"
	"testing"

	"example.com/matroidkit/intersection"
	"example.com/matroidkit/matroid"
	"example.com/matroidkit/matroid/matroidtest"
)

func TestEveryStageIsAMatroidAndGivesTheSameAnswer(t *testing.T) {
	totals := map[[2]int]bool{}
	for _, stage := range stages {
		for _, vans := range []int{2, 10} {
			if err := matroidtest.Check(stage.make(randomOffers(vans), vans)); err != nil {
				t.Errorf("%s: %v", stage.name, err)
			}
		}
		result, err := staff(stage.make(randomOffers(40), 40))
		if err != nil {
			t.Fatal(err)
		}
		totals[[2]int{len(result.Set), result.Weight}] = true
	}
	if len(totals) != 1 {
		t.Errorf("sizes and costs: %v", totals)
	}
}

// BenchmarkStages pairs the family with a partition, and with itself on other vans.
func BenchmarkStages(b *testing.B) {
	for i, stage := range stages {
		for _, vans := range []int{100, 400, 3000} {
			if i == 0 && vans > 400 {
				continue // minutes, for a bare oracle
			}
			offers := randomOffers(vans)
			b.Run(fmt.Sprintf("%s/%d/partition", stage.name, len(offers)), func(b *testing.B) {
				for b.Loop() {
					if _, err := staff(stage.make(offers, vans)); err != nil {
						b.Fatal(err)
					}
				}
			})
			b.Run(fmt.Sprintf("%s/%d/itself", stage.name, len(offers)), func(b *testing.B) {
				afternoon := make([]offer, len(offers))
				for i, o := range offers {
					afternoon[i] = offer{o.id, o.person, o.person / 2, o.id%3 == 0}
				}
				for b.Loop() {
					other, _ := matroid.Relabel(stage.make(afternoon, vans), func(o offer) offer { return offers[o.id] })
					cheapest := intersection.Minimize(func(o offer) int { return o.id * 7919 % 1000 }).AmongLargest()
					if _, err := intersection.Best(b.Context(), stage.make(offers, vans), other, cheapest); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
