package problem

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/internal/sample"
)

const ring = "from,to,color\nr,a,x\na,b,x\nb,r,y\nr,b,z\nb,a,z\n"

// ownFlags has a case for each subcommand, in the form in which it restates its flags.
var ownFlags = map[string]struct {
	line string
	size int
}{
	"rainbow":      {"--color color --per-color 2", 2},
	"match":        {"--per-left 1 --per-right 2", 3},
	"pair":         {"--per-name 2", 3},
	"arborescence": {"--root r --count 2", 4},
	"pack":         {"--count cover", 5},
	"solve":        {"--rule forest(from,to) --rule quota(color,1)", 2},
}

// Only what a subcommand saves comes back to verify, so a flag that it fails to save shows here.
func TestEveryCommandComesBackFromItsSavedResult(t *testing.T) {
	rows := sample.Must(table.Read("f", strings.NewReader(ring), table.Options{}))
	for _, command := range Commands() {
		q := &result.Question{Command: command.Help().Name}
		c := ownFlags[q.Command]
		flags := pflag.NewFlagSet(q.Command, pflag.ContinueOnError)
		command.DeclareFlags(flags, q)
		flags.StringArrayVar(&q.Rules, "rule", nil, "")
		if err := errors.Join(flags.Parse(strings.Fields(c.line)), Check(command, q)); err != nil {
			t.Fatalf("%s: %v", q.Command, err)
		}
		answer := sample.Must(sample.Must(Read(command, q, rows, nil)).Solve(t.Context(), Listener{}, true))

		claim := sample.Must(result.Read("f", bytes.NewReader(sample.Must(json.Marshal(answer.Result)))))
		restored := sample.Must(Read(sample.Must(Restore(&claim.Question)), &claim.Question, rows, nil))
		proven, err := restored.Verify(claim)
		if want := fmt.Sprintf("the choice of %d rows is optimal", c.size); err != nil || proven != want {
			t.Errorf("%s: got %q, %v; want %q", q.Command, proven, err, want)
		}
		if got := restored.CommandLine(); got != q.Command+" "+c.line {
			t.Errorf("%s %s comes back as %s", q.Command, c.line, got)
		}
	}
}

func TestRestoreRefusesAQuestionThatCannotBeAsked(t *testing.T) {
	for saved, says := range map[string]string{
		`{"command":"sort"}`:                `no command "sort"`,
		`{"command":"pack","count":"0"}`:    "from 1 up",
		`{"command":"match","per_left":-1}`: "negative",
		`{"command":"match","curve":true}`:  "need --minimize",
	} {
		var q result.Question
		if err := json.Unmarshal([]byte(saved), &q); err != nil {
			t.Fatal(err)
		}
		if _, err := Restore(&q); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("%s: got %v, want %q", saved, err, says)
		}
	}
}
