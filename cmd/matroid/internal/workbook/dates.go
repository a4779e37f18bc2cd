package workbook

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// A date is stored as its serial number: the days since the workbook's epoch, with the time as a fraction (18.17.4).

const secondsPerDay = 24 * 60 * 60

// The system of 1900 has a 29 February 1900, which never was. So its epoch holds only from the day after.
const falseLeapDay = 60

var (
	epoch1900 = time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
	epoch1904 = time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
)

// Moment returns the time of a serial number, to the second. It fails outside the years 1 to 9999.
func (b *Book) Moment(serial float64) (_ time.Time, ok bool) {
	const farBeyond = 1e7
	epoch := epoch1900
	if b.From1904 {
		epoch = epoch1904
	} else if 1 <= serial && serial < falseLeapDay {
		serial++
	}
	moment := time.Unix(epoch.Unix()+int64(math.Round(serial*secondsPerDay)), 0).UTC()
	return moment, math.Abs(serial) < farBeyond && 1 <= moment.Year() && moment.Year() <= 9999
}

// Serial returns a time in the system of 1900. It fails before March 1900, where spreadsheets disagree.
func Serial(moment time.Time) (serial float64, ok bool) {
	serial = daysSince(epoch1900, moment)
	return serial, serial > falseLeapDay+1
}

func daysSince(epoch, moment time.Time) float64 {
	return (float64(moment.Unix()-epoch.Unix()) + float64(moment.Nanosecond())/1e9) / secondsPerDay
}

var (
	isoMoment = regexp.MustCompile(
		`^(?:(\d{4})-?(\d\d)-?(\d\d))?[T ]?(?:(\d\d):?(\d\d)(?::?(\d\d(?:\.\d+)?))?)?(?:Z|[-+]\d\d(?::?\d\d)?)?$`)
	isoDuration = regexp.MustCompile(
		`^(-?)P(?:0+Y)?(?:0+M)?(?:([\d.]+)D)?(?:T(?:([\d.]+)H)?(?:([\d.]+)M)?(?:([\d.]+)S)?)?$`)
)

// ParseISO returns the serial number of a cell of the kind Date, and a format for it, in case its own shows none of
// a date or a time. Like a spreadsheet, it ignores a time zone.
func (b *Book) ParseISO(text string) (serial float64, like Section, ok bool) {
	number := func(digits string) float64 {
		value, _ := strconv.ParseFloat(digits, 64)
		return value
	}
	days := func(clock []string) float64 {
		return ((number(clock[0])*60+number(clock[1]))*60 + number(clock[2])) / secondsPerDay
	}
	text = strings.ReplaceAll(strings.TrimSpace(text), ",", ".")
	if parts := isoDuration.FindStringSubmatch(text); parts != nil {
		return number(parts[1]+"1") * (number(parts[2]) + days(parts[3:])), Section{HasTime: true, IsElapsed: true}, true
	}
	parts := isoMoment.FindStringSubmatch(text)
	if parts == nil || parts[1]+parts[4] == "" {
		return 0, like, false
	}
	like = Section{HasDay: parts[1] != "", HasMonthOrYear: parts[1] != "", HasTime: parts[4] != ""}
	if !like.HasDay {
		return days(parts[4:]), like, true
	}
	day, err := time.Parse("20060102", parts[1]+parts[2]+parts[3])
	serial = daysSince(epoch1900, day)
	if b.From1904 {
		serial = daysSince(epoch1904, day)
	} else if 1 < serial && serial <= falseLeapDay {
		serial--
	}
	return serial + days(parts[4:]), like, err == nil
}
