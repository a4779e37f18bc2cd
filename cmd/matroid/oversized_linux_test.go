package main

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// repeated stands for a text that would be too large to hold.
type repeated struct {
	text  string
	times int
}

func once(text string) repeated { return repeated{text, 1} }

func writeRepeated(w io.Writer, pieces []repeated) {
	for _, piece := range pieces {
		perBlock := max(1, min(piece.times, 1<<16/max(1, len(piece.text))))
		block := []byte(strings.Repeat(piece.text, perBlock))
		for left := piece.times; left > 0; left -= perBlock {
			_, _ = w.Write(block[:min(left, perBlock)*len(piece.text)]) // to memory
		}
	}
}

// smallWorkbook has enough noise in it to pass the limit on how far a workbook may unpack.
func smallWorkbook(rows repeated, shared ...repeated) string {
	const kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/"
	noise := make([]byte, 1<<19)
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise)
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for name, pieces := range map[string][]repeated{
		"xl/workbook.xml": {once(`<workbook><sheets><sheet name="a" r:id="a"/></sheets></workbook>`)},
		"xl/_rels/workbook.xml.rels": {
			once(`<Relationships><Relationship Id="a" Type="` + kinds + `worksheet" Target="a.xml"/></Relationships>`),
		},
		"xl/a.xml":             {once("<worksheet><sheetData>"), rows, once("</sheetData></worksheet>")},
		"xl/sharedStrings.xml": append(append([]repeated{once("<sst>")}, shared...), once("</sst>")),
		"xl/media/noise":       {once(string(noise))},
	} {
		part, _ := archive.Create(name)
		writeRepeated(part, pieces)
	}
	_ = archive.Close()
	return out.String()
}

// numbered has a line of a pattern for each number, which stands wherever the pattern has %[1]d.
func numbered(pattern string, count int) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, pattern, i)
	}
	return text.String()
}

func TestSmallFilesCannotExhaustMemory(t *testing.T) {
	if testing.Short() {
		t.Skip("the files take seconds to pack")
	}
	const pair = `<c><v>%[1]d</v></c><c><v>-%[1]d</v></c>`
	withShared := func(count, number int) repeated {
		return once(numbered(`<row>`+pair+fmt.Sprintf(`<c t="s"><v>%d</v></c></row>`, number), count))
	}
	long := strings.Repeat("note", 8000)
	note := once("<si><t>" + long + "_x000A_.</t></si>")
	var bomb bytes.Buffer
	packer := gzip.NewWriter(&bomb)
	writeRepeated(packer, []repeated{{strings.Repeat(" ", 999) + "\n", 200_000}})
	_ = packer.Close()
	const joined = "--header yes --join job=notes"
	const over, beyond = "more than the limit", "beyond the limit"
	digits, end := repeated{"7", 1_000_000}, once("x</t></si>")
	farCells := once(numbered(`<row>`+pair+`<c r="XFD1"><v>1</v></c></row>`, 1000))
	grid := "," + numbered("c%d,", 25_000) + "\n" + long + strings.Repeat(",1", 25_000)
	graph := `digraph { edge [note="` + long + `"]; a -> {` + numbered("b%d ", 25_000) + "} }"
	choices := "who,choice 1" + strings.Repeat(",", 20_000) + "\n" + numbered("p%d,a\n", 10_000)
	for name, c := range map[string]struct{ in, flags, says string }{
		"a long shared string":  {smallWorkbook(withShared(25_000, 0), note), "", `"size":25000`},
		"a long run of digits":  {smallWorkbook(withShared(999, 0), once("<si><t>"), digits, end), "", `"size":999`},
		"the same in more rows": {smallWorkbook(withShared(100_000, 0), note), "", over},
		"empty shared strings":  {smallWorkbook(withShared(2, 19_999_999), repeated{"<si/>", 20_000_000}), "", `"size":2`},
		"one endless string":    {smallWorkbook(withShared(2, 0), once("<si><t>"), repeated{"a", 90 << 20}), "", beyond},
		"deep nesting":          {smallWorkbook(repeated{"<a>", 5_000_000}), "", "damaged"},
		"cells in column XFD":   {smallWorkbook(farCells), "", `"size":1000`},
		"a join of long notes":  {"who,job\n" + numbered("p%d,bar\n", 25_000), joined, `"size":1`},
		"the same onto more":    {"who,job\n" + numbered("p%d,bar\n", 200_000), joined, beyond},
		"a grid's long label":   {grid, "--matrix", `"size":1`},
		"a long default in DOT": {graph, "", `"size":1`},
		"short choices":         {choices, "--choices 2", over},
		"packed blanks":         {bomb.String(), "", over},
	} {
		dir := t.TempDir()
		for file, text := range map[string]string{"in": c.in, "notes": "job,note\nbar," + long + "\n"} {
			if err := os.WriteFile(filepath.Join(dir, file), []byte(text), 0o600); err != nil {
				t.Fatal(err)
			}
		}
		// The limits are on data, in KiB, and on processor time, which a busy machine does not stretch.
		cmd := exec.Command("sh", "-c", `ulimit -d 1048576; ulimit -t 20; "$0" match in --format json `+c.flags, binary)
		cmd.Dir = dir
		if out, err := cmd.CombinedOutput(); !bytes.Contains(out, []byte(c.says)) {
			t.Errorf("%s: want %s, got %v: %.500s", name, c.says, err, out)
		} else {
			t.Logf("%s: %d KiB, in %v", name, len(c.in)>>10, cmd.ProcessState.UserTime()+cmd.ProcessState.SystemTime())
		}
	}
}
