package language

import (
	"cmp"
	"hash/crc32"
	"maps"
	"slices"
	"strings"

	"simil/internal/read/document"
)

const (
	// Keywords are learnt from the start of at most keywordSample programs.
	keywordSample = 48
	// mostKeywords keeps within the scanner's table of reserved words.
	mostKeywords = 200
	// Two runs of alikeRun words and signs that differ only in their words are
	// taken to be one passage.
	alikeRun = 24
)

// learnWords sets the keywords, which are the words that most programs use. A
// keyword keeps its spelling when programs are compared, so a name that many
// happen to choose must not become one: renaming it would then hide a copy.
func learnWords(s *document.Syntax, programs []string) {
	sample := sampleOf(programs)
	for i, text := range sample {
		sample[i] = strings.ToLower(bare(s, opening(text)))
	}
	if hyphenatesNames(sample) {
		s.NameMarks, s.Keywords = "-", []string{"-"}
	}
	split := make([][]string, len(sample))
	holders, assigned := map[string]int{}, map[string]bool{}
	for i, text := range sample {
		split[i] = wordsAndSigns(text, s.NameMarks)
		held := map[string]bool{}
		for k, word := range split[i] {
			if next := split[i][k+1:]; isLetters(word) && len(word) > 1 {
				held[word], assigned[word] = true, assigned[word] || startsAssignment(next)
			}
		}
		for word := range held {
			holders[word]++
		}
	}
	// In a class of up to four, two may be a copy and its source, so all must agree.
	needed := max(2, min(len(sample), 4), len(sample)/2+1)
	maps.DeleteFunc(holders, func(word string, n int) bool { return n < needed || assigned[word] })
	dropRenamed(holders, split)
	words := slices.SortedFunc(maps.Keys(holders), func(a, b string) int { return cmp.Or(holders[b]-holders[a], strings.Compare(a, b)) })
	s.Keywords = append(s.Keywords, words[:min(len(words), mostKeywords)]...)
}

// sampleOf chooses different programs by their content, so that their names and
// order do not matter.
func sampleOf(programs []string) []string {
	sums := map[string]uint32{}
	for _, text := range programs {
		if strings.TrimSpace(text) != "" {
			sums[text] = crc32.ChecksumIEEE([]byte(text))
		}
	}
	sample := slices.SortedFunc(maps.Keys(sums), func(a, b string) int { return cmp.Or(cmp.Compare(sums[a], sums[b]), strings.Compare(a, b)) })
	return sample[:min(len(sample), keywordSample)]
}

func isLetters(word string) bool { return isWordByte(word[0]) && word[0]-'0' >= 10 }

func startsAssignment(next []string) bool {
	if len(next) < 2 {
		return false
	}
	pair := next[0] + next[1]
	return next[0] == "=" || pair == ":=" || pair == "<-" || pair == "+="
}

// wordsAndSigns splits a text into words, numbers and single signs.
func wordsAndSigns(text, nameMarks string) []string {
	var parts []string
	for start, end := 0, 0; start < len(text); start = end {
		for end = start + 1; isWordByte(text[start]) && end < len(text) && (isWordByte(text[end]) || strings.IndexByte(nameMarks, text[end]) >= 0); {
			end++
		}
		if text[start] > ' ' && text[start] != ';' {
			parts = append(parts, text[start:end])
		}
	}
	return parts
}

// hyphenatesNames reports whether a hyphen between words joins a name. If it
// subtracted, both words would also stand alone.
func hyphenatesNames(texts []string) bool {
	joins, subtracts := 0, 0
	for _, text := range texts {
		words := map[string]bool{}
		for _, word := range wordsAndSigns(text, "-") {
			words[word] = true
		}
		for word := range words {
			if left, right, ok := strings.Cut(word, "-"); !ok || left == "" || right == "" || right[0] == '-' {
				continue
			} else if !isLetters(left) || !isLetters(right) || words[left] && words[right] {
				subtracts++
			} else {
				joins++
			}
		}
	}
	return joins >= 2 && joins > 2*subtracts
}

// dropRenamed removes the words that one program has and another, in the same
// passages, mostly has not. Two files are enough to show that of names which a
// copier exchanged among themselves.
func dropRenamed(candidates map[string]int, programs [][]string) {
	type sighting struct {
		program int
		word    string
	}
	type meeting struct {
		first, second int
		word          string
	}
	first, lead := map[uint64]sighting{}, map[meeting]int{}
	for p, parts := range programs {
		// A word is coded by how far back it last stood, which no renaming
		// changes (Baker's parameterised match), and anything else by itself.
		codes, last := make([]uint64, len(parts)), map[string]int{}
		for i, part := range parts {
			if !isLetters(part) {
				codes[i] = alikeRun + uint64(part[0])
			} else if at, ok := last[part]; ok && i-at < alikeRun {
				codes[i] = uint64(i - at)
			}
			last[part] = i
		}
		for i, word := range parts {
			if candidates[word] == 0 || len(parts) < alikeRun {
				continue
			}
			start := max(0, min(i-alikeRun/2, len(parts)-alikeRun))
			hash := uint64(i - start)
			for k, code := range codes[start : start+alikeRun] {
				if code < alikeRun && code > uint64(k) {
					code = 0 // It points outside the run.
				}
				hash = (hash + code + 1) * 0x9e3779b97f4a7c15
			}
			switch other, ok := first[hash]; {
			case !ok:
				first[hash] = sighting{p, word}
			case other.program == p:
			case other.word == word:
				lead[meeting{other.program, p, word}]--
			default:
				lead[meeting{other.program, p, word}]++
				lead[meeting{other.program, p, other.word}]++
			}
		}
	}
	for m, changes := range lead {
		if changes >= 2 {
			delete(candidates, m.word)
		}
	}
}
