package workbook

import "strconv"

// readFormats returns the number format of each style. Styles with one format share it.
func (b *Book) readFormats() ([]*Format, error) {
	s, codes := newScanner(b.styles), map[int]string{}
	var ids []int
	for element := range s.elements() {
		// Conditional formats and named styles have the same children, and do not count.
		list := element.Name.Local
		if list != "numFmts" && list != "cellXfs" {
			continue
		}
		for child := range s.children() {
			id, _ := strconv.Atoi(attribute(child, "numFmtId"))
			if list == "numFmts" {
				codes[id] = attribute(child, "formatCode")
			} else if child.Name.Local == "xf" {
				ids = append(ids, id)
			}
			s.limitEntries(max(len(codes), len(ids)))
		}
	}
	formats, known := make([]*Format, len(ids)), map[int]*Format{}
	for style, id := range ids {
		if known[id] == nil {
			known[id] = &Format{ID: id, Code: codes[id]}
		}
		formats[style] = known[id]
	}
	return formats, s.err
}

// builtIn returns a code that is like the one with a standard number (18.8.30). Those from 27 on depend on the
// language, and some are a date in one and a time in another.
func builtIn(id int) string {
	switch id {
	case 9, 10, 67, 68:
		return "0%"
	case 18, 20, 32, 75:
		return "h:mm"
	case 19, 21, 33, 76:
		return "h:mm:ss"
	case 45, 47, 78, 80:
		return "mm:ss"
	case 46, 79:
		return "[h]:mm:ss"
	case 22, 34, 35, 55, 56, 77:
		return "yyyy-mm-dd h:mm"
	case 14, 15, 16, 17, 27, 28, 29, 30, 31, 36, 50, 51, 52, 53, 54, 57, 58, 71, 72, 73, 74, 81:
		return "yyyy-mm-dd"
	}
	return "General"
}
