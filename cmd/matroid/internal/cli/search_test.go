package cli

import (
	"bytes"
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/sample"
)

const (
	priced = "item,price,share,time,worth\na,\"£1,200.50\",40%,1:30,9\nb,£800,35.5%,0:45,7\nc,£500,30%,0:50,5\nd,,,,99\n"
	basket = "solve --forbid 4 --size any --maximize worth --rule "
	// bothWays has each link of a triangle twice.
	bothWays = "from,to\na,b\nb,a\nb,c\nc,b\na,c\nc,a\n"
)

// searches are answers whose rules do not come down to two.
var searches = []answer{
	{"match --rule budget(cost,35) --minimize cost", shifts, 0, `"budgets":[{"rule":"budget(cost,35)","used":33}]`},
	{"match", shifts, 0, `"method":"network-flow"`},
	{"pack --count 1", shifts, 0, `"method":"augmenting-paths"`},
	{"pack --count 1 --minimize cost", shifts, 0, `"method":"weight-splitting"`},
	{"match --ties", shifts, 0, `"method":"lexicographic"`},
	{"match --rule budget(cost,35)", shifts, 0, `"method":"branch-and-bound"`},
	{"match --rule budget(cost,30)", shifts, 0, "What would help: a limit of 33 on cost."},
	{"match --rule budget(cost,30) --complete", shifts, 1, "no solution is complete"},
	{"match --rule budget(cost,30) --size 4", shifts, 1, "no choice of 4 rows meets all the rules"},
	{"match --rule budget(cost,99) --size 2", shifts, 0, "Proven optimal: it has the size asked for."},
	{"match --rule budget(cost,99) --require 1,2", shifts, 1, "2 rows (Ana–bar, Ana–grill) are required"},
	{"match --rule budget(cost,50.5..) --minimize cost", shifts, 0, "51, where at least 50.5 is asked"},
	{"match --rule budget(cost,47..48) --minimize cost", shifts, 0, "48, where 47 to 48 is asked"},
	{"match --rule budget(cost,-1e30..1e30) --minimize cost", shifts, 0, `"size":4,"weight":46`},
	{"match --rule budget(cost,901) --maximize cost", printed, 0, `"size":2,"weight":900.6234567890124`},
	{"match --rule budget(cost,9)", "left,right,cost\na,x,inf\nb,y,2\n", 0, "infinitely bad weight leaves out 1 row"},
	{"match --rule quota(minutes,1) --minimize minutes", drivers, 0, "polynomial case, and may take long; --timeout"},
	{"match --goal even(minutes) --goal max(minutes)", drivers, 0, `"goals":[3,90]`},
	{"rainbow --color carrier --per-color 2 --rule degree(from,to,2) --minimize km", cables, 0, "at the limit of 2 links"},
	{"pack --count 2 --rule degree(from,to,3)", cables, 0, "Without degree(from,to,3) there would be a solution with 12"},
	{"pack --count 1 --rule degree(from,to,9)", cables, 0, "of 9 allowed"},
	{"pack --count 2 --rule budget(km,9..) --size 15", cables, 1, "no choice of 15 rows"},
	{"arborescence --root Alder --rule degree(from,to,2) --minimize km", cables, 0, `"size":7,"weight":83`},
	{"arborescence --root Alder --rule budget(km,50)", cables, 1, "a solution has a total km of at least 75"},
	{"arborescence --root c --directed no --rule degree(from,to,2) --require 6", bothWays, 0, `"size":2`},
	{"solve --rule degree(from,to,2) --directed no", bothWays, 0, "All 3 links chosen"},
	{"solve --rule degree(from,to,1) --complete", cables, 1, "asks that every link is chosen"},
	{staffed + "--rule quota(person+shift,1) --rule quota(cost,1) --goal minmax(cost)", rota, 0, `"goals":[3]`},
	{basket + `budget(price,"£2,000.49")`, priced, 0, "Budget on price: £1,700.50 of £2,000.49 used."},
	{basket + "budget(share,70%)", priced, 0, "Budget on share: 70% of 70% used."},
	{basket + "budget(time,1:40)", priced, 0, "Budget on time: 1:35 of 1:40 used."},
	{basket + "budget(share,70)", priced, 2, "column share is in %, so write 70 that way too"},
	{basket + "budget(price,$5)", priced, 2, `"$5" has $, and column price has £`},
	{"solve --rule budget(price,5)", priced, 2, "line 5, column price: the cell is empty"},
	{"match --rule budget(cost,many)", shifts, 2, `"many" is not one; the form is budget(COL,LIMIT[,KEY])`},
	{"match --rule budget(cost,inf)", shifts, 2, "out of the range of numbers"},
	{"match --rule budget(cost,5..3)", shifts, 2, "the least is above the most"},
	{"match --rule budget(cost,..3)", shifts, 2, "with two dots"},
	{"match --rule degree(worker,job,-1)", shifts, 2, "a count is a whole number from 0 up"},
	{"match --rule budget(cost,35) --minimize cost --top 3", shifts, 0, "2. Total cost 34;"},
	{"match --rule budget(cost,22) --size any --maximize cost --top 99", shifts, 0, "only 13 solutions"},
	{"match --rule budget(cost,35) --minimize cost --why 1,2,4", shifts, 0, "With Ana–bar (row 1): total cost 35;"},
	{"match --per-left 3 --rule budget(cost,25,worker) --minimize cost", shifts, 0, `"value":"Eli","used":22}`},
	{"match --per-left 3 --rule budget(cost,13..,worker)", shifts, 1, "Even by itself, budget(cost,13..,worker) cannot"},
	{"match --per-left 0|2..3 --minimize cost", shifts, 0, `"size":4,"weight":51`},
	{"match --per-left 0|1..3 --minimize cost", shifts, 0, `"method":"network-flow"`},
	{"rainbow --color carrier --per-color 0|3..9 --minimize km", cables, 0, `"method":"branch-and-bound"`},
	{"solve --rule quota(worker,0|3..3)", shifts, 0, `"rows":[6,7,8]`},
	{"solve --rule degree(worker,job,1..2) --size any --minimize cost", shifts, 0, `"size":6,"weight":77`},
	{"solve --rule degree(worker,job,1..1)", shifts, 1, "Ana, Ben and Cleo can only pair with bar or grill: 1 short."},
	{"match --goal draw(7) --top 2", shifts, 0, "drawn by lot, with the seed 7"},
	{"match --goal draw(7) --size any", shifts, 2, "best met by choosing no row"},
	{"match --rule budget(cost,30) --ties", shifts, 2, "--ties needs"},
	{"match --rule budget(cost,30) --minimize cost --curve", shifts, 2, "--curve needs"},
}

