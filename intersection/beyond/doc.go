// Package beyond chooses elements under more than two rules: any number of matroids and quotas, budgets, and
// limits on degrees.
//
// State a [plan.Question], with rules from package plan and from [AtMost], [AtLeast], [Within] and [Degree]. [Solve]
// hands it to the plain solver if the rules come down to two. Otherwise the question is NP-hard in general, and it
// searches by branch and bound: up to two rules stay exact, and the others are priced into the weights. [Verify]
// checks the proof.
//
// The search is exact, and may take exponential time, so give its context a deadline. It finds a good solution
// early, and a stop returns that with a true bound. Its memory does not grow with the time. Unless it is stopped,
// the same question always gets the same answer.
package beyond
