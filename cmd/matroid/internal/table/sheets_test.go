package table

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"math/big"
	"strings"
	"testing"

	"example.com/matroidkit/internal/sample"
)

func TestAmountsAddUpInTheirUnit(t *testing.T) {
	for column, want := range map[string]string{
		"£1,620.00|£405|-£5.5|£-1":      "2018.5 £2,018.50",
		"$1,620|$1,000,000|($20)|$ -|0": "1001600 $1,001,600",
		"$1.620|$2":                     "3.62 $3.62",
		"1.234,50\u00a0€|−0,5 €":        "1234 1.234,00 €",
		"1.620 €|7 €":                   "1627 1.627 €",
		"CHF 1'200.50|CHF .5":           "1201 CHF 1,201.00",
		"R$ 5,25|R$ 1":                  "6.25 R$ 6,25",
		"80%|65.5%":                     "1.455 145.5%",
		"7,5 %|-10 %":                   "-0.025 -2,5 %",
		"1:45|23:20|-0:01":              "1504 25:04",
		"0:59:59|0:00:01.5":             "3600.5 1:00:00.5",
		"90 min|5 min":                  "95 95 min",
		"£5|inf":                        "5 £5",
		"£5|$5":                         `line 3, column w: the column mixes units: "$5" has $, and "£5" on line 2 has £`,
		"5|£5":                          `"5" has no unit`,
		"50%|0.5":                       "mixes units",
		"1:30|1:30:00":                  "mixes units",
		"2 h|30 min":                    "mixes units",
		"1:30|1:75":                     "not a finite number",
		"1.620 kr.|950 kr.":             "2570 2.570 kr.",
		"$ 1.620|$ 950":                 "2570 $ 2.570",
		"$1.620|$950":                   "2570 $2.570",
		"KWD 1.620|KWD 2":               "3.62 KWD 3.62",
		"₹1,23,456|₹1,620":              "125076 ₹125,076",
		"R1\u00a0234,50|-R20":           "1214.5 R1.214,50",
		"Rp 1.620|Rp 950":               "2570 Rp 2.570",
		"€ 1.234,50-|€ -1":              "-1235.5 -€ 1.235,50",
		"CHF-1’200.50|CHF 950.–":        "-250.5 -CHF250.50",
		"1 620 F\u202fCFA|5 F CFA":      "1625 1,625 F CFA",
		"\u200f١٬٦٢٠٫٥٠\u00a0ر.س.\u200f|٥ ر.س.": "1625.5 1,625.50 ر.س.",
		"\u200e-12,5\u00a0$\u00a0US|2 $ US":     "-10.5 -10,50 $ US",
		"-%12|%50":                              "0.38 %38",
		"১,২৩,৪৫৬|৪":                            "123460 123460",
		"(1,620.50)|7":                          "-1613.5 -1613.5",
		"1 day|2 days":                          "3 3 days",
		"1 min|2 mins":                          "3 3 mins",
		"12:30 AM|1:00 PM":                      "810 13:30",
		"1 day|2 weeks":                         "mixes units",
		"R1|R2":                                 "not a finite number",
		"5-|6":                                  "not a finite number",
		"5 apples":                              "not a finite number",
		"(5)":                                   "-5 -5",
		"£5€":                                   "not a finite number",
		"-£-5":                                  "not a finite number",
	} {
		table := sample.Must(read("k\tw\nx\t"+strings.ReplaceAll(column, "|", "\nx\t"), Options{Header: "yes"}))
		numbers, _, err := table.Weights(1, false, nil)
		got := fmt.Sprint(err)
		if err == nil {
			total := sample.Total(numbers.Exact, func(value int64) int { return int(value) })
			exact, _ := new(big.Rat).SetString(fmt.Sprintf("%de%d", total, numbers.Exponent))
			places, _ := exact.FloatPrec()
			got = exact.FloatString(places) + " " + numbers.Unit.Write(exact.FloatString(places))
		}
		if got != want && (err == nil || !strings.Contains(got, want)) {
			t.Errorf("%s: got %s, want %s", column, got, want)
		}
	}
}

func TestAmountsCompareInTheirUnit(t *testing.T) {
	table := sample.Must(read("pay,share,time\n£900,5%,9:00\n£1000.50,70%,10:30\n", Options{Header: "yes"}))
	for _, c := range []struct {
		column      int
		value, want string
	}{
		{0, "1000", "[1]"}, {0, "£950", "[1]"}, {0, "$950", "has $"},
		{1, "6%", "[1]"}, {1, "0", "[0 1]"}, {1, "6", "is in %"}, {2, "9:30", "[1]"},
	} {
		rows, err := table.Compared(c.column, c.value, func(order int) bool { return order > 0 })
		if got := fmt.Sprint(rows, err); !strings.Contains(got, c.want) {
			t.Errorf("above %s: got %s, want %s", c.value, got, c.want)
		}
	}
}

