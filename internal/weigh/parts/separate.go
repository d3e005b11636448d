package parts

import (
	"path"
	"regexp"
	"slices"
	"strings"
	"sync"

	"simil/internal/base/union"
	"simil/internal/read/document"
	"simil/internal/read/filename"
	"simil/internal/read/lex"
)

// separate returns the pieces of a submission that stand on their own: files
// that name each other are one, and a file that holds several programs is cut.
func (f *finder) separate(i int) (pieces []Piece) {
	docs := f.class[i].Documents
	var own []int
	for k, d := range docs {
		if d.Kind == f.kind {
			own = append(own, k)
		}
	}
	for _, linked := range link(docs, own) {
		// What was given still shows which files belong together.
		if linked = slices.DeleteFunc(linked, func(k int) bool { return docs[k].IsGiven() }); len(linked) == 0 {
			continue
		}
		p := Piece{Submission: i}
		for _, k := range linked {
			p.Slices = append(p.Slices, Slice{k, 0, len(docs[k].Text)})
		}
		if len(linked) > 1 || docs[linked[0]].Project != "" {
			pieces = append(pieces, p)
			continue
		}
		start := 0
		for _, end := range append(cuts(docs[linked[0]]), p.size()) {
			pieces, start = append(pieces, Piece{i, []Slice{{linked[0], start, end}}}), end
		}
	}
	return pieces
}

// link gathers some documents into the sets that make one program each.
func link(docs []document.Document, places []int) (sets [][]int) {
	linked := union.New[int](len(docs))
	if len(places) > 1 && docs[places[0]].Kind == document.Code {
		linkCode(docs, places, linked.Join)
	}
	at := map[int]int{}
	for _, k := range places {
		if linked.Find(k) == k {
			at[k], sets = len(sets), append(sets, nil)
		}
		sets[at[linked.Find(k)]] = append(sets[at[linked.Find(k)]], k)
	}
	return sets
}

// linkCode joins a file with those of its project and those that it names, and with the program whose
// only main function lies elsewhere. Exercises in folders stay in their folders.
func linkCode(docs []document.Document, places []int, join func(a, b int)) {
	type name struct {
		folder string
		hash   uint32
	}
	files := map[name][]int{}
	projects := map[string]int{}
	for _, k := range places {
		if other, seen := projects[docs[k].Project]; seen && docs[k].Project != "" {
			join(k, other)
		}
		projects[docs[k].Project] = k
		stem := filename.Stem(path.Base(docs[k].Path))
		if hash, words := wordsOf(stem); words > 0 && !strings.EqualFold(stem, "main") {
			key := name{exerciseFolder(docs[k].Path), hash}
			files[key] = append(files[key], k)
		}
	}
	var lexer lex.Lexer
	mains, inFolder := map[string]int{}, map[string][]int{}
	for _, k := range places {
		d, folder := docs[k], exerciseFolder(docs[k].Path)
		lexemes := lexer.Lex(d)
		inFolder[folder], mains[folder] = append(inFolder[folder], k), mains[folder]+len(mainsIn(d, lexemes))
		for _, l := range lexemes {
			text := d.Text[l.Start:l.End]
			if l.Class == lex.String || strings.HasPrefix(text, "#") && l.Class == lex.Keyword {
				text = filename.Stem(path.Base(strings.Trim(text[strings.IndexAny(text+"'", "\"'<`"):], "\"'<>` \t\r")))
			} else if l.Class != lex.Name || len(text) < 2 {
				continue
			}
			hash, _ := wordsOf(text)
			for _, other := range files[name{folder, hash}] {
				// An exercise's name is as likely to be printed as to be imported.
				if l.Class != lex.String || !filename.NamesExercise(text) {
					join(k, other)
				}
			}
		}
	}
	for folder, members := range inFolder {
		exercises := slices.ContainsFunc(members, func(k int) bool { return filename.NamesExercise(path.Base(docs[k].Path)) })
		if !exercises && (folder != "" && len(inFolder) > 1 || mains[folder] == 1) {
			for _, k := range members {
				join(members[0], k)
			}
		}
	}
}

// wordsOf returns a hash of the words of a name, and their number.
func wordsOf(text string) (hash uint32, words int) {
	lex.Words(text, func(_, _ int, word uint32) { hash, words = hash*31+word, words+1 })
	return hash, words
}

