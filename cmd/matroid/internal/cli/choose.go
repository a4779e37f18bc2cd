package cli

import (
	"context"
	"errors"
	"time"

	"github.com/spf13/cobra"

	"example.com/matroidkit/cmd/matroid/internal/problem"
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
