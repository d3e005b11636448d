package markup

import (
	"cmp"
	"strconv"
	"strings"
	"unicode/utf16"

	"simil/internal/base/charset"
)

// RTF returns the text of Rich Text Format (version 1.9.1), which TextEdit and
// WordPad save by default: the body with its text boxes, then the notes, with
// tracked changes accepted and hidden text left out.
func RTF(source string) string {
	r := rtfReader{rest: source, codePage: 1252, fontPages: map[int]int{}}
	r.standIns, r.font, r.wideFont = 1, defaultFont, defaultFont
	for r.rest != "" {
		c := r.rest[0]
		r.rest = r.rest[1:]
		switch c {
		case '{':
			r.open()
		case '}':
			r.close()
		case '\\':
			r.control()
		case '\r', '\n', 0:
		default:
			r.byte(c)
		}
	}
	r.flush()
	return charset.Tidy(r.parts[rtfBody].String() + r.parts[rtfNote].String())
}

// An rtfPlace is where the text of a group goes.
type rtfPlace uint8

const (
	rtfBody rtfPlace = iota
	rtfNote
	rtfFonts
	rtfNowhere
)

// defaultFont stands for the font that \deff names.
const defaultFont = -1

// An rtfGroup holds the settings that end with a group.
type rtfGroup struct {
	place           rtfPlace
	deleted, hidden bool
	// wideFont is the font of double-byte text, which is in use if wide is set.
	font, wideFont int
	wide           bool
	// A \u is followed by standIns characters for older readers.
	standIns int
	// older is set in a \upr, whose text is repeated in Unicode by a \ud.
	older bool
}

type rtfReader struct {
	rtfGroup
	rest  string
	outer []rtfGroup
	// tooDeep counts the open groups that outer has no room for.
	tooDeep int
	// optional is set after \*, which lets a reader skip a group it does not know.
	optional bool
	// owed is how many stand-ins are still to come.
	owed int

	codePage, mainFont int
	fontPages          map[int]int

	parts [rtfNote + 1]strings.Builder
	// The text not yet decoded is bytes in a code page, then units of UTF-16.
	pending struct {
		place    rtfPlace
		codePage int
		bytes    []byte
		escaped  bool
		units    []uint16
	}
}

func (r *rtfReader) open() {
	const deepest = 1000
	if r.owed = 0; len(r.outer) == deepest {
		r.tooDeep++
	} else {
		r.outer = append(r.outer, r.rtfGroup)
	}
}

func (r *rtfReader) close() {
	r.owed, r.optional = 0, false
	if last := len(r.outer) - 1; r.tooDeep > 0 {
		r.tooDeep--
	} else if last >= 0 {
		if r.place == rtfNote && r.outer[last].place == rtfBody {
			r.unit('\n')
		}
		r.rtfGroup, r.outer = r.outer[last], r.outer[:last]
	}
}

func (r *rtfReader) shows() bool { return r.place <= rtfNote && !r.deleted && !r.hidden && !r.older }

// byte adds a byte in the current font's code page, and reports whether it shows.
func (r *rtfReader) byte(c byte) bool {
	if r.owed > 0 {
		r.owed--
		return false
	} else if !r.shows() {
		return false
	}
	font := r.font
	if r.wide && r.wideFont != defaultFont {
		font = r.wideFont
	} else if font == defaultFont {
		font = r.mainFont
	}
	page, p := cmp.Or(r.fontPages[font], r.codePage), &r.pending
	if len(p.units) > 0 || p.codePage != page || p.place != r.place {
		r.flush()
	}
	p.place, p.codePage, p.bytes = r.place, page, append(p.bytes, c)
	return true
}

func (r *rtfReader) unit(u uint16) {
	if !r.shows() {
		return
	}
	if r.pending.place != r.place {
		r.flush()
	}
	r.pending.place, r.pending.units = r.place, append(r.pending.units, u)
}

func (r *rtfReader) flush() {
	p := &r.pending
	// Some programs write UTF-8 as it is, whatever they declare, but none escapes it.
	hints := charset.Hints{Declared: "cp" + strconv.Itoa(p.codePage)}
	if p.escaped {
		hints.Named = hints.Declared
	}
	text, _, _ := charset.Decode(p.bytes, hints)
	r.parts[p.place].WriteString(text + string(utf16.Decode(p.units)))
	p.bytes, p.units, p.escaped = p.bytes[:0], p.units[:0], false
}

