package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
)

const (
	// gridNames is the most that are drawn on a side. Beyond manyColumns, the eye cannot follow a column, so each
	// row also names its partners. Beyond manyNames, those that play no part are left out.
	gridNames, manyColumns, manyNames = 300, 24, 40
	// hugeSide is the most names that are worth putting in order.
	hugeSide = 5000
)

// gridPicture is the part of a grid that is drawn.
type gridPicture struct {
	*grid
	answer *result.Answer
	names  [2][]int32
	at     [2]map[int32]int // each name's place in those
	note   string
	// isTimeline says of each side that its order and its gaps have a meaning, as those of days have.
	isTimeline [2]bool
}

// newGridPicture returns nil if there are too many names to draw, and none stands out.
func newGridPicture(a *result.Answer, g *grid) *gridPicture {
	p := &gridPicture{grid: g, answer: a}
	for side, l := range g.sides {
		if len(l.Names) > hugeSide {
			p.names[side] = l.Order()
		} else {
			p.names[side] = g.order(side, a.Input.Rows)
		}
		p.isTimeline[side] = l.CalendarOrder() != nil || side == 1 && a.Story.Rota != nil
		if len(l.Names) > manyNames && len(a.Chosen) > 0 && (!p.isTimeline[side] || len(l.Names) > gridNames) {
			p.names[side] = slices.DeleteFunc(p.names[side], func(name int32) bool {
				return l.Has[name] == 0 && !standsOut(l, name)
			})
		}
	}
	if max(len(p.names[0]), len(p.names[1])) > gridNames {
		p.focus()
	}
	if max(len(p.names[0]), len(p.names[1])) > gridNames || len(p.names[0])+len(p.names[1]) == 0 {
		return nil
	}
	p.number()
	if p.namesPartners() && slices.Max(g.sides[1].Has) == 1 {
		p.makeDiagonal()
	}
	return p
}

// namesPartners reports whether the columns are too many to follow. Days can be followed by their order.
func (p *gridPicture) namesPartners() bool { return len(p.names[1]) > manyColumns && !p.isTimeline[1] }

func standsOut(l *result.Loads, name int32) bool { return l.IsShort(int(name)) || l.Cause.Has(name) }

// focus keeps the names that fall short or are the cause, and their partners.
func (p *gridPicture) focus() {
	kept := [2]bitset.Set{bitset.New(len(p.sides[0].Names)), bitset.New(len(p.sides[1].Names))}
	in, rows := p.answer.Input, p.answer.Chosen
	if p.answer.Result.HasNoRows() { // then a partner is any that is possible
		rows = in.RowsWithout(in.Options.Forbid)
	}
	for _, at := range lists.Map(rows, p.placeOf) {
		if at[1] < 0 {
			continue
		}
		if standsOut(p.sides[0], at[0]) || standsOut(p.sides[1], at[1]) {
			kept[0].Add(at[0])
			kept[1].Add(at[1])
		}
	}
	for side, l := range p.sides {
		p.names[side] = slices.DeleteFunc(p.names[side], func(name int32) bool {
			return !kept[side].Has(name) && !standsOut(l, name)
		})
	}
	p.note = "There are too many names to draw, so only those that fall short, the cause and their partners are shown."
}

func (p *gridPicture) number() {
	for side, names := range p.names {
		p.at[side] = map[int32]int{}
		for i, name := range names {
			p.at[side][name] = i
		}
	}
}

// makeDiagonal sorts the columns, which have one partner each, by the row of that.
func (p *gridPicture) makeDiagonal() {
	rowOf := lists.Filled(len(p.sides[1].Names), math.MaxInt)
	for at := range p.chosen {
		rowOf[at[1]] = p.at[0][at[0]]
	}
	slices.SortStableFunc(p.names[1], func(a, b int32) int { return cmp.Compare(rowOf[a], rowOf[b]) })
	p.number()
}

// longestCell is in characters.
const longestCell = 48

