// Package extract turns a file's bytes into documents, whatever its format, and
// chooses those of a submission that are its work.
package extract

import (
	"context"
	"errors"
	"fmt"
	"path"
	"strings"

	"simil/internal/base/charset"
	"simil/internal/base/memo"
	"simil/internal/base/message"
	"simil/internal/base/numeral"
	"simil/internal/read/archive"
	"simil/internal/read/document"
	"simil/internal/read/entry"
	"simil/internal/read/extract/model"
	"simil/internal/read/language"
	"simil/internal/read/markup"
	"simil/internal/read/sequence"
)

// Options say how files are read. The zero value works everything out.
type Options struct {
	// Raw makes each file one Bytes document, unchanged.
	Raw bool
	// Language overrides the language of code; "text" reads all text as prose.
	Language string
	// Encoding is that of every text file without a byte-order mark.
	Encoding string
	// KeepAll keeps the text and data that lie beside a submission's work. A
	// template needs it, since any part of one may be what a class hands in.
	KeepAll bool
	// FileSize bounds what a compressed document may unpack to; 0 is intake's
	// default limit for a file.
	FileSize numeral.Size
	// MostWork, unless it is 0, bounds the code and prose that are compared of one submission.
	MostWork numeral.Size
	// CacheDir, if set, keeps the compiled PDF reader between runs. Nothing
	// of any input is written there.
	CacheDir string
	// Memo, if not nil, keeps the text of PDFs between runs.
	Memo memo.Store
	// Workers is how many submissions are read at once; 0 means one per core.
	Workers int
	// Log is told when a step of some seconds begins. Any goroutine may call it.
	Log message.Log
	// Progress, if not nil, is called as each of so many submissions has been read, by any goroutine.
	Progress func(submissions int)
}

// Check reports an unknown language or encoding.
func (o Options) Check() error {
	_, err := o.resolve()
	return err
}

// resolve returns the options with their defaults, and names in standard form.
func (o Options) resolve() (Options, error) {
	if word := o.Language; word != "" {
		if o.Language = language.Asked(word); o.Language == "" {
			return o, language.ErrUnknown(word)
		}
	}
	o.FileSize = entry.Limits{FileSize: o.FileSize}.WithDefaults().FileSize
	if o.Encoding != "" {
		return o, charset.Check(o.Encoding)
	}
	return o, nil
}

// File reads one file into documents. They may share memory with data, which
// must not change afterwards. An error gives the cause without the path.
func File(path string, data []byte, opts Options) ([]document.Document, error) {
	opts, err := opts.resolve()
	if err != nil {
		return nil, err
	}
	pieces, err := source{Options: opts, ctx: context.Background(), path: path}.read(data)
	docs := documentsOf(pieces, opts.Language)
	Settle(opts, []document.Submission{{Documents: docs}})
	return docs, err
}

// A source is a file that is being read.
type source struct {
	Options
	ctx  context.Context
	path string
	ext  string
	// onSite is set when it lies beside style sheets or scripts.
	onSite bool
}

func (s source) read(data []byte) ([]piece, error) {
	if s.Raw {
		return s.one(document.Bytes, "", document.RawEncoding, charset.View(data), dataRole), nil
	}
	s.ext = language.Extension(s.path)
	if inner := language.InnerExtension(s.path); archive.IsCompressed(data) && (inner != s.ext || archive.Named(s.path) || sequence.IsFASTAExtension(s.ext) || s.ext == "fastq" || s.ext == "fq") {
		var err error
		if data, err = s.decompress(data); err != nil {
			return nil, err
		}
		s.ext = inner
	}
	if pieces, err := s.readDocument(data); pieces != nil || err != nil {
		return pieces, err
	}
	hints := charset.Hints{Named: s.Encoding}
	if s.ext == "py" || s.ext == "tex" || language.IsHTMLExtension(s.ext) {
		hints.Declared = declaredEncoding(charset.View(data))
	}
	text, encoding, ok := charset.Decode(data, hints)
	if !ok && (language.Of(s.ext, "") != "" || s.ext == "ipynb") {
		return nil, errors.New("it is named as code but is not text; if its encoding is a rare one, give it with --encoding")
	} else if !ok {
		return s.one(document.Bytes, "", document.BinaryEncoding, charset.View(data), binaryRole), nil
	}
	return s.readText(text, encoding)
}

