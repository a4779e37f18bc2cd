package cli

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"example.com/matroidkit/internal/sample"
)

const (
	sentinels = "9,1,1.7976931348623157E+308\n1,9,1.7976931348623157E+308\n" +
		"1.7976931348623157E+308,1.7976931348623157E+308,2\n"
	allScales = "u,v,w\na,x,1e300\na,y,3e-300\nb,x,1e-300\nb,y,1e150\nc,y,2e-300\nc,z,7\n"
	drifting  = "u,v,w\nc,y,9\nd,x,1\na,y,8\nd,w,4\nb,z,5\nd,x,2\nd,x,3\na,x,4\nb,y,6\nb,x,4"
	symmetric = "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 4\n3 2 5\n"
	skew      = "%%MatrixMarket matrix array real skew-symmetric\n3 3\n4\n-5\n6\n"
	twoWay    = "graph { b -- a [weight=1]; b -- c [weight=1]; a -- c [weight=9] }\n"
	indexed   = ",worker,job,cost\n0,ann,bar,4\n1,ann,till,6\n2,bo,bar,3\n"
)

// traps are questions whose answer depends on reading the file as it was meant.
var traps = []answer{
	{"match --matrix --minimize weight --top 2", sentinels, 0, `"solutions":[{"weight":4,"rows":[2,4,9]},{"weight":20,`},
	{"match --matrix --minimize weight", sentinels, 0, "exact for the weights as 64-bit floats"},
	{"match --minimize w --size 2 --curve", allScales, 0, `"curve":[0,1e-300,3e-300,7]`},
	{"match --minimize w --curve", drifting + "\n", 0, `"weight":22,`},
	{"match --minimize w --curve", drifting + "e-99\n", 0, `"weight":22,`},
	{"match --minimize w --size 9 --top 2", allScales, 1, `"solutions":[]`},
	{"arborescence --root a --count 2 --minimize w", allScales, 1, `"tolerance":0`},

	{"match --minimize w", "u,v,w\na,x,inf\na,y,2\nb,y,1\n", 0, `"size":1,"weight":1,`},
	{"match --maximize w", "u,v,w\na,x,-Infinity\na,y,2\n", 0, "leaves out 1 row (1)"},
	{"match --maximize w", "u,v,w\na,x,inf\n", 2, "would beat every total"},
	{"match --minimize w --require 1", "u,v,w\na,x,inf\n", 1, "both required and left out"},
	{"match --minimize w --forbid 1", "u,v,w\na,x,\na,y,2\n", 0, `"weight":2`},
	{"match --matrix --maximize weight", "1,-inf\n5,-inf\n", 0, `"size":1,"weight":5`},
	{"match --matrix --minimize weight", "1,-inf\n", 2, "would beat every total"},
	{"pack --minimize weight", "p edge 2 2\ne 1 2 inf\ne 1 2 3\n", 0, `"size":1,"weight":3`},
	{"pack --count max --minimize w", "graph { a -- b [w=inf]; a -- b [w=3] }\n", 0, `"groups":[[2]]`},
	{"match --minimize weight", "%%MatrixMarket matrix array real general\n1 2\nInfinity\n3\n", 0, `"rows":[2]`},

	{"pack --count max", symmetric, 0, `"groups":[[1,3]]`},
	{"pack --count max --directed yes", symmetric, 0, `"size":4`},
	{"pack --count 2 --require 2 --forbid 4", symmetric, 0, `"rows":[2]`},
	{"pack --count 1 --minimize weight", skew, 0, `"weight":-11`},
	{"rainbow --color weight --top 5", symmetric, 0, "There is only 1 solution"},
	{"rainbow --color to", symmetric, 0, `"size":2`},
	{"solve --rule removable(from,to)", symmetric, 0, `"size":0,"max_size":0,"complete":true`},
	{"solve --rule pseudoforest(from,to) --rule quota(weight,2)", symmetric, 0, `"size":2,"max_size":2,"complete":true`},
	{"solve --rule pseudoforest(from,to) --rule quota(to,1) --forbid 1", symmetric, 0, `"size":2`},
	{"solve --rule forest(from,to) --rule quota(from,1) --forbid from=3", symmetric, 0, `"rows":[2,4]`},
	{"match --minimize weight", skew, 0, `"size":3,"weight":-15`},
	{"arborescence --root 1", symmetric, 0, `"rows":[2,4]`},
	{"pack --count max", "p edge 2 2\ne 1 2\ne 2 1\n", 0, `"groups":[[1]]`},
	{"pack --count max", "u,v\na,b\nb,a\n", 0, "say --directed no"},
	{"pack --count max --directed no", "from,to\na,b\nb,a\n", 0, `"size":1`},
	{"arborescence --root a", twoWay, 2, "is undirected"},
	{"arborescence --root a --directed yes", twoWay, 0, `"rows":[3]`},
	{"match", twoWay, 2, "cycle of odd length"},
	{"match", "graph { a -- x; y -- a }\n", 0, `"size":1`},
	{"match --complete", "p sp 4 1\na 1 2 1\n", 1, "in no row: 2 vertices"},
	{"match --complete", "p sp 4 2\na 1 2 1\na 3 4 1\n", 0, `"complete":true`},

	{"match --minimize cost", indexed, 0, `"size":2,"weight":9`},
	{"rainbow", ",u1,u2,kind\n0,a,b,x\n1,b,c,x\n", 0, `"size":1`},
	{"match --minimize cost", ",job,cost\nann,bar,4\nbo,till,3\n", 0, `"size":2,"weight":7`},
	{"match --minimize 2", ",0,1,2\n0,ann,bar,4\n", 0, "2 was taken for the name of column 4"},
	{"match --minimize cost", "cost,job,worker\n4,bar,ann\n", 0, "name them with --edge"},
	{"match", "id,job,worker\n4,bar,ann\n", 0, "looks like an index"},
	{"rainbow --minimize cost", "from,to,cost\na,b,1\n", 0, "taken for the colors too"},
	{"match", "crew,roof,paint\nAna,3,4\nBo,5,6\n", 0, "say --matrix"},
	{"match", ",u,v\n0,a,b\n1,a,b\n", 0, "line 3 repeats line 2"},
	{"match", "%%MatrixMarket matrix coordinate real general\n1 1 2\n1 1 3\n1 1 4\n", 0, "line 4 repeats line 3"},
	{"match --forbid c=yes", "u,v,c\na,x,Yes\nb,y,yes\n", 0, "add --forbid c=Yes"},
	{"match --forbid c=1", "u,v,c\na,x,1.0\nb,y,1\n", 0, "add --forbid c=1.0"},
	{"match --top 010 --per-left 09", shifts, 0, `"per_left":9,"per_right":1,"top":10`},
}

