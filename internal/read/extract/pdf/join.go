package pdf

import (
	"slices"
	"strings"
	"unicode"

	"simil/internal/base/charset"
)

// lineEndHyphen is what PDFium puts for a hyphen and the line end after it.
const lineEndHyphen = "\ufffe"

// joinPages turns pages into the text that was typed: without running heads
// and page numbers, and with the words that were broken at a line's end whole.
func joinPages(pages []string) string {
	lines := make([][]string, len(pages))
	for i, page := range pages {
		// The line after a hyphen may be the footer.
		page = strings.ReplaceAll(page, lineEndHyphen, lineEndHyphen+"\n")
		lines[i] = slices.DeleteFunc(strings.Split(charset.Tidy(page), "\n"), func(line string) bool { return strings.TrimSpace(line) == "" })
	}
	dropRunningHeads(lines)
	var b strings.Builder
	for i, page := range lines {
		if len(page) == 0 {
			continue
		}
		text := strings.Join(page, "\n")
		if start, ok := strings.CutSuffix(text, "-"); ok && i+1 < len(lines) && lastWord(start) != "" {
			b.WriteString(start + lineEndHyphen)
		} else {
			b.WriteString(text + "\n")
		}
	}
	return mendHyphens(strings.ReplaceAll(b.String(), lineEndHyphen+"\n", lineEndHyphen))
}

// dropRunningHeads removes, from the top and bottom of each page, bare page
// numbers and the lines that recur there on many pages with only numbers changed.
func dropRunningHeads(pages [][]string) {
	const margin = 3 // lines
	shape := func(line string) string {
		return strings.Join(strings.FieldsFunc(line, func(r rune) bool { return unicode.IsDigit(r) || unicode.IsSpace(r) }), " ")
	}
	seen := map[string]int{}
	for _, page := range pages {
		var shapes []string
		for i, line := range page {
			if i < margin || i >= len(page)-margin {
				shapes = append(shapes, shape(line))
			}
		}
		slices.Sort(shapes)
		for _, s := range slices.Compact(shapes) {
			seen[s]++
		}
	}
	running := func(line string) bool {
		s := shape(line)
		if !strings.ContainsFunc(s, unicode.IsLetter) {
			return strings.Trim(s, "-–/|. ") == "" && len(line) < 12
		}
		// Left and right pages may differ. A line of code may recur by chance.
		return seen[s] >= 2 && 3*seen[s] >= len(pages) && !strings.ContainsAny(s, ";{}=")
	}
	for i, page := range pages {
		for n := 0; n < margin && len(page) > 1 && running(page[0]); n++ {
			page = page[1:]
		}
		for n := 0; n < margin && len(page) > 1 && running(page[len(page)-1]); n++ {
			page = page[:len(page)-1]
		}
		pages[i] = page
	}
}

func lastWord(text string) string { return text[len(strings.TrimRightFunc(text, unicode.IsLetter)):] }

func firstWord(text string) string {
	return text[:len(text)-len(strings.TrimLeftFunc(text, unicode.IsLetter))]
}

// mendHyphens decides whether each hyphen at a line's end belongs to its word,
// as in "well-known", or was put in by the typesetter. The rest of the text is
// the dictionary.
func mendHyphens(text string) string {
	runs := strings.Split(text, lineEndHyphen)
	if len(runs) == 1 {
		return text
	}
	known := map[string]bool{}
	for i, run := range runs {
		if i > 0 {
			run = run[len(firstWord(run)):]
		}
		if i < len(runs)-1 {
			run = run[:len(run)-len(lastWord(run))]
		}
		for compound := range strings.FieldsFuncSeq(strings.ToLower(run), func(r rune) bool { return r != '-' && !unicode.IsLetter(r) }) {
			known[compound] = true
			for word := range strings.SplitSeq(compound, "-") {
				known[word] = true
			}
		}
	}
	halves := func(i int) (string, string) {
		return strings.ToLower(lastWord(runs[i-1])), strings.ToLower(firstWord(runs[i]))
	}
	hyphenated := false
	for i := 1; i < len(runs); i++ {
		left, right := halves(i)
		hyphenated = hyphenated || known[left+right]
	}
	var b strings.Builder
	b.WriteString(runs[0])
	for i := 1; i < len(runs); i++ {
		left, right := halves(i)
		isWord := func(half string) bool { return len(half) > 3 && known[half] }
		inCompound := strings.HasSuffix(strings.TrimRightFunc(runs[i-1], unicode.IsLetter), "-")
		likely := known[left+"-"+right] || inCompound || isWord(left) && isWord(right) || !hyphenated && (isWord(left) || isWord(right))
		if left == "" || right == "" || likely && !known[left+right] {
			b.WriteByte('-')
		}
		// The line ends after the mended word instead.
		end := strings.IndexAny(runs[i], " \n")
		if end < 0 {
			b.WriteString(runs[i])
		} else {
			b.WriteString(runs[i][:end] + "\n" + runs[i][end+1:])
		}
	}
	return b.String()
}
