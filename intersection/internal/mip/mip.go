// Package mip states a question of linear limits as a mixed-integer program, and writes that as LP or MPS.
package mip

import (
	"fmt"
	"math/big"
	"strings"
	"unicode"

	"example.com/matroidkit/internal/buckets"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/intersection/internal/model/program"
)

// Program is one that a MIP solver reads.
type Program struct {
	notes     []string
	maximizes bool
	columns   []column
	rows      []row
}

type column struct {
	name        string
	cost        float64
	least, most float64
	isInteger   bool
}

type row struct {
	name    string
	columns []int32
	weights []float64
	sense   sense
	bound   float64
}

// sense says how a row's total compares with its bound, as LP and MPS write that.
type sense struct{ lp, mps string }

var atMost, atLeast, equal = sense{"<=", "L"}, sense{">=", "G"}, sense{"=", "E"}

// Names are those of plan.ProgramNames, on positions.
type Names struct {
	Element func(e int32) string
	Class   func(rule int, class any) string
}

// New takes the question's first goal. It fails if a rule is a matroid.
func New(q *model.Question, names Names) (*Program, error) {
	p := &Program{notes: []string{"The variable x1 is the first element, x2 the second, and so on. 1 means chosen."}}
	for e := range int32(q.N) {
		p.addBinary(label(fmt.Sprint("x", e+1), names.Element(e)))
		c := &p.columns[e]
		if q.Required.Has(e) && q.Forbidden.Has(e) {
			p.addCount(fmt.Sprint("required", e+1), []int32{e}, 1, 1)
		} else if q.Required.Has(e) {
			c.least = 1
		}
		if q.Forbidden.Has(e) {
			c.most = 0
		}
	}
	for i, r := range q.Rules {
		if r.Matroid != nil {
			return nil, model.Invalid("%s is a matroid, which linear limits cannot state", r.Name)
		}
		p.addRule(q, i, names)
	}
	if q.Size.IsExact {
		p.addCount("size", lists.Range[int32](q.N), q.Size.Count, q.Size.Count)
	}
	if len(p.columns) == 0 { // the formats have no empty sum
		p.columns = []column{{name: "nothing"}}
	}
	return p, p.setObjective(q)
}

// label appends to a stem what every solver's names can hold of a text.
func label(stem, text string) string {
	const longest = 48
	isOther := func(r rune) bool { return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	stem = strings.Join(append([]string{stem}, strings.FieldsFunc(text, isOther)...), "_")
	return stem[:min(len(stem), longest)]
}

func (p *Program) addBinary(name string) int32 {
	p.columns = append(p.columns, column{name: name, most: 1, isInteger: true})
	return int32(len(p.columns) - 1)
}

// addCount leaves out a bound that no set breaks.
func (p *Program) addCount(name string, members []int32, least, most int) {
	ones := lists.Filled(len(members), 1.0)
	if least == most {
		p.rows = append(p.rows, row{name, members, ones, equal, float64(least)})
		return
	}
	if least > 0 {
		p.rows = append(p.rows, row{name + "_least", members, ones, atLeast, float64(least)})
	}
	if most < len(members) {
		p.rows = append(p.rows, row{name + "_most", members, ones, atMost, float64(most)})
	}
}

// addRule names each row by the rule's number, its own, and its class.
func (p *Program) addRule(q *model.Question, index int, names Names) {
	r, count := q.Rules[index], 0
	name := func(class int32) string {
		count++
		stem := fmt.Sprintf("rule%d_%d", index+1, count)
		if r.Class == nil {
			return stem
		}
		return label(stem, names.Class(index, r.Class(int(class))))
	}
	if quota := r.Quota; quota != nil {
		members := buckets.Sort(quota.ClassOf, len(quota.Most))
		for class := range int32(len(quota.Most)) {
			p.addCount(name(class), members.Of(class), quota.Least[class], quota.Most[class])
		}
	}
	for i, b := range r.Budgets {
		p.addBudget(name(r.Parts[i].Class), b, r.Parts[i].IsLeast)
	}
	if r.Budgets != nil || r.Limits == nil {
		return
	}
	n, shift := int32(q.N), int32(len(p.columns)-q.N)
	for k, members := range r.Switches {
		own := fmt.Sprintf("rule%d_any%d", index+1, k+1)
		for i, l := range program.Links(q.Rules, members, p.addBinary(own)) {
			p.addLimit(fmt.Sprint(own, "_", i+1), l)
		}
	}
	for i, l := range r.Limits() {
		if l.CanBreak() {
			p.addLimit(name(r.Parts[i].Class), l.Shifted(n, shift))
		}
	}
}

func (p *Program) addLimit(name string, l model.Limit) {
	weights := lists.Map(l.Weights, func(w int64) float64 { return float64(w) })
	p.rows = append(p.rows, row{name, l.Members, weights, atMost, float64(l.Most)})
}

func (p *Program) addBudget(name string, b model.Budget, isLeast bool) {
	r := row{name: name, sense: atMost, bound: nearest(b.Exact(b.Most))}
	if isLeast {
		r.sense = atLeast
	}
	for i := range b.Weights.Len() {
		if w := nearest(b.Exact(b.Weights.Big(int32(i)))); w != 0 {
			r.columns, r.weights = append(r.columns, b.Member(i)), append(r.weights, w)
		}
	}
	p.rows = append(p.rows, r)
}

func nearest(exact *big.Rat) float64 {
	value, _ := exact.Float64()
	return value
}