// checkReading takes a want that starts with ! for part of an error.
func checkReading(t *testing.T, name string, c reading) {
	t.Helper()
	table, err := read(c.text, c.options)
	if says, isError := strings.CutPrefix(c.want, "!"); isError || err != nil {
		if !isError || !strings.Contains(fmt.Sprint(err), says) {
			t.Errorf("%s: got %v, want %s", name, err, c.want)
		}
		return
	}
	notes := strings.Join(table.Notes, "\n")
	if got := show(table); got != c.want || !strings.Contains(notes, c.note) || c.note == "" && notes != "" {
		t.Errorf("%s: got %s with %q, want %s with %q", name, got, notes, c.want, c.note)
	}
}

func TestWideTables(t *testing.T) {
	square, choices := Options{Matrix: true, Grid: DirectedGrid}, Options{Choices: "a,b"}
	for name, c := range map[string]reading{
		"amounts alone":    {text: "£1,£2\n-,£3\n", options: grid, want: entries + "1|1|£1 / 1|2|£2 / 2|2|£3"},
		"times as labels":  {text: "who,9:00,10:00\nA,£1,£2\n", options: grid, want: entries + "A|9:00|£1 / A|10:00|£2"},
		"no header":        {text: "A,x,£1\nB,y,£2\n", want: " / A|x|£1 / B|y|£2", note: "taken for data"},
		"labels above":     {text: "a,b\n-,2\n3,-\n", options: square, want: entries + "a|b|2 / b|a|3", note: "for costs"},
		"labels beside":    {text: "a,-,2\nb,3,-\n", options: square, want: entries + "a|b|2 / b|a|3"},
		"labels reordered": {text: ",b,a\na,2,-\nb,-,3\n", options: square, want: entries + "a|b|2 / b|a|3"},
		"no root column":   {text: ",a\nr,2\na,-\n", options: square, want: entries + "r|a|2"},
		"other labels":     {text: ",A,B\na,-,2\nb,3,-\n", options: square, want: entries + "a|b|2 / b|a|3", note: "differ"},
		"not square":       {text: "5,2,3\n4,9,6\n", options: square, want: "!2 rows and 3 columns"},
		"choices": {
			text: "who,a,note,b\np,x,n,y\nq,,m,x\nr,-,k\n", options: choices, note: "- was taken for an empty choice",
			want: "who|note|choice|rank / p|n|x|1 / p|n|y|2 / q|m|x|2",
		},
		"a stray comma":  {text: "who,a,b\np,x\nq, Jo,x,y\n", options: choices, want: "!line 3: column 4 holds"},
		"no chooser":     {text: "a,b\nx,y\n", options: choices, want: "!leaves none"},
		"a rank already": {text: "rank,a,b\n1,x,y\n", options: choices, want: "!such a column already"},
		"a column twice": {text: "who,a\np,x\n", options: Options{Choices: "a,2"}, want: "!names a column twice"},
		"no such column": {text: "who,a\np,x\n", options: choices, want: `!--choices: f: there is no column "b"`},
	} {
		checkReading(t, name, c)
	}
}

// testFormats are the number formats of a test's workbook, by their style.
var testFormats = []string{
	"General", `"£"#,##0`, "0%", "[h]:mm", "dd/mm/yyyy", `#,##0.00\ [$€-407]`, "0.0", `_("$"* #,##0_);_("$"* \(#,##0\)`,
}