func (s source) one(kind document.Kind, language, encoding, text string, r role) []piece {
	return []piece{{Document: document.Document{Path: s.path, Kind: kind, Language: language, Encoding: encoding, Text: text}, role: r}}
}

func (s source) decompress(data []byte) ([]byte, error) {
	data, err := archive.Decompress(data, int64(s.FileSize)+1)
	if err != nil {
		return nil, errors.New("the compressed file is damaged or cut short")
	}
	if len(data) > int(s.FileSize) {
		return nil, s.unpacksTooLarge()
	}
	return data, nil
}

func (s source) unpacksTooLarge() error {
	return fmt.Errorf("it unpacks to more than the limit of %v for a file (raise it with --max-file-size)", s.FileSize)
}

// proseRole returns the usual role, unless the name is that of a side note.
func (s source) proseRole(usual role) role {
	stem, _, _ := strings.Cut(strings.ToLower(path.Base(s.path)), ".")
	switch stem {
	case "readme", "read_me", "license", "licence", "copying", "changelog", "contributing", "notice", "authors":
		return readmeRole
	}
	return usual
}

func (s source) readText(text, encoding string) ([]piece, error) {
	if s.Language == "" {
		if records, err := sequence.Read(s.path, s.ext, text); records != nil || err != nil {
			pieces := make([]piece, len(records))
			for i, record := range records {
				pieces[i] = piece{Document: record, role: dataRole}
			}
			return pieces, err
		}
	}
	if lang := language.Of(s.ext, text); lang != "" {
		if lang == "python" {
			text = silenceExportedMagics(text)
		}
		return s.one(document.Code, lang, encoding, text, codeRole), nil
	}
	switch {
	case strings.TrimSpace(text) == "":
		return s.one(document.Prose, "", encoding, text, emptyRole), nil
	case s.ext == "ipynb" || (s.ext == "json" || s.ext == "txt") && looksLikeNotebook(text):
		return s.readNotebook(text)
	case s.ext == "rmd" || s.ext == "qmd":
		return s.readChunks(text, encoding), nil
	case s.ext == "md" || s.ext == "markdown":
		return s.written(encoding, markup.Markdown(text)), nil
	case s.ext == "tex" || s.ext == "latex" || s.ext == "ltx":
		return s.one(document.Prose, "", encoding, markup.LaTeX(text), reportRole), nil
	case language.IsHTMLExtension(s.ext) || !language.IsDataExtension(s.ext) && startsAsHTML(text):
		return s.readHTML(text, encoding), nil
	}
	if elements := model.Text(text); elements != "" && s.ext != "svg" && s.Language == "" {
		return s.one(document.Prose, "", "model", elements, dataRole), nil
	}
	if language.IsDataExtension(s.ext) || language.IsBuildFile(s.path) {
		return s.one(document.Bytes, "", encoding, text, dataRole), nil
	}
	switch kind, lang := language.Sniff(s.ext, text); {
	case kind == document.Code && (s.ext == "txt" || lang == language.Unknown && s.Language == ""):
		return s.one(document.Code, lang, encoding, straightened(text), listingRole), nil
	case kind == document.Code:
		return s.one(document.Code, lang, encoding, straightened(text), codeRole), nil
	case s.Language != "" && s.Language != language.Text && s.ext != "txt" && s.ext != "":
		return s.one(document.Code, s.Language, encoding, text, codeRole), nil
	case kind == document.Prose:
		return s.one(document.Prose, "", encoding, text, s.proseRole(plainRole)), nil
	}
	return s.one(document.Bytes, "", encoding, text, dataRole), nil
}

// declaredEncoding returns the encoding that the start of a file names, in the
// manner of HTML, Python or LaTeX.
func declaredEncoding(text string) string {
	text = text[:min(len(text), 1024)]
	if before, _, ok := strings.Cut(text, "]{inputenc}"); ok {
		return before[strings.LastIndexByte(before, '[')+1:]
	}
	for _, mark := range [...]string{"charset=", "coding:", "coding="} {
		if _, after, ok := strings.Cut(text, mark); ok {
			after = strings.TrimLeft(after, `"' `)
			return after[:max(0, strings.IndexAny(after, "\"' ;/>\r\n"))]
		}
	}
	return ""
}

// Settle is language.Settle for documents that were read with these options.
func Settle(opts Options, class []document.Submission, others ...[]document.Submission) (notes []string) {
	opts, err := opts.resolve()
	if err != nil || opts.Raw {
		return nil
	}
	return language.Settle(opts.Language, class, others...)
}
