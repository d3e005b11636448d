package language

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"simil/internal/base/numeral"
	"simil/internal/read/document"
)

// Settle decides the languages that one file's name and text leave open. It does
// so once for a run, so that two copies are never read in different ways. The
// class decides, and the others, old work and templates, follow it; they have a
// say only about files of which the class has none. Settle changes the documents
// in place, and returns what the user should be told. Asked is the user's choice, from Asked, or "".
func Settle(asked string, class []document.Submission, others ...[]document.Submission) (notes []string) {
	run := settling{class: class, all: slices.Concat(append([][]document.Submission{class}, others...)...)}
	switch asked {
	case "":
		present := map[string]bool{}
		run.each(func(d *document.Document) { present[InnerExtension(d.Path)] = true })
		for _, s := range sharings() {
			if !slices.ContainsFunc(s.extensions, func(extension string) bool { return present[extension] }) {
				continue
			}
			notes = append(notes, run.share(s, func(d *document.Document) bool {
				return slices.Contains(s.extensions, InnerExtension(d.Path)) && (d.Kind == document.Code || s.otherwise == "" && d.IsText())
			})...)
		}
		run.settleGuesses()
	case anyAssembly, anyX86:
		notes = run.share(sharingOf("asm"), func(d *document.Document) bool { return d.Language == asked })
		if asked == anyX86 {
			notes = nil
			run.each(func(d *document.Document) {
				if d.Kind == document.Code && d.Language != "gas" {
					d.Language = "nasm"
				}
			})
		}
	}
	return append(notes, run.inferSyntax()...)
}

// A settling is the submissions of a run. All begins with the class.
type settling struct{ class, all []document.Submission }

func (r settling) each(do func(d *document.Document)) {
	for _, s := range r.all {
		for i := range s.Documents {
			do(&s.Documents[i])
		}
	}
}

// A poll counts one vote from each submission. The empty language abstains.
type poll struct {
	votes  map[string]int
	voters int
}

// poll asks the submissions that have a chosen document for their language.
func (r settling) poll(chosen func(*document.Document) bool, vote func(s document.Submission, docs []*document.Document) string) poll {
	p := poll{votes: map[string]int{}}
	for i, s := range r.all {
		if i == len(r.class) && p.voters > 0 {
			break
		}
		var docs []*document.Document
		for k := range s.Documents {
			if d := &s.Documents[k]; chosen(d) {
				docs = append(docs, d)
			}
		}
		if docs != nil {
			p.voters++
			if language := vote(s, docs); language != "" {
				p.votes[language]++
			}
		}
	}
	return p
}

// winner returns the language with the most votes, and their number.
func (p poll) winner() (best string, most int) {
	for _, language := range slices.Sorted(maps.Keys(p.votes)) {
		if p.votes[language] > most {
			best, most = language, p.votes[language]
		}
	}
	return best, most
}

// share gives the chosen documents the one of s's languages that most show.
func (r settling) share(s *sharing, chosen func(*document.Document) bool) []string {
	// A file beside it that is surely in one of the languages outweighs a few marks.
	const besideWeight, clearly = 4, 4
	shown := map[string]int{}
	p := r.poll(chosen, func(sub document.Submission, docs []*document.Document) string {
		counts := make([]int, len(s.rivals))
		for _, d := range docs {
			for i, n := range s.marksIn(d.Text) {
				counts[i] += n
			}
		}
		for i, rival := range s.rivals {
			if slices.ContainsFunc(sub.Documents, func(d document.Document) bool { return d.Language == rival.language && !chosen(&d) }) {
				counts[i] += besideWeight
			}
		}
		language, marks := s.likeliest(counts)
		// GNU's assembler keeps its own comments when it takes Intel's syntax.
		if language == "nasm" && slices.ContainsFunc(docs, func(d *document.Document) bool { return strings.Contains(d.Text, ".intel_syntax") }) {
			language = "gas"
		}
		if marks >= clearly {
			shown[language]++
		}
		return language
	})
	language, votes := p.winner()
	if p.voters == 0 {
		return nil
	}
	// A few cannot outvote a class that shows nothing, as one in another language would.
	if 3*votes < p.voters && s.otherwise == Unknown || votes == 0 {
		language = s.otherwise
	} else if 2*votes < p.voters && s.otherwise == "" {
		language = ""
	}
	r.each(func(d *document.Document) {
		if chosen(d) && language != "" {
			d.Kind, d.Language = document.Code, language
		} else if chosen(d) && d.Kind == document.Code {
			d.Language = Unknown
		}
	})
	delete(shown, language)
	other, strays := poll{votes: shown}.winner()
	if strays == 0 || s.kin || language == "" {
		return nil
	}
	return []string{fmt.Sprintf("The class's .%s files were all read as %s, though those of %s look like %s. "+
		"A disguised copy among these may be missed: scan again with --language %s.",
		strings.Join(s.extensions, " and ."), language, numeral.Count(strays, "submission"), other, quoteIfSpaced(other))}
}

func quoteIfSpaced(word string) string {
	if strings.Contains(word, " ") {
		return "'" + word + "'"
	}
	return word
}

// inferSyntax works out one syntax for all the code that is in no known language.
func (r settling) inferSyntax() []string {
	var texts, programs []string
	extensions := map[string]bool{}
	for _, s := range r.all {
		first := len(texts)
		for _, d := range s.Documents {
			if d.Language == Unknown {
				texts = append(texts, opening(d.Text))
				if ext := InnerExtension(d.Path); ext != "" {
					extensions["."+ext] = true
				}
			}
		}
		programs = append(programs, strings.Join(texts[first:], "\n"))
	}
	if texts == nil {
		return nil
	}
	syntax := inferMarks(texts)
	// A template is no witness to what students write; nor is old work needed
	// if the class has such code.
	if own := programs[:len(r.class)]; slices.ContainsFunc(own, func(text string) bool { return text != "" }) {
		programs = own
	}
	learnWords(syntax, programs)
	r.each(func(d *document.Document) {
		if d.Language == Unknown {
			d.Syntax = syntax
		}
	})

	files := numeral.Count(len(texts), "file")
	// Many different extensions are more likely parts of students' names.
	if n := len(extensions); n > 0 && n <= 2 {
		files += " (" + strings.Join(slices.Sorted(maps.Keys(extensions)), ", ") + ")"
	}
	marks := slices.Concat(syntax.LineComments, syntax.MarginComments)
	for pair := range slices.Chunk(syntax.BlockComments, 2) {
		marks = append(marks, pair[0]+" "+pair[1])
	}
	return []string{fmt.Sprintf("Code in a language that simil does not know, in %s, was read by what the files show: %s (comment marks: %s). "+
		"If that is wrong, name a language like it with --language, or text for prose.",
		files, numeral.Count(len(syntax.Keywords), "keyword"), cmp.Or(strings.Join(marks, " and "), "none"))}
}
