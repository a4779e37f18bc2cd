package cli

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"example.com/matroidkit/cmd/matroid/internal/problem"
	"example.com/matroidkit/cmd/matroid/internal/report"
	"example.com/matroidkit/cmd/matroid/internal/result"
)

// chooseCommand returns the subcommand that asks one kind of problem.
func (inv *invocation) chooseCommand(command problem.Command) *cobra.Command {
	help := command.Help()
	f := &flags{question: result.Question{Command: help.Name}}
	cmd := &cobra.Command{
		Use:     help.Name + " " + help.Usage,
		Short:   help.Short,
		Long:    help.Long(),
		Example: help.Example,
		Args:    arguments("FILE"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := errors.Join(problem.Check(command, &f.question), f.check(cmd.Flags())); err != nil {
				return err
			}
			return inv.choose(command, f, args[0])
		},
	}
	f.declare(cmd.Flags())
	command.DeclareFlags(cmd.Flags(), &f.question)
	makeIntegersDecimal(cmd.Flags())
	suggest(cmd, sharedSuggestions())
	suggest(cmd, help.Suggestions)
	return cmd
}

// choose reads the file, solves the problem, and writes the answer.
func (inv *invocation) choose(command problem.Command, f *flags, path string) error {
	started := time.Now()
	outlets, err := inv.findOutlets(f, append(problem.Files(&f.question), path, f.positions))
	if err != nil {
		return err
	}
	p, err := inv.readProblem(path, command, &f.question, nil)
	if err != nil {
		return err
	}
	if err := checkPictures(outlets, &f.question, p); err != nil {
		return err
	}
	places, err := inv.readPlaces(f, p.Graph())
	if err != nil {
		return err
	}
	reading := time.Since(started)
	if outlets, err = inv.writePrograms(outlets, p); err != nil {
		return err
	}

	ctx := context.Background()
	if f.timeout > 0 {
		timed, stop := context.WithDeadline(ctx, started.Add(f.timeout))
		defer stop()
		ctx = timed
	}
	if inv.system.Interruptible != nil {
		interruptible, stop := inv.system.Interruptible(ctx)
		defer stop()
		ctx = interruptible
	}
	bar := newProgress(inv)
	answer, err := p.Solve(ctx, problem.Listener{Progress: bar.solving, Searching: bar.searching}, needsStory(outlets))
	bar.finish()
	if err != nil {
		return err
	}
	answer.Result.Stats.ReadSeconds = reading.Seconds()
	answer.Picture.Places = places
	inv.status = exitStatus(&answer.Result)
	return inv.writeAnswer(answer, outlets, f.stats)
}

func exitStatus(r *result.Result) int {
	switch {
	case r.Status == result.Infeasible || len(r.Short) > 0:
		return exitUnmet
	case r.Status == result.Stopped:
		return exitStopped
	}
	return exitSolved
}

// flags are those that every subcommand but verify has.
type flags struct {
	question   result.Question // the flags that decide the answer
	timeout    time.Duration
	formatName string
	output     string // empty for standard output
	saves      []string
	positions  string
	stats      bool
}

