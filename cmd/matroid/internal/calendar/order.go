package calendar

import (
	"cmp"
	"slices"
	"strings"

	"example.com/matroidkit/internal/lists"
)

// Sorted returns the places of some names in the order of their [Keys], or nil if they have none.
func Sorted(names []string) []int32 {
	keys := Keys(names)
	if keys == nil {
		return nil
	}
	order := lists.Range[int32](len(names))
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(keys[a], keys[b]) })
	return order
}

// Keys returns a number for each name, by which they sort in calendar order. It returns nil unless all are dates,
// weekdays, months or times of day, or days with one more word, such as Mon early. The names come as they first appear
// in a file.
func Keys(names []string) []int64 {
	if keys := DayKeys(names); keys != nil || len(names) == 0 {
		return keys
	}
	day := func(name string) string { return name[:max(0, strings.LastIndexAny(name, " _+-"))] }
	if first := day(names[0]); first != "" && DayKeys([]string{first}) != nil {
		return DayKeys(lists.Map(names, day))
	}
	if keys := months.places(names); keys != nil {
		return fromFirst(keys, 12)
	}
	var keys []int64
	for _, name := range names {
		sinceMidnight, ok := ParseTime(name)
		if !ok {
			return nil
		}
		keys = append(keys, int64(sinceMidnight))
	}
	return keys
}

// DayKeys is [Keys] for dates and weekdays alone.
func DayKeys(names []string) (keys []int64) {
	if len(names) == 0 || slices.Contains(names, "") {
		return nil
	}
	if keys := weekdays.places(names); keys != nil {
		return fromFirst(keys, 7)
	}
	// Where both orders fit, the right one has the days close together, and the other one months apart.
	span := func(keys []int64) int64 { return slices.Max(keys) - slices.Min(keys) }
	for _, order := range []Order{DayFirst, MonthFirst} {
		dates, ok := ParseAll(names, order)
		read := lists.Map(dates, func(d Date) int64 { return d.Time.Unix() })
		if ok && (keys == nil || span(read) < span(keys)) {
			keys = read
		}
	}
	return keys
}

// fromFirst keeps the order of a file that goes round the cycle step by step, such as from Sunday or from September.
// Two names are no sign of that. Any other cycle starts on Monday, or in January.
func fromFirst(places []int64, length int64) []int64 {
	steps := slices.Compact(slices.Clone(places))
	for i, place := range steps {
		if len(steps) < 3 || place != (places[0]+int64(i))%length {
			return places
		}
	}
	return lists.Map(places, func(place int64) int64 { return (place - places[0] + length) % length })
}
