package table

import "regexp"

// What a cell reads as if the workbook holds no result for its formula, or an error that is not known here.
const (
	uncalculated = "#UNCALCULATED!"
	unknownError = "#UNKNOWN!"
)

var (
	classicError = regexp.MustCompile(`^#(DIV/0!|N/A|NAME\?|NULL!|NUM!|REF!|VALUE!)`)
	newerError   = regexp.MustCompile(
		`^#(GETTING_DATA|(SPILL|CALC|FIELD|BLOCKED|CONNECT|BUSY|UNKNOWN|EXTERNAL|PYTHON|TIMEOUT)!)`)
)

// cellFailure says what is wrong with a cell that a spreadsheet has failed to fill, or nothing.
func cellFailure(cell string) string {
	switch {
	case cell == "" || cell[0] != '#':
	case cell == uncalculated:
		return "the cell has a formula without a stored result; open the workbook in a spreadsheet program, " +
			"recalculate it, and save it"
	case classicError.FindString(cell) == cell || newerError.FindString(cell) == cell:
		return "the cell holds the spreadsheet error " + cell
	}
	return ""
}

// errorAtStart returns the spreadsheet error with which a text starts, or nothing.
func (t *Table) errorAtStart(text string) string {
	if newer := newerError.FindString(text); newer != "" && t.Revises(Reading3, "the newer spreadsheet errors are text") {
		return newer
	}
	return classicError.FindString(text)
}

// failureOfName is cellFailure for a cell that is needed as a name. In a text file it may be meant as one.
func (t *Table) failureOfName(cell string) string {
	failure := cellFailure(cell)
	switch {
	case failure == "":
	case !t.isWorkbook:
		t.noteOnce("spreadsheet error", "%s was taken for a name, but looks like a spreadsheet error", cell)
		return ""
	case cell != uncalculated && t.errorAtStart(cell) == "":
		return ""
	}
	return failure
}