func (f *flags) declare(set *pflag.FlagSet) {
	q, names := &f.question, report.FormatNames()
	set.StringVar(&q.Edge, "edge", "",
		"the columns `A,B` of an edge's ends (default: usual names such as from,to, else the first two)")
	set.StringVar(&q.Minimize, "minimize", "", "take the least total of `COL` among the largest solutions")
	set.StringVar(&q.Maximize, "maximize", "", "take the greatest total of `COL` among the largest solutions")
	set.StringArrayVar(&q.Rules, "rule", nil, "a rule `R` from the list above; repeatable")
	set.StringArrayVar(&q.Goals, "goal", nil, "a goal `G` from the list above, after --minimize or --maximize; repeatable")
	set.StringVar(&q.Size, "size", "", "choose exactly `K` rows; or any, for the best total at any size")
	set.BoolVar(&q.Curve, "curve", false, "also give the best total for every size")
	set.IntVar(&q.Top, "top", 0, "list the `K` best solutions")
	set.StringArrayVar(&q.Require, "require", nil,
		"choose these `ROWS`: numbers (3,7), COL=V, or COL<V with <, <=, >, >= or !=; repeatable")
	set.StringArrayVar(&q.Forbid, "forbid", nil, "leave out these `ROWS`; repeatable")
	set.BoolVar(&q.SkipZeros, "skip-zeros", false, "leave out the rows whose weight is zero")
	set.BoolVar(&q.Complete, "complete", false, "exit with 1 unless the answer is complete")
	set.StringVar(&q.Fill, "fill", "", "exit with 1 unless every value of `KEY` gets its most")
	set.BoolVar(&q.Ties, "ties", false, "also give the rows that are in every best solution, and in some")
	set.StringArrayVar(&q.Why, "why", nil, "also give the best solution with each of these `ROWS` decided the other way")
	set.StringArrayVar(&q.Joins, "join", nil,
		"`COL=FILE`: add FILE's other columns to each row, looking COL, or A+B, up in its first; repeatable")
	set.DurationVar(&f.timeout, "timeout", 0, "stop after `D`, such as 30s, with the best so far and a bound")
	set.StringVar(&f.formatName, "format", names[0], "write `F`: "+strings.Join(names, ", "))
	set.StringVarP(&f.output, "output", "o", "", "write to `FILE`, whole or not at all")
	set.StringArrayVar(&f.saves, "save", nil,
		"also write `FILE`, in the format of its extension: "+strings.Join(savedExtensions(), ", ")+"; repeatable")
	set.StringVar(&f.positions, "positions", "", "place a picture's nodes by `FILE`: name, and x and y or lon and lat")
	set.BoolVar(&f.stats, "stats", false, "give the method, phases, oracle calls and times on standard error")
	set.StringVar(&q.Input.Header, "header", "",
		"`yes|no`: whether the first row names the columns (default: guess)")
	set.StringVar(&q.Input.Delimiter, "delimiter", "", "`NAME`: comma, semicolon, tab or space (default: guess)")
	set.StringVar(&q.Input.Decimal, "decimal", "", "the decimal `MARK`: point or comma (default: guess)")
	set.StringVar(&q.Input.Encoding, "encoding", "",
		"the code page `NAME`, such as windows-1250 (default: guess)")
	set.StringVar(&q.Input.Comments, "comments", "",
		"`yes|no`: whether lines that start with # are skipped (default: yes)")
	set.StringVar(&q.Input.Directed, "directed", "",
		"`yes|no`: whether a,b and b,a are different edges (default: as the format says, else yes)")
	set.StringVar(&q.Input.Sheet, "sheet", "", "the sheet `NAME` of a workbook (default: the first)")
	set.StringVar(&q.Input.Choices, "choices", "",
		"`C1,C2,...`: make a row, with the columns choice and rank, of each filled cell in these columns")
	set.BoolVar(&q.Input.AllRows, "all-rows", false,
		"take for data even rows that look like totals, units or a second header")
}

// decimalFlag is an integer flag that reads 010 as ten, where package pflag would read eight.
type decimalFlag struct{ pflag.Value }

func (f decimalFlag) Set(text string) error {
	if number, err := strconv.Atoi(text); err == nil {
		text = strconv.Itoa(number)
	}
	return f.Value.Set(text)
}

func makeIntegersDecimal(set *pflag.FlagSet) {
	set.VisitAll(func(flag *pflag.Flag) {
		if flag.Value.Type() == "int" {
			flag.Value = decimalFlag{flag.Value}
		}
	})
}

// wordFlagError says what a flag takes, where package pflag would pass on the error of a parser.
func wordFlagError(err error) error {
	invalid, ok := errors.AsType[*pflag.InvalidValueError](err)
	if !ok {
		return err
	}
	flag := invalid.GetFlag()
	var takes string
	switch flag.Value.Type() {
	case "int":
		takes = "a whole number that is not huge"
	case "duration":
		takes = "a time with its unit, such as 30s or 2m"
	case "bool":
		takes = "no value"
	default:
		return fmt.Errorf("--%s %q: %w", flag.Name, invalid.GetValue(), invalid.Unwrap())
	}
	return fmt.Errorf("--%s takes %s, and was given %q", flag.Name, takes, invalid.GetValue())
}

func sharedSuggestions() map[string][]string {
	return map[string][]string{
		"format":    report.FormatNames(),
		"size":      {"any"},
		"header":    {"yes", "no"},
		"comments":  {"yes", "no"},
		"directed":  {"yes", "no"},
		"delimiter": {"comma", "semicolon", "tab", "space"},
		"decimal":   {"point", "comma"},
	}
}

// suggest tells the shell's completion which values each flag takes.
func suggest(cmd *cobra.Command, suggestions map[string][]string) {
	for flag, values := range suggestions {
		// It fails only for a flag that does not exist, which the completion test would show.
		_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp))
	}
}

// check refuses, before any work is done, a flag that would not do what it says.
func (f *flags) check(set *pflag.FlagSet) error {
	_, err := report.FormatNamed(f.formatName)
	if err != nil {
		return err
	}
	// A flag that is given its default would be ignored in silence.
	set.Visit(func(flag *pflag.Flag) {
		switch value := flag.Value.String(); {
		case value == "" && flag.Value.Type() == "string":
			err = fmt.Errorf("--%s is empty", flag.Name)
		case flag.Name == "timeout" && f.timeout <= 0, flag.Name == "top" && f.question.Top <= 0:
			err = fmt.Errorf("--%s must be above zero, not %s", flag.Name, value)
		}
	})
	if f.output == "-" {
		f.output = ""
	}
	return err
}
