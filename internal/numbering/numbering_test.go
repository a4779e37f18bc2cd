package numbering

import (
	"errors"
	"math"
	"slices"
	"testing"

	"example.com/matroidkit/internal/groundset"
)

func checkKeys[K comparable](t *testing.T, a, b, c K) {
	t.Helper()
	numbers, distinct, err := Keys([]K{a, b, a, c, b})
	if err != nil || !slices.Equal(numbers, []int32{0, 1, 0, 2, 1}) || !slices.Equal(distinct, []K{a, b, c}) {
		t.Errorf("%v, %v, %v: got %v, %v, %v", a, b, c, numbers, distinct, err)
	}
}

func TestKeysAreNumberedInOrderOfAppearance(t *testing.T) {
	checkKeys(t, 5, 0, 3) // by a table
	checkKeys[int32](t, 5, 0, 3)
	checkKeys[int64](t, 1<<40, 0, 3) // by a map
	checkKeys(t, 2, 3, 4)            // in order already
	checkKeys(t, 2, 3, 1)
	checkKeys(t, 2, -1, 0)
	checkKeys(t, "z", "", "a")
}

func TestKeysThatAMapCannotFindAreRefused(t *testing.T) {
	_, _, notANumber := Keys([]float64{1, math.NaN()})
	_, _, unhashable := Keys([]any{[]int{}})
	if !errors.Is(notANumber, groundset.ErrElement) || !errors.Is(unhashable, groundset.ErrElement) {
		t.Errorf("got %v and %v", notANumber, unhashable)
	}
}

func TestEndsNumbersLoneVerticesLast(t *testing.T) {
	ends, vertices, err := Ends([]string{"ba", "ac"}, func(e string) (byte, byte) { return e[0], e[1] }, 'z', 'a')
	if err != nil || !slices.Equal(ends, []int32{0, 1, 1, 2}) || string(vertices) != "bacz" {
		t.Errorf("got %v, %q, %v", ends, vertices, err)
	}
}
