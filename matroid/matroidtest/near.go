package matroidtest

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"example.com/matroidkit/internal/capability"
	"example.com/matroidkit/matroid"
)

// The solver finds capabilities by type assertion, which fails in silence. This file looks for methods that
// were meant as one.

func (c *checker[E]) nearMisses() (found *Counterexample[E]) {
	defer c.recoverAt(new([]int32), &found)
	found = c.nearMiss(reflect.TypeOf(c.m), reflect.TypeFor[matroid.Incremental](), reflect.TypeFor[matroid.Ranker[E]]())
	if found != nil {
		return found
	}
	return c.nearMiss(reflect.TypeOf(capability.NewView(c.m)),
		reflect.TypeFor[matroid.Accelerated](), reflect.TypeFor[matroid.Divisible](), reflect.TypeFor[matroid.Thinnable]())
}

// nearMiss reports the first of the capabilities that a type, which may be nil, nearly has.
func (c *checker[E]) nearMiss(t reflect.Type, capabilities ...reflect.Type) *Counterexample[E] {
	for _, wanted := range capabilities {
		if t == nil || t.Implements(wanted) {
			continue
		}
		var flawed, reason string
		named, exact := 0, 0
		for want := range wanted.Methods() {
			isNamed, flaw := compare(t, want)
			if isNamed {
				named++
			}
			if flaw == "" {
				exact++
			} else if flawed == "" {
				flawed, reason = want.Name, flaw
			}
		}
		// One familiar name out of two may be chance, unless the method is just as wanted.
		if named == wanted.NumMethod() || exact > 0 {
			name, _, _ := strings.Cut(wanted.String(), "[")
			return c.fail(flawed, nil, "%v is not a %s, so the solver ignores that: %s", t, name, reason)
		}
	}
	return nil
}

// compare reports whether a type has a method like the one wanted, and what keeps it from being that.
func compare(t reflect.Type, want reflect.Method) (isNamed bool, flaw string) {
	withAll := t
	if t.Kind() != reflect.Pointer {
		withAll = reflect.PointerTo(t)
	}
	for got := range withAll.Methods() {
		has := reflect.FuncOf(slices.Collect(got.Type.Ins())[1:], slices.Collect(got.Type.Outs()), got.Type.IsVariadic())
		_, onValue := t.MethodByName(got.Name)
		switch {
		case !strings.EqualFold(got.Name, want.Name):
		case has.NumIn() == 0 && want.Type.NumIn() > 0: // such as a Rank of the whole matroid
		case got.Name != want.Name:
			return true, fmt.Sprintf("%s must be spelled %s", got.Name, want.Name)
		case has != want.Type:
			return true, fmt.Sprintf("its %s is a %v, and must be a %v", got.Name, has, want.Type)
		case !onValue:
			return true, fmt.Sprintf("its %s has a pointer receiver, so pass a %v", got.Name, withAll)
		default:
			return true, ""
		}
	}
	return false, fmt.Sprintf("it has no %s", want.Name)
}
