package table

import (
	"regexp"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode/utf32"
)

// otherNames are those that Windows, Python and R use, and that no index has.
var otherNames = map[string]string{
	"ansi": "windows-1252", "macroman": "macintosh", "maccyrillic": "x-mac-cyrillic", "latin9": "iso-8859-15",
	"utf8sig": "utf-8", "utf8bom": "utf-8", "utf16": "utf-16", "utf16le": "utf-16le", "utf16be": "utf-16be",
	"shiftjis": "shift_jis", "eucjp": "euc-jp", "euckr": "euc-kr", "koi8r": "koi8-r", "koi8u": "koi8-u",
	"932": "shift_jis", "936": "gbk", "949": "euc-kr", "950": "big5", "858": "ibm00858", "1200": "utf-16le",
	"1201": "utf-16be", "10000": "macintosh", "20866": "koi8-r", "28591": "latin1", "28592": "latin2",
	"28605": "iso-8859-15", "54936": "gb18030", "65001": "utf-8",
}

var (
	punctuation = strings.NewReplacer("-", "", "_", "", " ", "")
	pagePrefix  = regexp.MustCompile(`^(cp|windows|win|ibm|ms|oem|dos)(\d+)$`)
)

// encodingNamed returns nil for a name that it does not know.
func encodingNamed(name string) encoding.Encoding {
	short := pagePrefix.ReplaceAllString(punctuation.Replace(strings.ToLower(name)), "$2")
	switch short {
	case "utf32", "utf32le":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case "utf32be":
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	}
	for _, spelling := range []string{name, otherNames[short], short, "windows-" + short, "ibm" + short} {
		if code, err := htmlindex.Get(spelling); err == nil {
			return code
		}
		if code, _ := ianaindex.IANA.Encoding(spelling); code != nil {
			return code
		}
	}
	return nil
}
