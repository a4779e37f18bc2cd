package matroid_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/matroid"
	"example.com/matroidkit/matroid/matroidtest"
)

func Example() {
	fruit := []string{"apple", "apricot", "banana", "blueberry", "cherry"}
	onePerInitial, _ := matroid.Partition(fruit, func(name string) byte { return name[0] }, nil)
	atMostTwo, _ := matroid.Truncate(onePerInitial, 2)
	fmt.Println(matroid.HeaviestBase(atMostTwo, func(name string) int { return len(name) }))
	fmt.Println(matroid.Circuit(onePerInitial, []string{"apple", "banana"}, "apricot"))
	// Output:
	// [blueberry apricot] <nil>
	// [apple apricot] <nil>
}

type definition = func(set []int) bool

func in(set []int) func(int) bool { return func(e int) bool { return slices.Contains(set, e) } }

func without(set, dropped []int) []int { return slices.DeleteFunc(slices.Clone(set), in(dropped)) }

func rank(m sample.Matroid, set []int) int {
	return sample.Largest(sample.Subsets(len(set), func(some []int) bool { return m.Independent(lists.Pick(set, some)) }))
}

func TestFamiliesConform(t *testing.T) {
	sample.Conforms(t, sample.Counting())
}

func TestConstructionsConform(t *testing.T) {
	sample.Conforms(t, sample.Constructions())
}

func TestLaminar(t *testing.T) {
	sample.MatchesDefinition(t, 8, func(r *rand.Rand, ground []int) (sample.Matroid, definition) {
		order := r.Perm(8)
		var quotas []matroid.Quota[int]
		for _, members := range [][]int{order[:2], order[:7], order[2:5], order[:5], order[2:5], order[7:], nil} {
			quotas = append(quotas, matroid.Quota[int]{Members: members, Limit: r.IntN(len(members) + 2)})
		}
		return sample.Must(matroid.Laminar(ground, quotas)), func(set []int) bool {
			return !slices.ContainsFunc(quotas, func(q matroid.Quota[int]) bool {
				return lists.Count(set, in(q.Members)) > q.Limit
			})
		}
	})
}

func TestFairSetsAreThePartsOfFairBases(t *testing.T) {
	sample.MatchesDefinition(t, 7, func(r *rand.Rand, ground []int) (sample.Matroid, definition) {
		class, least := func(e int) int { return e % 3 }, sample.Table(3, func() int { return r.IntN(2) })
		size := least(0) + least(1) + least(2) + r.IntN(4)
		bases := slices.DeleteFunc(sample.AllSubsets(7), func(set []int) bool {
			return len(set) != size || slices.ContainsFunc([]int{0, 1, 2}, func(c int) bool {
				count := lists.Count(set, func(e int) bool { return class(e) == c })
				return count < least(c) || count > 2
			})
		})
		m := sample.Must(matroid.Fair(ground, class, func(c int) (int, int) { return least(c), 2 }, size))
		return m, func(set []int) bool {
			return slices.ContainsFunc(bases, func(base []int) bool { return lists.Count(set, in(base)) == len(set) })
		}
	})
}

func TestConstructions(t *testing.T) {
	extra := []int{6, 7}
	for name, build := range map[string]func(small, large sample.Matroid, ground []int) (sample.Matroid, definition){
		"dual": func(m, _ sample.Matroid, ground []int) (sample.Matroid, definition) {
			return sample.Must(matroid.Dual(m)), func(set []int) bool {
				return rank(m, without(ground, set)) == rank(m, ground)
			}
		},
		"contract": func(_, m sample.Matroid, _ []int) (sample.Matroid, definition) {
			return sample.Must(matroid.Contract(m, extra)), func(set []int) bool {
				return rank(m, slices.Concat(set, extra)) == len(set)+rank(m, extra)
			}
		},
		"delete": func(_, m sample.Matroid, _ []int) (sample.Matroid, definition) {
			return sample.Must(matroid.Delete(m, extra)), m.Independent
		},
		"truncate": func(m, _ sample.Matroid, _ []int) (sample.Matroid, definition) {
			return sample.Must(matroid.Truncate(m, 2)), func(set []int) bool { return len(set) <= 2 && m.Independent(set) }
		},
		"sum": func(m, other sample.Matroid, ground []int) (sample.Matroid, definition) {
			low, high := ground[:3], ground[3:]
			sum := sample.Must(matroid.DirectSum(sample.Must(matroid.Restrict(m, low)),
				sample.Must(matroid.Restrict(other, high))))
			return sum, func(set []int) bool {
				return m.Independent(without(set, high)) && other.Independent(without(set, low))
			}
		},
	} {
		t.Run(name, func(t *testing.T) {
			sample.MatchesDefinition(t, 6, func(r *rand.Rand, ground []int) (sample.Matroid, definition) {
				return build(sample.Forests(r, 6), matroidtest.Hide(sample.Forests(r, 8)), ground)
			})
		})
	}
}

func TestMinorsKeepEveryShortcut(t *testing.T) {
	m := sample.Partition(rand.New(rand.NewPCG(1, 1)), 9)
	minor := sample.Must(matroid.Delete(sample.Must(matroid.Contract(m, []int{1})), []int{2}))
	s := minor.(matroid.Incremental).NewView().(matroid.Accelerated).Shortcuts()
	if s.Cocircuit == nil || s.SweepCircuits == nil || s.SweepCocircuits == nil ||
		s.RankCircuits == nil || s.RankCocircuits == nil {
		t.Errorf("shortcuts: %+v", s)
	}
}

