package table

import (
	"cmp"
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"example.com/matroidkit/internal/sample"
)

// withFormat returns a workbook in which style 1 has a number format, given as its code or its standard number.
func withFormat(format, sheet string) string {
	styles := `<cellXfs><xf/><xf numFmtId="` + format + `"/></cellXfs>`
	if !isWhole(format) || format[0] == '0' {
		styles = `<numFmts><numFmt numFmtId="164" formatCode='` + strings.ReplaceAll(format, "<", "&lt;") + `'/></numFmts>` +
			`<cellXfs><xf/><xf numFmtId="164"/></cellXfs><dxfs><dxf><numFmt numFmtId="164" formatCode="0%"/></dxf></dxfs>`
	}
	return packedBook(sheet, "xl/styles.xml", "<styleSheet>"+styles+"</styleSheet>")
}

func TestAFormatAddsOnlyAUnitOrMakesADate(t *testing.T) {
	iso := func(text string) string { return `<c s="1" t="d"><v>` + text + `</v></c>` }
	for _, c := range [][3]string{
		{"General", "1:-4", "-4"}, {"0.00", "1:-0.5", "-0.5"}, {"37", "1:-1620", "-1620"}, {"@", "1:5", "5"},
		{`0.0"% p.a."`, "1:12.5", "12.5"}, {`0.0\%`, "1:12.5", "12.5%"}, {`0.0" [m]"`, "1:12.5", "12.5"},
		{"0.00E-00", "1:12.5", "12.5"}, {"[<1]0%;0.0", "1:12.5", "12.5"}, {"[<1]0%;0.0", "1:0.5", "50%"},
		{`0 "a;b" "%"`, "1:2", "2"}, {"0.0 days", "1:1.5", "1.5 days"}, {`0" m"`, "1:3", "3"}, {"# ?/?", "1:0.5", "0.5"},
		{`0.0,,"M"`, "1:2500000", "2500000"}, {"00000", "1:2134", "02134"}, {"G/標準", "1:7", "7"},
		{`[$-409]#,##0\ [$kr.-406]`, "1:-1620", "-1620 kr."}, {`[Red]_-* #,##0.00\ "€"_-`, "1:2.5", "2.50 €"},
		{"mm", "1:46174", "2026-06-01"}, {`m"月"`, "1:46174", "2026-06-01"}, {"aaa", "1:46174", "2026-06-01"},
		{"[$-411]ge.m.d", "1:46174", "2026-06-01"}, {"14", "1:59", "1900-02-28"}, {"14", "1:61", "1900-03-01"},
		{"14", "1:1e300", "1e300"}, {"22", "1:46174.375", "2026-06-01 09:00"}, {"22", "1:46174.99999999", "2026-06-02"},
		{"20", "1:46174.375", "9:00"}, {"20", "1:1", "24:00"}, {"46", "1:-1.5", "-36:00:00"},
		{"45", "1:0.001041666667", "0:01:30"},
		{`d\ hh:mm`, "1:1.375", "33:00"}, {"[m]", "1:0.0625", "1:30"}, {"mm:ss.0", "1:0.00001736111", "0:00:01.5"},
		{"14", iso("2026-06-01T00:00:00Z"), "2026-06-01"}, {"General", iso("2026-06-01T09:30:00"), "2026-06-01 09:30"},
		{"20", iso("10:59:59.9999999999984025"), "11:00"}, {"46", iso("PT26H10M0.000S"), "26:10:00"},
		{"General", iso("-P1DT1H"), "-25:00"}, {"14", iso("1900-01-05"), "1900-01-05"},
		{"14", iso("1850-07-01"), "1850-07-01"},
		{"General", `<c t="str"><f>A1</f><v>a_x000D__x000A_b_xD83D__xDE00__x005F_x0041_</v></c>`, "a\nb😀_x0041_"},
		{"General", `<c t="inlineStr"><is><r><t>東</t></r><rPh><t>ひがし</t></rPh></is></c>`, "東"},
		{"General", `<c t="e"><v>#NEWER!</v></c>`, unknownError},
	} {
		sheet := strings.Replace(sheetData("a|b", "x|CELL"), `<c t="inlineStr"><is><t>CELL</t></is></c>`, c[1], 1)
		if !strings.HasPrefix(c[1], "<") {
			sheet = sheetData("a|b", "x|"+c[1])
		}
		table, err := read(withFormat(c[0], sheet), Options{Header: "yes", AllRows: true})
		if err != nil || table.Cell(0, 1) != c[2] {
			t.Errorf("%s in %s: got %s, %v; want %s", c[1], c[0], show(table), err, c[2])
		}
	}
}

