package extract

import (
	"strconv"
	"strings"
	"unicode/utf16"

	"simil/internal/intake/charset"
)

// An rtfReader collects the text of Rich Text Format, which TextEdit and
// WordPad save by default.
type rtfReader struct {
	rest     string
	out      strings.Builder
	codePage string
	// pending are bytes in the code page, and units are UTF-16.
	pending []byte
	units   []uint16
	// hiddenAt is the depth of the group that is being passed over, or 0.
	depth, hiddenAt int
	// A \u is followed by standIns characters for older readers; owed are left.
	standIns, owed int
}

func readRTF(text string) string {
	r := rtfReader{rest: text, codePage: "windows-1252", standIns: 1}
	for r.rest != "" {
		c := r.rest[0]
		r.rest = r.rest[1:]
		switch c {
		case '{':
			r.depth++
		case '}':
			if r.depth--; r.depth < r.hiddenAt {
				r.hiddenAt = 0
			}
			r.owed = 0
		case '\\':
			r.control()
		case '\r', '\n', 0:
		default:
			r.byte(c)
		}
	}
	r.flush()
	return r.out.String()
}

func (r *rtfReader) byte(c byte) {
	if r.owed > 0 {
		r.owed--
	} else if r.hiddenAt == 0 {
		if len(r.units) > 0 {
			r.flush()
		}
		r.pending = append(r.pending, c)
	}
}

func (r *rtfReader) unit(u uint16) {
	if r.hiddenAt == 0 {
		r.units = append(r.units, u)
	}
}

func (r *rtfReader) flush() {
	text, _, _ := charset.Decode(r.pending, charset.Hints{Declared: r.codePage})
	r.out.WriteString(text + string(utf16.Decode(r.units)))
	r.pending, r.units = r.pending[:0], r.units[:0]
}

// control reads what follows a backslash.
func (r *rtfReader) control() {
	n := 0
	for n < len(r.rest) && isASCIILetter(r.rest[n]) {
		n++
	}
	word := r.rest[:min(len(r.rest), max(n, 1))]
	r.rest = r.rest[len(word):]
	number := 0
	if n > 0 {
		after := strings.TrimLeft(strings.TrimPrefix(r.rest, "-"), "0123456789")
		number, _ = strconv.Atoi(r.rest[:len(r.rest)-len(after)])
		r.rest = strings.TrimPrefix(after, " ")
	}
	switch word {
	case "'":
		digits := r.rest[:min(2, len(r.rest))]
		r.rest = r.rest[len(digits):]
		if c, err := strconv.ParseUint(digits, 16, 8); err == nil {
			r.byte(byte(c))
		}
	case `\`, "{", "}":
		r.byte(word[0])
	case "u":
		r.unit(uint16(number))
		r.owed = r.standIns
	case "uc":
		r.standIns = number
	case "ansicpg":
		r.codePage = "cp" + strconv.Itoa(number)
	case "bin":
		r.rest = r.rest[min(max(number, 0), len(r.rest)):]
	case "*", "fonttbl", "colortbl", "stylesheet", "info", "pict", "object", "listtext", "pntext",
		"header", "headerl", "headerr", "headerf", "footer", "footerl", "footerr", "footerf":
		if r.hiddenAt == 0 {
			r.hiddenAt = r.depth
		}
	case "par", "line", "row", "page", "sect", "\n", "\r":
		r.unit('\n')
	case "tab", "cell", "~", "emspace", "enspace", "bullet":
		r.unit(' ')
	case "_", "endash", "emdash":
		r.unit('-')
	case "lquote", "rquote":
		r.unit('\'')
	case "ldblquote", "rdblquote":
		r.unit('"')
	}
}
