package table

import (
	"bytes"
	"compress/gzip"
	"io"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

func read(text string, o Options) (*Table, error) { return Read("f", strings.NewReader(text), o) }

// show writes a table as "header / row / row", with cells joined by bars.
func show(t *Table) string {
	lines := []string{strings.Join(t.Header, "|")}
	for row := range t.Rows() {
		cells := t.Row(row)
		for i := range cells {
			cells[i] = Clean(cells[i])
		}
		lines = append(lines, strings.Join(cells, "|"))
	}
	return strings.Join(lines, " / ")
}

func encoded(code encoding.Encoding, text string) string {
	out, _ := code.NewEncoder().String(text)
	return out
}

func zipped(text string) string {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, _ = io.WriteString(w, text)
	_ = w.Close()
	return out.String()
}

const (
	clean      = "site,peer,km\nKöln,Bonn,27\nBonn,Bad Ems,140\n"
	cleanShown = "site|peer|km / Köln|Bonn|27 / Bonn|Bad Ems|140"
	banner     = "%%MatrixMarket matrix "
	entries    = "from|to|weight / "
)

func replaced(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(clean) }

type reading struct {
	text, want, note string
	options          Options
}

var grid = Options{Matrix: true}

var readings = map[string]reading{
	"clean": {text: clean, want: cleanShown},
	"mark":  {text: "\ufeff" + clean, want: cleanShown},
	"utf-16": {
		text: encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), replaced(",", "\t", "\n", "\r\n")),
		want: cleanShown,
	},
	"unmarked utf-16": {text: encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), clean), want: cleanShown},
	"code page":       {text: encoded(charmap.Windows1252, clean), want: cleanShown, note: "Windows-1252"},
	"named code page": {
		text: encoded(charmap.Macintosh, clean), want: cleanShown, options: Options{Encoding: "macintosh"},
	},
	"gzip":          {text: zipped(clean), want: cleanShown},
	"decomposed":    {text: replaced("ö", "o\u0308"), want: cleanShown},
	"old line ends": {text: replaced("\n", "\r"), want: cleanShown},
	"padding":       {text: replaced(",", " ,\u00a0 ", "\n", " \n\n,,\n"), want: cleanShown},
	"quotes": {
		text: `"site";"peer";"km"` + "\n" + `"Köln" ; "Bonn";"27"` + "\nBonn;Bad Ems;140",
		want: cleanShown,
	},
	"spaces":         {text: replaced(",", "   ", "Bad Ems", `"Bad Ems"`), want: cleanShown},
	"declared":       {text: "sep=|\n" + replaced(",", "|"), want: cleanShown},
	"edges empty":    {text: ",site,peer,km,\n,Köln,Bonn,27,\n,Bonn,Bad Ems,140\n", want: cleanShown},
	"comments":       {text: "# made today\n" + clean + "  # the end\n", want: cleanShown},
	"title":          {text: "Survey, spring\n\n" + clean, want: cleanShown, note: "title"},
	"padded title":   {text: "Survey,,\n" + clean, want: cleanShown, note: "title"},
	"wide title":     {text: "Survey, spring, draft\n\n" + clean, want: cleanShown, note: "title"},
	"comment header": {text: "# from to\n1 2\n2 3\n", want: "from|to / 1|2 / 2|3", note: "taken for the header"},
	"commented row":  {text: "from,to\n#a,b\nb,c\n", want: "from|to / b|c", note: "skipped as a comment"},
	"no header":      {text: "a,b\nb,c\n", want: " / a|b / b|c", note: "taken for data"},
	"guessed header": {text: "p,q\nb,c\n", want: "p|q / b|c", note: "taken for a header"},
	"told no header": {text: "p,q\nb,c\n", want: " / p|q / b|c", options: Options{Header: "no"}},
	"wanted header":  {text: "a,b\nb,c\n", want: "a|b / b|c", options: Options{Wanted: []string{"A"}}},
	"decimal commas": {text: "a b 1,5\nb c 2,5\n", want: " / a|b|1,5 / b|c|2,5", note: "taken for data"},
	"line in a cell": {text: "from,to\n\"a\n\"\"b\",c\n", want: "from|to / a\n\"b|c"},
	"a firm, Total":  {text: "from,to\nTotal,b\n", want: "from|to / Total|b", note: "totals row"},
	"all rows":       {text: "u,v\nu,v\n", want: "u|v / u|v", options: Options{AllRows: true, Header: "yes"}},
	"doubtful units": {
		text: replaced("km\n", "km\nOrt,Ziel,Länge\n"),
		want: "site|peer|km / Ort|Ziel|Länge / Köln|Bonn|27 / Bonn|Bad Ems|140",
		note: "units or a second header",
	},
	"years": {text: "from,to,2020\na,b,1\n", want: "from|to|2020 / a|b|1"},
	"lone row": {
		text: "from,to\nVon,Nach\na,b\nb,c\nc,a\n", want: "from|to / Von|Nach / a|b / b|c / c|a", note: "second header",
	},
	"damaged first row": {text: "a,,\na,c,red\nc,d,blue\n", want: " / a|| / a|c|red / c|d|blue", note: "taken for data"},
	"grid":              {text: "1,-\ninf,4\n", want: entries + "1|1|1 / 2|2|4", options: grid},
	"labelled grid": {
		text: "Costs\nwho,x,y\na,1,\nb,,2\n", want: entries + "a|x|1 / b|y|2", note: "title", options: grid,
	},
	"cornerless grid": {text: "x y\na 1 2\n", want: entries + "a|x|1 / a|y|2", options: grid},
	"numbered grid":   {text: ",0,1\n0,5,6\n", want: entries + "0|0|5 / 0|1|6", note: "column labels", options: grid},
	"empty first cost": {
		text: ",7,3\n1,,\n", want: entries + "1|2|7 / 1|3|3 / 2|1|1", note: "taken for costs", options: grid,
	},
	"symmetric": {
		text: banner + "coordinate pattern symmetric\n% c\n2 2 2\n01 1\n2 1\n",
		want: entries + "1|1|1 / 2|1|1 / 1|2|1",
	},
	"skew array": {
		text: banner + "array real skew-symmetric\n3 3\n1\n-2D1\n0.0\n",
		want: entries + "2|1|1 / 1|2|-1 / 3|1|-2e1 / 1|3|2e1 / 3|2|0 / 2|3|0 / 1|1|0 / 2|2|0 / 3|3|0",
	},
	"array by columns": {text: banner + "array integer general\n2 1\n5\n6\n", want: entries + "1|1|5 / 2|1|6"},
	"hermitian": {
		text: banner + "coordinate complex hermitian\n2 2 1\n2 1 1 2\n",
		want: entries + "2|1|1+2i / 1|2|1-2i",
	},
	"vast": {
		text: banner + "coordinate real general\n2000000000 2000000000 1\n2000000000 1 3\n",
		want: entries + "2000000000|1|3",
	},
	"assignment": {text: "c x\nc---\np asn 3 1\nn 1\na 1 3 -4\n", want: entries + "1|3|-4"},
	"edges":      {text: "p edge 3 2\ne 1 2\ne 2 3\n", want: entries + "1|2|1 / 2|3|1"},
	"dot": {
		text: "// c\ndigraph { edge [w=1]; a:p -> {b \"c \\\"d\"} [k=x]; { edge [w=2]; b -> a } a -> a }",
		want: `from|to|w|k / a|b|1|x / a|c "d|1|x / b|a|2| / a|a|1|`,
	},
	"strict dot": {text: "strict graph g { a -- b -- c [w=1]; b -- a [w=2] }", want: "from|to|w / a|b|2 / b|c|1"},
}

