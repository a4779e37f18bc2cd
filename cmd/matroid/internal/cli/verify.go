package cli

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"example.com/matroidkit/cmd/matroid/internal/problem"
	"example.com/matroidkit/cmd/matroid/internal/report"
	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/cmd/matroid/internal/words"
)

var errOtherData = errors.New("it was made from other data")

func (inv *invocation) verifyCommand() *cobra.Command {
	var joins []string
	cmd := &cobra.Command{
		Use:   "verify FILE RESULT.json",
		Short: "Check a saved result against its file",
		Example: `  matroid match shifts.csv --format json -o result.json
  matroid verify shifts.csv result.json`,
		Args: arguments("FILE", "RESULT.json"),
		RunE: func(_ *cobra.Command, args []string) error { return inv.verify(args[0], args[1], joins) },
	}
	cmd.Flags().StringArrayVar(&joins, "join", nil, "`COL=FILE`: where the file that was joined on COL is now; repeatable")
	return cmd
}

// verify returns an error for bad input. A result that is wrong is an answer, with its own status.
func (inv *invocation) verify(path, resultPath string, joins []string) error {
	if path == "-" && resultPath == "-" {
		return errors.New("only one of FILE and RESULT.json can be standard input")
	}
	reject := func(reason error) error {
		inv.status = exitUnmet
		inv.say("%s does not verify: %v", resultPath, result.Reason(reason))
		return nil
	}
	claim, command, err := inv.readResult(resultPath)
	if errors.Is(err, result.ErrStray) {
		return reject(err)
	}
	if err != nil {
		return err
	}
	if err := problem.Rejoin(&claim.Question, joins); err != nil {
		return err
	}
	p, err := inv.readProblem(path, command, &claim.Question, func(t *table.Table) error {
		if claim.Input != result.FingerprintOf(t) {
			return fmt.Errorf("%w than %s holds", errOtherData, t.Source)
		}
		return nil
	})
	if errors.Is(err, errOtherData) {
		return reject(err)
	}
	if err != nil {
		return err
	}
	proven, err := p.Verify(claim)
	if err != nil {
		return reject(err)
	}
	return inv.write(inv.standardOutput(), func(w io.Writer) error {
		paragraphs := []string{"Verified: " + proven + "."}
		if former := p.FormerRules(); former != nil {
			paragraphs = append(paragraphs, "This holds only for the file as the release that saved the result read it, "+
				"in which "+strings.Join(former, ", and ")+". Solve again for today's reading.")
		}
		if err := report.Paragraphs(w, paragraphs...); err != nil {
			return err
		}
		// On one line, however long, so that no flag is cut.
		_, err := fmt.Fprintln(w, "The question was:", words.Printable(p.CommandLine()))
		return err
	})
}

func (inv *invocation) readResult(path string) (*result.Result, problem.Command, error) {
	name, r, done, err := inv.open(path)
	if err != nil {
		return nil, nil, err
	}
	defer done()
	claim, err := result.Read(name, r)
	if err != nil {
		return nil, nil, err
	}
	command, err := problem.Restore(&claim.Question)
	if err != nil && !errors.Is(err, result.ErrStray) {
		err = fmt.Errorf("%s holds a question that cannot be asked: %w", name, err)
	}
	return claim, command, err
}
