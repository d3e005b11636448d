// Package document holds what a submission is once its files have been read: code,
// prose, sequences or samples.
package document

import (
	"simil/internal/base/charset"
	"simil/internal/read/intake"
)

// Kind says how a document's text is to be read.
type Kind uint8

// The kinds of document.
const (
	// Bytes is anything else: Text holds the bytes as they are.
	Bytes Kind = iota
	// Code is a program in Language.
	Code
	// Prose is natural language.
	Prose
	// Samples is a picture or a signal: Text holds the file as it is.
	Samples
)

// String returns the kind's name as output shows it.
func (k Kind) String() string { return [...]string{"bytes", "code", "prose", "samples"}[k] }

// A Document is the content of a file, or one part of it: a notebook gives
// its code and its text as separate documents.
type Document struct {
	// Path leads from the submission to the file.
	Path string
	Kind Kind
	// Language is set for code. It is a name in languageTable, or UnknownLanguage.
	Language string
	// Syntax is set by Settle for code in UnknownLanguage.
	Syntax *Syntax
	// Encoding names the character encoding or the format that was decoded.
	Encoding string
	// Record is the header line of a record of a FASTA file.
	Record string
	// Text is UTF-8 in NFC with LF line ends, unless Kind is Bytes or Samples.
	Text string
	// Unread is empty if the whole file was read. Otherwise it says what part
	// could not be, as in "9 of 10 pages are scanned".
	Unread string
}

// The values of Document.Encoding for a file that was not decoded.
const (
	BinaryEncoding = "binary"
	RawEncoding    = "raw"
)

// IsText reports whether Text was decoded. Tables and other data in a text
// file are, though their Kind is Bytes.
func (d Document) IsText() bool {
	return d.Kind != Samples && d.Encoding != BinaryEncoding && d.Encoding != RawEncoding
}

// SamplesDocument returns the document that stands for a picture or a signal.
// It shares memory with data.
func SamplesDocument(path, format string, data []byte) Document {
	return Document{Path: path, Kind: Samples, Encoding: format, Text: charset.View(data)}
}

// A Submission is one unit of work, read into documents.
type Submission struct {
	intake.Identity
	// Documents are in order of path.
	Documents []Document
}

// MostlyProse reports whether most of the text of some documents is prose.
func MostlyProse(docs []Document) bool {
	lead := 0
	for _, doc := range docs {
		if doc.Kind == Prose {
			lead += len(doc.Text)
		} else {
			lead -= len(doc.Text)
		}
	}
	return lead > 0
}

// A Syntax is what could be worked out about a language that has no table.
// All the documents of a run share one, which must not be changed.
type Syntax struct {
	// LineComments run to the end of the line. MarginComments do so only where
	// they begin it, since elsewhere the same sign is an operator.
	LineComments, MarginComments []string
	// BlockComments holds openers and closers in turn.
	BlockComments []string
	// Quotes open a string, and NameMarks may stand in a name.
	Quotes, NameMarks string
	// Keywords are in lower case.
	Keywords []string
}

// Molecule returns DNA, RNA or Protein for a record of a file of sequences, and ""
// for any other document. A record's Text is its residues in capitals, with T
// for RNA's U, and without gaps.
func (d Document) Molecule() string {
	if d.Kind != Bytes || d.Encoding != FASTAEncoding {
		return ""
	}
	return d.Language
}

// The molecules that a record can hold, as its document's Language.
const (
	DNA     = "dna"
	RNA     = "rna"
	Protein = "protein"
)

// FASTAEncoding is the Encoding of a sequence, whichever format held it.
const FASTAEncoding = "fasta"
