package rule

import (
	"slices"
	"strings"
	"testing"

	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/intersection/plan"
)

const rows = `u,v,team,dept,x,y,days,due,cap
a,b,t1,d1,1,0,mon,1,1
b,c,t1,d1,0,1,mon,1,1
c,a,t2,d1,1,1,mon|tue,2,2
a,b,t3,d2,3,0,wed,4,0
`

func questionOf(texts ...string) plan.Question[int] {
	parsed := lists.Map(texts, func(text string) Rule { return sample.Must(Parse(text)) })
	t := sample.Must(table.Read("f", strings.NewReader(rows), table.Options{Header: "yes"}))
	all := lists.Range[int](t.Rows())
	build := func(r Stated) plan.Rule[int] {
		if r.Budget != nil {
			numbers, _, _ := t.Weights(r.Budget.Column, false, nil)
			sample.Must(0, r.Budget.Read(t, numbers))
		}
		if r.Apart != nil {
			pairs := sample.Must(table.Read("g", strings.NewReader("one,other\n"+r.Apart.Path), table.Options{Header: "no"}))
			sample.Must(0, r.Apart.Read(t, pairs))
		}
		return sample.Must(r.Plan(all, nil))
	}
	return plan.Question[int]{Ground: all, Rules: lists.Map(sample.Must(Read(parsed, t, nil)).Rules, build)}
}

func sidesOf(texts ...string) []plan.Side[int] {
	q := questionOf(texts...)
	return sample.Must(Sides(q.Ground, q.Rules))
}

func TestEveryKindAllowsWhatItSays(t *testing.T) {
	tested := map[string]bool{}
	for text, c := range map[string]struct{ allowed, refused []int }{
		"forest(u,v)":         {[]int{0, 1}, []int{0, 3}},
		"pseudoforest(u,v)":   {[]int{0, 1, 2}, []int{0, 1, 2, 3}},
		"removable(u,v)":      {[]int{0, 3}, []int{1, 2}},
		"sparse(u,v,2,3)":     {[]int{0, 1, 2}, []int{0, 3}},
		"quota(team,1)":       {[]int{0, 2, 3}, []int{0, 1}},
		"QUOTA(team, cap)":    {[]int{0, 2}, []int{3}},
		"linear(x,y)":         {[]int{1, 3}, []int{0, 3}},
		"linear(x,y,mod=3)":   {[]int{0, 1}, []int{3}},
		"assignable(days)":    {[]int{0, 2, 3}, []int{0, 1}},
		"deadline(due)":       {[]int{1, 2, 3}, []int{0, 1}},
		"budget(due,4.9)":     {[]int{0, 1, 2}, []int{0, 3}},
		"budget(due,4.1..)":   {[]int{0, 3}, []int{3}},
		"budget(due,2..3)":    {[]int{0, 2}, []int{0}},
		"degree(u,v,1..)":     {[]int{0, 1}, []int{0, 3}},
		"budget(due,2,dept)":  {[]int{0, 1}, []int{0, 2}},
		"quota(team,0|2..2)":  {[]int{0, 1}, []int{0}},
		`apart(team,"t1,t2")`: {[]int{0, 1, 3}, []int{1, 2}}, // the name of the file stands for its line
		"degree(u,v,2)":       {[]int{0, 1, 2}, []int{0, 1, 3}},
	} {
		tested[sample.Must(Parse(text)).kind.name] = true
		_, refusesAllowed := plan.Evaluate(questionOf(text), c.allowed)
		_, refusesOther := plan.Evaluate(questionOf(text), c.refused)
		if refusesAllowed != nil || refusesOther == nil {
			t.Errorf("%s should allow %v and refuse %v", text, c.allowed, c.refused)
		}
	}
	for _, k := range kinds {
		if !tested[k.name] || !strings.Contains(Help(), k.form) {
			t.Errorf("%s has no case here, or no help", k.name)
		}
	}
}

func TestQuotasThatNestShareAMatroid(t *testing.T) {
	sides := sidesOf("quota(team,1)", "forest(u,v)", "quota(dept,1)", "forest(u,v)")
	if !slices.Equal(sides[0].Rules, []int{0, 2}) || !slices.Equal(sides[1].Rules, []int{1}) {
		t.Errorf("the sides are %v and %v", sides[0].Rules, sides[1].Rules)
	}
	m := sides[0].Caps
	if m.Independent([]int{0, 2}) || !m.Independent([]int{0, 3}) {
		t.Error("the quota on dept is not kept")
	}
	// The classes of u and of team cross.
	sides = sidesOf("budget(x,1)", "quota(team,1)", "forest(u,v)", "quota(u,1)", "quota(dept,1)")
	got := lists.Map(sides, func(s plan.Side[int]) []int { return s.Rules })
	if !slices.EqualFunc(got, [][]int{{1, 4}, {2}, {3}, {}}, slices.Equal) {
		t.Errorf("beyond two rules, the sides are %v", got)
	}
}

func TestParseNamesTheMistake(t *testing.T) {
	for text, says := range map[string]string{
		"forrest(u,v)":  "no such rule",
		"forest":        "one pair of parentheses",
		"forest(u,v) x": "one pair of parentheses",
		"forest(u,)":    "an argument is empty",
		"forest(u)":     "it takes 2 arguments; the form is forest(A,B)",
	} {
		if _, err := Parse(text); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("%s: got %v, want %q", text, err, says)
		}
	}
}