// cellText is empty where a filled cell says it all.
func (p *gridPicture) cellText(rows []int) string {
	switch {
	case p.nameRow != nil:
		return words.Clip(strings.Join(lists.Map(rows, p.nameRow), ", "), longestCell)
	case p.counts:
		return strconv.Itoa(len(rows))
	case p.weights != nil:
		return words.Short(p.answer.Input.Table.Cell(rows[0], p.weights.Column))
	}
	return ""
}

// label says of a name that falls short what it has.
func (p *gridPicture) label(side int, name int32) string {
	l := p.sides[side]
	switch text := words.Short(l.Names[name]); {
	case !l.IsShort(int(name)):
		return text
	case l.Most[name] == 1:
		return text + " (none)"
	default:
		return fmt.Sprintf("%s (%d of %d)", text, l.Has[name], l.Most[name])
	}
}

func (p *gridPicture) widestLabel(side int) (width float64) {
	for _, name := range p.names[side] {
		width = max(width, textWidth(p.label(side, name), fontSize))
	}
	return width
}

// isMarked is false of all the names of a side if all are the cause, since that would stress nothing.
func (p *gridPicture) isMarked(side int, name int32) bool {
	cause := p.sides[side].Cause
	return cause.Has(name) && (len(p.names[side]) == 1 || len(cause.Members()) < len(p.sides[side].Names))
}

// gridMeasures are in pixels.
type gridMeasures struct {
	left, top, cellWidth, right, bottom float64
	isUpright                           bool // the names of the columns fit across them
}

func (s gridMeasures) x(column int) float64 { return s.left + s.cellWidth*float64(column) }
func (s gridMeasures) y(row int) float64    { return s.top + cellHeight*float64(row) }

func (p *gridPicture) measure() (s gridMeasures) {
	const uprightWidth = 900
	s.cellWidth = cellHeight
	for _, rows := range p.chosen {
		s.cellWidth = max(s.cellWidth, textWidth(p.cellText(rows), smallFontSize)+labelGap)
	}
	columns, widest := float64(len(p.names[1])), p.widestLabel(1)
	s.left = max(p.widestLabel(0), textWidth(words.Short(p.sides[0].Title), fontSize)) + 2*labelGap
	s.top = lineHeight + widest + 2*labelGap
	s.isUpright = (widest+labelGap)*columns <= uprightWidth || widest+labelGap <= s.cellWidth
	if s.isUpright {
		s.cellWidth, s.top = max(s.cellWidth, widest+labelGap), lineHeight+cellHeight+labelGap
	}
	s.right, s.bottom = s.x(len(p.names[1])), s.y(len(p.names[0]))
	return s
}

func (p *gridPicture) draw() *drawing {
	d, s := &drawing{}, p.measure()
	p.drawLabels(d, s)
	hasOffers := p.drawOffers(d, s)
	width := s.right
	for row, name := range p.names[0] {
		var partners []string
		for column, partner := range p.names[1] {
			rows := p.chosen[place{name, partner}]
			if rows == nil {
				continue
			}
			partners = append(partners, p.sides[1].Names[partner])
			d.line(`<rect x="%.1f" y="%.1f" width="%.1f" height="%d" rx="3" fill="%s"><title>%s</title></rect>`,
				s.x(column)+1, s.y(row)+1, s.cellWidth-2, cellHeight-2, palette[0],
				xmlText(words.Short(p.sides[0].Names[name])+", "+words.Short(p.sides[1].Names[partner])))
			middle := complex(s.x(column)+s.cellWidth/2, s.y(row)+cellHeight/2)
			d.write(middle, "middle", smallFontSize, ` fill="white"`, p.cellText(rows))
		}
		if text := words.Some(partners, 6); p.namesPartners() {
			d.write(complex(s.right+labelGap, s.y(row)+cellHeight/2), "start", fontSize, "", text)
			width = max(width, s.right+labelGap+textWidth(text, fontSize))
		}
	}
	d.size = complex(max(width, s.left+textWidth(words.Short(p.sides[1].Title), fontSize)), s.bottom)
	d.legend = p.legend(hasOffers)
	return d
}