// packedBook packs the parts that a reader needs. It has a hidden sheet, and then one with some XML.
func packedBook(sheet string, more ...string) string {
	const main = `xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"`
	const links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	var formats, styles string
	for i, code := range testFormats {
		formats += fmt.Sprintf(`<numFmt numFmtId="%d" formatCode='%s'/>`, 200+i, code)
		styles += fmt.Sprintf(`<xf numFmtId="%d"/>`, 200+i)
	}
	link := func(id, kind, target string) string {
		return fmt.Sprintf(`<Relationship Id="%s" Type="%s/%s" Target="%s"/>`, id, links, kind, target)
	}
	index := `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">%s</Relationships>`
	parts := []string{
		"_rels/.rels", fmt.Sprintf(index, link("r1", "officeDocument", "xl/workbook.xml")),
		"xl/_rels/workbook.xml.rels", fmt.Sprintf(index,
			link("r1", "worksheet", "worksheets/sheet1.xml")+link("r2", "worksheet", "/xl/worksheets/sheet2.xml")),
		"xl/workbook.xml", `<workbook ` + main + ` xmlns:r="` + links + `"><sheets>` +
			`<sheet name="Old" sheetId="1" state="hidden" r:id="r1"/><sheet name="Plan" sheetId="2" r:id="r2"/>` +
			`</sheets><calcPr fullCalcOnLoad="1"/></workbook>`,
		"xl/styles.xml", `<styleSheet ` + main + `><numFmts>` + formats + `</numFmts><cellXfs>` + styles +
			`</cellXfs></styleSheet>`,
		"xl/sharedStrings.xml", `<sst ` + main + `><si><r><t>0</t></r><r><t>07</t></r></si></sst>`,
		"xl/worksheets/sheet1.xml", `<worksheet ` + main + `><sheetData/></worksheet>`,
		"xl/worksheets/sheet2.xml", `<worksheet ` + main + `>` + sheet + `</worksheet>`,
	}
	return archive(append(parts, more...)...)
}

func archive(parts ...string) string {
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for i := 0; i < len(parts); i += 2 {
		_, _ = io.WriteString(sample.Must(w.Create(parts[i])), parts[i+1])
	}
	_ = w.Close()
	return out.String()
}

// sheetData has a row for each line. A cell is XML, or style:number, or else text.
func sheetData(lines ...string) string {
	var data strings.Builder
	for _, line := range lines {
		data.WriteString("<row>")
		for cell := range strings.SplitSeq(line, "|") {
			if style, number, ok := strings.Cut(cell, ":"); ok {
				cell = fmt.Sprintf(`<c s="%s"><v>%s</v></c>`, style, number)
			} else if !strings.HasPrefix(cell, "<") {
				cell = `<c t="inlineStr"><is><t>` + cell + `</t></is></c>`
			}
			data.WriteString(cell)
		}
		data.WriteString("</row>")
	}
	return "<sheetData>" + data.String() + "</sheetData>"
}

func TestAWorkbooksCellsAreItsStoredValues(t *testing.T) {
	for cell, want := range map[string]string{
		"1:1575.5": "£1575.50", "1:-3": "-£3", "5:0.125": "0.125 €", "7:12": "$12", "2:0.07": "7%", "2:0.6555": "65.55%",
		"3:7.2916666666666671E-2": "1:45", "3:1.5": "36:00", "3:0.000694444444": "0:01", "3:0.0001": "0:00:08.64",
		"4:46174": "2026-06-01", "4:46174.375": "2026-06-01", "6:0.14999": "0.14999",
		"0:0.30000000000000004": "0.3", "0:1234567890123456789": "1234567890123456789", "0:1E-3": "0.001", "99:5": "5",
		`<c t="s"><v>0</v></c>`: "007", `<c t="b"><v>1</v></c>`: "TRUE", " 1.10 ": "1.10",
		`<c s="1"><f>1+2</f><v>3</v></c>`: "£3", `<c t="str"><f>A1</f><v>1.50</v></c>`: "1.50",
		`<c t="str"><f>""</f><v></v></c>`: "", `<c t="e"><f>1/0</f><v>#DIV/0!</v></c>`: "#DIV/0!",
		`<c><f>1+2</f><v/></c>`: uncalculated, `<c><f>1+2</f><v>0</v></c>`: uncalculated,
	} {
		table, err := read(packedBook(sheetData("a|b", "x|"+cell)), Options{Header: "yes", AllRows: true})
		if err != nil || table.Cell(0, 1) != want {
			t.Errorf("%s: got %v, %v; want %s", cell, table, err, want)
		}
	}
}

