package table

import (
	"math"
	"regexp"
	"slices"

	"example.com/matroidkit/internal/lists"
)

// axisTitles match the usual names of the two coordinates: on a plane, and in degrees.
var axisTitles = [][2]*regexp.Regexp{
	{axisTitle("x|easting"), axisTitle("y|northing")},
	{axisTitle("lon|lng|long|longitude"), axisTitle("lat|latitude")},
}

// axisTitle matches a word alone or among others, as in stop_lat or Latitude (deg).
func axisTitle(words string) *regexp.Regexp {
	return regexp.MustCompile(`(?i)(^|\PL)(` + words + `)($|\PL)`)
}

// PlaceColumns lists names that coordinates may have, which helps to find a file's header.
func PlaceColumns() []string {
	return []string{"x", "y", "lon", "lng", "long", "longitude", "lat", "latitude"}
}

// axes finds the columns of the coordinates, after the one with the names. Without usual titles they are the next
// two, and one usual title among those says which is which.
func (t *Table) axes(names int) (columns [2]int, areDegrees bool) {
	find := func(title *regexp.Regexp) int {
		titles := t.titles()[names+1:]
		isAlone := func(text string) bool { return text != "" && title.FindString(text) == text }
		if whole := slices.IndexFunc(titles, isAlone); whole >= 0 {
			return names + 1 + whole
		}
		return names + 1 + slices.IndexFunc(titles, title.MatchString)
	}
	found := lists.Map(axisTitles, func(pair [2]*regexp.Regexp) [2]int { return [2]int{find(pair[0]), find(pair[1])} })
	for kind, pair := range found {
		if min(pair[0], pair[1]) > names && pair[0] != pair[1] {
			return pair, kind > 0
		}
	}
	for kind, pair := range found {
		if pair[0] == names+2 || pair[1] == names+1 {
			return [2]int{names + 2, names + 1}, kind > 0
		}
	}
	return [2]int{names + 1, names + 2}, false
}

// Places looks names up in the first column after any index, and returns their coordinates as x+iy.
func (t *Table) Places(names []string) ([]complex128, error) {
	if t.Width < 3 {
		return nil, t.errorf("it needs three columns: the name, and x and y or lon and lat")
	}
	key := 0
	if t.Width > 3 {
		key = t.keyStart([]string{"name"}, names)
	}
	key = min(key, t.Width-3)
	columns, areDegrees := t.axes(key)
	rowNamed, err := t.rowsByName([]int{key})
	if err != nil {
		return nil, err
	}
	var units [2]Unit
	for axis, column := range columns {
		units[axis], err = t.columnUnit(column, nil)
		if err != nil {
			return nil, err
		}
	}
	places, latitude := make([]complex128, len(names)), 0.0
	for i, name := range names {
		row, ok := rowNamed[name]
		if !ok {
			return nil, t.errorf("%.40q is missing from %s; add a row with the position", name, t.wordKey([]int{key}))
		}
		var at [2]float64
		for axis, column := range columns {
			d, err := t.weightAt(row, column, units[axis])
			if err != nil {
				return nil, err
			}
			at[axis] = d.float()
		}
		places[i], latitude = complex(at[0], at[1]), latitude+at[1]/float64(len(names))
	}
	// A degree of longitude is shorter away from the equator.
	for i := 0; areDegrees && i < len(places); i++ {
		places[i] = complex(real(places[i])*math.Abs(math.Cos(latitude*math.Pi/180)), imag(places[i]))
	}
	return places, nil
}
