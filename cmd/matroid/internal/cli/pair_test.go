package cli

import (
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"example.com/matroidkit/internal/sample"
)

// crowded has a closed triangle, a name that four odd groups compete for, a loop and a repeated pair.
const crowded = `Person A,Person B,score
Ada,Bo,5
Bo,Cy,7
Cy,Ada,-2
di,Eve,4
Fay,Eve,6
Gus,Eve,1
Hal,Ivy,3
Ivy,Jo,2
Jo,Hal,8
Jo,Eve,9
Kit,Kit,
Lu,Mo,2
Mo,Lu,3
`

// nested has a triangle within a larger odd set. Without row 7, each has a price.
const nested = "a,b,w\nA,B,9\nB,C,9\nC,A,9\nC,D,5\nD,E,5\nE,A,5\nE,F,-20\nG,H,1\nG,I,2\n"

var pairings = []answer{
	{"pair --maximize score", crowded, 0, `"size":4,"weight":24,`},
	{"pair --maximize score --size any --top 3", crowded, 0, `"solutions":[{"weight":24,`},
	{"pair --minimize score --size 2 --why 3,11", crowded, 0, "With Kit–Kit (row 11): there is no solution of this size"},
	{"pair --size 5 --maximize score --goal minmax(score) --why 1", crowded, 1, "5 rows; the largest has 4"},
	{"pair --complete", crowded, 1, "asks that nobody is left out"},
	{"pair --per-name 2 --goal maxmin(score) --goal max(score)", crowded, 0, `"size":10,"goals":[-2,38]`},
	{"pair --require 1,2", crowded, 1, "2 rows (Ada–Bo, Bo–Cy) are required, but Bo may have at most 1"},
	{"pair --require 11", crowded, 1, "Row 11 is both required and left out"},
	{"pair --require 1,4 --size 1", crowded, 1, "are required, but there is room for only 1"},
	{"pair --rule budget(score,9) --maximize score", crowded, 0, `"size":4,"weight":9,`},
	{"pair --ties", crowded, 2, "pairs from one list have none"},
	{"pair --curve --maximize score", crowded, 2, "ask for single sizes"},
	{"pair --per-name 0|2..2 --maximize score", crowded, 0, `"size":8,"weight":28,`},
	{"pair --per-name 0|1..1", crowded, 0, `"method":"blossom"`},
	{"pair --per-name 0|2", crowded, 2, "say 0|2..2"},
	{"pair --per-name -1", crowded, 2, "a count is a whole number from 0 up"},
	{"pair --per-name 1.. --complete", crowded, 2, "a least count by itself leaves nobody out"},
	{"pair --fill 1", crowded, 2, "say --complete"},
	{"pair --maximize w --forbid 7", nested, 0, `"sets":[1]`},
	{"pair --maximize w --why 7", nested, 0, `"size":4,"weight":-4,`},
	{"pair --per-name 1..1 --top 2", nested, 1, "no choice of rows meets all the rules"},
	{"pair --rule budget(w,-99) --size 2 --top 2", nested, 1, "no choice of 2 rows meets all the rules"},
	{"pair --per-name 1..1", nested, 1, "H and I can only pair with G: 1 short"},
	{"pair --per-name 1.. --size any --minimize w", nested, 0, `"size":5,"weight":-3,`},
	{"pair --goal even(a)", nested, 0, `"method":"branch-and-bound"`},
	{"pair", "from,to\n", 0, "The file has no row to choose"},
	{"solve --rule degree(a,b,1) --size 5", nested, 1, "no choice of 5 rows meets all the rules"},
}

var pairFiles = map[string]string{
	"crowded.csv": crowded,
	"grid.csv":    ",A,B,C,D,E\nA,0,3,4,9,2\nB,3,0,1,7,5\nC,4,1,0,2,8\nD,9,7,2,0,6\nE,2,5,8,6,0\n",
	"half.csv":    ",A,B,C,D\nA,,3,4,9\nB,,,1,7\nC,,,,2\nD,,,,\nE,,,,\n",
	"bare.csv":    "0,3,4\n3,0,1\n4,1,0\n",
	"both.csv":    "from,to\nA,B\nB,A\nB,C\nC,B\n",
	"links.csv":   "from,to\nA,B\nB,C\nA,C\n",
	"room.csv":    "name,low,high\nA,0,2\nB,1,1\nC,1,1\nZed,0,1\n",
	"wishes.csv":  "student,first,second\nAl,Bo,Cy\nBo,Cy,Al\nCy,Di,Al\nDi,Al,Bo\nEd,,\n",
	"graph.col":   "p edge 6 3\ne 1 2\ne 2 3\ne 1 3\n",
}

