package table

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"

	"example.com/matroidkit/internal/sample"
)

const square = entries + "1|1|1 / 1|2|2 / 2|1|3 / 2|2|4"

// foreignReadings are files as other programs write them.
var foreignReadings = map[string]reading{
	"mark beats flag": {text: "\ufeff" + clean, want: cleanShown, note: "overrules", options: Options{Encoding: "cp1252"}},
	"closing quote":   {text: "from,to\nGro\xdf\x93,K\xf6ln\n", want: "from|to / Groß“|Köln", note: "Windows-1252"},
	"bzip2": {
		text: "\x42\x5a\x68\x39\x31\x41\x59\x26\x53\x59\x4f\xf2\xb6\xba\x00\x00\x03\x51\x80\x00\x10\x00\x04\x31\x02" +
			"\x94\x00\x20\x00\x31\x06\x4c\x41\x0d\x18\x9a\x32\x59\x41\x49\x17\x8b\xb9\x22\x9c\x28\x48\x27\xf9\x5b\x5d\x00",
		want: "from|to / a|b",
	},

	"hash row":   {text: "from,to\n# 2,b\nb,c\n", want: "from|to / b|c", note: "--comments no"},
	"hash names": {text: "from,to\n#a,b\n", want: "from|to / #a|b", options: Options{Comments: "no"}},
	"told so":    {text: "from,to\n#a,b\nb,c\n", want: "from|to / b|c", options: Options{Comments: "yes"}},
	"lone row":   {text: "ann,bar\n", want: " / ann|bar", note: "taken for data"},
	"no rows":    {text: "from,to\n", want: "from|to", note: "no row"},

	"row names":      {text: "\"p\" \"q\"\n\"x\" \"a\" \"b\"\n", want: "|p|q / x|a|b", note: "row names"},
	"bare row names": {text: "p\tcost\n7\ta\t1\n2\tb\t3\n", want: "|p|cost / 7|a|1 / 2|b|3", note: "row names"},
	"numbered index": {text: ",0,1\n0,5,6\n1,7,8\n", want: "|0|1 / 0|5|6 / 1|7|8", note: "taken for a header"},
	"numbered names": {text: "0,1\na,b\n", want: "0|1 / a|b", note: "taken for a header"},
	"numbered edges": {text: "0,1\n1,2\n", want: " / 0|1 / 1|2", note: "--header yes"},

	"attributes": {
		text: "a b {'w': np.float64(4.5), 'k': \"it's, {x}\"}\nb c {}\nc a {'at': [1, 2]}\n",
		want: "from|to|w|k|at / a|b|4.5|it's, {x}| / b|c||| / c|a|||[1, 2]",
	},
	"attributes in csv": {text: "a,b,{'w': 1, 'k': 2}\n", want: "from|to|w|k / a|b|1|2"},
	"a column of them":  {text: "a,b,1,{}\n", want: " / a|b|1|{}", note: "taken for data"},
	"tuples":            {text: "(0, 0) (0, 1) {}\n", want: "from|to / (0, 0)|(0, 1)"},
	"name in brackets":  {text: "[1],dog\n[2],dog\n", want: " / [1]|dog / [2]|dog", note: "taken for data"},

	"missing costs": {text: "NA,n/a\nNaN,4\n", want: entries + "2|2|4", note: "empty cell", options: grid},
	"North America": {
		text: ",NA,EU\nNA,1,NA\nEU,,2\n", want: entries + "NA|NA|1 / EU|EU|2", note: "NA was", options: grid,
	},
	"minus infinity": {text: "-inf,2\n", want: entries + "1|2|2", options: grid},
	"grid from R": {
		text: "\"V1\" \"V2\"\n\"1\" 5 6\n", want: entries + "1|V1|5 / 1|V2|6", note: "row names", options: grid,
	},
	"printed by R": {text: "  [,1] [,2]\n[1,] 5 6\n", want: entries + "[1,]|[,1]|5 / [1,]|[,2]|6", options: grid},
	"pandas square": {
		text: "0,1,2\n5,,\n,6,\n,,7\n", want: entries + "1|0|5 / 2|1|6 / 3|2|7", note: "--header no", options: grid,
	},
	"matlab":            {text: "% costs\nC = [1 2;\n 3 4];\n", want: square, options: grid},
	"python":            {text: "c = np.array([\n [1, 2],\n [3,\n 4]], dtype=int8)\n", want: square, options: grid},
	"lists":             {text: "[1, 2]\n[3, 4]\n", want: square, options: grid},
	"edges in brackets": {text: "[[1, 2], [3, 4]]", want: " / 1|2 / 3|4", note: "--matrix"},

	"unsigned":     {text: banner + "array unsigned-integer general\n1 1\n3\n", want: entries + "1|1|3"},
	"skew pattern": {text: banner + "coordinate pattern skew-symmetric\n2 2 1\n2 1\n", want: entries + "2|1|1 / 1|2|-1"},
	"skew diagonal": {
		text: banner + "array real skew-symmetric\n2 2\n0\n5\n0\n", want: entries + "1|1|0 / 2|1|5 / 1|2|-5 / 2|2|0",
	},

	"plain arcs": {text: "p mat 2 1\na 1 2\n", want: entries + "1|2|1"},
	"source":     {text: "p sp 2 1\nn 1\na 1 2 inf\n", want: entries + "1|2|inf", note: "the source"},
	"capacities": {text: "p max 2 1\nn 1 s\na 1 2 7\n", want: "from|to|weight|capacity / 1|2|7|7", note: "no flow"},
	"costs": {
		text: "p min 2 1\na 1 2 0 7 3\n", want: "from|to|weight|low|capacity|cost / 1|2|3|0|7|3", note: "cost",
	},
	"capitals":       {text: "# c\nP EDGES 2 1\nE 1 2\n", want: entries + "1|2|1"},
	"counted once":   {text: "p edge 2 1\ne 1 2\ne 2 1\n", want: entries + "1|2|1 / 2|1|1"},
	"workers a to c": {text: "a 1 5\na 2 3\na 3 1\nc 1 4\n", want: " / a|1|5 / a|2|3 / a|3|1 / c|1|4", note: "for data"},

	"node lists":  {text: "digraph{a,b->c,d}", want: "from|to / a|c / a|d / b|c / b|d"},
	"joined":      {text: `digraph"G"{"a" + "b" -> ab [k="x" + "y"]}`, want: "from|to|k / ab|ab|xy"},
	"html":        {text: "digraph { <a> -> a [k=<<b>x</b>>] }", want: "from|to|k / a|a|<b>x</b>"},
	"empty names": {text: `digraph { "" -> " "; a -> "a " }`, want: `from|to / ""|" " / a|"a "`},
	"any case":    {text: "sTrict dIgraph { eDge [w=1] a -> b a -> b }", want: "from|to|w / a|b|1"},
	"keys": {
		text: "graph { a -- b [key=0, w=1]; b -- a [key=0, w=2]; a -- b }", want: "from|to|key|w / a|b|0|2 / a|b||",
	},
	"bare numbers": {text: "graph { a -- b [w=1e-5]; b -- -.5 [w=-inf] }", want: "from|to|w / a|b|1e-5 / b|-.5|-inf"},
	"reopened": {
		text: "digraph { subgraph s { edge [w=1]; a } r -> subgraph s { b -> c } }",
		want: "from|to|w / b|c|1 / r|a| / r|b| / r|c|",
	},
	"column called graph": {text: "graph,from,to\n{g},a,b\n", want: "graph|from|to / {g}|a|b"},
}

