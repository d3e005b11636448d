// Package charset finds the character encoding of text and of file names, and
// decodes them to one normal form: UTF-8 in NFC with LF line ends.
package charset

import (
	"bytes"
	"encoding/binary"
	"strings"
	"sync"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"
)

// sniffLength is how much of a file is looked at to tell what it is.
const sniffLength = 16 << 10

// Hints are what is known of an encoding beforehand. Unknown names are ignored.
type Hints struct {
	// Named is the user's choice, which only a byte-order mark overrides.
	Named string
	// Declared is what the file says of itself. Valid UTF-8 overrides it.
	Declared string
}

// Decode returns a file's text in normal form and the name of its encoding, or
// false if it is not text. The text may share memory with data.
func Decode(data []byte, hints Hints) (text, name string, ok bool) {
	name = markedEncoding(data)
	if name == "" && hints.Named != "" && decoderNamed(hints.Named) != nil {
		name = strings.ToLower(hints.Named)
	}
	if name == "" && isPlainASCII(data) {
		if name = escapedEncoding(data); name == "" {
			return unixLines(View(data)), "utf-8", true
		}
	}
	if name == "" {
		name = wideEncoding(data)
	}
	wide := isWide(name)
	if !wide && name != "iso-2022-kr" && isBinary(data) {
		return "", "", false
	}
	switch declared := strings.ToLower(hints.Declared); {
	case name != "":
	case mostlyUTF8(data):
		name = "utf-8"
	case decoderNamed(declared) != nil && !strings.HasPrefix(declared, "utf"):
		name = declared
	default:
		name = guess(data, textCodePages())
	}
	if name == "utf-8" {
		return Normalise(mendUTF8(data)), name, true
	}
	text = decoderNamed(name)(data)
	if wide && isBinary([]byte(text[:min(len(text), sniffLength)])) {
		return "", "", false
	}
	return Normalise(text), name, true
}

func isWide(name string) bool {
	return strings.HasPrefix(name, "utf") && (strings.Contains(name, "16") || strings.Contains(name, "32"))
}

// View returns data as a string without copying it. Nothing may change it again.
func View(data []byte) string { return unsafe.String(unsafe.SliceData(data), len(data)) }

