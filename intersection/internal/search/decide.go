package search

import (
	"errors"
	"math/big"

	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/intersection/internal/model/program"
)

// Verdict says whether a question has a solution.
type Verdict int

// The verdicts.
const (
	Undecided Verdict = iota
	Feasible
	Infeasible
)

// Decide looks for any solution, and keeps no proof. It gives up after so much work, unless that is zero. It returns
// the work that it has done; see [Result.Work].
func Decide(q *model.Question, workLimit int64, meter *work.Meter) (verdict Verdict, done int64, _ error) {
	meter.Mute()
	err := work.Catch(func() error {
		f, err := program.Formulate(q, chooseExactOrAbort(q.Rules, q.N, meter), meter)
		if err != nil {
			return err
		}
		gains := wide.NewList(q.N, 0)
		if _, ok := f.RefuteSize(gains); ok {
			verdict = Infeasible
			return nil
		}
		p := f.ProgramOrAbort(gains)
		found, err := Solve(Problem{Program: p, Cutoff: new(big.Int), WorkLimit: workLimit, Meter: meter})
		if done = found.Work; found.Incumbent != nil {
			verdict = Feasible
		} else if found.Bound.Sign() < 0 {
			verdict = Infeasible
		}
		if fault, ok := errors.AsType[*exchange.Fault](err); ok {
			fault.Witness = f.WithoutAuxiliaries(fault.Witness)
		}
		return err
	})
	return verdict, done, err
}
