package main

import (
	"fmt"
	"strings"
)

// benchCase is one row of the table: a command line, and the time that it is compared with.
type benchCase struct {
	instance string // FAMILY:SIZE, for generate.py; or a file in the folder of -data
	command  string
	against  reference
	long     bool
	// workbook has the instance saved as one, and compares the time for reading it.
	workbook bool
}

func (c benchCase) isFile() bool { return !strings.Contains(c.instance, ":") }

// mayStop reports whether the case shows a gap in place of a ratio.
func (c benchCase) mayStop() bool { return strings.Contains(c.command, "--timeout") }

// reference is a run to compare with: of a peer, of another build, or of the product itself.
type reference struct {
	name   string
	peer   *peer
	args   string // for the peer, with FILE for the instance
	binary string // another build
	// instance and command, if not empty, take the place of the case's own. The answers are then not compared.
	instance, command string
	seed              int // if not zero, the only one used
}

var (
	yardstick   = reference{name: "Y", peer: scipy, args: "match FILE", instance: "match-random:200000", seed: 1}
	tenthSize   = reference{name: "a tenth", instance: "rainbow-random:200000"}
	plainSolve  = reference{name: "plain", command: tenPerColor + weigh}
	scipyMatch  = scipy.with("match FILE")
	scipyDense  = scipy.with("dense FILE")
	scipyAssign = scipy.with("assign FILE")

	lemonLargest  = lemonFlow.with("count FILE")
	lemonCheapest = lemonFlow.with("pairs FILE")
)

const (
	weigh      = " --minimize weight"
	twoForests = "solve --rule forest(u1,v1) --rule forest(u2,v2)"
	rigid      = "solve --rule sparse(u,v,2,3)"
	fromZero   = "arborescence --root 0"

	toDepots     = "match --per-right 2500" + weigh
	evenlyByRack = "match --per-right 10000 --goal even(right) --goal min(weight)"

	ninePerColor = "rainbow --per-color 9"
	tenPerColor  = "rainbow --per-color 10"

	rota = "quota(day+shift,need..need) quota(person+day,1) quota(person+rest,1) quota(person+week,5) " +
		"quota(person+shift,6) quota(person,8..18)"
	reviews  = "quota(paper,3..3) quota(reviewer,8..14) quota(paper+institution,1) quota(paper+senior,senior..)"
	machines = "quota(job,1..1) budget(hours,room,machine)"
	nurses   = "quota(date+shift,need..need) quota(nurse+date,1) quota(nurse,lo..hi) " +
		"quota(date+shift+grade,gradeneed..) quota(nurse+rest,1) quota(nurse+rest2,1) quota(nurse+week,5)"
	onCall = "solve --rule quota(Date,1..1) --rule quota(Doctor+Week,2) " +
		"--goal even(Doctor) --goal even(Doctor+Kind) --goal min(Dislike)"
	squad       = "quota(position,places..places) quota(club,3) budget(price,1000)"
	threeLinks  = " --rule degree(from,to,3) --minimize cost"
	tour        = "solve --rule forest(u,v) --rule degree(u,v,2)" + weigh
	thirdQuota  = "match --rule quota(third,1)" + weigh
	degreeThree = " --rule degree(u,v,3)" + weigh
	halfMinute  = " --timeout 30s"
)

// beside compares a command with the same less one flag.
func beside(instance, command, flag string) benchCase {
	plain := reference{name: "plain", command: command}
	return benchCase{instance: instance, command: command + " " + flag, against: plain}
}

// besideHiGHS compares a question of linear limits. HiGHS is told the size, which we have to find.
func besideHiGHS(instance string, size int, direction, column, rules string) benchCase {
	against := highs.with(fmt.Sprintf("FILE %d %s %s %s", size, direction, column, rules))
	return benchCase{instance: instance, command: solveUnder(direction, column, rules), against: against}
}

func solveUnder(direction, column, rules string) string {
	return fmt.Sprintf("solve --%simize %s%s", direction, column, strings.ReplaceAll(" "+rules, " ", " --rule "))
}

func long(c benchCase) benchCase {
	c.long = true
	return c
}

