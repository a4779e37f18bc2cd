package workbook

import (
	"archive/zip"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"

	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// maxTextBytes limits one tag, and the text of one cell.
const maxTextBytes = 16 << 20

var errTooLong = fmt.Errorf("it has a cell or a tag beyond the limit of %d bytes", maxTextBytes)

// scanner streams the XML of one part. It keeps the first error, and yields nothing after it.
type scanner struct {
	source  io.Reader
	decoder *xml.Decoder // nil for a part that is absent
	depth   int          // the elements that are open
	pending int          // the bytes that the decoder has taken since its last token
	text    []byte       // gathered by appendText
	err     error
}

// newScanner takes nil for a part without elements.
func newScanner(part *zip.File) *scanner {
	s := &scanner{}
	if part == nil {
		return s
	}
	source, err := part.Open() // which holds nothing but memory, and so needs no closing
	if err != nil {
		s.err = ErrDamaged
		return s
	}
	s.source = transform.NewReader(source, unicode.BOMOverride(transform.Nop)) // a part may be in UTF-16
	s.decoder = xml.NewDecoder(s)
	s.decoder.CharsetReader = func(label string, r io.Reader) (io.Reader, error) {
		if strings.HasPrefix(strings.ToLower(label), "utf") {
			return r, nil
		}
		code, err := htmlindex.Get(label)
		if err != nil {
			return nil, err
		}
		return code.NewDecoder().Reader(r), nil
	}
	return s
}

// Read feeds the decoder, which would hold a token of any length.
func (s *scanner) Read(p []byte) (int, error) {
	if s.pending > maxTextBytes {
		s.fail(errTooLong)
		return 0, s.err
	}
	n, err := s.source.Read(p)
	s.pending += n
	return n, err
}

func (s *scanner) fail(err error) { s.err = cmp.Or(s.err, err) }

func (s *scanner) limitEntries(count int) {
	if count > maxEntries {
		s.fail(errTooManyEntries)
	}
}

// next returns nil at the end. Raw tokens keep no stack, so deep nesting costs no memory. The archive's checksum
// finds damage, and the depth an end that comes too soon.
func (s *scanner) next() xml.Token {
	if s.decoder == nil || s.err != nil {
		return nil
	}
	token, err := s.decoder.RawToken()
	s.pending = 0
	switch token.(type) {
	case xml.StartElement:
		s.depth++
	case xml.EndElement:
		s.depth--
	}
	if err != nil && (!errors.Is(err, io.EOF) || s.depth > 0) || s.depth < 0 {
		s.fail(ErrDamaged)
	}
	return token
}

// elements yields every element of the part.
func (s *scanner) elements() iter.Seq[xml.StartElement] {
	return func(yield func(xml.StartElement) bool) {
		for token := s.next(); token != nil; token = s.next() {
			if element, ok := token.(xml.StartElement); ok && !yield(element) {
				return
			}
		}
	}
}

// children yields those of the element that has just opened, and skips whatever the caller leaves of each.
func (s *scanner) children() iter.Seq[xml.StartElement] {
	return func(yield func(xml.StartElement) bool) {
		for own := s.depth; s.depth >= own && s.err == nil; {
			if element, ok := s.next().(xml.StartElement); ok && s.depth == own+1 && !yield(element) {
				return
			}
		}
	}
}

// appendText gathers the text of the element that has just opened.
func (s *scanner) appendText() {
	for own := s.depth; s.depth >= own && s.err == nil; {
		if text, ok := s.next().(xml.CharData); ok && s.depth == own {
			s.text = append(s.text, text...)
		}
		if len(s.text) > maxTextBytes {
			s.fail(errTooLong)
		}
	}
}

// plainText reads an element such as v.
func (s *scanner) plainText() string {
	s.text = s.text[:0]
	s.appendText()
	return string(s.text)
}

// richText reads a shared or an inline string. It joins the runs, and leaves out the guides to pronunciation.
func (s *scanner) richText() string {
	s.text = s.text[:0]
	for child := range s.children() {
		switch child.Name.Local {
		case "t":
			s.appendText()
		case "r":
			for inRun := range s.children() {
				if inRun.Name.Local == "t" {
					s.appendText()
				}
			}
		}
	}
	return string(s.text)
}

// skipRest unpacks what is left without parsing it, so that the checksum is still tested.
func (s *scanner) skipRest() {
	if s.decoder == nil || s.err != nil {
		return
	}
	if _, err := io.Copy(io.Discard, s.source); err != nil {
		s.fail(ErrDamaged)
	}
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func isTrue(text string) bool { return text == "1" || strings.EqualFold(text, "true") }
