package mip

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"strconv"

	"example.com/matroidkit/internal/lists"
)

// number writes the shortest text that reads as the same float, without an exponent unless it would be long.
func number(value float64) string {
	const longest = 20
	if text := strconv.FormatFloat(value+0, 'f', -1, 64); len(text) <= longest { // adding zero turns −0 into 0
		return text
	}
	return strconv.FormatFloat(value, 'g', -1, 64)
}

// printer keeps the first error, for Flush to return.
type printer struct{ *bufio.Writer }

func (p printer) printf(format string, args ...any) { _, _ = fmt.Fprintf(p, format, args...) }

// WriteLP writes CPLEX's LP format.
func (p *Program) WriteLP(w io.Writer) error {
	out := printer{bufio.NewWriter(w)}
	for _, note := range p.notes {
		out.printf("\\ %s\n", note)
	}
	sum := func(columns []int32, weights []float64) {
		const perLine = 3 // which keeps within the 255 characters that some readers allow
		if len(columns) == 0 {
			out.printf(" 0 %s", p.columns[0].name)
		}
		for i, j := range columns {
			if i > 0 && i%perLine == 0 {
				out.printf("\n  ")
			}
			sign := "+"
			if weights[i] < 0 {
				sign = "-"
			}
			out.printf(" %s %s %s", sign, number(math.Abs(weights[i])), p.columns[j].name)
		}
	}
	out.printf("%s\n goal:", map[bool]string{false: "Minimize", true: "Maximize"}[p.maximizes])
	// Every column is in it, so that a solver has them in this order.
	sum(lists.Range[int32](len(p.columns)), lists.Map(p.columns, func(c column) float64 { return c.cost }))
	out.printf("\nSubject To\n")
	for _, r := range p.rows {
		out.printf(" %s:", r.name)
		sum(r.columns, r.weights)
		out.printf(" %s %s\n", r.sense.lp, number(r.bound))
	}
	out.printf("Bounds\n")
	for _, c := range p.columns {
		out.printf(" %s <= %s <= %s\n", number(c.least), c.name, number(c.most))
	}
	out.printf("General\n") // Binary would undo the bounds of required and forbidden elements
	for _, c := range p.columns {
		if c.isInteger {
			out.printf(" %s\n", c.name)
		}
	}
	out.printf("End\n")
	return out.Flush()
}

// WriteMPS writes free MPS, with the direction in an OBJSENSE section if it maximizes.
func (p *Program) WriteMPS(w io.Writer) error {
	out := printer{bufio.NewWriter(w)}
	for _, note := range p.notes {
		out.printf("* %s\n", note)
	}
	out.printf("NAME matroid FREE\n")
	if p.maximizes {
		out.printf("OBJSENSE\n    MAX\n")
	}
	out.printf("ROWS\n N goal\n")
	type entry struct {
		row    int32
		weight float64
	}
	entries := make([][]entry, len(p.columns))
	for i, r := range p.rows {
		out.printf(" %s %s\n", r.sense.mps, r.name)
		for k, j := range r.columns {
			entries[j] = append(entries[j], entry{int32(i), r.weights[k]})
		}
	}
	out.printf("COLUMNS\n")
	for j, c := range p.columns {
		if c.isInteger && (j == 0 || !p.columns[j-1].isInteger) {
			out.printf(" marker%d 'MARKER' 'INTORG'\n", j)
		}
		out.printf(" %s goal %s\n", c.name, number(c.cost))
		for _, e := range entries[j] {
			out.printf(" %s %s %s\n", c.name, p.rows[e.row].name, number(e.weight))
		}
		if c.isInteger && (j+1 == len(p.columns) || !p.columns[j+1].isInteger) {
			out.printf(" marker%d 'MARKER' 'INTEND'\n", j+1)
		}
	}
	out.printf("RHS\n")
	for _, r := range p.rows {
		out.printf(" rhs %s %s\n", r.name, number(r.bound))
	}
	out.printf("BOUNDS\n")
	for _, c := range p.columns {
		if c.least != 0 {
			out.printf(" LO bound %s %s\n", c.name, number(c.least))
		}
		out.printf(" UP bound %s %s\n", c.name, number(c.most))
	}
	out.printf("ENDATA\n")
	return out.Flush()
}
