package adapters_test

import (
	"context"
	"errors"
	"fmt"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"

	"example.com/matroidkit/adapters"
	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/intersection/plan"
	"example.com/matroidkit/matroid"
)

type wish struct {
	one, other string
	fit        float64
}

func (w wish) String() string          { return w.one + "+" + w.other }
func (w wish) names() (string, string) { return w.one, w.other }

var wishes = []wish{
	{"Ada", "Bo", 0.8}, {"Bo", "Cy", 0.6}, {"Cy", "Ada", 0.7},
	{"Di", "Eve", 0.9}, {"Di", "Finn", 0.7}, {"Eve", "Gus", 0.8}, {"Gus", "Gus", 1},
}

// Roommates: as many pairs as can be, of those the best, and why someone is left out.
func ExamplePairing() {
	ctx := context.Background()
	q := adapters.Pairing(wishes, wish.names, nil).Ask()
	q.AddGoals(plan.Maximize(func(w wish) float64 { return w.fit }))
	rooms, _ := q.Solve(ctx)
	fmt.Println(rooms.Edges, rooms.Values, rooms.Stats.Method, q.Verify(ctx, rooms))

	classes, _ := rooms.Explain(ctx)
	fmt.Println("always paired:", classes.Barrier, classes.Rest)
	for _, crowd := range classes.Crowds {
		fmt.Println(crowd.Missing, "left out of", crowd.Groups)
	}
	// Output:
	// [Ada+Bo Di+Finn Eve+Gus] [2.3] blossom <nil>
	// always paired: [] [Di Eve Finn Gus]
	// 1 left out of [[Ada Bo Cy]]
}

// On a gonum graph, the shortest edges that give every node two. Those are cycles.
func ExamplePairing_gonum() {
	g := simple.NewWeightedUndirectedGraph(0, 0)
	for u := range 6 {
		for v := range u {
			g.SetWeightedEdge(g.NewWeightedEdge(simple.Node(v), simple.Node(u), float64((u-v)*(u-v)+9*(u/3-v/3))))
		}
	}
	nodes := adapters.NodeIDs(g.Nodes())
	q := adapters.Pairing(adapters.Edges(g), adapters.Ends, plan.Between[int64](2, 2), nodes...).Ask()
	q.AddGoals(plan.Minimize(adapters.Weight[graph.Edge]))
	cycles, _ := q.Solve(context.Background())
	fmt.Println(cycles.Values, cycles.Complete)
	for _, edge := range cycles.Edges {
		fmt.Print(edge.From(), "-", edge.To(), ";")
	}
	// Output:
	// [12] true
	// 0-1;0-2;1-2;3-4;3-5;4-5;
}

func TestAPairingHeedsItsOptionsAndItsFurtherVertices(t *testing.T) {
	two := wishes[3:]
	for want, q := range map[string]*adapters.Question[wish, plan.PairClasses[string]]{
		"[Di+Finn Eve+Gus] true []":     adapters.Pairing(two, wish.names, nil).Ask(),
		"[Di+Finn Eve+Gus] false [Zed]": adapters.Pairing(two, wish.names, nil, "Zed").Ask(),
		"[Di+Eve] false [Finn Gus]":     adapters.Pairing(two, wish.names, nil).Ask(adapters.Options{Require: []int{0}}),
	} {
		found := sample.Must(q.Solve(t.Context()))
		got := fmt.Sprint(found.Edges, found.Complete, sample.Must(found.Explain(t.Context())).Short)
		if err := q.Verify(t.Context(), found); err != nil || got != want {
			t.Errorf("got %s and %v, want %s", got, err, want)
		}
	}
	q := adapters.Pairing(two, wish.names, nil).Ask()
	q.Size = plan.Exactly(3)
	found, err := q.Solve(t.Context())
	verdict := q.Verify(t.Context(), found)
	if !errors.Is(err, intersection.ErrInfeasible) || !errors.Is(verdict, err) || len(found.Edges) != 2 {
		t.Errorf("three pairs get %v and %v, and verifying %v", found.Edges, err, verdict)
	}
}

func TestAPairingNamesWhatIsWrongWithIt(t *testing.T) {
	for i, p := range []*adapters.PairingProblem[wish, string]{
		nil, {}, adapters.Pairing[wish, string](wishes, nil, nil),
		adapters.Pairing(wishes, wish.names, plan.Between[string](0, -1)),
		adapters.Pairing(wishes, wish.names, plan.Between[string](2, 1)),
	} {
		if _, err := p.Ask().Solve(t.Context()); !errors.Is(err, matroid.ErrArgument) {
			t.Errorf("case %d gets %v", i, err)
		}
	}
}