func TestReadings(t *testing.T) {
	checkReadings(t, readings)
}

func checkReadings(t *testing.T, readings map[string]reading) {
	for name, c := range readings {
		table, err := read(c.text, c.options)
		if err != nil {
			t.Errorf("%s: %v", name, err)
			continue
		}
		notes := strings.Join(table.Notes, "\n")
		if show(table) != c.want || !strings.Contains(notes, c.note) || c.note == "" && notes != "" {
			t.Errorf("%s: got %q with the notes %q; want %q with %q", name, show(table), notes, c.want, c.note)
		}
	}
}

var refusals = map[string]reading{
	"line 2: this looks like a second header": {text: "from,to\nsource,target\na,b\n"},
	"f: it is empty":                            {text: "\n# nothing\n"},
	"line 4, column km: the row is short":       {text: clean + "Bonn,Köln\n"},
	"line 2, column cost: the row is short":     {text: "u,v,color,cost\na,b,red\nb,c,red\n"},
	"line 4: column 4 holds \"5\"":              {text: clean + "Bonn,Köln,1,5\n"},
	"line 4: a quotation mark opens":            {text: clean + "\"Bonn,Köln,1\n"},
	"line 4: text follows a closing":            {text: clean + "\"Bonn\"x,Köln,1\n"},
	"line 4: this is a second header":           {text: clean + clean},
	"\"Total\" looks like a totals row":         {text: clean + "Total,,167\n"},
	"\"Sum:\" looks like a totals row":          {text: clean + "Sum:,all,167\n"},
	"line 2: this looks like a row of units":    {text: replaced("km\n", "km\n(name),,[km]\n")},
	"\"miles\" stands above numbers":            {text: replaced("km\n", "km\nx,y,miles\n")},
	"line 4: column 1 holds the spreadsheet":    {text: clean + "#REF!,Bonn,1\n"},
	"line 4: these bytes are not valid UTF-8":   {text: clean + "K\xf6ln,Bonn,1\n"},
	"line 1: a zero byte":                       {text: "a,b\x00 and a good deal more\n"},
	"damaged or cut short":                      {text: "PK\x03\x04"},
	"gzip data is damaged":                      {text: zipped(clean)[:30]},
	"unknown --encoding":                        {text: clean, options: Options{Encoding: "morse"}},
	"line 1: column 1 holds \"soon\"":           {text: "soon,7\n3,4\n", options: grid},
	"the label \"a\" is used twice":             {text: ",x\na,1\na,2\n", options: grid},
	"line 2: column 2 is missing":               {text: "1,2\n3\n4,5\n", options: grid},
	"it declares 2000000000 entries, and holds": {text: banner + "coordinate real general\n9 9 2000000000\n1 1 1\n"},
	"stop before row 2 of column 1":             {text: banner + "array real general\n2000000000 2000000000\n1\n"},
	"more entries than":                         {text: banner + "array real general\n0 0\n1\n"},
	"row 3, column 1 is outside":                {text: banner + "coordinate real general\n2 2 1\n3 1 1\n"},
	"only zeros on its diagonal":                {text: banner + "coordinate real skew-symmetric\n2 2 1\n1 1 1\n"},
	"\"1.5\" is not a value":                    {text: banner + "coordinate integer general\n2 2 1\n1 1 1.5\n"},
	"must be square":                            {text: banner + "coordinate real symmetric\n2 3 0\n"},
	"declares 2 edges, and it holds 1":          {text: "p sp 2 2\na 1 2 3\n"},
	"\"3\" is not a node from 1 to 2":           {text: "p sp 2 1\na 1 3 3\n"},
	"and 2 to 1 does not":                       {text: "p asn 2 1\nn 1\na 2 1 3\n"},
	"p cnf are not read":                        {text: "p cnf 2 1\n"},
	"bad DOT":                                   {text: "graph { a -> b }"},
	"nest deeper":                               {text: "graph " + strings.Repeat("{", 2000) + strings.Repeat("}", 2000)},
}