func TestNoColumnChangesHowAnotherReads(t *testing.T) {
	table := sample.Must(read(packedBook(sheetData("rate|cost|sure|short|long", "0:0.5|2,5|0:1.234|3:0.5|3:0.0001",
		"0:1|1,250|1,250|3:1|3:0.5")), Options{Header: "yes"}))
	for column, want := range []string{"[5 10]", "[250 125]", "[1234 1250000]", "[72 144]", "[864 4320000]"} {
		if numbers, _, err := table.Weights(column, false, nil); fmt.Sprint(numbers.Exact) != want {
			t.Errorf("column %d: got %v, %v; want %s", column, numbers, err, want)
		}
	}
	slots := sample.Must(read(packedBook(sheetData("|3:0.375|3:0.5", "a|3:0.5|3:0.0001")), grid))
	if got := show(slots); got != entries+"a|9:00|12:00:00 / a|12:00|0:00:08.64" {
		t.Errorf("the grid is %s", got)
	}
}

func TestPartsAreFoundByTheirRelationships(t *testing.T) {
	const strict = "http://purl.oclc.org/ooxml/officeDocument/relationships/"
	links := func(kindsAndTargets ...string) (text string) {
		for i := 0; i < len(kindsAndTargets); i += 2 {
			text += fmt.Sprintf(`<Relationship Id="r%d" Type="%s%s" Target="%s"/>`,
				i, strict, kindsAndTargets[i], kindsAndTargets[i+1])
		}
		return "<Relationships>" + text + "</Relationships>"
	}
	parts := []string{
		"_rels/.rels", links("officeDocument", "/book/Main.xml"),
		`book\main.xml`, `<x:workbook><x:workbookPr date1904="true"/><x:sheet name="a:b" r:id="r0"/></x:workbook>`,
		"book/_rels/main.xml.rels", links("worksheet", "../my%20cells.xml", "styles", "looks.xml", "sharedStrings", "t.xml"),
		"book/looks.xml", `<styleSheet><cellStyleXfs><xf/></cellStyleXfs><cellXfs><xf numFmtId="14"/></cellXfs></styleSheet>`,
		"my cells.xml", `<worksheet>` + sheetData("from|to", `<c t="s"><v>1</v></c>|0:1`) + `<row>5</row></worksheet>`,
		"book/t.xml", encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
			`<?xml version="1.0" encoding="UTF-16"?><sst><si/><si><t>Köln</t></si></sst>`),
	}
	checkReading(t, "whole", reading{text: archive(parts...), want: "from|to / Köln|1904-01-02"})
	checkReading(t, "no strings", reading{text: archive(parts[:10]...), want: "!the text of A2 is lost"})
	checkReading(t, "no sheet", reading{text: archive(parts[:8]...), want: "!damaged"})
	checkReading(t, "prose", reading{text: archive(parts[0], parts[1], parts[2], "<document/>"), want: "!another kind"})
}

func TestTicksAndMissingCells(t *testing.T) {
	for name, c := range map[string]reading{
		"ticks":       {text: "who,a,b,c\np,X,no,✓\nq,N,Yes,\nr,1,FALSE,\n", want: "p|a|1 / p|c|1 / q|b|1 / r|a|1"},
		"x and y":     {text: "who,x,y\np,x,\nq,,y\n", want: "p|x|1 / q|y|1"},
		"no labels":   {text: "x,,\nno,x,x\n,x,\n", want: "1|1|1 / 2|2|1 / 2|3|1 / 3|2|1"},
		"no for none": {text: "who,a,b\np,no,3\n", want: "p|b|3"},
		"mixed":       {text: "who,a,b\np,x,\nq,,3\n", want: "!line 3: column 3: the grid mixes ticks"},
		"stated": {
			text: "who,a,b\np,COI,0.0\nq,2,x\n", options: Options{Missing: []string{"coi", "0", "x"}}, want: "q|a|2",
		},
		"at the edge": {
			text: "COI,COI,4\nCOI,5,6\n", options: Options{Missing: []string{"COI"}}, want: "1|3|4 / 2|2|5 / 2|3|6",
		},
		"in rupiah":      {text: "Rp 5,Rp 6\n-,Rp 7\n", want: "1|1|Rp 5 / 1|2|Rp 6 / 2|2|Rp 7"},
		"Max is a name":  {text: "job,Max,Ada\nbar,1,2\n", want: "bar|Max|1 / bar|Ada|2"},
		"odd among days": {text: "who,Age,Mon,Tue\np,30,1,\n", want: "p|Age|30 / p|Mon|1", note: `"Age" is no day`},
	} {
		c.options.Matrix = true
		if !strings.HasPrefix(c.want, "!") {
			c.want = entries + c.want
		}
		checkReading(t, name, c)
	}
}

