package lex

import (
	"strings"

	"simil/internal/read/document"
)

// inferredTable returns the table of a language that was worked out from a class.
func inferredTable(syntax *document.Syntax) *Table {
	return newScanTable(language{
		lineComments: syntax.LineComments, marginComments: syntax.MarginComments, blockComments: syntax.BlockComments,
		quotes: syntax.Quotes, nameMarks: syntax.NameMarks, optional: ";",
		// Nothing says that a dot selects a library's member, so what follows is a name.
		traits:   Flat | Semicolons | noMembers | FoldCase,
		keywords: strings.Join(syntax.Keywords, " "),
	})
}