var cases = []benchCase{
	{instance: "match-random:200000", command: "match", against: scipyMatch},
	{instance: "match-random:200000", command: "match", against: igraph.with("igraph FILE")},
	{instance: "match-band:200000", command: "match", against: scipyMatch},
	{instance: "match-band:200000", command: "match", against: btf.with("btf FILE")},
	{instance: "match-mesh:200000", command: "match", against: igraph.with("igraph FILE")},
	{instance: "match-mesh:200000", command: "match", against: btf.with("btf FILE")},
	{instance: "rainbow-map:300000", command: ninePerColor, against: yardstick},
	{instance: "rainbow-grid:200000", command: "rainbow", against: yardstick},
	{instance: "rainbow-band:200000", command: "rainbow", against: yardstick},
	{instance: "rainbow-random:200000", command: "rainbow", against: yardstick},
	{instance: "two-forests:200000", command: twoForests, against: yardstick},
	{instance: "rainbow-map:30000", command: rigid, against: yardstick},
	{instance: "rainbow-map:300000", command: rigid, against: yardstick},
	{instance: "graph-hubs:100000", command: "pack --count cover", against: yardstick},
	{instance: "rainbow-random:2000000", command: "rainbow", against: tenthSize, long: true},

	{instance: "match-random:20000", command: "match" + weigh, against: scipyAssign},
	{instance: "match-random:20000", command: "match" + weigh, against: lemon.with("assign FILE")},
	{instance: "match-band:200000", command: "match" + weigh, against: scipyAssign},
	{instance: "match-mesh:20000", command: "match" + weigh, against: scipyAssign},
	{instance: "match-map:10000", command: "match" + weigh, against: lemon.with("simplex FILE")},
	{instance: "match-map:100000", command: "match" + weigh, against: lemon.with("simplex FILE"), long: true},
	{instance: "digraph-map:15000", command: fromZero + weigh, against: lemon.with("arborescence FILE")},
	{instance: "digraph-map:150000", command: fromZero + weigh, against: lemon.with("arborescence FILE")},
	{instance: "rainbow-map:300000", command: ninePerColor + weigh, against: yardstick},
	{instance: "match-random:200000", command: "match" + weigh, against: orTools.with("FILE")},
	{instance: "match-dense:1000", command: "match" + weigh, against: scipyDense},
	{instance: "match-points:1000", command: "match" + weigh, against: scipyDense},
	{instance: "match-sums:1000", command: "match" + weigh, against: scipyDense},
	{instance: "transport:50000", command: toDepots, against: lemonFlow.with("quota FILE 2500")},
	{instance: "consumers:10000", command: evenlyByRack, against: lemonFlow.with("even FILE")},
	{instance: "digraph-random:20000", command: fromZero + weigh, against: lemon.with("arborescence FILE")},
	{instance: "digraph-random:200000", command: fromZero + weigh, against: yardstick},
	{instance: "rainbow-random:50", command: "rainbow" + weigh, against: sage.with("weight FILE")},
	{
		instance: "rainbow-random:50", command: "rainbow" + weigh,
		against: highs.with("FILE 49 min weight forest(u,v) quota(color,1)"),
	},
	{instance: "rainbow-random:20000", command: "rainbow" + weigh, against: yardstick},
	{instance: "rainbow-grid:20000", command: "rainbow" + weigh, against: yardstick},
	{instance: "rainbow-band:20000", command: "rainbow" + weigh, against: yardstick},
	{instance: "rainbow-random:200000", command: "rainbow" + weigh, against: yardstick},
	{instance: "rainbow-grid:200000", command: "rainbow" + weigh, against: yardstick},
	{instance: "rainbow-band:200000", command: "rainbow" + weigh, against: yardstick},
	{instance: "two-forests:2000", command: twoForests + weigh, against: yardstick},
	{instance: "two-forests:20000", command: twoForests + weigh, against: yardstick},
	{instance: "two-forests:200000", command: twoForests + weigh, against: yardstick, long: true},
	{instance: "digraph-map:15000", command: fromZero + " --count 2" + weigh, against: yardstick},
	{instance: "rainbow-random:2000", command: "rainbow --top 10" + weigh, against: yardstick},
	{instance: "graph-hubs:3000", command: "pack --count 2" + weigh, against: yardstick},

	{instance: "rainbow-map:300000", command: "rainbow --per-color 1..10" + weigh, against: plainSolve},
	{instance: "rainbow-map:300000", command: tenPerColor + weigh + " --goal even(color)", against: plainSolve},
	{instance: "rainbow-map:300000", command: tenPerColor + weigh + " --ties", against: plainSolve},
	{
		instance: "rainbow-map:300000", command: tenPerColor + " --goal even(color) --goal min(weight)",
		against: plainSolve, long: true,
	},
	{instance: "rainbow-map:300000", command: tenPerColor + " --goal minmax(weight)", against: plainSolve, long: true},

	beside("rainbow-random:200000", "pack --count 1"+weigh, "--top 2"),
	beside("transport:50000", toDepots, "--top 2"),
	beside("transport:50000", toDepots, "--ties"),
	beside("transport:50000", "solve --rule quota(right,2500)"+weigh, "--top 2"),
	beside("match-band:200000", "match"+weigh, "--top 2"),
	beside("match-band:200000", "match"+weigh, "--ties"),
	beside("consumers:10000", evenlyByRack, "--top 2"),
	beside("rainbow-random:20000", "pack --count 2", "--ties"),

	{instance: "pairs-random:10000", command: "pair", against: lemonLargest},
	{instance: "pairs-random:100000", command: "pair", against: lemonLargest},
	{instance: "pairs-map:10000", command: "pair", against: lemonLargest},
	{instance: "pairs-map:100000", command: "pair", against: lemonLargest},
	{instance: "pairs-random:10000", command: "pair" + weigh, against: lemonCheapest},
	{instance: "pairs-random:100000", command: "pair" + weigh, against: lemonCheapest},
	{instance: "pairs-map:10000", command: "pair" + weigh, against: lemonCheapest},
	{instance: "pairs-map:100000", command: "pair" + weigh, against: lemonCheapest},
	{instance: "pairs-swiss:50", command: "pair" + weigh, against: lemonCheapest},
	{instance: "pairs-swiss:500", command: "pair" + weigh, against: lemonCheapest},
	beside("pairs-map:100000", "pair"+weigh, "--size 45000"),
	beside("pairs-map:100000", "pair"+weigh, "--per-name 2"),
	beside("pairs-map:100000", "pair"+weigh, "--why 1"),
	beside("pairs-map:100000", "pair"+weigh, "--top 5"),
	long(beside("pairs-random:100000", "pair"+weigh, "--per-name 2")),
	long(beside("pairs-random:100000", "pair"+weigh, "--top 5")),

	{instance: "match-random:20000", command: "match --sheet Chosen" + weigh, against: yardstick, workbook: true},

	besideHiGHS("rota:40", 420, "min", "weight", rota),
	besideHiGHS("rota:140", 1680, "min", "weight", rota),
	{instance: "rota:1400", command: solveUnder("min", "weight", rota), against: yardstick},
	besideHiGHS("reviews:600", 1800, "max", "weight", reviews),
	long(besideHiGHS("reviews:3000", 9000, "max", "weight", reviews)),
	besideHiGHS("machines:40", 40, "max", "weight", machines),
	besideHiGHS("machines:50", 50, "max", "weight", machines),
	besideHiGHS("machines:60", 60, "max", "weight", machines),
	besideHiGHS("plans/nurses.csv", 336, "min", "pay", nurses),
	{instance: "plans/on-call.csv", command: onCall, against: yardstick},
	besideHiGHS("plans/one-budget.csv", 454, "min", "w", "quota(a,1..2) quota(b,1..3) budget(x,4314)"),
	besideHiGHS("plans/squad.csv", 15, "max", "points", squad),
	{
		instance: "plans/cost-and-time.csv", command: "match --rule budget(hours,3000) --minimize cost",
		against: highs.with("FILE 60 min cost quota(worker,1) quota(job,1) budget(hours,3000)"),
	},
	{
		instance: "plans/three-way.csv", command: "match --rule quota(period,1) --minimize cost",
		against: highs.with("FILE 14 min cost quota(teacher,1) quota(room,1) quota(period,1)"),
	},
	{instance: "plans/fibre.csv", command: "pack --count 1" + threeLinks, against: yardstick},
	{instance: "plans/fibre.csv", command: "rainbow --color supplier --per-color 22" + threeLinks, against: yardstick},
	{
		instance: "tours/berlin52.csv", command: "solve --rule forest(from,to) --rule degree(from,to,2) --minimize length",
		against: yardstick,
	},
	{instance: "tour:100", command: tour, against: yardstick},
	{
		instance: "three-way:20", command: thirdQuota,
		against: highs.with("FILE 20 min weight quota(left,1) quota(right,1) quota(third,1)"),
	},
	{instance: "rainbow-map:30000", command: tenPerColor + degreeThree + halfMinute, against: yardstick},
	{instance: "match-budget:20000", command: "match --rule budget(hours,8e9)" + weigh + halfMinute, against: yardstick},
	{instance: "tour:200", command: tour + halfMinute, against: yardstick, long: true},
	{instance: "tour:1000", command: tour + halfMinute, against: yardstick, long: true},
	{instance: "three-way:50", command: thirdQuota + halfMinute, against: yardstick, long: true},
	{instance: "rainbow-random:2000", command: "rainbow" + degreeThree + halfMinute, against: yardstick, long: true},
}
