// Package plan chooses elements under the rules and goals that real plans have: least and most counts,
// any matroid beside them, and one goal after another.
//
// State a [Question] on your own type, with rules from [Quota] and [Independent], and goals such as
// [Minimize], [MinMax], [Ranks], [Even] and [Keep]. [Solve] answers it, and on request says which elements
// every best solution has, and what deciding one the other way would cost. [Top] lists the runners-up.
// [Verify] checks all that a result says, without searching; so too that there is no solution.
// [Shortfalls] says why a solution leaves some classes short, and [Remedies] what would help.
//
// The rules must come down to two. A matroid is one, and so are any quotas whose classes nest. For more
// rules, or a budget, hand the same question to package beyond.
//
// Every goal is met exactly, and the same question always gets the same answer. The errors and the types
// for progress are those of package intersection. Costs are stated in solves, each about one call of
// [intersection.Best].
package plan
