package language

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"simil/internal/read/document"
)

// usualMarks begin a comment in many languages, and so need less proof than others.
var usualMarks = [...]string{"//", "--", "#", ";", "%", "!", "'", `\`}

// A tally counts the times that a sign is followed by a remark, and by code.
type tally struct{ remarks, atMargin, code, codeAtMargin int }

// inferMarks works out the comment marks and quotes of some programs. A comment
// mark is a sign after which words follow, and not code.
func inferMarks(texts []string) *document.Syntax {
	// Each step reads the texts without what the earlier ones found.
	s := &document.Syntax{}
	s.BlockComments = blockMarks(texts)
	lines := map[string]*tally{}
	for _, text := range texts {
		for line := range strings.Lines(bare(s, text)) {
			tallyLine(strings.TrimSpace(line), lines)
		}
	}
	for _, mark := range slices.Sorted(maps.Keys(lines)) {
		t, usual := lines[mark], slices.Contains(usualMarks[:], mark)
		// Code after a usual mark at the margin has been commented out.
		switch proven := t.atMargin > 0 && (usual || t.remarks >= 2 && t.atMargin > t.codeAtMargin) || usual && t.remarks >= 2; {
		case proven && 2*t.code <= t.remarks:
			s.LineComments = append(s.LineComments, mark)
		case proven && t.atMargin > t.codeAtMargin:
			s.MarginComments = append(s.MarginComments, mark)
		}
	}
	var paired, odd [3]int
	const quotes = "\"'`"
	for _, text := range texts {
		for line := range strings.Lines(bare((&document.Syntax{LineComments: s.LineComments, MarginComments: s.MarginComments, BlockComments: s.BlockComments}), text)) {
			if !strings.ContainsAny(line, quotes) {
				continue
			}
			for k := range quotes {
				if n := strings.Count(line, quotes[k:k+1]); n%2 == 1 {
					odd[k]++
				} else if n > 0 {
					paired[k]++
				}
				// An apostrophe inside a string is no quote.
				line = bare((&document.Syntax{Quotes: quotes[k : k+1]}), line)
			}
		}
	}
	for k := range quotes {
		if paired[k] > 2*odd[k] {
			s.Quotes += quotes[k : k+1]
		}
	}
	return s
}

// tallyLine counts the signs of a trimmed line, up to the first that begins a remark.
func tallyLine(line string, tallies map[string]*tally) {
	const longestLine = 400
	line = line[:min(len(line), longestLine)]
	for i := 0; i < len(line); {
		if line[i] == '"' {
			i += 2 + strings.IndexByte(line[i+1:], '"')
			continue
		}
		end := signEnd(line, i)
		if end == i {
			i++
			continue
		}
		mark, usual := markOf(line[i:end])
		t := tallies[mark]
		if t == nil {
			t = new(tally)
			tallies[mark] = t
		}
		rest := line[end:]
		apart := (i == 0 || line[i-1] <= ' ' || usual && len(mark) > 1) && (usual && mark != "'" || strings.HasPrefix(rest, " "))
		switch {
		case apart && readsAsWords(rest) && !strings.ContainsAny(mark, "()[]{},") && !(mark == "'" && strings.HasSuffix(rest, "'")):
			if t.remarks++; i == 0 {
				t.atMargin++
			}
			return
		case i == 0 && usual && (apart || rest == ""):
			if !strings.HasPrefix(rest, " ") && rest != "" {
				t.codeAtMargin++
			}
			return
		case i == 0 && rest != "":
			t.codeAtMargin++
		case i > 0 && !(apart && len(rest) > 3 && !strings.ContainsFunc(rest[1:], func(r rune) bool { return r < 'A' })):
			// One word after a mark may be a remark or an operand, and says nothing.
			t.code++
		}
		i = end
	}
}

// signEnd returns the end of the run of punctuation at i.
func signEnd(text string, i int) int {
	for i < len(text) && text[i] > ' ' && text[i] != '"' && !isWordByte(text[i]) {
		i++
	}
	return i
}

// markOf returns the comment mark that a run of punctuation would be, and
// whether it is a usual one.
func markOf(run string) (string, bool) {
	for _, mark := range usualMarks {
		// Emphasis repeats a mark, or draws a rule after it; != is no remark.
		if rest, ok := strings.CutPrefix(run, mark); ok && (strings.Trim(rest, mark) == "" || len(rest) > 2) {
			return mark, true
		}
	}
	return run[:min(len(run), 2)], false
}

