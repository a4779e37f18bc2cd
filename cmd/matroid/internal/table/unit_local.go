package table

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"golang.org/x/text/currency"

	"example.com/matroidkit/cmd/matroid/internal/calendar"
)

// This file reads amounts as the locales of Unicode's CLDR write them: other digits, marks of direction, Indian
// groups, signs on either side, and currencies in letters. Many of those look like names, as R1 does. So they count
// only where a number is needed, and never in a guess about a header.

// localCurrencies are CLDR's symbols that are neither an ISO code nor built on a currency sign.
var localCurrencies = strings.Split("AAS|Afl|Afl.|Ar|B/.|BBG|BUB|Br|Bs|Bs.|Bs.S|CF|CFA|CFP|CFPF|Cf|Cg|Cg.|D|DA|DBB|"+
	"DBM|DBZ|DIP|DT|Db|Dkr|E|EGPP|F CFA|FBu|FC|FCF|FCFA|FCFP|FG|FJC|Fdj|G|GHS.|GIIP|GT Q|Gs.|HRKS|ICg.|IZWG|Ikr|"+
	"Irak dinaa|K|KM|Kg.|Ksh|Kz|L|LS|Le|Lekë|M|MK|MTn|NAf|NAf.|NGN.|NIS|Nfk|Nkr|Nu.|P|Q|R|RF|RM|Rf|Rp|Rs|Rs.|S|S/|S/.|"+
	"SCRu|SR|Skr|TSh|UM|USh|VT|Vote MDL|ZiG|den|din.|kn|soʻm|ƒ|КМ|Кч|ЛСЛ|ТМТ|Тл|ден.|дин.|зл|грн|сом|сом.|сўм|щ.д.|"+
	"ብር|ر|ریال|فرانک CFA|अल|नेरू|रूब|रॉन|රු.|සිෆ්එ|ឡូទី", "|")

// localSymbol matches a currency sign among letters, and the abbreviations of three scripts.
var localSymbol = regexp.MustCompile(`^([\pL\pM. ]{0,12}\p{Sc}[\pL\pM ]{0,6}|(\p{Arabic}\.){2}|` +
	`(\p{Devanagari}+\.){1,3}\p{Devanagari}+|\p{Nko}{2,6})$`)

func isLocalCurrency(symbol string) bool {
	return slices.Contains(localCurrencies, symbol) || localSymbol.MatchString(symbol)
}

// hasThousandths is true of the dinars and rials that have three decimals.
func hasThousandths(symbol string) bool {
	if code, err := currency.ParseISO(symbol); err == nil {
		decimals, _ := currency.Standard.Rounding(code)
		return decimals == 3
	}
	return slices.Contains([]string{"DT", "د.ب.", "د.أ.", "د.ك.", "د.ل.", "د.ت.", "ر.ع."}, symbol)
}

// timeUnits are the words for time that have a singular, each under its plural.
var timeUnits = []string{"secs", "seconds", "mins", "minutes", "hrs", "hours", "days", "weeks", "months", "years"}

// timeUnit returns the plural of such a word, or nothing.
func timeUnit(word string) string {
	if plural := strings.TrimSuffix(strings.ToLower(word), "s") + "s"; slices.Contains(timeUnits, plural) {
		return plural
	}
	return ""
}

var (
	localMarks = strings.NewReplacer("\u200e", "", "\u200f", "", "\u061c", "", "\u200b", "", "\u066a", "%", "\uff05", "%",
		"\u066c", "'", "\u060c", "'", "\u2e41", "'", "\u2013", "-")
	// noCents is the dash of 950,- and 950.–.
	noCents      = regexp.MustCompile(`(\d)[.,]-($| )`)
	indianGroups = regexp.MustCompile(`^[1-9]\d?([,' ]\d\d)+[,' ]\d{3}(\.\d*)?$`)
	plainLetters = regexp.MustCompile(`^[A-Za-z]+$`)
	escudos      = regexp.MustCompile(`(\d)\$(\d\d)`)
)

// asciiDigit relies on Unicode's rule that each script's digits stand in a row, from zero up.
func asciiDigit(c rune) rune {
	if c <= unicode.MaxASCII || !unicode.IsDigit(c) {
		return c
	}
	zero := c
	for unicode.IsDigit(zero - 1) {
		zero--
	}
	return '0' + (c-zero)%10
}

