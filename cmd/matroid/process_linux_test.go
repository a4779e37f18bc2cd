package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

// withInput returns a directory whose file "in" has so many rows.
func withInput(t *testing.T, rows int) string {
	var text strings.Builder
	text.WriteString("from,to\n")
	for row := range rows {
		fmt.Fprintf(&text, "left%d,right%d\n", row, row)
	}
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "in"), []byte(text.String()), 0o600); err != nil {
		t.Fatal(err)
	}
	return dir
}

func TestRedirectedFilesKeepWhatTheyHold(t *testing.T) {
	const answer, refusal = "from,to\nleft0,right0\n", "matroid: -o in would replace the input; use another name\n"
	for script, want := range map[string]string{
		`(echo a; "$0" match in --format csv -o /dev/stdout; echo z) >log; cat log`: "a\n" + answer + "z\n",
		`echo a >log; "$0" match in --format csv -o /dev/stderr 2>>log; cat log`:    "a\n" + answer,
		`echo a >log; "$0" match in --format csv -o /dev/fd/3 3>>log; cat log`:      "a\n" + answer,
		`"$0" match - -o in <in 2>&1; cat in`:                                       refusal + answer,
	} {
		if got := output(t, withInput(t, 1), "sh", "-c", script, binary); got != want {
			t.Errorf("%s: got %q", script, got)
		}
	}
}

func TestALimitOnDataIsKept(t *testing.T) {
	// The blank lines make the file large, but not the table.
	const script = `yes "$(printf %999s)" | head -n 20000 >>in; ulimit -d 250000; "$0" match in`
	if got := output(t, withInput(t, 1), "sh", "-c", script, binary); !strings.Contains(got, "left0  right0") {
		t.Error(got)
	}
}

func TestAHangupLeavesNoDraft(t *testing.T) {
	dir := withInput(t, 200_000)
	cmd := exec.Command(binary, "match", "in", "--format", "csv", "-o", "out")
	cmd.Dir = dir
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	ended := make(chan error, 1)
	go func() { ended <- cmd.Wait() }()
	for len(ended) == 0 {
		drafts, _ := filepath.Glob(filepath.Join(dir, ".matroid-*"))
		for _, draft := range drafts {
			if info, err := os.Stat(draft); err == nil && info.Size() > 0 {
				_ = cmd.Process.Signal(syscall.SIGHUP) // it may just have ended
			}
		}
	}
	left, _ := os.ReadDir(dir)
	if len(left) != 2 || readFile(t, filepath.Join(dir, "out")) != readFile(t, filepath.Join(dir, "in")) {
		t.Errorf("after %v, the directory holds %v", <-ended, left)
	}
}
