package cli

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/matroidkit/internal/sample"
)

var update = flag.Bool("update", false, "write testdata/reports.txt anew; read its diff before you keep it")

// amongSamples makes a copy of the examples and the test's own files the working folder.
func amongSamples(t *testing.T) {
	folder := t.TempDir()
	for _, source := range []string{filepath.Dir(cables), "testdata"} {
		if err := os.CopyFS(folder, os.DirFS(source)); err != nil {
			t.Fatal(err)
		}
	}
	t.Chdir(folder)
}

// The file has command lines, each after "$ " and above all that it prints.
func TestReportsReadAsTheyDid(t *testing.T) {
	path := sample.Must(filepath.Abs("testdata/reports.txt"))
	want, got := string(sample.Must(os.ReadFile(path))), ""
	amongSamples(t)
	for line := range strings.Lines(want) {
		if args, ok := strings.CutPrefix(line, "$ "); ok {
			printed := run("", strings.Fields(args)...)
			got += line + printed.err + printed.out + "\n"
		}
	}
	if *update {
		if err := os.WriteFile(path, []byte(got), 0o600); err != nil {
			t.Fatal(err)
		}
	} else if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}

func TestNoMessageShowsTheErrorsOfGo(t *testing.T) {
	inFolderWith(t, map[string]string{
		"a.csv": drivers, "cut.json": `{"format":1,"rows":[1`, "text.json": "All 3 placed.", "list.json": "[1]",
		"kind.json": `{"format":1,"rows":"x"}`, "cut.gz": "\x1f\x8b\x08", "cut.xlsx": "PK\x03\x04abc",
		"old.xls": "\xd0\xcf\x11\xe0",
	})
	for line, says := range map[string]string{
		"match gone.csv":            "there is no such file or folder; check",
		"match .":                   "it is a folder; name a file",
		"match a.csv/b":             "a part of its path is a file",
		"match a.csv -o gone/a":     "no file can be made in its folder",
		"match a.csv --top many":    "--top takes a whole number",
		"match a.csv --timeout 3":   "such as 30s",
		"match a.csv --ties=maybe":  "--ties takes no value",
		"match cut.gz":              "its gzip data is damaged or cut short",
		"match cut.xlsx":            "the workbook is damaged or cut short",
		"match old.xls":             "save it as an Excel workbook",
		"verify a.csv cut.json":     "it is cut short; solve again",
		"verify a.csv text.json":    "it is not JSON",
		"verify a.csv list.json":    "of the wrong kind",
		"verify a.csv kind.json":    `its field "rows"`,
		"verify cut.json cut.xlsx":  "check the order of the files",
		"match a.csv --sheet First": "it is no .xlsx workbook",
	} {
		got := run("", strings.Fields(line)...)
		if got.status != exitBadUse || !strings.Contains(got.err, says) {
			t.Errorf("%s: want %q, got %+v", line, says, got)
		}
		for _, own := range []string{"open ", "read .: is", "strconv", "json:", "EOF", "invalid", "zip:", "time:", "Go "} {
			if strings.Contains(strings.Replace(got.err, "open it", "", 1), own) {
				t.Errorf("%s: %s", line, got.err)
			}
		}
	}
}