// cutLocal is cutUnit for any locale. A whole number right beside a letter is no sure amount: R1 may be a name.
func cutLocal(cell string) (number string, unit Unit, isSure bool) {
	const longest = 200
	if len(cell) > longest {
		return cell, Unit{}, false
	}
	text := strings.TrimSpace(strings.Map(asciiDigit, localMarks.Replace(lookalike.Replace(cell))))
	text = escudos.ReplaceAllString(noCents.ReplaceAllString(text, "$1$2"), "$1,$2")
	if number, unit := cutUnit(text); unit.isClock() || number == "0" {
		return number, unit, true
	}
	if sinceMidnight, ok := calendar.ParseTime(text); ok {
		unit, per := Unit{symbol: shortClock}, time.Minute
		if strings.Count(text, ":") > 1 {
			unit, per = Unit{symbol: longClock}, time.Second
		}
		return strconv.Itoa(int(sinceMidnight / per)), unit, true
	}
	first, last := strings.IndexAny(text, "0123456789"), strings.LastIndexAny(text, "0123456789")
	if first < 0 || isFinite(text) {
		return text, Unit{}, true
	}
	before, digits, after := text[:first], text[first:last+1], text[last+1:]
	if rest := strings.TrimRight(before, ".,"); len(rest) == first-1 && !isCurrency(strings.Trim(before, "-+( ")) {
		before, digits = rest, text[first-1:last+1] // as in $.50
	}
	sign, unit, ok := readAffixes(before, after)
	if !ok {
		return cell, Unit{}, false
	}
	isSure = !plainLetters.MatchString(unit.symbol) || isSymbol(unit.symbol, unit.trails) || timeUnit(unit.symbol) != "" ||
		unit.gap != "" || !isWhole(digits) || text != cell
	return sign + plainDigits(digits), unit, isSure
}

func isCurrency(symbol string) bool { return isSymbol(symbol, false) || isLocalCurrency(symbol) }

// readAffixes finds the sign and the unit on either side of some digits.
func readAffixes(before, after string) (sign string, unit Unit, ok bool) {
	const signs = "-+() "
	lead, trail := strings.Trim(before, signs), strings.Trim(after, signs)
	unit = Unit{symbol: lead + trail, trails: lead == ""}
	if strings.HasPrefix(after, " ") && trail != "" || strings.Contains(before, lead+" ") && lead != "" {
		unit.gap = " "
	}
	if word := timeUnit(trail); word != "" {
		unit.symbol = word
	} else if unit.symbol != "" && !isSymbol(unit.symbol, unit.trails) && !isLocalCurrency(unit.symbol) {
		return "", unit, false
	}
	marks := func(affix, symbol string) string {
		return strings.ReplaceAll(strings.Replace(affix, symbol, "", 1), " ", "")
	}
	switch form := marks(before, lead) + "1" + marks(after, trail); {
	case lead != "" && trail != "":
	case form == "1", form == "+1":
		return "", unit, true
	case form == "-1", form == "(1)", form == "1-" && unit.isMoney():
		return "-", unit, true
	}
	return "", unit, false
}

// plainDigits rewrites the marks that parseDecimal does not know, so that they leave no doubt about the decimal mark.
func plainDigits(digits string) string {
	if whole, fraction, ok := strings.Cut(digits, "\u066b"); ok {
		digits = whole + "." + fraction
		if len(fraction) == 3 {
			digits += "0"
		}
	}
	if !indianGroups.MatchString(digits) {
		return digits
	}
	whole, fraction, _ := strings.Cut(digits, ".")
	return ungrouped.Replace(whole) + "." + fraction
}

// isLocalAmount reports whether a cell is surely a number, in some locale.
func isLocalAmount(cell string) bool {
	number, _, isSure := cutLocal(cell)
	return isSure && isFinite(number)
}

// hasLocalAmounts reports whether a column is mostly amounts, and some take cutLocal to be read, or to be seen to have
// one unit, as 1 day and 2 days do.
func (t *Table) hasLocalAmounts(column int) bool {
	amounts, others, hasLocal, isSure := 0, 0, false, false
	var first string // of the units, as cutUnit has it
	for row := 0; row < t.Rows() && 2*others <= t.Rows(); row++ {
		if cell := t.cell(row, column); isPlainBeside(cell, first) {
			amounts, isSure = amounts+1, isSure || len(cell) > 0
			continue
		}
		cell := t.Cell(row, column)
		if number, unit := cutUnit(cell); isFinite(number) {
			if first == "" {
				first = unit.symbol
			}
			amounts, isSure = amounts+1, true
			hasLocal = hasLocal || unit.symbol != first && timeUnit(first) != "" && timeUnit(first) == timeUnit(unit.symbol)
		} else if number, _, sure := cutLocal(cell); isFinite(number) {
			amounts, hasLocal, isSure = amounts+1, true, isSure || sure
		} else if infinitySign(cell) == 0 {
			others++
		}
	}
	return hasLocal && isSure && amounts >= others
}

// isPlainBeside spares most cells the patterns: they are digits and a point, with at most a known unit at one end.
func isPlainBeside(cell []byte, symbol string) bool {
	if rest, ok := bytes.CutPrefix(cell, []byte(symbol)); ok && len(rest) < len(cell) {
		cell = rest
	} else {
		cell = bytes.TrimSuffix(bytes.TrimPrefix(cell, []byte("-")), []byte(symbol))
	}
	return !slices.ContainsFunc(cell, func(b byte) bool { return !isDigit(b) && b != '.' })
}