func (p *gridPicture) drawLabels(d *drawing, s gridMeasures) {
	const bold = ` font-weight="bold"`
	style := func(side int, name int32) string { return redIfShort(p.sides[side], name) }
	d.write(complex(s.left-labelGap, s.top-cellHeight/2), "end", fontSize, bold, words.Short(p.sides[0].Title))
	d.write(complex(s.left, lineHeight/2), "start", fontSize, bold, words.Short(p.sides[1].Title))
	for column, name := range p.names[1] {
		if p.isMarked(1, name) {
			d.box(complex(s.x(column), lineHeight+2), complex(s.cellWidth, s.top-lineHeight-2), highlight)
		}
		if middle := s.x(column) + s.cellWidth/2; s.isUpright {
			d.write(complex(middle, s.top-cellHeight/2), "middle", fontSize, style(1, name), p.label(1, name))
		} else {
			d.line(`<text transform="translate(%.1f %.1f) rotate(-90)"%s>%s</text>`,
				middle+fontSize/3, s.top-labelGap, style(1, name), xmlText(p.label(1, name)))
		}
	}
	for row, name := range p.names[0] {
		if p.isMarked(0, name) {
			d.box(complex(0, s.y(row)), complex(s.left, cellHeight), highlight)
		}
		d.write(complex(s.left-labelGap, s.y(row)+cellHeight/2), "end", fontSize, style(0, name), p.label(0, name))
	}
	var rules strings.Builder
	for row := range len(p.names[0]) + 1 {
		fmt.Fprintf(&rules, "M%.1f %.1fH%.1f", s.left, s.y(row), s.right)
	}
	for column := range len(p.names[1]) + 1 {
		fmt.Fprintf(&rules, "M%.1f %.1fV%.1f", s.x(column), s.top, s.bottom)
	}
	d.line(`<path d="%s" stroke="%s"/>`, rules.String(), ruling)
}

// drawOffers puts a dot wherever the file has a row that is neither chosen nor forbidden.
func (p *gridPicture) drawOffers(d *drawing, s gridMeasures) (hasAny bool) {
	in, seen := p.answer.Input, map[place]bool{}
	var dots strings.Builder
	for _, row := range in.RowsWithout(in.Options.Forbid) {
		at := p.placeOf(row)
		y, isDrawn := p.at[0][at[0]]
		offers := []int32{at[1]}
		if isDrawn && p.sides[1].Offers != nil {
			offers = p.sides[1].Offers(row)
		}
		for _, at[1] = range offers {
			if x, ok := p.at[1][at[1]]; ok && isDrawn && !seen[at] && p.chosen[at] == nil {
				seen[at] = true
				fmt.Fprintf(&dots, "M%.1f %.1fh.1", s.x(x)+s.cellWidth/2, s.y(y)+cellHeight/2)
			}
		}
	}
	d.line(`<path d="%s" stroke="%s" stroke-width="6" stroke-linecap="round"/>`, dots.String(), faint)
	return dots.Len() > 0
}

func (p *gridPicture) legend(hasOffers bool) (legend []swatch) {
	switch {
	case len(p.chosen) == 0:
	case p.counts && p.nameRow == nil:
		legend = append(legend, swatch{name: "how many are chosen", color: palette[0], shape: boxShape})
	case p.shift != "":
		legend = append(legend, swatch{name: "chosen, with its " + p.shift, color: palette[0], shape: boxShape})
	case p.weights != nil:
		title := words.Short(p.answer.Input.Table.Title(p.weights.Column))
		legend = append(legend, swatch{name: "chosen, with its " + title, color: palette[0], shape: boxShape})
	default:
		legend = append(legend, swatch{name: "chosen", color: palette[0], shape: boxShape})
	}
	if hasOffers {
		legend = append(legend, swatch{name: "possible", color: faint, shape: dotShape})
	}
	for side, l := range p.sides {
		if slices.ContainsFunc(p.names[side], func(name int32) bool { return p.isMarked(side, name) }) &&
			!slices.Contains(legend, causeSwatch) {
			legend = append(legend, causeSwatch)
		}
		if hidden := len(l.Names) - len(p.names[side]); hidden > 0 && p.note == "" {
			legend = append(legend, swatch{name: "not drawn: " + words.Counted(hidden, words.Qualified("unused", l.Noun))})
		}
	}
	return legend
}
