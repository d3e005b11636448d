package reads

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
)

// longestRead is several times the longest that has been sequenced.
const longestRead = 32 << 20

// A scanner reads the records of a FASTQ file, which may be wrapped.
type scanner struct {
	lines          *bufio.Scanner
	bases, quality []byte
}

func newScanner(r io.Reader) *scanner {
	lines := bufio.NewScanner(r)
	lines.Buffer(nil, longestRead)
	return &scanner{lines: lines}
}

// next reads a record. At the end of the file it returns io.EOF.
func (s *scanner) next() error {
	var line []byte
	more := func() bool {
		ok := s.lines.Scan()
		line = s.lines.Bytes()
		return ok
	}
	failure := func(otherwise error) error {
		if err := s.lines.Err(); err != nil {
			return fmt.Errorf("cannot be read (%w)", err)
		}
		return otherwise
	}
	for len(line) == 0 {
		if !more() {
			return failure(io.EOF)
		}
	}
	if !bytes.HasPrefix(bytes.TrimPrefix(line, []byte("\ufeff")), []byte("@")) {
		return errors.New("does not begin with @")
	}
	for s.bases = s.bases[:0]; ; s.bases = append(s.bases, line...) {
		if !more() || len(s.bases) > longestRead {
			return failure(errors.New("has no + line"))
		} else if len(line) > 0 && line[0] == '+' {
			break
		}
	}
	for s.quality = s.quality[:0]; len(s.quality) < len(s.bases) && more(); {
		s.quality = append(s.quality, line...)
	}
	if len(s.quality) != len(s.bases) {
		return failure(errors.New("has not one quality for each base"))
	}
	return nil
}

// IsFASTQ reports whether a text begins with a record of FASTQ.
func IsFASTQ(text string) bool {
	if !strings.HasPrefix(text, "@") {
		return false
	}
	s := newScanner(strings.NewReader(text))
	return s.next() == nil && len(s.bases) > 0 && len(bytes.Trim(s.bases, "ACGTUNacgtun.")) == 0
}

// count tallies the words of a file whose bases all reach a quality.
func (t *table) count(r io.Reader, least byte) error {
	s := newScanner(r)
	var keys []uint64
	for number := 1; ; number++ {
		if err := s.next(); err == io.EOF {
			return nil
		} else if err != nil {
			return fmt.Errorf("read %d of the FASTQ file %w; the file may be cut short", number, err)
		}
		var w word
		keys = keys[:0]
		for i, run := 0, 0; i < len(s.bases); i++ {
			if base := codes[s.bases[i]]; base == 0 || s.quality[i] < least {
				run = 0
			} else if w, run = w.then(base-1), run+1; run >= k {
				keys = append(keys, w.key())
			}
		}
		if t.add(keys); len(t.slots) > mostSlots {
			return errors.New("its reads hold far more than one microbe's genome; assemble them first")
		}
	}
}
