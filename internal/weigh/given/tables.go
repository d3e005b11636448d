package given

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"simil/internal/read/document"
	"simil/internal/read/lex"
)

// A table is predictable if each value follows from the one a row before it. A few
// bits then describe it, however few typed it.
const (
	// A table has at least so many rows of up to so many values, with at most
	// longestGap lexemes between two, and no name.
	fewestRows = 7
	widestRow  = 3
	longestGap = 6
	// A string is a table if so many of its characters count up.
	longestCount = 10
)

var predictable = ground{key: "tables", why: "predictable tables"}

// A value is a literal, with what it may stand for: a number in decimal or
// hexadecimal, a character's code, or a month or day. One that does not apply is -1.
type value struct {
	document.Stretch
	as [4]int64
}

const calendar = "jan feb mar apr may jun jul aug sep oct nov dec --- sun mon tue wed thu fri sat sun "

func valueOf(spelling string) (as [4]int64) {
	as = [4]int64{-1, -1, -1, -1}
	word := strings.Trim(spelling, `"'`)
	if word == "" || len(word) > len("september") {
		return as
	}
	if r, size := utf8.DecodeRuneInString(word); size == len(word) {
		as[2] = int64(r)
	} else if word = strings.ToLower(word); len(word) >= 3 && strings.Contains(calendar, word[:3]+" ") {
		as[3] = int64(strings.Index(calendar, word[:3]+" ") / 4)
	}
	for k, base := range [...]int{10, 16} {
		if digits := strings.TrimPrefix(word, "0x"); strings.Trim(digits, "0123456789abcdefABCDEF"[:10+12*k]) == "" {
			if n, err := strconv.ParseInt(digits, base, 64); err == nil {
				as[k] = n
			}
		}
	}
	return as
}

// follows reports whether v is the next after before, in any of their meanings.
func (v value) follows(before value) bool {
	const saturday, sunday = 19, 13
	for k, n := range v.as {
		if before.as[k] >= 0 && n == before.as[k]+1 {
			return true
		}
	}
	return before.as[3] == saturday && v.as[3] == sunday
}

func tablesIn(code string, lexemes []lex.Lexeme) (tables []document.Stretch) {
	var row []value
	end := func() {
		if len(row) >= fewestRows {
			tables = append(tables, countingIn(row)...)
		}
		row = row[:0]
	}
	gap := 0
	for _, l := range lexemes {
		if l.Class == lex.Name {
			gap = longestGap
		}
		if gap++; l.Class != lex.Number && l.Class != lex.String {
			continue
		}
		if gap > longestGap {
			end()
		}
		at, spelling := document.Stretch{Start: int(l.Start), End: int(l.End)}, code[l.Start:l.End]
		if gap, row = 0, append(row, value{at, valueOf(spelling)}); l.Class == lex.String && countsUp(spelling) {
			tables = append(tables, at)
		}
	}
	end()
	return tables
}

// countingIn returns the stretches in which every value follows the one a row before.
func countingIn(values []value) (tables []document.Stretch) {
	for width := 1; width <= widestRow; width++ {
		from := 0
		for i := width; i <= len(values); i++ {
			if i < len(values) && values[i].follows(values[i-width]) {
				continue
			}
			if i-from >= fewestRows*width {
				tables = append(tables, document.Stretch{Start: values[from].Start, End: values[i-1].End})
			}
			from = i - width + 1
		}
	}
	return tables
}

// countsUp reports whether most of a string is a stretch of the alphabet or the digits.
func countsUp(spelling string) bool {
	counting := 0
	for i := 1; i < len(spelling); i++ {
		if spelling[i] == spelling[i-1]+1 {
			counting++
		}
	}
	return counting >= longestCount-1 && 3*counting >= 2*len(spelling)
}
