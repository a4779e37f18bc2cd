package plan_test

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/intersection/plan"
	"example.com/matroidkit/matroid"
)

const mixedSize = 8

// mixedTrial has counts on one side, and on the other those or a matroid of any family.
func mixedTrial(random *rand.Rand, kinds ...string) *trial {
	const n = mixedSize
	families, first := sample.Families(), countsSide(random, n)
	if random.IntN(2) == 0 {
		first = matroidSide(sample.Disguises[random.IntN(3)](families[random.IntN(len(families))].Draw(random, n)))
	}
	return newTrial(random, n, first, countsSide(random, n), kinds...)
}

func isRejected(q plan.Question[int], result plan.Result[int]) bool {
	return errors.Is(plan.Verify(q, result), intersection.ErrRejected)
}

func TestVerifyRejectsASetThatIsBestOnTheFirstGoalOnly(t *testing.T) {
	t.Parallel()
	tried := map[[2]string]bool{}
	for seed := range seeds(6000) {
		random := sample.Seeded(uint64(seed))
		kinds := [2]string{goalKinds[seed%len(goalKinds)], goalKinds[seed/len(goalKinds)%len(goalKinds)]}
		c := mixedTrial(random, kinds[:]...)
		at := slices.IndexFunc(c.ranked, func(set []int) bool { return !slices.Equal(c.score(set), c.score(c.ranked[0])) })
		if at < 0 || !slices.Equal(c.aims[0].score(c.ranked[at]), c.aims[0].score(c.ranked[0])) {
			continue
		}
		q, second := c.question, c.ranked[at]
		tried[kinds] = true

		// With another second goal the set is the answer, and so has a true proof for the first.
		other := q
		other.Goals = []plan.Goal[int]{q.Goals[0], plan.Minimize(func(e int) int {
			return 1 - 2*lists.Count(second, func(member int) bool { return member == e })
		})}
		own, best := sample.Must(plan.Solve(t.Context(), other)), sample.Must(plan.Solve(t.Context(), q))
		if !slices.Equal(own.Set, second) {
			t.Fatalf("seed %d: got %v, want %v", seed, own.Set, second)
		}
		own.Values = sample.Must(plan.Evaluate(q, second))[0]
		first := own.Proof.Splits[:len(own.Proof.Splits)-1]
		for _, splits := range [][]plan.Split{
			own.Proof.Splits, best.Proof.Splits, first, slices.Concat(first, best.Proof.Splits[len(first):]),
			slices.Concat(first, make([]plan.Split, len(best.Proof.Splits)-len(first))),
		} {
			own.Proof.Splits = splits
			if !isRejected(q, own) {
				t.Fatalf("seed %d, %v: %v passes for %v", seed, kinds, second, best.Set)
			}
		}
	}
	if !sample.Brief() && len(tried) < len(goalKinds)*len(goalKinds) {
		t.Errorf("only %d pairs of goals were tried", len(tried))
	}
}

// toggled adds an element to an ascending list, or takes it out.
func toggled(list []int, e int) []int {
	if at := slices.Index(list, e); at >= 0 {
		return slices.Delete(slices.Clone(list), at, at+1)
	}
	return lists.Sorted(append(slices.Clone(list), e))
}

func TestVerifyRejectsEachFalseClaim(t *testing.T) {
	t.Parallel()
	const n = mixedSize
	for seed := range seeds(1200) {
		random := sample.Seeded(uint64(seed))
		c := mixedTrial(random, drawKinds(random, 2)...)
		q, e := c.question, random.IntN(n)
		q.Ties, q.Why = true, []int{random.IntN(n)}
		honest, err := plan.Solve(t.Context(), q)
		if err != nil {
			continue
		}
		for name, forge := range map[string]func(r *plan.Result[int]){
			"another set":     func(r *plan.Result[int]) { r.Set = toggled(r.Set, e) },
			"a larger size":   func(r *plan.Result[int]) { r.MaxSize++ },
			"one more value":  func(r *plan.Result[int]) { r.Values = append(r.Values, plan.Value{}) },
			"a bound":         func(r *plan.Result[int]) { r.Bound = new(big.Rat) },
			"no ties":         func(r *plan.Result[int]) { r.Ties = nil },
			"no why":          func(r *plan.Result[int]) { r.Why = nil },
			"a split missing": func(r *plan.Result[int]) { r.Proof.Splits = r.Proof.Splits[1:] },
			"a short split":   func(r *plan.Result[int]) { r.Proof.Splits[0].Shares = make([]matroid.Price, 1) },
			"a stray element": func(r *plan.Result[int]) { r.Proof.Cover = []int{n} },
			"half an arc":     func(r *plan.Result[int]) { r.Proof.Outward = append(r.Proof.Outward, e) },
			"other ties": func(r *plan.Result[int]) {
				r.Ties = &plan.Ties[int]{Always: r.Ties.Always, Sometimes: toggled(r.Ties.Sometimes, e)}
				if slices.Contains(r.Set, e) {
					r.Ties.Always = toggled(r.Ties.Always, e)
				}
			},
			"the other answer why": func(r *plan.Result[int]) {
				r.Why = []plan.Change[int]{{Element: q.Why[0], Possible: !r.Why[0].Possible, Proof: r.Why[0].Proof}}
			},
			"no solution": func(r *plan.Result[int]) {
				*r = plan.Result[int]{Infeasible: true, Proof: plan.Proof{Blocking: random.Perm(n)[:random.IntN(n+1)]}}
			},
			"a conflict": func(r *plan.Result[int]) {
				*r = plan.Result[int]{Infeasible: true, Proof: plan.Proof{Conflict: random.Perm(n)[:1+e%2]}}
			},
		} {
			forged := honest
			forged.Proof.Splits = slices.Clone(honest.Proof.Splits)
			forge(&forged)
			mayTie := name == "another set" && slices.Contains(honest.Ties.Sometimes, e)
			if !mayTie && !isRejected(q, forged) {
				t.Fatalf("seed %d: with %s, %+v passes", seed, name, forged)
			}
		}
	}
}

// The proof of a narrower question holds for the wider one only if the ties are the same.
func TestVerifyRejectsTiesThatLeaveAnyOut(t *testing.T) {
	t.Parallel()
	for seed := range seeds(1200) {
		random := sample.Seeded(uint64(seed))
		q := mixedTrial(random, drawKinds(random, 2)...).question
		q.Ties = true
		wide, err := plan.Solve(t.Context(), q)
		if err != nil || len(wide.Ties.Sometimes) == 0 {
			continue
		}
		narrow := q
		narrow.Forbid = append(slices.Clone(q.Forbid), wide.Ties.Sometimes[0])
		fewer := sample.Must(plan.Solve(t.Context(), narrow))
		fewer.MaxSize, fewer.Proof.Cover = wide.MaxSize, wide.Proof.Cover
		if !isRejected(q, fewer) {
			t.Fatalf("seed %d: the ties %v pass for %v", seed, *fewer.Ties, *wide.Ties)
		}
	}
}

// Required elements that exceed a quota leave it a negative limit, which must not pass for a shortage.
func TestVerifyRejectsAConflictWithoutItsProof(t *testing.T) {
	one := plan.Quota(func(int) string { return "all" }, func(string) (int, int) { return 1, 1 })
	q := plan.Question[int]{Ground: []int{0, 1, 2}, Rules: []plan.Rule[int]{one}, Require: []int{0, 1}}
	if err := plan.Verify(q, plan.Result[int]{Infeasible: true}); !errors.Is(err, intersection.ErrRejected) {
		t.Errorf("got %v", err)
	}
}
