package table

import (
	"math"
	"slices"
)

// axisTitles are the usual names of the two coordinates. All but the first pair are degrees.
var axisTitles = [][2]string{{"x", "y"}, {"lon", "lat"}, {"lng", "lat"}, {"long", "lat"}, {"longitude", "latitude"}}

// PlaceColumns lists the names that coordinates may have, which helps to find a file's header.
func PlaceColumns() (names []string) {
	for _, pair := range axisTitles {
		names = append(names, pair[:]...)
	}
	return names
}

// Places looks names up in the first column, and returns their coordinates as x+iy. Those are in columns with
// usual names, or else in the next two.
func (t *Table) Places(names []string) ([]complex128, error) {
	if t.Width < 3 {
		return nil, t.errorf("it needs three columns: the name, and x and y or lon and lat")
	}
	columns := [2]int{1, 2}
	hasBoth := func(pair [2]string) bool { return t.HasColumn(pair[0]) && t.HasColumn(pair[1]) }
	usual := slices.IndexFunc(axisTitles, hasBoth)
	if usual >= 0 {
		columns = [2]int{t.named(axisTitles[usual][0])[0], t.named(axisTitles[usual][1])[0]}
	}
	rowNamed, err := t.rowsByName()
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
			return nil, t.errorf("%.40q is missing from its first column; add a row with the position", name)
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
	for i := 0; usual > 0 && i < len(places); i++ {
		places[i] = complex(real(places[i])*math.Abs(math.Cos(latitude*math.Pi/180)), imag(places[i]))
	}
	return places, nil
}