// readsAsWords reports whether a text is two words or more, with little of a
// program's punctuation.
func readsAsWords(text string) bool {
	text = strings.TrimSpace(text)
	if text == "" || !isWordByte(text[0]) || strings.IndexByte(";{", text[len(text)-1]) >= 0 {
		return false
	}
	var long, run, signs int
	for i := range len(text) {
		switch c := text[i]; {
		case c >= utf8.RuneSelf || (c|0x20)-'a' < 26:
			// Scripts without spaces have a word in every few letters.
			if run++; run == 2 || c >= 0xe0 && run%9 == 1 {
				long++
			}
			continue
		case strings.IndexByte(`()[]{}<>=+*|&$_;"`, c) >= 0:
			signs++
		}
		run = 0
	}
	return long >= 2 && 3*signs < long
}

// blockMarks returns the pairs of signs, such as (* and *), that enclose words.
func blockMarks(texts []string) []string {
	const longestComment = 2000
	tallies := map[string]*tally{}
	for _, text := range texts {
		for i := 0; i < len(text); i++ {
			end := signEnd(text, i)
			if end == i {
				continue
			}
			opener := text[i:min(end, i+2)]
			if strings.HasPrefix(text[i:], "<!--") {
				opener = "<!--"
			}
			if closer := closerOf(opener); closer != "" && (i == 0 || text[i-1] <= ' ') {
				if tallies[opener] == nil {
					tallies[opener] = new(tally)
				}
				inside, _, closed := strings.Cut(text[i+len(opener):min(len(text), i+longestComment)], closer)
				switch words := strings.TrimLeft(inside, "*!=- \t\n"); {
				case closed && readsAsWords(strings.ReplaceAll(words, "*", "")):
					tallies[opener].remarks++
					end = i + len(opener) + len(inside) + len(closer)
				case opener != "/*":
					tallies[opener].code++
				}
			}
			i = end
		}
	}
	var marks []string
	for _, opener := range slices.Sorted(maps.Keys(tallies)) {
		if t := tallies[opener]; t.remarks > t.code {
			marks = append(marks, opener, closerOf(opener))
		}
	}
	return marks
}

// closerOf returns the mirror image of an opener, or "" if it could not be one.
func closerOf(opener string) string {
	switch {
	case opener == "<!--":
		return "-->"
	case len(opener) != 2 || strings.IndexByte("([{</#", opener[0]) < 0 || strings.IndexByte("*-|=#!%+<{[~;:", opener[1]) < 0:
		return ""
	}
	mirror := func(c byte) byte {
		if at := strings.IndexByte("([{<", c); at >= 0 {
			return ")]}>"[at]
		}
		return c
	}
	if closer := string([]byte{mirror(opener[1]), mirror(opener[0])}); closer != opener {
		return closer
	}
	return ""
}

// bare returns a text without its comments, and with its strings emptied.
func bare(s *document.Syntax, text string) string {
	var opens [256]bool
	for _, mark := range slices.Concat(s.LineComments, s.MarginComments, s.BlockComments, strings.Split(s.Quotes, "")) {
		opens[mark[0]] = true
	}
	var b strings.Builder
	var unclosed []string
	from := 0
	for i := 0; i < len(text); i++ {
		if !opens[text[i]] {
			continue
		}
		rest := text[i:]
		begins := func(mark string) bool { return strings.HasPrefix(rest, mark) }
		// until returns the length of rest before the first of some characters.
		until := func(any string) int {
			return cmp.Or(strings.IndexAny(rest[1:], any)+1, len(rest))
		}
		length, kept := 0, ""
		for k := 0; k < len(s.BlockComments) && length == 0; k += 2 {
			if opener, closer := s.BlockComments[k], s.BlockComments[k+1]; begins(opener) && !slices.Contains(unclosed, closer) {
				if at := strings.Index(rest[len(opener):], closer); at >= 0 {
					length, kept = len(opener)+at+len(closer), " "
				} else {
					unclosed = append(unclosed, closer)
				}
			}
		}
		switch {
		case length > 0:
		case slices.ContainsFunc(s.LineComments, begins), slices.ContainsFunc(s.MarginComments, begins) && atMargin(text, i):
			length = until("\n")
		case strings.IndexByte(s.Quotes, rest[0]) >= 0:
			if length, kept = until(rest[:1]+"\n"), `""`; length < len(rest) && rest[length] != '\n' {
				length++
			}
		default:
			continue
		}
		b.WriteString(text[from:i])
		b.WriteString(kept)
		from, i = i+length, i+length-1
	}
	if from == 0 {
		return text
	}
	b.WriteString(text[from:])
	return b.String()
}

func atMargin(text string, i int) bool {
	before := strings.TrimRight(text[:i], " \t")
	return before == "" || before[len(before)-1] == '\n'
}
