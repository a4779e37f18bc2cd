package matroidtest_test

import (
	"errors"
	"testing"

	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/matroid"
	"example.com/matroidkit/matroid/matroidtest"
)

type described struct {
	sample.Matroid
	classes *matroid.Classes
}

func (m described) Classes() *matroid.Classes { return m.classes }

func TestWrongClassesAreFound(t *testing.T) {
	anyTwo := matroidtest.U24()
	for i, classes := range []*matroid.Classes{
		nil, {Of: []int32{1, 1, 1, 1}, Caps: []int32{0, 2}}, // these two are right
		{Of: []int32{0, 0, 0, 0}, Caps: []int32{1}}, {Of: []int32{0, 0, 0, 0}, Caps: []int32{3}},
		{Of: []int32{0, 0, 1, 1}, Caps: []int32{1, 1}}, {Of: []int32{0, 0, 0}, Caps: []int32{2}}, {Of: []int32{0, 0, 0, 0}},
	} {
		err := matroidtest.Check[int](described{anyTwo, classes})
		found, isWrong := errors.AsType[*matroidtest.Counterexample[int]](err)
		if isWrong != (i >= 2) || isWrong && found.Property != "Classes" {
			t.Errorf("%v gives %v", classes, err)
		}
	}
}
