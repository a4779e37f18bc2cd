package plan

import (
	"fmt"
	"io"

	"example.com/matroidkit/intersection/internal/mip"
	"example.com/matroidkit/intersection/internal/model"
)

// ProgramNames words the variables and the constraints of a written program. Of each text, only the first ASCII letters
// and digits are kept. A nil function stands for [fmt.Sprint].
type ProgramNames[E any] struct {
	// Element follows x1, x2 and so on, which count the elements of Ground.
	Element func(E) string
	// Class follows rule1, rule2 and so on, and a serial number. It is given the index of the rule.
	Class func(rule int, class any) string
}

// WriteLP writes a question with its first goal, in the LP format that MIP solvers read. It does not solve it. If a
// rule is from [Independent], the error wraps [matroid.ErrArgument], and nothing is written.
//
// The objective is the goal's value. But if the size is to be the largest, and no quota settles it, each element also
// counts for a power of ten that outweighs the goal; a comment says which. [Ranks] are weighed likewise. Numbers are
// written as the nearest floats, and a solver has tolerances of its own.
func WriteLP[E comparable](w io.Writer, q Question[E], names ProgramNames[E]) error {
	return write(w, q, names, (*mip.Program).WriteLP)
}

// WriteMPS is [WriteLP] in the free MPS format.
func WriteMPS[E comparable](w io.Writer, q Question[E], names ProgramNames[E]) error {
	return write(w, q, names, (*mip.Program).WriteMPS)
}

func write[E comparable](
	w io.Writer, q Question[E], names ProgramNames[E], format func(*mip.Program, io.Writer) error,
) error {
	if w == nil {
		return model.Invalid("the writer is nil")
	}
	r, err := read(q)
	if err != nil {
		return err
	}
	if names.Element == nil {
		names.Element = func(e E) string { return fmt.Sprint(e) }
	}
	if names.Class == nil {
		names.Class = func(_ int, class any) string { return fmt.Sprint(class) }
	}
	p, err := mip.New(r.Question, mip.Names{
		Element: func(e int32) string { return names.Element(r.ground.At(e)) }, Class: names.Class,
	})
	if err != nil {
		return err
	}
	return format(p, w)
}
