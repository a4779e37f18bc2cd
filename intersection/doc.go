// Package intersection finds a largest, or best-weight, set that is independent in two
// matroids, and proves it.
//
// [MaxCardinality] answers the unweighted question. For weights, pick a direction with
// [Minimize] or [Maximize], pick what is being compared ([Objective.AmongLargest],
// [Objective.OfSize] or [Objective.AtAnySize]), and call [Best]. [BestPerSize] gives the total
// for every size; [Top] and [AllLargest] list solutions one after another. Results carry
// certificates that [Verify], [VerifyBest] and [VerifyCurve] check without solving. For least counts,
// several goals in order and ties, see package plan.
//
// Any two matroids on the same elements will do, in either order. The optional capabilities in
// package matroid change the speed, never the value of the answer. The same input always gives
// the same output. Costs are stated with n for the number of elements and r for the rank.
//
// When the context ends, a solver promptly returns the context's error together with the best
// set so far and a bound, marked as not optimal. The result is empty if by then a slow family has not
// let it check the required elements or the start.
package intersection