var foreignRefusals = map[string]reading{
	"all its rows start with #":       {text: "from,to\n#a,b\n"},
	"but for comments":                {text: "#a,b\n"},
	"no costs below them":             {text: "x,y\n", options: grid},
	"line 2: an edge needs two names": {text: "a b {'w': 1}\nNew York b {'w': 2}\n"},
	"empty or cut short":              {text: "[[1, 2],\n [3, 4]\n", options: grid},
	`"..." is no number`:              {text: "[[1 ... 2]]\n", options: grid},
	`"'" is no number`:                {text: "[1 2]'\n", options: grid},
	"looks like JSON":                 {text: `[{"from": 1, "to": 2}]`},
	"a program's list":                {text: "[(1, 2), (2, 3)]"},
	"unsigned-integer":                {text: banner + "array unsigned-integer general\n1 1\n-3\n"},
	"p tw are not read":               {text: "p tw 2 1\n1 2\n"},
	"line 2: it looks like DIMACS":    {text: "c a graph\ne 1 2\ne 2 3\ne 3 1\n"},
	"line 1: bad DOT: it ends":        {text: "digraph { a ->\n"},
	`"graph" stands where it needs {`: {text: "digraph my graph { a -> b }"},
	"none closes it":                  {text: `digraph { "a -> b }`},
	"a second graph":                  {text: "graph { a } graph { b }"},
	"put them within digraph":         {text: "a -> b;\nb -> c [w=1];\n"},
	"beyond the limits for DOT": {
		text: "graph { " + strings.Repeat("a,", 2000) + "a -- a" + strings.Repeat(",a", 2000) + " }",
	},
}

