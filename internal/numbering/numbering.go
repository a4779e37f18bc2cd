// Package numbering replaces names, such as those of vertices and colors, with small integers.
package numbering

import (
	"fmt"

	"example.com/matroidkit/internal/groundset"
	"example.com/matroidkit/internal/lists"
)

// Keys gives equal keys equal numbers, counting from 0 in order of first appearance.
// It returns each key's number, and each number's key.
func Keys[K comparable](keys []K) (numbers []int32, distinct []K, err error) {
	var first []int32
	switch ints := any(keys).(type) {
	case []int:
		numbers, first = numberSmall(ints)
	case []int32:
		numbers, first = numberSmall(ints)
	case []int64:
		numbers, first = numberSmall(ints)
	}
	if numbers != nil {
		return numbers, lists.Pick(keys, first), nil
	}
	defer groundset.CatchUnhashable(&err)
	numbers = make([]int32, len(keys))
	known := map[K]int32{}
	for i, key := range keys {
		number, ok := known[key]
		if !ok {
			if !groundset.EqualsItself(key) {
				return nil, nil, fmt.Errorf("%w: the name %v is not equal to itself", groundset.ErrElement, key)
			}
			number = int32(len(distinct))
			known[key] = number
			distinct = append(distinct, key)
		}
		numbers[i] = number
	}
	return numbers, distinct, nil
}

// numberSmall uses a table in place of a map; it returns nil if the keys are too spread out.
func numberSmall[K int | int32 | int64](keys []K) (numbers, first []int32) {
	var largest uint64
	for _, key := range keys {
		largest = max(largest, uint64(key)) // a negative key counts as huge
	}
	const slotsPerKey = 4
	if largest > slotsPerKey*uint64(len(keys)) {
		return nil, nil
	}
	known := make([]int32, largest+1) // each key's number plus 1, or 0
	numbers = make([]int32, len(keys))
	first = make([]int32, 0, min(len(keys), len(known)))
	for i, key := range keys {
		if known[key] == 0 {
			first = append(first, int32(i))
			known[key] = int32(len(first))
		}
		numbers[i] = known[key] - 1
	}
	return numbers, first
}

// Compact numbers keys below count in place, as [Keys] would, and returns each number's key.
func Compact(keys []int32, count int) []int32 {
	known := make([]int32, count) // each key's number plus 1, or 0
	distinct := make([]int32, 0, min(len(keys), count))
	for i, key := range keys {
		if known[key] == 0 {
			distinct = append(distinct, key)
			known[key] = int32(len(distinct))
		}
		keys[i] = known[key] - 1
	}
	return distinct
}

// Ends numbers the vertices of edges: edge i joins ends[2i] and ends[2i+1].
// Any more vertices are numbered too.
func Ends[T any, V comparable](edges []T, endsOf func(T) (V, V), more ...V) (ends []int32, vertices []V, err error) {
	named := make([]V, 2*len(edges), 2*len(edges)+len(more))
	for i, edge := range edges {
		named[2*i], named[2*i+1] = endsOf(edge)
	}
	ends, vertices, err = Keys(append(named, more...))
	if err != nil {
		return nil, nil, err
	}
	return ends[:len(named)], vertices, nil
}
