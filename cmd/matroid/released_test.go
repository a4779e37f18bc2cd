package main

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// The pins are results that the released commands saved, with their inputs. They stand for the files that users have
// kept, so they are never made again. Each release has a directory, a list of the same name, and their checksum.
var releases = map[string]string{
	"testdata/format-1":           "e51d74faa4b775eef15b9ba2f6461f3d1458fa9d02696dbaab22329b6712566d",
	"testdata/format-1-reading-2": "19a45d4f9e515b3a9f9380299f0e82d05d744901ac2dd390f06882f20dafa0e4",
}

// pin is one line of a list.
type pin struct {
	dir, file string
	status    int
	args      []string // the subcommand, the input, and then flags
}

func forEachPin(t *testing.T, check func(*testing.T, pin)) {
	for _, dir := range slices.Sorted(maps.Keys(releases)) {
		for line := range strings.Lines(readFile(t, dir+".txt")) {
			if strings.HasPrefix(line, "#") {
				continue
			}
			words := strings.Fields(line)
			status, err := strconv.Atoi(words[1])
			if err != nil {
				t.Fatal(err)
			}
			t.Run(words[0], func(t *testing.T) { check(t, pin{dir, words[0], status, words[2:]}) })
		}
	}
}

// run runs the command beside the pin, with the given standard input.
func (p pin) run(t *testing.T, in string, args ...string) (out, messages string, status int) {
	t.Helper()
	var stdout, stderr bytes.Buffer
	cmd := exec.Command(binary, args...)
	cmd.Dir, cmd.Stdin, cmd.Stdout, cmd.Stderr = p.dir, strings.NewReader(in), &stdout, &stderr
	err := cmd.Run()
	if cmd.ProcessState == nil {
		t.Fatal(err)
	}
	return stdout.String(), stderr.String(), cmd.ProcessState.ExitCode()
}

func TestPinsAreUntouched(t *testing.T) {
	for dir, checksum := range releases {
		entries, err := os.ReadDir(dir)
		if err != nil {
			t.Fatal(err)
		}
		all := readFile(t, dir+".txt")
		for _, entry := range entries {
			all += entry.Name() + "\n" + readFile(t, filepath.Join(dir, entry.Name()))
		}
		if got := fmt.Sprintf("%x", sha256.Sum256([]byte(all))); got != checksum {
			t.Errorf("%s has changed (checksum %s); restore it, and mend the code instead", dir, got)
		}
	}
}

// corrected has the pins whose files were misread, each with a part of what is answered now.
var corrected = map[string]string{
	"error-cells.json":         "the spreadsheet error #GETTING_DATA",
	"escaped-formula.json":     `"size":1,"weight":1,`,
	"form-timestamps.json":     `"size":3,"goals":[[3,0]]`,
	"grid-with-cap.json":       `"size":3,`,
	"guarded.json":             `"size":2,`,
	"indexed-staff.json":       `"rows":[1,2,3]`,
	"kroner.json":              `"weight":950,`,
	"local-amounts.json":       `"goals":[1020,[0,1,1]]`,
	"mixed-formats-clock.json": `"weight":1560,`,
	"mixed-formats-comma.json": `"weight":-0.125,`,
	"mixed-formats.json":       `"weight":-11.5,`,
	"negative.json":            `"size":2,`,
	"number-formats.json":      `"size":9,`,
	"other-part-names.json":    `"size":2,`,
	"pesos.json":               `"weight":950,`,
	"rota-kept.json":           `"goals":[12]`,
	"strict-times.json":        `"size":2,`,
	"text-comma.json":          "say --decimal comma or --decimal point",
	"time-of-day.json":         `"rows":[1]`,
	"two-clocks.json":          `"2:30:00" has h:mm:ss, and column length has h:mm`,
}