func TestForeignFiles(t *testing.T) {
	checkReadings(t, foreignReadings)
	checkRefusals(t, foreignRefusals)
}

func TestCodePagesHaveTheirUsualNames(t *testing.T) {
	for text, names := range map[string][]string{
		encoded(charmap.Windows1252, "§ö"): {"cp1252", "1252", "ANSI", "latin-1", "latin_1", "ISO8859-1", "Windows_1252"},
		encoded(charmap.CodePage850, "§ö"): {"cp850", "IBM850", "850", "cp858"},
		encoded(charmap.Macintosh, "§ö"):   {"mac_roman", "MacRoman"},
		encoded(charmap.CodePage437, "ö"):  {"cp437"},
		encoded(japanese.ShiftJIS, "§"):    {"cp932", "Shift-JIS", "sjis"},
		"§ö":                               {"utf8", "utf_8", "utf-8-sig", "UTF-8-BOM", "cp65001"},
		"\xa7\x00\x00\x00\xf6\x00\x00\x00": {"utf-32-le"},
	} {
		for _, name := range names {
			got, err := (&Table{options: Options{Encoding: name}}).decode([]byte(text))
			if err != nil || len(got) == 0 || !strings.Contains("§ö", string(got)) {
				t.Errorf("%s: got %q, %v", name, got, err)
			}
		}
	}
}

func TestRepeatsAreThoseOfAMap(t *testing.T) {
	random := sample.Seeded(1)
	for rows := 1; rows < 200; rows++ {
		text, firstAt, want := "from,to\n", map[string]int{}, [3]int{}
		for row := range rows {
			line := fmt.Sprintf("%d,%d\n", random.IntN(30), random.IntN(30)) // 1,23 is not 12,3
			if first, isRepeat := firstAt[line]; !isRepeat {
				firstAt[line] = row
			} else if want[2] == 0 {
				want = [3]int{first, row, 1}
			} else {
				want[2]++
			}
			text += line
		}
		if first, again, count := sample.Must(read(text, Options{})).findRepeats(0, 2); [3]int{first, again, count} != want {
			t.Fatalf("got %d, %d, %d; want %v in\n%s", first, again, count, want, text)
		}
	}
}

func TestTwinsRunOppositeWaysAndAreOtherwiseAlike(t *testing.T) {
	table := sample.Must(read("p edge 3 7\ne 1 2 5\ne 1 2 5\ne 2 3 1\ne 2 1 5\ne 3 2 2\ne 3 3 1\ne 3 3 1\n", Options{}))
	twins := table.Twins(sample.Must(table.Graph([2]int{0, 1})))
	if !slices.Equal(twins, []Twins{{0, 3}}) || !strings.Contains(table.Notes[0], "lines 4 and 6") {
		t.Errorf("got %v, %q", twins, table.Notes)
	}
}

// BenchmarkGrid reads a grid and its weights. Compare the bytes per second.
func BenchmarkGrid(b *testing.B) {
	const side = 500
	for _, format := range []string{"%.2f", "%.18e"} {
		b.Run(format, func(b *testing.B) {
			var text strings.Builder
			random := rand.New(rand.NewPCG(1, 1))
			for cell := 1; cell <= side*side; cell++ {
				fmt.Fprintf(&text, format+"%c", 100*random.Float64(), " \n"[cell/side-(cell-1)/side])
			}
			b.SetBytes(int64(text.Len()))
			for b.Loop() {
				weights, _, err := sample.Must(read(text.String(), grid)).Weights(2, false, nil)
				sample.Must(weights, err)
			}
		})
	}
}