func TestPairsAreReadAsMeantAndReportedTruly(t *testing.T) {
	inFolderWith(t, pairFiles)
	for line, wants := range map[string]string{
		"pair crowded.csv --maximize score": "8 of 13 people placed in 4 pairs, total score 24.|" +
			"Left out: Ada, di, Gus, Ivy, Kit.|Kit has nobody to pair with: 1 left out.|" +
			"Ada, Bo and Cy can only pair among themselves|" +
			"4 groups of odd size ({di}, {Fay}, {Gus}, {Hal, Ivy, Jo}) each need a partner from outside, " +
			"and can only have Eve: 3 left out. That leaves 8 of 13.|as loops: 1 row (11)|!polynomial",
		"pair crowded.csv --per-name 2":            "di, Fay and Gus could have 6, but can get only 2|20 of 26 places",
		"pair crowded.csv --size 2":                "!Why",
		"pair crowded.csv --rule budget(score,-2)": "a limit of -1 on score|!can only pair",
		"solve links.csv --rule degree(from,to,1)": "A, B and C can only pair among themselves|!polynomial",

		"pair grid.csv --matrix --minimize weight --top 2": "total 3.|2. Total 4;|!zeros",
		"pair grid.csv --matrix --per-name 3..3":           "their 15 places are an odd number",
		"pair half.csv --matrix --minimize weight":         "4 of 5 names|total 5|E has nobody to pair with",
		"pair both.csv --per-name 2":                       "every edge is listed in both directions",
		"pair both.csv --per-name 2 --directed no":         "A has 1 of 2, C has 1 of 2",
		"pair graph.col --complete":                        "2 of 6 names|3 names are in no row|leaves 2 of 6|Infeasible",
		"pair graph.col --per-name 1..1":                   "No solution|3 names are in no row",

		"pair links.csv --join from=room.csv --per-name low..high": "3 of 4 names are full (2 pairs)|Zed has 0 of 1",
		"pair wishes.csv --choices 2,3 --minimize rank":            "4 of 5 names|total rank 2|Left out: Ed",

		"match grid.csv --matrix": "use the command pair",
		"match bare.csv --matrix": "it is symmetric|use the command pair",
		"match graph.col":         "the command pair takes any graph",
	} {
		checkToldAndVerified(t, line, wants)
	}
}

var (
	pairLack = regexp.MustCompile(`: (\d+) (left out|short)\.`)
	pairLeft = regexp.MustCompile(`That leaves (\d+) of (\d+)`)
	pairHint = regexp.MustCompile(`a row that pairs (\w+) with (\w+)`)
)

func TestTheCausesOfAPairingAddUpAndItsHintHelps(t *testing.T) {
	size := func(text string, flags ...string) int {
		var r struct{ Size int }
		sample.Must(0, json.Unmarshal([]byte(run(text, append(flags, "--format", "json")...).out), &r))
		return r.Size
	}
	hints := 0
	for seed := range uint64(sample.ByEffort(40, 200, 3000)) {
		random, text := sample.Seeded(seed), "from,to\n"
		for range 1 + random.IntN(20) {
			text += fmt.Sprintf("n%d,n%d\n", random.IntN(14), random.IntN(1+random.IntN(14)))
		}
		flags := []string{"pair", "-", "--per-name", fmt.Sprint(1 + seed%3)}
		told, pairs := strings.Join(strings.Fields(run(text, flags...).out), " "), size(text, flags...)
		left, hint := pairLeft.FindStringSubmatch(told), pairHint.FindStringSubmatch(told)
		if left == nil || hint == nil {
			if strings.Contains(told, "Left out") || strings.Contains(told, "Short") {
				t.Fatalf("seed %d: no cause or hint in %s", seed, told)
			}
			continue
		}
		lacks := sample.Total(pairLack.FindAllStringSubmatch(told, -1), func(m []string) int {
			return sample.Must(strconv.Atoi(m[1]))
		})
		if left[1] != strconv.Itoa(2*pairs) || left[2] != strconv.Itoa(2*pairs+lacks) {
			t.Fatalf("seed %d: the causes do not add up in %s", seed, told)
		}
		if hints++; size(text+hint[1]+","+hint[2]+"\n", flags...) <= pairs {
			t.Fatalf("seed %d: the hint does not help in %s", seed, told)
		}
	}
	if hints == 0 {
		t.Error("there was no hint")
	}
}

func TestPicturesAndWorkbooksShowPairs(t *testing.T) {
	many := "from,to,km\n"
	for i := range 41 {
		many += fmt.Sprintf("place%d,place%d,%d\n", i, (i+1)%41, 100+i)
	}
	inFolderWith(t, map[string]string{"crowded.csv": crowded, "many.csv": many, "three.csv": "from,to,km\nA,B,1\nB,C,2\n"})
	for line, wants := range map[string][]string{
		"pair crowded.csv --maximize score": {"Ada", "Kit", "Mo", "7", "in red: falls short"},
		"pair many.csv --minimize km":       {"place0", "place39", "place40", "138", "in red: falls short"},
	} {
		labels := drawnLabels(t, line)
		if slices.ContainsFunc(wants, func(want string) bool { return !slices.Contains(labels, want) }) {
			t.Errorf("%s draws %q, want %q", line, labels, wants)
		}
	}
	run("", "pair", "three.csv", "--maximize", "km", "--save", "plan.xlsx")
	book := sample.Must(excelize.OpenFile("plan.xlsx"))
	defer func() { _ = book.Close() }()
	for sheet, want := range map[string]string{
		"Partners": "[[name partner km] [A] [B C 2] [C B 2]]",
		"Loads":    "[[kind name has least most short by total km] [name A 0 0 1 1 0] [name B 1 0 1  2] [name C 1 0 1  2]]",
	} {
		if got := fmt.Sprint(sample.Must(book.GetRows(sheet))); got != want {
			t.Errorf("the sheet %s is %s, want %s", sheet, got, want)
		}
	}
	checkTold(t, "pair three.csv --goal keep(plan.xlsx) --format csv", "B,C,2")
}
