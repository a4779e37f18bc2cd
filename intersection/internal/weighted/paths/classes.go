package paths

import (
	"slices"
	"sort"

	"example.com/matroidkit/internal/buckets"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/weighted/split"
)

// SortClasses lets the searches list only as much of a class as can be on a short path, if the first side only counts
// and has large classes. It holds until the split changes.
func (f *Finder) SortClasses() {
	const large = 64
	side := f.split.Sides[split.First]
	classes := side.Classes()
	if classes == nil || side.Len() < large*len(classes.Caps) {
		return
	}
	rivals := slices.DeleteFunc(side.Outsiders(), side.CanAdd)
	f.split.SortDearestFirst(split.First, rivals)
	f.classOf, f.rivals = classes.Of, buckets.Sort(lists.Pick(classes.Of, rivals), len(classes.Caps))
	f.rivals.Members, f.listed = lists.Pick(rivals, f.rivals.Members), make([]label, len(classes.Caps))
}

func (f *Finder) listCocircuit(y int32, afterLeaving wide.Int) {
	s := f.split
	if f.classOf == nil {
		f.targets = s.Sides[split.First].Cocircuit(y, f.targets)
		return
	}
	// All members of a class lead to the same rivals, so a search lists them again only from a nearer one.
	listed := &f.listed[f.classOf[y]]
	if f.targets = f.targets[:0]; listed.stamp == f.stamp && !afterLeaving.Less(listed.distance) {
		return
	}
	*listed = label{distance: afterLeaving, stamp: f.stamp}
	rivals := f.rivals.Of(f.classOf[y])
	isTooFar := func(i int) bool { return !afterLeaving.Sub(s.Shares[rivals[i]][split.First]).Less(f.length) }
	f.targets = append(f.targets, rivals[:sort.Search(len(rivals), isTooFar)]...)
	s.Meter.SpendOrAbort(1 + len(f.targets))
}