// isPlainASCII reports whether every byte is from 1 to 127, leaving out the
// end-of-file mark of DOS. It looks at eight bytes at a time.
func isPlainASCII(data []byte) bool {
	const ones, highs = 0x0101010101010101, 0x8080808080808080
	if bytes.HasSuffix(data, []byte{0x1a}) {
		return false
	}
	for ; len(data) >= 8; data = data[8:] {
		if w := binary.LittleEndian.Uint64(data); (w|(w-ones))&highs != 0 {
			return false
		}
	}
	for _, b := range data {
		if b == 0 || b >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// markedEncoding returns the encoding that a byte-order mark names, or "".
func markedEncoding(data []byte) string {
	for _, m := range [...]struct{ mark, name string }{
		{"\xef\xbb\xbf", "utf-8"}, {"\xff\xfe\x00\x00", "utf-32le"}, {"\x00\x00\xfe\xff", "utf-32be"},
		{"\xff\xfe", "utf-16le"}, {"\xfe\xff", "utf-16be"},
	} {
		if strings.HasPrefix(View(data), m.mark) {
			return m.name
		}
	}
	return ""
}

// isUTF32 reports whether every unit of data is a character that text uses, and
// some are spaces or line ends, which tells it from a table of numbers.
func isUTF32(data []byte, order binary.ByteOrder) bool {
	const longestWord = 200
	breaks := 0
	for i := 0; i+4 <= len(data); i += 4 {
		switch r := rune(order.Uint32(data[i:])); {
		case r == ' ' || r == '\n' || r == '\r' || r == '\t':
			breaks++
		case r < ' ' || !utf8.ValidRune(r):
			return false
		}
	}
	return len(data)%4 == 0 && breaks > len(data)/4/longestWord
}

// wideEncoding recognises UTF-32 and UTF-16 that have no mark. In UTF-16, spaces,
// line ends and Latin letters put their zeros all in the even bytes or all in
// the odd ones.
func wideEncoding(data []byte) string {
	data = data[:min(len(data), sniffLength)&^1]
	if isUTF32(data, binary.LittleEndian) {
		return "utf-32le"
	} else if isUTF32(data, binary.BigEndian) {
		return "utf-32be"
	}
	for bytes.HasSuffix(data, []byte{0, 0}) {
		data = data[:len(data)-2]
	}
	zeros := bytes.Count(data, []byte{0})
	if zeros == 0 || 50*zeros < len(data) && utf8.Valid(data) && !isBinary(data) {
		return ""
	}
	for high, name := range [...]string{"utf-16be", "utf-16le"} {
		// Other scripts have few zeros. They are told from noise by their spaces
		// and line ends, and by having next to no units that text does not use.
		var latin, breaks, unused int
		for i := 0; i < len(data); i += 2 {
			switch u := uint16(data[i+high])<<8 | uint16(data[i+1-high]); {
			case u == ' ' || u == '\n' || u == '\r' || u == '\t':
				breaks++
			case u < ' ' || u >= 0xe000 && u < 0xf900 || u >= 0xfffe:
				unused++
			case u < 0x100:
				latin++
			}
		}
		if 4*(latin+breaks) >= len(data) && latin > 0 && len(data) >= 4 || breaks >= 2 && 10*unused <= breaks && 1000*breaks >= len(data) {
			return name
		}
	}
	return ""
}

// isBinary reports whether control characters are too many for text. A stray
// one, or zeros that pad the end, do not make a file binary.
func isBinary(data []byte) bool {
	if len(data) == 0 {
		return false
	}
	if data = bytes.TrimRight(data, "\x00"); len(data) == 0 {
		return true
	}
	data = data[:min(len(data), sniffLength)]
	controls := 0
	for _, b := range data {
		if b < '\t' || b > '\r' && b < ' ' && b != 0x1b {
			controls++
		}
	}
	return controls > 1+len(data)/50
}

// mostlyUTF8 reports whether data is UTF-8 but for a minority of stray bytes,
// as a cut file or a line pasted from elsewhere leaves it.
func mostlyUTF8(data []byte) bool {
	if utf8.Valid(data) {
		return true
	}
	balance := 0
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size > 1 {
			balance++
		} else if r == utf8.RuneError {
			balance--
		}
		data = data[size:]
	}
	// A double-byte code page forms many UTF-8 characters by chance, but never most.
	return balance >= 0
}

// mendUTF8 reads the bytes that are not UTF-8 as Windows-1252.
func mendUTF8(data []byte) string {
	if utf8.Valid(data) {
		return View(data)
	}
	text := make([]byte, 0, len(data)+16)
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
		}
		text = utf8.AppendRune(text, r)
		data = data[size:]
	}
	return View(text)
}

// Normalise gives UTF-8 the normal form, without byte-order marks or zeros.
func Normalise(text string) string {
	text = strings.TrimRight(text, "\x00\x1a")
	text = strings.ReplaceAll(text, "\x00", "")
	text = strings.ReplaceAll(text, "\ufeff", "")
	return norm.NFC.String(unixLines(text))
}

// unixLines turns CRLF, CR, and the CR CR LF of a second conversion into LF.
func unixLines(text string) string {
	at := strings.IndexByte(text, '\r')
	if at < 0 {
		return text
	}
	out := make([]byte, 0, len(text))
	for ; at >= 0; at = strings.IndexByte(text, '\r') {
		out = append(append(out, text[:at]...), '\n')
		text = text[at+1:]
		if strings.HasPrefix(text, "\r\n") {
			text = text[1:]
		}
		text = strings.TrimPrefix(text, "\n")
	}
	return View(append(out, text...))
}

// Tidy gives the text of a document the normal form, and undoes the marks of
// typesetting that would make one word look like another.
func Tidy(text string) string {
	return Normalise(strings.ToValidUTF8(typesetting().Replace(text), "\ufffd"))
}

var typesetting = sync.OnceValue(func() *strings.Replacer {
	pairs := []string{"\u00a0", " ", "\u2011", "-", "\u2028", "\n", "\u2029", "\n",
		"ﬀ", "ff", "ﬁ", "fi", "ﬂ", "fl", "ﬃ", "ffi", "ﬄ", "ffl", "ﬅ", "st", "ﬆ", "st"}
	// The soft hyphen, and the marks that set the direction of writing.
	for _, unseen := range "\u00ad\u061c\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069" {
		pairs = append(pairs, string(unseen), "")
	}
	return strings.NewReplacer(pairs...)
})