func TestPackedFiles(t *testing.T) {
	half := len(clean) / 2
	for name, c := range map[string]reading{
		"padded":      {text: zipped(clean) + strings.Repeat("\x00", 10240), want: cleanShown},
		"a line end":  {text: zipped(clean) + "\r\n", want: cleanShown},
		"two members": {text: zipped(clean[:half]) + "\x00\x00" + zipped(clean[half:]) + "\x00", want: cleanShown},
		"damaged":     {text: zipped(clean[:half]) + zipped(clean[half:])[1:], want: "!damaged"},
		"cut short":   {text: zipped(clean[:half]) + zipped(clean[half:])[:1], want: "!damaged"},
	} {
		checkReading(t, name, c)
	}
}

// FuzzWorkbook changes every part but the archive around them, whose checksums would refuse nearly any change.
func FuzzWorkbook(f *testing.F) {
	names := []string{
		"_rels/.rels", "xl/_rels/workbook.xml.rels", "xl/workbook.xml", "xl/styles.xml", "xl/sharedStrings.xml",
	}
	sheet := `<cols><col min="1" max="2" hidden="1"/></cols>` +
		sheetData("a|b|c", `<c t="s"><v>0</v></c>|1:-4.5|1:46174.5`) +
		`<mergeCells><mergeCell ref="A2:B3"/></mergeCells>`
	f.Add(sheet, `[<1]0.0"%";[$€-407]#,##0\ _);h:mm`, uint8(4), `<sst><si><r><t>a_x0000_</t></r></si></sst>`, uint8(0))
	f.Add(sheet, "d/m/yy hh:mm:ss.00 AM/PM", uint8(2), `<workbook><sheet name="" r:id="r2"/></workbook>`, uint8(1))
	f.Add(`<sheetData><row><c t="d" s="1"><v>PT1H</v></c></row></sheetData>`, "46", uint8(9), "", uint8(6))
	f.Fuzz(func(t *testing.T, sheet, format string, part uint8, text string, flags uint8) {
		packed := withFormat(cmp.Or(format, "0"), sheet)
		if int(part) < len(names) {
			packed = packedBook(sheet, names[part], text)
		}
		table, err := read(packed, Options{Matrix: flags&1 != 0, Reading: Reading(flags >> 1 & 3)})
		if err != nil {
			return
		}
		if len(table.ends) != table.Rows()*table.ownWidth()+1 {
			t.Fatalf("%d rows of %d have %d ends", table.Rows(), table.Width, len(table.ends))
		}
		for column := range min(table.Width, 5) {
			_, _ = table.Classes(column)
			_, _, _ = table.Weights(column, false, nil)
			_, _, _ = table.Equal(column, "2026-06-01")
			table.SheetNumbers(column)
		}
	})
}

func TestRowsSavedFromAWorkbookKeepItsDecimalMark(t *testing.T) {
	book := sample.Must(read(packedBook(sheetData("job|pay", "a|5:1.234", "a|5:1234")), Options{Header: "yes"}))
	for text, want := range map[string]string{"a,1.234 €": "[0]", `a,"1.234,00 €"`: "[1]"} {
		earlier := sample.Must(read("job,pay\n"+text, Options{Main: book, MayBeSaved: true}))
		if rows, err := book.RowsAlsoIn(earlier, []int{0, 1}, []int{0, 1}, false); fmt.Sprint(rows) != want {
			t.Errorf("%s: got %v, %v; want %s", text, rows, err, want)
		}
	}
}