// control reads what follows a backslash.
func (r *rtfReader) control() {
	letters := leadingLetters(r.rest)
	word := r.rest[:min(len(r.rest), max(len(letters), 1))]
	r.rest = r.rest[len(word):]
	// A switch without a number is on.
	number := 1
	if letters != "" {
		after := strings.TrimLeft(strings.TrimPrefix(r.rest, "-"), "0123456789")
		if n, err := strconv.Atoi(r.rest[:len(r.rest)-len(after)]); err == nil {
			number = n
		}
		r.rest = strings.TrimPrefix(after, " ")
	}
	optional := r.optional
	r.optional = word == "*"
	if !r.group(word, optional) && !r.setting(word, number) {
		r.character(word, number)
	}
}

// group follows a word that says what its group holds, and reports whether
// word is one.
func (r *rtfReader) group(word string, optional bool) bool {
	switch word {
	case "shpinst", "do": // Shapes, which may hold a text box.
	case "upr", "ud":
		r.older = word == "upr"
	case "fonttbl":
		r.place = rtfFonts
	case "footnote":
		if r.place == rtfBody {
			r.place = rtfNote
		}
	case "nesttableprops": // It ends a row of a table in a cell.
		r.unit('\n')
		r.place = rtfNowhere
	case "colortbl", "stylesheet", "info", "pict", "object", "listtext", "pntext", "fldinst", "annotation", "xe", "tc",
		"header", "headerl", "headerr", "headerf", "footer", "footerl", "footerr", "footerf",
		"sp", "shprslt", "nonesttables": // A shape's settings, and repeats for older readers.
		r.place = rtfNowhere
	default:
		if optional {
			r.place = rtfNowhere
		}
		return optional
	}
	return true
}

// setting follows a word that bears on how text is read, and reports whether
// word is one.
func (r *rtfReader) setting(word string, number int) bool {
	const mostFonts = 10_000
	switch word {
	case "ansicpg":
		r.codePage = number
	case "mac":
		r.codePage = 10000
	case "pc":
		r.codePage = 437
	case "pca":
		r.codePage = 850
	case "deff":
		r.mainFont = number
	case "fcharset", "cpg":
		if word == "fcharset" {
			number = characterSetPage(number)
		}
		if r.place == rtfFonts && len(r.fontPages) < mostFonts {
			r.fontPages[r.font] = number
		}
	case "f", "af":
		if r.wide {
			r.wideFont = number
		} else if word == "f" {
			r.font = number
		}
	case "dbch", "hich", "loch":
		r.wide = word == "dbch"
	case "plain":
		r.font, r.wideFont, r.wide, r.deleted, r.hidden = defaultFont, defaultFont, false, false, false
	case "deleted", "mvf":
		r.deleted = number != 0
	case "v":
		r.hidden = number != 0
	case "uc":
		r.standIns = number
	case "bin":
		r.rest = r.rest[min(max(number, 0), len(r.rest)):]
	default:
		return false
	}
	return true
}

// character adds the text that a word stands for, if any.
func (r *rtfReader) character(word string, number int) {
	switch word {
	case "'":
		digits := r.rest[:min(2, len(r.rest))]
		r.rest = r.rest[len(digits):]
		if c, err := strconv.ParseUint(digits, 16, 8); err == nil && r.byte(byte(c)) {
			r.pending.escaped = true
		}
	case `\`, "{", "}":
		r.byte(word[0])
	case "u":
		r.unit(uint16(number))
		r.owed = r.standIns
	case "par", "line", "row", "nestrow", "page", "sect", "shptxt", "dptxbxtext", "\n", "\r":
		r.unit('\n')
	case "tab":
		r.unit('\t')
	case "cell", "nestcell", "~", "emspace", "enspace", "bullet":
		r.unit(' ')
	case "_", "endash", "emdash":
		r.unit('-')
	case "lquote", "rquote":
		r.unit('\'')
	case "ldblquote", "rdblquote":
		r.unit('"')
	}
}

// characterSetPage returns the code page of a font's \fcharset, or 0 for the
// document's own.
func characterSetPage(set int) int {
	return map[int]int{
		77: 10000, 89: 10007, 128: 932, 129: 949, 134: 936, 136: 950, 161: 1253, 162: 1254, 163: 1258,
		177: 1255, 178: 1256, 186: 1257, 204: 1251, 222: 874, 238: 1250, 254: 437, 255: 850,
	}[set]
}
