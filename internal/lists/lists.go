// Package lists has the operations on slices that package slices lacks. Each takes linear time,
// unless it says otherwise.
package lists

import (
	"cmp"
	"iter"
	"slices"
)

// Range returns 0, 1, ..., n-1.
func Range[I int | int32](n int) []I {
	all := make([]I, n)
	for i := range all {
		all[i] = I(i)
	}
	return all
}

// Filled returns n copies of value.
func Filled[T any](n int, value T) []T { return slices.Repeat([]T{value}, n) }

// Pick returns the values at the positions.
func Pick[T any, I int | int32](values []T, positions []I) []T {
	picked := make([]T, len(positions))
	for i, position := range positions {
		picked[i] = values[position]
	}
	return picked
}

// PickInto is Pick that reuses the memory of buffer.
func PickInto[T any](buffer, values []T, positions []int32) []T {
	buffer = slices.Grow(buffer[:0], len(positions))[:len(positions)]
	for i, position := range positions {
		buffer[i] = values[position]
	}
	return buffer
}

// Map returns f of each value.
func Map[T, U any](values []T, f func(T) U) []U {
	mapped := make([]U, len(values))
	for i, value := range values {
		mapped[i] = f(value)
	}
	return mapped
}

// TryMap is Map for a function that may fail. It stops at the first error.
func TryMap[T, U any](values []T, f func(T) (U, error)) (mapped []U, err error) {
	mapped = make([]U, len(values))
	for i, value := range values {
		mapped[i], err = f(value)
		if err != nil {
			return nil, err
		}
	}
	return mapped, nil
}

// Convert returns positions in the other type.
func Convert[To, From int | int32](positions []From) []To {
	return Map(positions, func(position From) To { return To(position) })
}

// Count returns how many values pass a test.
func Count[T any](values []T, test func(T) bool) (passed int) {
	for _, value := range values {
		if test(value) {
			passed++
		}
	}
	return passed
}

// First returns what a sequence of results yields first, and stops it there.
func First[T any](results iter.Seq2[T, error]) (first T, err error) {
	for first, err = range results {
		break
	}
	return first, err
}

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

// PlacesIn returns the index in an ascending list of each value that it holds, in O(log n) for each.
func PlacesIn(sorted, values []int32) (places []int32) {
	for _, value := range values {
		if place, found := slices.BinarySearch(sorted, value); found {
			places = append(places, int32(place))
		}
	}
	return places
}
