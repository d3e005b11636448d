package extract

import (
	"slices"
	"strings"
)

// isGuessed reports whether only its text says what a document is.
func isGuessed(d *Document) bool {
	ext := innerExtension(d.Path)
	switch ext {
	case "ipynb", "rmd", "qmd", "md", "markdown", "tex", "latex", "ltx":
		return false
	}
	switch {
	case !d.IsText() || d.Molecule() != "" || d.Encoding == "ipynb" || d.Language == "html":
		return false
	case d.Kind == Code && (sharingOf(ext) != nil && d.Language != UnknownLanguage || shebang(d.Text) != ""):
		return false
	}
	return languages().byWord[ext] == "" && !isDataExtension(ext) && !isHTMLExtension(ext) && !isBuildFile(d.Path)
}

// isPlainText reports whether an extension is that of a format for any text.
func isPlainText(ext string) bool {
	return slices.Contains([]string{"txt", "text", "pdf", "docx", "doc", "odt", "rtf"}, ext)
}

// largest returns the language of the longest document, or proseLanguage if it is not code.
func largest(_ Submission, docs []*Document) string {
	d := slices.MaxFunc(docs, func(a, b *Document) int { return len(a.Text) - len(b.Text) })
	if d.Kind != Code {
		return proseLanguage
	}
	return d.Language
}

// settleGuesses brings the guesses that were made file by file into line.
func (r settling) settleGuesses() {
	named := r.poll(func(d *Document) bool { return d.Kind == Code && !isGuessed(d) }, largest)
	if language, votes := named.winner(); 2*votes > len(r.class) {
		r.joinClass(language)
		return
	}
	odd := func(d *Document) bool { return isGuessed(d) && !isPlainText(innerExtension(d.Path)) }
	r.each(func(d *Document) {
		if d.Kind == Prose && odd(d) && isWordyCode(opening(d.Text)) {
			d.Kind, d.Language = Code, UnknownLanguage
		}
	})
	p := r.poll(odd, largest)
	language, votes := p.winner()
	if p.voters == 0 {
		return
	}
	if 3*p.votes[proseLanguage] > 2*p.voters {
		// Among essays or data, what looks like a program is a list or a table.
		r.each(func(d *Document) {
			if odd(d) && d.Language == UnknownLanguage {
				if d.Kind, d.Language = Bytes, ""; isProse(opening(d.Text)) {
					d.Kind = Prose
				}
			}
		})
		return
	}
	var texts []string
	r.each(func(d *Document) {
		if odd(d) && d.Kind == Code {
			texts = append(texts, opening(d.Text))
		}
	})
	syntax := inferMarks(sampleOf(texts))
	if 3*votes < 2*p.voters || !hasComments(language, syntax) {
		language = UnknownLanguage
	}
	r.each(func(d *Document) {
		if odd(d) && d.Kind == Code || isGuessed(d) && d.Kind != Code && mayBeCode(syntax.bare(opening(d.Text))) &&
			(odd(d) || 2*p.voters > len(r.class) && looksLikeCode(opening(d.Text))) {
			d.Kind, d.Language = Code, language
		}
	})
}

// joinClass gives the class's language to the programs that were saved under
// another name, unless their text shows a rival that it could have been told from.
func (r settling) joinClass(language string) {
	_, told := signatureOf(language)
	for _, s := range r.all {
		// Beside the program itself, such a file is there because it was asked for.
		beside := slices.ContainsFunc(s.Documents, func(d Document) bool { return d.Language == language && !isGuessed(&d) })
		for i := range s.Documents {
			d := &s.Documents[i]
			if beside || !isGuessed(d) {
				continue
			}
			kin := (d.Language == "c" || d.Language == "cpp") && (language == "c" || language == "cpp")
			if d.Kind == Code && (!told || kin || d.Language == UnknownLanguage) ||
				d.Kind != Code && !told && looksLikeCode(opening(d.Text)) {
				d.Kind, d.Language = Code, language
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
func hasComments(language string, syntax *Syntax) bool {
	s, ok := signatureOf(language)
	if !ok {
		return language != proseLanguage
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