func TestPinnedResultsVerify(t *testing.T) {
	forEachPin(t, func(t *testing.T, p pin) {
		out, messages, status := p.run(t, "", "verify", p.args[1], p.file)
		if status != 0 {
			t.Errorf("status %d: %s%s", status, out, messages)
		}
		if corrected[p.file] != "" && !strings.Contains(out, "This holds only") {
			t.Errorf("it does not say that the file is read otherwise today: %s", out)
		}
	})
}

// settled is the part of a result that the question decides. Among tied solutions a later solver
// may choose other rows, with another certificate.
type settled struct {
	Status    string
	Size      int
	MaxSize   int `json:"max_size"`
	Weight    json.Number
	Goals     []json.RawMessage
	Always    []int
	Sometimes []int
	Complete  bool
	Curve     []json.Number
	Solutions []struct{ Weight json.Number }
	Unreached json.RawMessage
	Loops     json.RawMessage
	Question  map[string]json.RawMessage
	Input     map[string]json.RawMessage
}

func decode[T any](t *testing.T, text string) (value T) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &value); err != nil {
		t.Fatalf("%v in %s", err, text)
	}
	return value
}

// fieldPaths lists the fields of a JSON value at every depth, such as ".stats.phases".
func fieldPaths(value json.RawMessage, prefix string) (paths []string) {
	var object map[string]json.RawMessage
	var list []json.RawMessage
	switch {
	case json.Unmarshal(value, &object) == nil:
		for name, field := range object {
			paths = append(paths, prefix+"."+name)
			paths = append(paths, fieldPaths(field, prefix+"."+name)...)
		}
	case json.Unmarshal(value, &list) == nil:
		for _, item := range list {
			paths = append(paths, fieldPaths(item, prefix+"[]")...)
		}
	}
	return paths
}

func TestPinnedQuestionsGetTheSameAnswers(t *testing.T) {
	released, written := map[string]bool{}, map[string]bool{}
	forEachPin(t, func(t *testing.T, p pin) {
		saved := readFile(t, filepath.Join(p.dir, p.file))
		fresh, messages, status := p.run(t, "", append(p.args, "--format", "json")...)
		if want, ok := corrected[p.file]; ok {
			if !strings.Contains(fresh+messages, want) {
				t.Errorf("want %s in %s%s", want, fresh, messages)
			}
			return
		}
		if status != p.status {
			t.Fatalf("status %d, want %d: %s", status, p.status, messages)
		}
		if diff := cmp.Diff(decode[settled](t, saved), decode[settled](t, fresh)); diff != "" {
			t.Errorf("the answer differs (-released +now):\n%s", diff)
		}
		out, messages, status := p.run(t, fresh, "verify", p.args[1], "-")
		if status != 0 {
			t.Errorf("the fresh result does not verify: %s%s", out, messages)
		}
		for _, path := range fieldPaths([]byte(saved), "") {
			released[path] = true
		}
		for _, path := range fieldPaths([]byte(fresh), "") {
			written[path] = true
		}
	})
	// Some fields are left out when empty, so they are compared over all the pins together.
	for _, path := range slices.Sorted(maps.Keys(released)) {
		if !written[path] {
			t.Errorf("no result has the released field %s", path)
		}
	}
}

func TestReleasedFlagsRemain(t *testing.T) {
	const shared = `--all-rows --complete --curve --decimal --delimiter --edge --encoding --forbid --format
		--header -h --help --maximize --minimize -o --output --require --size --skip-zeros --stats --timeout --top
		--choices --comments --directed --fill --goal --join --positions --rule --save --sheet --ties --why`
	for command, flags := range map[string]string{
		"rainbow":      shared + " --color --per-color",
		"match":        shared + " --matrix --per-left --per-right",
		"arborescence": shared + " --count --matrix --root",
		"pack":         shared + " --count",
		"solve":        shared,
	} {
		help := output(t, ".", binary, command, "--help")
		for flag := range strings.FieldsSeq(flags) {
			listed := regexp.MustCompile(`(?m)^ +(-., )?` + flag + `[ ,]`)
			if !listed.MatchString(help) {
				t.Errorf("%s has lost %s", command, flag)
			}
		}
	}
}
