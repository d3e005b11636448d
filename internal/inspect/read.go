package inspect

import (
	"slices"
	"strconv"
	"strings"

	"simil/codecs"
	"simil/internal/read/document"
	"simil/internal/read/extract"
	"simil/internal/read/token"
	"simil/internal/weigh/figures"
)

// The units that a symbol can stand for.
const (
	byteUnit        = "byte"
	tokenUnit       = "token"
	coefficientUnit = "coefficient"
)

// A reading is a file turned into symbols.
type reading struct {
	documents []Document
	unit      string
	sequence  codecs.Sequence
	// spell returns what the i-th symbol stands for.
	spell func(i int) string
}

func read(path string, data []byte, options Options) (*reading, error) {
	if options.Figures.KindOf(path, data) != "" && !options.Read.Raw {
		return readFigure(path, data, options.Figures)
	}
	docs, err := extract.File(path, data, options.Read)
	if err != nil {
		return nil, err
	}
	read := readBytes
	if slices.ContainsFunc(docs, func(d document.Document) bool { return d.Kind != document.Bytes }) {
		read = readTokens
	}
	r := read(docs)
	r.documents = make([]Document, len(docs))
	for i, d := range docs {
		r.documents[i] = Document{d.Kind.String(), text(d.Language), text(d.Encoding)}
	}
	return r, nil
}

func readBytes(docs []document.Document) *reading {
	var data []byte
	for _, d := range docs {
		data = append(data, d.Text...)
	}
	return &reading{unit: byteUnit, sequence: codecs.Bytes(data), spell: func(i int) string {
		switch b := data[i]; {
		case b == ' ':
			return "space"
		case b < ' ' || b > '~':
			return strings.Trim(strconv.Quote(string(data[i:i+1])), `"`)
		}
		return string(data[i : i+1])
	}}
}

func readTokens(docs []document.Document) *reading {
	stream := token.Read(docs)
	return &reading{unit: tokenUnit, sequence: stream.Sequence(), spell: func(i int) string {
		place := stream.Place(i)
		source := docs[place.Document].Text[place.Start:place.End]
		if token.IsName(stream.Symbols[i]) {
			return "(a name) " + source
		}
		return source
	}}
}

func readFigure(path string, data []byte, options figures.Options) (*reading, error) {
	figure, err := figures.Read(path, data, options)
	if err != nil {
		return nil, err
	}
	return &reading{
		documents: []Document{{Kind: string(figure.Kind), Encoding: text(figure.Format)}},
		unit:      coefficientUnit,
		sequence:  figure.Symbols,
		spell: func(i int) string {
			// The symbols 0, 1, 2, 3… stand for the steps 0, 1, −1, 2…
			symbol := int(figure.Symbols.Symbols[i])
			return strconv.Itoa((symbol + 1) / 2 * (2*(symbol%2) - 1))
		},
	}, nil
}
