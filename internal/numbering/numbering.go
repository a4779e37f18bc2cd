// Package numbering replaces names, such as those of vertices and colors, with small integers.
package numbering

import (
	"fmt"

	"example.com/matroidkit/internal/groundset"
)

// Keys gives equal keys equal numbers, counting from 0 in order of first appearance.
// It returns each key's number, and each number's key.
func Keys[K comparable](keys []K) (numbers []int32, distinct []K, err error) {
	switch ints := any(keys).(type) {
	case []int:
		numbers, distinct = numberSmall[K](ints)
	case []int32:
		numbers, distinct = numberSmall[K](ints)
	case []int64:
		numbers, distinct = numberSmall[K](ints)
	}
	if numbers != nil {
		return numbers, distinct, nil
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

// Consume is [Keys] for a list that is of no further use. Small keys of type int32 get their numbers in place.
func Consume[K comparable](keys []K) (numbers []int32, distinct []K, err error) {
	if ints, ok := any(keys).([]int32); ok {
		if count, isSmall := countSmall(ints); isSmall {
			return ints, any(Compact(ints, count)).([]K), nil
		}
	}
	return Keys(keys)
}

type integer interface{ int | int32 | int64 }

// numberSmall uses a table in place of a map; it returns nil if the keys are too spread out.
// K must be the same type as I.
func numberSmall[K comparable, I integer](keys []I) (numbers []int32, distinct []K) {
	count, isSmall := countSmall(keys)
	if !isSmall {
		return nil, nil
	}
	numbers = make([]int32, len(keys))
	return numbers, any(numberBelow(count, keys, numbers)).([]K)
}

// countSmall returns a bound above all keys, if a table of that size is worth having.
func countSmall[I integer](keys []I) (count int, isSmall bool) {
	var largest uint64
	for _, key := range keys {
		largest = max(largest, uint64(key)) // a negative key counts as huge
	}
	const slotsPerKey = 4
	return int(largest) + 1, largest <= slotsPerKey*uint64(len(keys))
}

// Compact numbers keys below count in place, as [Keys] would, and returns each number's key.
func Compact(keys []int32, count int) []int32 { return numberBelow(count, keys, keys) }

func numberBelow[I integer](count int, keys []I, numbers []int32) []I {
	if distinct := numberInOrder(keys, numbers); distinct != nil {
		return distinct
	}
	known := make([]int32, count) // each key's number plus 1, or 0
	distinct := make([]I, 0, min(len(keys), count))
	for i, key := range keys {
		if known[key] == 0 {
			distinct = append(distinct, key)
			known[key] = int32(len(distinct))
		}
		numbers[i] = known[key] - 1
	}
	return distinct
}

// numberInOrder serves keys that count up in order of first appearance already, which needs no table. Otherwise it
// returns nil, and has written nothing.
func numberInOrder[I integer](keys []I, numbers []int32) (distinct []I) {
	if len(keys) == 0 {
		return nil
	}
	first, next := keys[0], keys[0]
	for _, key := range keys {
		if key < first || key > next {
			return nil
		}
		next = max(next, key+1)
	}
	for i, key := range keys {
		numbers[i] = int32(key - first)
	}
	distinct = make([]I, next-first)
	for i := range distinct {
		distinct[i] = first + I(i)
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