func TestWorkbooks(t *testing.T) {
	plan, plainly := Options{Sheet: "plan"}, sheetData("from|to|km", "#1|b|0:5")
	const plain = "from|to|km / #1|b|5"
	merged := `<mergeCells><mergeCell ref="A1:C1"/><mergeCell ref="A3:A4"/></mergeCells>`
	for name, c := range map[string]reading{
		"the first that shows": {text: packedBook(plainly), want: plain, note: `it also has "Old"`},
		"by number":            {text: packedBook(plainly), options: Options{Sheet: "2"}, want: plain},
		"packed":               {text: zipped(packedBook(plainly)), options: plan, want: plain},
		"title": {
			text: packedBook(sheetData("Offers", "", "|from|to|km", "|#1|b|0:5", "")), options: plan, want: plain, note: "title",
		},
		"merged": {
			text:    packedBook(sheetData("Offers", "from|to|km", "a|b|0:5", "|c|0:6") + merged),
			options: plan, want: "from|to|km / a|b|5 / a|c|6", note: "title",
		},
		"hidden": {
			text: packedBook(strings.Replace(plainly, "</row><row>", `</row><row hidden="1">`, 1)), options: plan, want: plain,
			note: "hidden rows",
		},
		"grid": {
			text:    packedBook(sheetData("Costs", "||x|y", "|a|1:1|", "|b||1:2")),
			options: Options{Sheet: "Plan", Matrix: true}, want: entries + "a|x|£1 / b|y|£2", note: "title",
		},
		"decimal comma": {
			text:    packedBook(sheetData("from|to|km", "a|b|0:1.234")),
			options: Options{Sheet: "Plan", Decimal: "comma"}, want: "from|to|km / a|b|1,234",
		},
		"no such sheet": {text: packedBook(plainly), options: Options{Sheet: "x"}, want: `!the sheets are "Old", "Plan"`},
		"empty":         {text: packedBook(plainly), options: Options{Sheet: "old"}, want: "!sheet Old: it is empty"},
		"totals":        {text: packedBook(sheetData("from|to|km", "a|b|0:5", "Total||0:5")), want: "!line 3: \"Total\""},
		"cut short":     {text: packedBook(plainly[:len(plainly)-30]), want: "!damaged"},
		"out of order":  {text: packedBook(strings.ReplaceAll(plainly, "<row>", `<row r="4">`)), want: "!damaged"},
		"other archive": {text: archive("content.xml", "<a/>"), want: "!it is an archive"},
		"a bomb":        {text: packedBook(plainly, "xl/media/x", strings.Repeat("0", 33<<20)), want: "!unpacks to more"},
		"far apart": {
			text: packedBook("<sheetData>" + strings.Repeat(`<row><c><v>1</v></c><c r="XFD1"><v>1</v></c></row>`, 1300) +
				"</sheetData>"),
			want: "!far from the table",
		},
	} {
		checkReading(t, name, c)
	}
}

func TestAFailedFormulaIsNeitherANameNorANumber(t *testing.T) {
	text := packedBook(sheetData("a|b|c", `x|<c t="e"><v>#REF!</v></c>|<c><f>1+2</f></c>`))
	table := sample.Must(read(text, Options{Header: "yes", AllRows: true}))
	_, asName := table.Classes(1)
	_, _, asNumber := table.Weights(2, false, nil)
	_, inGrid := read(packedBook(sheetData("|p|q", `x|0:1|<c><f>1+2</f></c>`)), grid)
	for says, err := range map[string]error{"#REF!": asName, "recalculate it": asNumber, "stored result": inGrid} {
		if !strings.Contains(fmt.Sprint(err), says) {
			t.Errorf("got %v, want %s", err, says)
		}
	}
}

func TestNumbersWithoutAFormatJoinThoseInMoney(t *testing.T) {
	text := packedBook(sheetData("k|pay|share", "a|1:1.234|2:0.5", "b|0:7|0:50"))
	table := sample.Must(read(text, Options{Sheet: "plan", Header: "yes"}))
	pay, _, err := table.Weights(1, false, nil)
	if fmt.Sprint(pay.Exact, err) != "[1234 7000] <nil>" || len(table.Notes) != 1 {
		t.Errorf("got %v, %v, %v", pay, err, table.Notes)
	}
	if _, _, err := table.Weights(2, false, nil); !strings.Contains(fmt.Sprint(err), "mixes units") {
		t.Errorf("got %v", err)
	}
}

func FuzzSheet(f *testing.F) {
	f.Add(sheetData("from|to|km", "a|4:46174|3:0.5", `<c t="s"><v>0</v></c>|<c t="b"><v>1</v></c>|<c><f>1</f></c>`))
	f.Add(sheetData("a|b", "|c") + `<mergeCells><mergeCell ref="B2:A1"/></mergeCells>`)
	f.Fuzz(func(t *testing.T, sheet string) {
		if table, err := read(packedBook(sheet), Options{}); err == nil && len(table.ends) != table.Rows()*table.Width+1 {
			t.Fatalf("%d rows of %d have %d ends", table.Rows(), table.Width, len(table.ends))
		}
	})
}