// A symmetric matrix must get the answers of the list that has each of its edges once.
func TestAnUndirectedEdgeIsOneEdge(t *testing.T) {
	random := sample.Seeded(1)
	for range 25 {
		var entries []string
		for from := 1; from <= 5; from++ {
			for to := 1; to < from; to++ {
				if to == from-1 || random.IntN(2) == 0 {
					entries = append(entries, fmt.Sprintln(from, to, 1+random.IntN(4)))
				}
			}
		}
		list := strings.Join(entries, "")
		matrix := fmt.Sprintln("%"+"%MatrixMarket matrix coordinate real symmetric\n5 5", len(entries)) + list
		for _, line := range []string{
			"pack --count max", "pack --count cover", "pack --count 2", "rainbow --color weight --per-color 2",
			"solve --rule removable(from,to) --rule quota(weight,1)", "solve --rule sparse(from,to,2,2)",
			"solve --rule pseudoforest(from,to) --rule deadline(weight)",
		} {
			args := strings.Fields(line + " --maximize weight --top 3 --format json -")
			if got, want := figuresOf(t, matrix, args), figuresOf(t, "from to weight\n"+list, args); got != want {
				t.Fatalf("%s: got %s, want %s for\n%s", line, got, want, list)
			}
		}
	}
}

func figuresOf(t *testing.T, input string, args []string) string {
	var figures struct {
		Size      int
		Complete  bool
		Solutions []struct{ Weight int }
	}
	if err := json.Unmarshal([]byte(run(input, args...).out), &figures); err != nil {
		t.Fatal(err)
	}
	return fmt.Sprint(figures)
}
