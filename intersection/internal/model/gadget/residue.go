package gadget

import (
	"slices"

	"example.com/matroidkit/intersection/internal/model"
)

// Residue is a degree rule once the required elements are taken.
type Residue struct {
	rule     *model.Degree
	Required []int32
	// Usable lists the open elements that have room at both ends, and Degree counts those at each vertex.
	Usable     []int32
	Degree     []int
	Need, Room []int
	// Conflicts says that the required elements exceed a most count or the size, or that one is forbidden too.
	Conflicts bool
}

// NewResidue takes a question whose only rule is a degree.
func NewResidue(q *model.Question) *Residue {
	d := q.OnlyDegree()
	r := &Residue{rule: d, Required: q.Required.Members(), Need: slices.Clone(d.Least), Room: slices.Clone(d.Most)}
	r.Conflicts = slices.ContainsFunc(r.Required, q.Forbidden.Has) || q.Size.IsExact && q.Size.Count < len(r.Required)
	for v, load := range d.Loads(r.Required) {
		r.Conflicts = r.Conflicts || load > r.Room[v]
		r.Need[v], r.Room[v] = max(0, r.Need[v]-load), max(0, r.Room[v]-load)
	}
	r.Usable = q.Open()
	if slices.Contains(r.Room, 0) {
		r.Usable = slices.DeleteFunc(r.Usable, func(e int32) bool {
			return r.Room[d.Ends[2*e]] == 0 || r.Room[d.Ends[2*e+1]] == 0
		})
	}
	r.Degree = d.Loads(r.Usable)
	return r
}

// IsPlainlyInfeasible reports whether the required elements conflict, or a vertex has fewer edges than it needs.
func (r *Residue) IsPlainlyInfeasible() bool {
	for v, need := range r.Need {
		if need > r.Degree[v] {
			return true
		}
	}
	return r.Conflicts
}

// HasNeeds reports whether any vertex has a least count left.
func (r *Residue) HasNeeds() bool {
	return slices.ContainsFunc(r.Need, func(n int) bool { return n > 0 })
}

// HasLoop reports whether one is usable.
func (r *Residue) HasLoop() bool { return slices.ContainsFunc(r.Usable, r.rule.IsLoop) }

// copies returns how many a vertex has, and how many of those are needed.
func (r *Residue) copies(v int32) (all, needed int) {
	return min(r.Room[v], r.Degree[v]), min(r.Need[v], r.Degree[v])
}

// Edges estimates the gadget's size without building it: it adds up the edges of each vertex's bands.
func (r *Residue) Edges() (edges int64) {
	for v, degree := range r.Degree {
		all, needed := r.copies(int32(v))
		edges += int64(needed)*int64(degree-needed+1) + int64(all-needed)*int64(degree-all+1)
	}
	return edges
}
