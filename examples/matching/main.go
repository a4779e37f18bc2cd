// Matching gives workers jobs that they can do, and says why someone is left over.
package main

import (
	"context"
	"fmt"
	"log"

	"example.com/matroidkit/adapters"
)

type skill struct{ worker, job string }

func main() {
	ctx := context.Background()
	skills := []skill{
		{"Ana", "bar"}, {"Ana", "grill"}, {"Ben", "bar"}, {"Cleo", "grill"}, {"Dev", "till"}, {"Dev", "door"},
	}
	problem := adapters.Matching(skills, func(s skill) (string, string) { return s.worker, s.job }, nil, nil)

	answer, err := problem.Largest(ctx)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(answer.Edges), "workers get a job")

	why, err := answer.Explain(ctx)
	if err != nil {
		log.Fatal(err)
	}
	if short := why.LeftShort; short != nil {
		fmt.Println(short.Crowd, "can only do", short.Partners)
		if short.Elsewhere > 0 {
			fmt.Println("and", short.Elsewhere, "other workers lack a job too")
		}
	}
}
