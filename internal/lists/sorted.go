package lists

import (
	"cmp"
	"slices"
)

// Sorted returns a copy of values in ascending order, in O(n log n).
func Sorted[T cmp.Ordered](values []T) []T { return slices.Sorted(slices.Values(values)) }

// Distinct is [Sorted] with each value once.
func Distinct[T cmp.Ordered](values []T) []T { return slices.Compact(Sorted(values)) }

// SortedHas reports whether an ascending list holds the value, in O(log n).
func SortedHas[T cmp.Ordered](sorted []T, value T) bool {
	_, found := slices.BinarySearch(sorted, value)
	return found
}

// Without returns a copy of list that lacks the members of an ascending one.
func Without[I int | int32](list, sorted []I) []I {
	return slices.DeleteFunc(slices.Clone(list), func(value I) bool { return SortedHas(sorted, value) })
}
