package extract

import (
	"context"
	"unsafe"

	"simil/internal/intake"
	"simil/internal/intake/charset"
	"simil/internal/intake/parallel"
)

// Options say how files are read. The zero value works everything out.
type Options struct {
	// Raw makes each file one Bytes document, unchanged.
	Raw bool
	// Language overrides the language of code and plain text; "text" is prose.
	Language string
	// Encoding is that of every text file without a byte-order mark.
	Encoding string
	// FileSize bounds what a compressed document may unpack to; 0 is intake's
	// default limit for a file.
	FileSize intake.Size
	// Workers is how many submissions are read at once; 0 means one per core.
	Workers int
}

// Check reports an unknown language or encoding.
func (o Options) Check() error {
	_, err := o.resolve()
	return err
}

// resolve returns the options with their names in standard form.
func (o Options) resolve() (Options, error) {
	if word := o.Language; word != "" {
		if o.Language = languageNamed(word); o.Language == "" {
			return o, unknownLanguage(word)
		}
	}
	o.FileSize = intake.Limits{FileSize: o.FileSize}.WithDefaults().FileSize
	if o.Encoding != "" {
		return o, charset.Check(o.Encoding)
	}
	return o, nil
}

// File reads one file into documents. They may share memory with data, which
// must not change afterwards. An error gives the cause without the path.
func File(path string, data []byte, opts Options) ([]Document, error) {
	opts, err := opts.resolve()
	if err != nil {
		return nil, err
	}
	return readFile(path, data, opts)
}

// binaryEncoding is the Encoding of a file that is not text.
const binaryEncoding = "binary"

func readFile(path string, data []byte, opts Options) ([]Document, error) {
	if opts.Raw {
		return []Document{{Path: path, Encoding: "raw", Text: asString(data)}}, nil
	}
	text, encoding, ok := charset.Decode(data, charset.Hints{Named: opts.Encoding})
	if !ok {
		return []Document{{Path: path, Encoding: binaryEncoding, Text: asString(data)}}, nil
	}
	doc := Document{Path: path, Encoding: encoding, Text: text}
	ext := extension(path)
	switch language := languageOf(ext, text); {
	case opts.Language == proseLanguage:
		doc.Kind = Prose
	case opts.Language != "":
		doc.Kind, doc.Language = Code, opts.Language
	case language != "":
		doc.Kind, doc.Language = Code, language
	case !isDataExtension(ext):
		doc.Kind, doc.Language = sniff(text)
	}
	return []Document{doc}, nil
}

// Submissions reads the files of each submission, keeping their order. A file
// that is left out gives a Skip, and so does a submission with nothing left.
func Submissions(ctx context.Context, found []intake.Submission, opts Options) ([]Submission, []intake.Skip, error) {
	opts, err := opts.resolve()
	if err != nil {
		return nil, nil, err
	}
	read := make([]Submission, len(found))
	skips := make([][]intake.Skip, len(found))
	err = parallel.Each(ctx, opts.Workers, len(found), func(i int) {
		read[i].Identity = found[i].Identity
		for _, f := range found[i].Files {
			docs, err := readFile(f.Path, f.Data, opts)
			if err != nil {
				skips[i] = append(skips[i], intake.Skip{Path: f.Path, Reason: err.Error(), Submission: found[i].Name})
			}
			read[i].Documents = append(read[i].Documents, docs...)
		}
	})
	var skipped []intake.Skip
	for _, s := range skips {
		skipped = append(skipped, s...)
	}
	return read, skipped, err
}

// asString views bytes that nothing will change again as a string.
func asString(data []byte) string { return unsafe.String(unsafe.SliceData(data), len(data)) }
