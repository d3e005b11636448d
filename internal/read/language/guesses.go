package language

import (
	"slices"
	"strings"

	"simil/internal/read/document"
)

// isGuessed reports whether only its text says what a document is.
func isGuessed(d *document.Document) bool {
	ext := InnerExtension(d.Path)
	switch ext {
	case "ipynb", "rmd", "qmd", "md", "markdown", "tex", "latex", "ltx":
		return false
	}
	switch {
	case !d.IsText() || d.Molecule() != "" || d.Encoding == "ipynb" || d.Language == "html":
		return false
	case d.Kind == document.Code && (sharingOf(ext) != nil && d.Language != Unknown || shebang(d.Text) != ""):
		return false
	}
	return languages().byWord[ext] == "" && !IsDataExtension(ext) && !IsHTMLExtension(ext) && !IsBuildFile(d.Path)
}

// isPlainText reports whether an extension is that of a format for any text.
func isPlainText(ext string) bool {
	return slices.Contains([]string{"txt", "text", "pdf", "docx", "doc", "odt", "rtf"}, ext)
}

// largest returns the language of the longest document, or proseLanguage if it is not code.
func largest(_ document.Submission, docs []*document.Document) string {
	d := slices.MaxFunc(docs, func(a, b *document.Document) int { return len(a.Text) - len(b.Text) })
	if d.Kind != document.Code {
		return Text
	}
	return d.Language
}

// settleGuesses brings the guesses that were made file by file into line.
func (r settling) settleGuesses() {
	named := r.poll(func(d *document.Document) bool { return d.Kind == document.Code && !isGuessed(d) }, largest)
	if language, votes := named.winner(); 2*votes > len(r.class) {
		r.joinClass(language)
		return
	}
	odd := func(d *document.Document) bool { return isGuessed(d) && !isPlainText(InnerExtension(d.Path)) }
	r.each(func(d *document.Document) {
		if d.Kind == document.Prose && odd(d) && isWordyCode(opening(d.Text)) {
			d.Kind, d.Language = document.Code, Unknown
		}
	})
	p := r.poll(odd, largest)
	language, votes := p.winner()
	if p.voters == 0 {
		return
	}
	if 3*p.votes[Text] > 2*p.voters {
		// Among essays or data, what looks like a program is a list or a table.
		r.each(func(d *document.Document) {
			if odd(d) && d.Language == Unknown {
				if d.Kind, d.Language = document.Bytes, ""; isProse(opening(d.Text)) {
					d.Kind = document.Prose
				}
			}
		})
		return
	}
	var texts []string
	r.each(func(d *document.Document) {
		if odd(d) && d.Kind == document.Code {
			texts = append(texts, opening(d.Text))
		}
	})
	syntax := inferMarks(sampleOf(texts))
	if 3*votes < 2*p.voters || !hasComments(language, syntax) {
		language = Unknown
	}
	r.each(func(d *document.Document) {
		if odd(d) && d.Kind == document.Code || isGuessed(d) && d.Kind != document.Code && mayBeCode(bare(syntax, opening(d.Text))) &&
			(odd(d) || 2*p.voters > len(r.class) && looksLikeCode(opening(d.Text))) {
			d.Kind, d.Language = document.Code, language
		}
	})
}

// joinClass gives the class's language to the programs that were saved under
// another name, unless their text shows a rival that it could have been told from.
func (r settling) joinClass(language string) {
	_, told := signatureOf(language)
	for _, s := range r.all {
		// Beside the program itself, such a file is there because it was asked for.
		beside := slices.ContainsFunc(s.Documents, func(d document.Document) bool { return d.Language == language && !isGuessed(&d) })
		for i := range s.Documents {
			d := &s.Documents[i]
			if beside || !isGuessed(d) {
				continue
			}
			kin := (d.Language == "c" || d.Language == "cpp") && (language == "c" || language == "cpp")
			if d.Kind == document.Code && (!told || kin || d.Language == Unknown) ||
				d.Kind != document.Code && !told && looksLikeCode(opening(d.Text)) {
				d.Kind, d.Language = document.Code, language
			}
		}
	}
}

func signatureOf(language string) (signature, bool) {
	for _, s := range signatures {
		if s.language == language {
			return s, true
		}
	}
	return signature{}, false
}

// hasComments reports whether a guessed language has the comments that the
// files show. One that merely resembles it may not.
func hasComments(language string, syntax *document.Syntax) bool {
	s, ok := signatureOf(language)
	if !ok {
		return language != Text
	}
	marks := slices.Concat(syntax.LineComments, syntax.MarginComments)
	for pair := range slices.Chunk(syntax.BlockComments, 2) {
		marks = append(marks, pair[0])
	}
	return !slices.ContainsFunc(marks, func(mark string) bool {
		// In C, "#include name" reads as a remark.
		return !slices.Contains(strings.Fields(s.comments), mark) && (mark != "#" || language != "c" && language != "cpp")
	})
}