// Each command's own rules are held to what it chooses without the further ones, by --require.
func TestEveryCommandTakesMoreRules(t *testing.T) {
	const n = 8
	commands := []string{"match", "rainbow --color c", "pack", "arborescence", "solve --rule forest(from,to)"}
	for seed := range uint64(len(commands) * 2) {
		random, command := sample.Seeded(seed), commands[seed%uint64(len(commands))]
		text, rows := "from,to,c,cost,hours\n", make([][5]int, n)
		for i := range rows {
			rows[i] = [5]int{random.IntN(5), random.IntN(5), random.IntN(5), random.IntN(20) - 5, random.IntN(12) - 3}
			text += fmt.Sprintf("v%d,v%d,c%d,%d,%d\n", rows[i][0], rows[i][1], rows[i][2], rows[i][3], rows[i][4])
		}
		total := func(set []int, column int) int { return sample.Total(set, func(i int) int { return rows[i][column] }) }
		sets := slices.DeleteFunc(sample.AllSubsets(n)[1:], func(set []int) bool {
			return total(set, 4) > 9 || slices.ContainsFunc(lists.Range[int](5), func(v int) bool {
				return lists.Count(set, func(i int) bool { return rows[i][0] == v || rows[i][1] == v }) > 2
			})
		})
		slices.SortFunc(sets, func(a, b []int) int { return 1000*(len(b)-len(a)) + total(a, 3) - total(b, 3) })
		best := sets[slices.IndexFunc(sets, func(set []int) bool {
			required := strings.Trim(strings.ReplaceAll(fmt.Sprint(result.FromOne(set)), " ", ","), "[]")
			return run(text, strings.Fields(command+" - --format csv --require "+required)...).status == exitSolved
		})]
		const more = " - --rule budget(hours,9) --rule degree(from,to,2) --minimize cost --format json"
		got := run(text, strings.Fields(command+more)...)
		if want := fmt.Sprintf(`"size":%d,"weight":%d,`, len(best), total(best, 3)); !strings.Contains(got.out, want) {
			t.Errorf("%s: want %s, got %+v for\n%s", command, want, got, text)
		}
	}
}

func TestAStoppedSearchSaysThatItHasNoSolution(t *testing.T) {
	var out, notes bytes.Buffer
	system := System{In: strings.NewReader(drivers), Out: &out, Err: &notes, Interruptible: interruptAtOnce}
	status := Run(strings.Fields("match - --rule budget(minutes,90) --minimize minutes --format json"), system)
	var saved result.Result
	err := json.Unmarshal(out.Bytes(), &saved)
	if status != exitStopped || err != nil || !saved.HasNoRows() || saved.Gap != nil || saved.Budgets != nil ||
		!strings.Contains(notes.String(), "No solution was found in time.") {
		t.Errorf("status %d, %s%s", status, &out, &notes)
	}
}

// A proof numbers the limits, the matroids or the vertices of a gadget, so these saved ones guard that order. They are
// never made again.
func TestSavedSearchesVerify(t *testing.T) {
	saved := sample.Must(filepath.Glob("testdata/searched/*.json"))
	for _, path := range saved {
		if got := run("", "verify", "testdata/searched/links.csv", path); got.status != exitSolved {
			t.Errorf("%s: %+v", path, got)
		}
	}
	if len(saved) == 0 {
		t.Error("there is no saved search")
	}
}