func TestDerivedQuestions(t *testing.T) {
	const n = 7
	ground := lists.Range[int](n)
	for seed := range uint64(100) {
		r := rand.New(rand.NewPCG(seed, 0))
		shown, weight := sample.Forests(r, n), sample.Table(n, func() int { return r.IntN(9) - 4 })
		for _, m := range []sample.Matroid{shown, matroidtest.Hide(shown)} {
			expect := func(what string, got []int, holds func(e int) bool) {
				want := slices.DeleteFunc(slices.Clone(ground), func(e int) bool { return !holds(e) })
				if !slices.Equal(got, want) {
					t.Fatalf("seed %d: %s is %v, want %v", seed, what, got, want)
				}
			}
			full := rank(m, ground)
			bases := slices.DeleteFunc(sample.Subsets(n, m.Independent), func(set []int) bool { return len(set) < full })
			totals := lists.Map(bases, func(base []int) int { return sample.Total(base, weight) })
			base := sample.Must(matroid.LightestBase(m, weight))
			heaviest := sample.Must(matroid.HeaviestBase(m, weight))
			if sample.Total(base, weight) != slices.Min(totals) ||
				sample.Total(heaviest, weight) != slices.Max(totals) || sample.Must(matroid.Rank(m, ground)) != full {
				t.Fatalf("seed %d: the best bases or the rank are wrong", seed)
			}
			some := ground[:3]
			expect("the closure", sample.Must(matroid.Closure(m, some)), func(e int) bool {
				return e < 3 || rank(m, append(some[:3:3], e)) == rank(m, some)
			})
			swaps := func(x, y int) bool {
				return !in(base)(x) && in(base)(y) && m.Independent(append(without(base, []int{y}), x))
			}
			for _, e := range ground {
				if in(base)(e) {
					expect("a cocircuit", sample.Must(matroid.Cocircuit(m, base, e)), func(x int) bool {
						return x == e || swaps(x, e)
					})
				} else {
					expect("a circuit", sample.Must(matroid.Circuit(m, base, e)), func(y int) bool { return y == e || swaps(e, y) })
				}
			}
		}
	}
}

func failure[T any](_ T, err error) error { return err }

func TestBadArgumentsAreNamed(t *testing.T) {
	ground, parity := []int{1, 2, 3}, func(e int) int { return e % 2 }
	crossing := []matroid.Quota[int]{
		{Name: "low", Members: []int{1, 2}}, {Name: "all", Members: ground}, {Name: "high", Members: []int{2, 3}},
	}
	for says, err := range map[string]error{
		"negative cap -1":                 failure(matroid.Partition(ground, parity, matroid.Each[int](-1))),
		"rank -2":                         failure(matroid.Uniform(ground, -2)),
		"1 is listed twice":               failure(matroid.Uniform([]int{1, 1}, 1)),
		"NaN is not equal":                failure(matroid.Uniform([]float64{math.NaN()}, 1)),
		"unhashable":                      failure(matroid.Uniform([]any{[]int{}}, 1)),
		`"low" and "high" cross`:          failure(matroid.Laminar(ground, crossing)),
		"9 is not in the ground set":      failure(matroid.Laminar(ground, []matroid.Quota[int]{{Members: []int{9}}})),
		"class 0 has 1 elements":          failure(matroid.Fair(ground, parity, func(int) (int, int) { return 2, 2 }, 4)),
		"between 2 and 2 elements, not 3": failure(matroid.Fair(ground, parity, func(int) (int, int) { return 1, 1 }, 3)),
		"0 is listed twice":               failure(matroid.DirectSum(matroidtest.K4(), matroidtest.U24())),
		"invalid element: 0 is listed":    failure(matroid.Relabel(matroidtest.K4(), parity)),
		"the set is dependent":            failure(matroid.Circuit(matroidtest.K4(), []int{0, 1, 3}, 2)),
		"the set is not a base":           failure(matroid.Cocircuit(matroidtest.K4(), []int{0}, 0)),
		"the matroid is nil":              failure(matroid.Dual[int](nil)),
		"element 0 has weight +Inf": failure(matroid.LightestBase(matroidtest.K4(), func(int) float64 {
			return math.Inf(1)
		})),
		"1e9 is not a 128-bit integer": json.Unmarshal([]byte("1e9"), new(matroid.Price)),
		"5728 is not a 128-bit integer": json.Unmarshal([]byte("170141183460469231731687303715884105728"),
			new(matroid.Price)),
	} {
		if !errors.Is(err, matroid.ErrArgument) && !errors.Is(err, matroid.ErrElement) ||
			!strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want an error that says %q", err, says)
		}
	}
}

func TestPricesSurviveJSON(t *testing.T) {
	const text = "[0,-1,9223372036854775808,-170141183460469231731687303715884105728]"
	var prices []matroid.Price
	err := json.Unmarshal([]byte(text), &prices)
	if err != nil || string(sample.Must(json.Marshal(prices))) != text || !prices[3].Less(prices[1]) {
		t.Errorf("got %v, %v", prices, err)
	}
}
