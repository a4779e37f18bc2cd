package matroidtest_test

import (
	"errors"
	"testing"

	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/matroid"
	"example.com/matroidkit/matroid/matroidtest"
)

// rewrapped is a matroid whose views pass through wrap.
type rewrapped struct {
	sample.Matroid
	wrap func(matroid.View) matroid.View
}

func (m rewrapped) NewView() matroid.View { return m.wrap(m.Matroid.(matroid.Incremental).NewView()) }

// overThinned drops a whole circuit once any member is omitted.
type overThinned struct {
	matroid.View
	thin bool
}

func (v *overThinned) Omit(int32) { v.thin = true }
func (v *overThinned) Restore()   { v.thin = false }

func (v *overThinned) Circuit(x int32, out []int32) []int32 {
	if v.thin {
		return out
	}
	return v.View.Circuit(x, out)
}

// uncontracted takes its minors from a view that stays empty.
type uncontracted struct {
	matroid.View
	matroid.Divisible
}

func TestWrongThinningAndMinorsAreFound(t *testing.T) {
	m := sample.Must(matroid.Partition([]int{0, 1, 2, 3}, func(int) int { return 0 }, matroid.Each[int](2)))
	empty := m.(matroid.Incremental).NewView().(matroid.Divisible)
	for property, wrap := range map[string]func(matroid.View) matroid.View{
		"Omit":  func(v matroid.View) matroid.View { return &overThinned{View: v} },
		"Minor": func(v matroid.View) matroid.View { return uncontracted{v, empty} },
	} {
		err := matroidtest.Check[int](rewrapped{m, wrap})
		if found, ok := errors.AsType[*matroidtest.Counterexample[int]](err); !ok || found.Property != property {
			t.Errorf("for a wrong %s: %v", property, err)
		}
	}
}
