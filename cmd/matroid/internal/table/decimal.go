package table

import (
	"math"
	"regexp"
	"strconv"
	"strings"
)

// A number's whole part may be grouped in threes, by any mark but its decimal one.
var (
	withPoint = regexp.MustCompile(`^([+-]?)(\d*|[1-9]\d{0,2}(?:[,' ]\d{3})+)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$`)
	withComma = regexp.MustCompile(`^([+-]?)(\d*|[1-9]\d{0,2}(?:[.' ]\d{3})+)(?:,(\d*))?(?:[eE]([+-]?\d+))?$`)
	lookalike = strings.NewReplacer("\u2212", "-", "\u00a0", " ", "\u202f", " ", "\u2009", " ", "\u2019", "'")
	ungrouped = strings.NewReplacer(",", "", ".", "", "'", "", " ", "")
)

// longestNumber, in bytes, is several times what any float takes in full. It spares long texts the patterns.
const longestNumber = 1 << 13

// decimal is ±digits·10^exponent, with no zero at either end of digits.
type decimal struct {
	negative bool
	digits   string
	exponent int
}

// parseDecimal reads a number whose decimal mark is '.' or ','.
func parseDecimal(text string, mark byte) (d decimal, ok bool) {
	const farExponent = 1 << 30 // beyond any float, and yet safe to add to
	if len(text) > longestNumber {
		return d, false
	}
	sign, whole, fraction, exponent, ok := splitPlain(text, mark)
	if !ok {
		pattern := withPoint
		if mark == ',' {
			pattern = withComma
		}
		parts := pattern.FindStringSubmatch(lookalike.Replace(text))
		if parts == nil {
			return d, false
		}
		sign, whole, fraction, exponent = parts[1], ungrouped.Replace(parts[2]), parts[3], parts[4]
	}
	digits := strings.TrimLeft(whole+fraction, "0")
	d = decimal{negative: sign == "-", digits: strings.TrimRight(digits, "0")}
	if exponent != "" {
		d.exponent, _ = strconv.Atoi(exponent) // clamped if it is out of range
		d.exponent = max(-farExponent, min(farExponent, d.exponent))
	}
	d.exponent += len(digits) - len(d.digits) - len(fraction)
	if d.digits == "" {
		d = decimal{}
	}
	return d, len(whole)+len(fraction) > 0
}

// splitPlain is the quick way for numbers without groups.
func splitPlain(text string, mark byte) (sign, whole, fraction, exponent string, ok bool) {
	sign, text = cutSign(text)
	whole, text = cutDigits(text)
	if text != "" && text[0] == mark {
		fraction, text = cutDigits(text[1:])
	}
	if text == "" {
		return sign, whole, fraction, "", true
	}
	_, unsigned := cutSign(text[1:])
	digits, rest := cutDigits(unsigned)
	return sign, whole, fraction, text[1:], (text[0] == 'e' || text[0] == 'E') && digits != "" && rest == ""
}

func cutSign(text string) (sign, rest string) {
	if text != "" && (text[0] == '-' || text[0] == '+') {
		return text[:1], text[1:]
	}
	return "", text
}

func cutDigits(text string) (digits, rest string) {
	end := 0
	for end < len(text) && isDigit(text[end]) {
		end++
	}
	return text[:end], text[end:]
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

// isWhole is true of digits alone.
func isWhole(text string) bool {
	digits, rest := cutDigits(text)
	return digits != "" && rest == ""
}

func (d decimal) String() string {
	text := "0" + d.digits + "e" + strconv.Itoa(d.exponent)
	if d.negative {
		return "-" + text
	}
	return text
}

func (d decimal) float() float64 {
	value, _ := strconv.ParseFloat(d.String(), 64)
	return value
}

// scaled returns d in units of 10^exponent, if that is a whole number that fits.
func (d decimal) scaled(exponent int) (int64, bool) {
	if d.digits == "" {
		return 0, true
	}
	const mostDigits = 19 // any number of so many fits a uint64
	zeros := d.exponent - exponent
	if zeros < 0 || len(d.digits)+zeros > mostDigits {
		return 0, false
	}
	value, _ := strconv.ParseUint(d.digits, 10, 64)
	for range zeros {
		value *= 10
	}
	if d.negative {
		return -int64(value), value <= 1<<63
	}
	return int64(value), value < 1<<63
}

func parseEither(text string) (decimal, bool) {
	if d, ok := parseDecimal(text, '.'); ok {
		return d, true
	}
	return parseDecimal(text, ',')
}

func isFinite(text string) bool {
	_, ok := parseEither(text)
	return ok
}

// infinitySign returns 1 or −1 for a spelling of infinity, and else 0.
func infinitySign(text string) int {
	const tooLong = 12
	if len(text) >= tooLong || text == "" || isDigit(text[len(text)-1]) {
		return 0
	}
	sign, word := cutSign(lookalike.Replace(text))
	switch {
	case !strings.EqualFold(word, "inf") && !strings.EqualFold(word, "infinity") && word != "∞":
		return 0
	case sign == "-":
		return -1
	}
	return 1
}

// looksNumeric also accepts what a program prints in place of a number.
func looksNumeric(text string) bool {
	special := strings.ToLower(strings.TrimLeft(text[:min(len(text), 10)], "+-"))
	return special == "nan" || special == "inf" || special == "infinity" || isFinite(text)
}

// roughValue returns a cell as a float, or NaN.
func roughValue(cell []byte) float64 {
	if d, ok := parseEither(string(cell)); ok {
		return d.float()
	}
	return math.NaN()
}