func TestRefusals(t *testing.T) {
	checkRefusals(t, refusals)
}

func checkRefusals(t *testing.T, refusals map[string]reading) {
	for says, c := range refusals {
		if table, err := read(c.text, c.options); err == nil {
			t.Errorf("got %q, want an error that says %q", show(table), says)
		} else if !strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want an error that says %q", err, says)
		}
	}
}

type endless byte

func (e endless) Read(p []byte) (int, error) {
	return copy(p, bytes.Repeat([]byte{byte(e)}, len(p))), nil
}

func TestEndlessInputIsRefused(t *testing.T) {
	for says, stream := range map[string]endless{"longer than the limit": 'a', "more than the limit": '\n'} {
		if _, err := Read("f", stream, Options{}); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want %q", err, says)
		}
	}
}

// fuzzReader starts from every case above that has the prefix. What is read must be a table
// whose every column can be asked for in every way.
func fuzzReader(f *testing.F, prefix string, options Options) {
	for _, cases := range []map[string]reading{readings, refusals, foreignReadings, foreignRefusals} {
		for _, c := range cases {
			if rest, ok := strings.CutPrefix(c.text, prefix); ok && c.options.Matrix == options.Matrix {
				f.Add(rest)
			}
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		table, err := read(prefix+text, options)
		if err != nil {
			return
		}
		if len(table.ends) != table.Rows()*table.Width+1 || !slices.IsSorted(table.ends) ||
			table.Header != nil && len(table.Header) != table.Width {
			t.Fatalf("%d cells in %d rows of %d", len(table.ends)-1, table.Rows(), table.Width)
		}
		table.SeekRepeats()()
		table.NoteGrid()
		if columns, err := table.EdgeColumns("", "", 0); err == nil {
			_, _, _ = table.BipartiteGraph(columns)
		}
		for column := range table.Width {
			names, err := table.Names(column)
			if err == nil && table.Rows() > 0 && names.Text[0] != Clean(table.Row(0)[column]) {
				t.Fatalf("the first name is %q", names.Text[0])
			}
			_, _, _ = table.Weights(column, false, nil)
			_, _ = table.Counts(column)
			_, _ = table.Fractions(column)
			_, _, _ = table.Lists(column)
		}
	})
}

func FuzzDelimited(f *testing.F)    { fuzzReader(f, "", Options{}) }
func FuzzGrid(f *testing.F)         { fuzzReader(f, "", grid) }
func FuzzMatrixMarket(f *testing.F) { fuzzReader(f, banner, Options{}) }
func FuzzDIMACS(f *testing.F)       { fuzzReader(f, "p ", Options{}) }
func FuzzDOT(f *testing.F)          { fuzzReader(f, "graph ", Options{}) }
