// Package document holds what a submission is once its files have been read: code,
// prose, sequences or samples.
package document

import (
	"fmt"
	"sort"

	"simil/internal/base/charset"
	"simil/internal/base/memo"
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
	// Digest is the SHA-256 of the file as it was handed in, or zero if that is not known.
	Digest [32]byte
	// Unread is empty if the whole file was read. Otherwise it says what part
	// could not be, as in "9 of 10 pages are scanned".
	Unread string
	// Named is set if the user asked for this very file, which is then work whatever made it.
	Named bool
	// Given holds, in order, what is not the student's own. Project is the root of the
	// project that the file lies in, or "". Package given sets both.
	Given   []Stretch
	Project string
}

// A Stretch is the bytes from Start up to End of a text.
type Stretch struct{ Start, End int }

// IsGiven reports whether none of a document is the student's own.
func (d Document) IsGiven() bool { return len(d.Given) == 1 && d.Given[0] == Stretch{End: len(d.Text)} }

// Slice returns a stretch of a document as a document.
func (d Document) Slice(s Stretch) Document {
	given := d.Given
	d.Text, d.Given = d.Text[s.Start:s.End], nil
	for _, g := range given {
		if g = (Stretch{max(g.Start, s.Start) - s.Start, min(g.End, s.End) - s.Start}); g.Start < g.End {
			d.Given = append(d.Given, g)
		}
	}
	return d
}

// Owns reports whether the byte at an offset is not given.
func (d *Document) Owns(offset int) bool {
	i := sort.Search(len(d.Given), func(i int) bool { return d.Given[i].End > offset })
	return i == len(d.Given) || d.Given[i].Start > offset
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
	// Beside are the texts and data that lay beside the work, and are not compared.
	Beside []Document
}

// MostlyProse reports whether most of the text of some documents is prose.
func MostlyProse(docs []Document) bool {
	lead := 0
	for _, doc := range docs {
		if doc.IsGiven() {
			continue
		} else if doc.Kind == Prose {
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

// Size returns the bytes of text in some documents.
func Size(docs []Document) (bytes int) {
	for i := range docs {
		bytes += len(docs[i].Text)
	}
	return bytes
}

// Digest adds to a key all that decides how some documents are read.
func Digest(key *memo.Digest, docs []Document) *memo.Digest {
	key.Numbers(len(docs))
	for i := range docs {
		d := &docs[i]
		key.Numbers(int(d.Kind), len(d.Given)).Text(d.Language).Text(d.Text)
		for _, g := range d.Given {
			key.Numbers(g.Start, g.End)
		}
		if d.Syntax != nil {
			key.Text(fmt.Sprintf("%q", *d.Syntax))
		}
	}
	return key
}
