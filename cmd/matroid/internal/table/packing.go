package table

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"io"
	"regexp"
	"strings"
)

// Above freeUnpacking bytes, a packed file may unpack to at most maxUnpacking times its size.
const (
	freeUnpacking = 128 << 20
	maxUnpacking  = 200
)

var bzip2Magic = regexp.MustCompile(`^BZh[1-9]1AY&SY`)

type countingReader struct {
	source io.Reader
	count  int
}

func (r *countingReader) Read(p []byte) (int, error) {
	n, err := r.source.Read(p)
	r.count += n
	return n, err
}

// gzipMembers reads one member after another, and passes over the zeros with which tapes and archivers pad a file.
// Anything else after a member may be a damaged one, and is an error.
type gzipMembers struct {
	source *bufio.Reader
	member *gzip.Reader
}

func (g *gzipMembers) Read(p []byte) (int, error) {
	g.member.Multistream(false)
	n, err := g.member.Read(p)
	if !errors.Is(err, io.EOF) {
		return n, err
	}
	for range MaxBytes {
		b, err := g.source.ReadByte()
		if err != nil {
			return n, err
		}
		if !strings.ContainsRune("\x00 \t\r\n"+dosEndOfFile, rune(b)) {
			return n, errors.Join(g.source.UnreadByte(), g.member.Reset(g.source))
		}
	}
	return n, gzip.ErrHeader
}

// unpacked also returns the name of the packing, if there is one.
func unpacked(r io.Reader) (_ io.Reader, packing string, err error) {
	buffered := bufio.NewReader(r)
	start, err := buffered.Peek(10)
	switch {
	case err != nil && !errors.Is(err, io.EOF):
		return nil, "", err
	case bytes.HasPrefix(start, []byte(gzipMagic)):
		member, err := gzip.NewReader(buffered)
		return &gzipMembers{buffered, member}, "gzip", err
	case bzip2Magic.Match(start):
		return bzip2.NewReader(buffered), "bzip2", nil
	}
	return buffered, "", nil
}