// exerciseFolder returns the start of a path, up to a folder with an exercise's name.
func exerciseFolder(file string) string {
	for folder := path.Dir(file); folder != "." && folder != "/"; folder = path.Dir(folder) {
		if filename.NamesExercise(path.Base(folder)) {
			return folder
		}
	}
	return ""
}

// mainsIn returns the places among lexemes at which a main function is defined.
func mainsIn(d document.Document, lexemes []lex.Lexeme) (places []int) {
	text := func(k int) string { return d.Text[lexemes[k].Start:lexemes[k].End] }
	for k := 0; k+1 < len(lexemes); k++ {
		if word := text(k); (word == "main" || word == "Main") && text(k+1) == "(" && (k == 0 || text(k-1) != ".") {
			end := k + 1
			for end < min(len(lexemes), k+24) && text(end) != ")" {
				end++
			}
			if end+1 < len(lexemes) && (text(end+1) == "{" || lexemes[end+1].Class == lex.Comment || text(end+1) == "throws" || k > 0 && text(k-1) == "def") {
				places = append(places, k)
			}
		}
	}
	return places
}

// heading matches the start of a line that begins an exercise, as a title or a comment.
var heading = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)^[^\pL\pN]*(exercise|ex|task|question|q|problem|aufgabe|exercice|ejercicio|exerc[ií]cio|esercizio|` +
		`zadatak|zadanie|opgave|uppgift|oppgave|задание|задача)[ ._#-]*\d+[a-z]?\b`)
})

// cuts returns the offsets at which another exercise begins in a document: at
// its headings, or else where another program does.
func cuts(d document.Document) []int {
	var found []int
	at := 0
	for line := range strings.Lines(d.Text) {
		// The pattern is slow, and most lines cannot match.
		start := line[:min(len(line), 60)]
		if first := start[0]; first > ' ' && (d.Kind == document.Prose || strings.IndexByte("/#%-;(\"*!", first) >= 0) &&
			strings.ContainsAny(start, "0123456789") && heading().MatchString(start) {
			found = append(found, at)
		}
		at += len(line)
	}
	if d.Kind == document.Code && mayHoldTwoMains(d.Text) {
		if programs := programStarts(d); len(programs) > 0 && len(programs) >= len(found) {
			return programs
		}
	}
	if len(found) < 2 {
		return nil
	}
	return found[1:]
}

// mayHoldTwoMains saves lexing the usual program, which has one.
func mayHoldTwoMains(text string) bool {
	mains := 0
	for mains < 2 {
		_, rest, found := strings.Cut(text, "ain")
		if !found {
			return false
		}
		initial := text[max(0, len(text)-len(rest)-len("main"))]
		if text = rest; initial|0x20 == 'm' && strings.HasPrefix(strings.TrimSpace(rest), "(") {
			mains++
		}
	}
	return true
}

// programStarts returns where each program but the first begins: at the first
// import after a main function, or else at the end of that function's block.
func programStarts(d document.Document) (starts []int) {
	lexemes := lex.Lex(d)
	mains := mainsIn(d, lexemes)
	for m := 1; m < len(mains); m++ {
		cut, depth := 0, 0
		for k := mains[m-1] + 1; k < mains[m]; k++ {
			l := lexemes[k]
			rest, onMargin := d.Text[l.Start:], d.Text[l.Start-1] == '\n'
			if l.Class == lex.Comment || l.Class == lex.String {
				continue
			}
			if strings.HasPrefix(rest, "#include") || onMargin && startsWithWord(rest, "import", "package", "using", "from") {
				cut = k
				break
			}
			if rest[0] == '{' {
				depth++
			} else if rest[0] == '}' {
				if depth--; depth <= 0 && (cut == 0 || depth < 0) {
					cut = k + 1
				}
			} else if cut == 0 && onMargin && startsWithWord(rest, "def") {
				cut = k
			}
		}
		if cut == 0 {
			continue
		}
		// The comments before a program are its own.
		for lexemes[cut-1].Class == lex.Comment {
			cut--
		}
		starts = append(starts, int(lexemes[cut].Start))
	}
	return starts
}

func startsWithWord(text string, words ...string) bool {
	first, _, _ := strings.Cut(text[:min(len(text), 12)], " ")
	return slices.Contains(words, first)
}
