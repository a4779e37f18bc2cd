package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

const root = "../.."

func readFile(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// blocks returns the fenced blocks of one language in a page.
func blocks(t *testing.T, page, language string) (found []string) {
	t.Helper()
	fenced := regexp.MustCompile("(?s)```" + language + "\n(.*?)```")
	for _, match := range fenced.FindAllStringSubmatch(readFile(t, filepath.Join(root, page)), -1) {
		found = append(found, match[1])
	}
	if len(found) == 0 {
		t.Fatalf("%s has no %s block", page, language)
	}
	return found
}

func output(t *testing.T, dir, name string, args ...string) string {
	t.Helper()
	cmd := exec.Command(name, args...)
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", cmd, err, out)
	}
	return string(out)
}

func TestTheManualsCommandsRun(t *testing.T) {
	elsewhere := t.TempDir()
	if err := os.CopyFS(filepath.Join(elsewhere, "examples", "data"), os.DirFS(root+"/examples/data")); err != nil {
		t.Fatal(err)
	}
	run := func(line string) string {
		words := strings.Fields(strings.ReplaceAll(line, "'", ""))
		if words[0] == "matroid" {
			return output(t, elsewhere, binary, words[1:]...)
		}
		return output(t, root, words[0], words[1:]...)
	}
	shell := append(blocks(t, "README.md", "sh"), blocks(t, "docs/command.md", "sh")...)
	for line := range strings.Lines(strings.Join(shell, "")) {
		if line != "go test ./...\n" { // which is running
			run(line)
		}
	}
	for _, block := range append(blocks(t, "README.md", "console"), blocks(t, "docs/recipes.md", "console")...) {
		line, want, _ := strings.Cut(strings.TrimPrefix(block, "$ "), "\n")
		if got := run(line); got != want {
			t.Errorf("%s prints\n%s\nand the manual shows\n%s", line, got, want)
		}
	}
	for _, picture := range []string{"rota.svg", "cables.svg"} {
		if readFile(t, filepath.Join(elsewhere, picture)) != readFile(t, filepath.Join(root, "docs", picture)) {
			t.Errorf("docs/%s is not what its recipe saves", picture)
		}
	}
}

func TestTheReadmesProgramRuns(t *testing.T) {
	program, path := blocks(t, "README.md", "go")[0], filepath.Join(t.TempDir(), "main.go")
	if err := os.WriteFile(path, []byte(program), 0o600); err != nil {
		t.Fatal(err)
	}
	_, want, _ := strings.Cut(program, "// Output:\n")
	if got := output(t, root, "go", "run", path); got+"}\n" != strings.ReplaceAll(want, "\t// ", "") {
		t.Errorf("it prints\n%s", got)
	}
}

func TestTheGuideQuotesItsExample(t *testing.T) {
	var source string
	for _, name := range []string{"oracle.go", "view.go", "shortcuts.go"} {
		source += readFile(t, filepath.Join(root, "examples", "family", name))
	}
	for _, block := range blocks(t, "docs/family.md", "go") {
		if !strings.Contains(source, block) {
			t.Errorf("the example does not hold\n%s", block)
		}
	}
}
