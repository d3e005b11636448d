package page

import (
	"cmp"
	"fmt"
	"slices"
	"sort"
	"unicode/utf16"
	"unicode/utf8"

	"simil/internal/base/jsonout"
	"simil/internal/base/numeral"
	"simil/internal/read/document"
	"simil/internal/read/lex"
	"simil/internal/show/explain"
	"simil/internal/show/report"
)

// A browser takes seconds to lay out more text, or more colours, than this.
const (
	maxSourceBytes   = 1 << 20
	maxColouredBytes = 200 << 10
)

// A source is a document as an HTML report stores it.
type source struct {
	// text is as much of the document as is stored.
	text string
	// json is the SourceFile that assets/base.js describes.
	json jsonout.Value
	// shifts has an entry for each character of several bytes.
	shifts []shift
}

// A shift says that byte offsets from the given one on are so much greater
// than the UTF-16 offsets that JavaScript uses.
type shift struct{ from, by int32 }

// absentSource stands in for a document whose text is not stored.
func absentSource(d document.Document) *source {
	why := "Left out to keep the report small. No passage shown here lies in it."
	if report.Binary(d) {
		why = fmt.Sprintf("Not text: %s.", numeral.Count(len(d.Text), "byte"))
	}
	return &source{json: jsonout.Object(jsonout.Field("path", shown(d.Path)), jsonout.Field("digest", digest(d)), jsonout.Field("prose", jsonout.Boolean(false)), jsonout.Field("absent", jsonout.Text(why)))}
}

func digest(d document.Document) jsonout.Value {
	if d.Digest == [len(d.Digest)]byte{} {
		return jsonout.Text("")
	}
	return jsonout.Text(fmt.Sprintf("%x", d.Digest))
}

func newSource(documents []document.Document, index int, discounted explain.Discounted) *source {
	d := documents[index]
	if report.Binary(d) {
		return absentSource(d)
	}
	s, absent := &source{text: d.Text}, ""
	if len(d.Text) > maxSourceBytes {
		end := maxSourceBytes
		for end > maxSourceBytes-utf8.UTFMax && !utf8.RuneStart(d.Text[end]) {
			end--
		}
		s.text = d.Text[:end]
		absent = fmt.Sprintf("The last %s of this file count in the score but are not shown.", numeral.Count(len(d.Text)-end, "byte"))
	}
	for at, by := 0, 0; at < len(s.text); {
		r, size := utf8.DecodeRuneInString(s.text[at:])
		if at += size; size > 1 {
			by += size - utf16.RuneLen(r)
			s.shifts = append(s.shifts, shift{int32(at), int32(by)})
		}
	}

	ranges := func(spans []explain.Span) jsonout.Value {
		var own []jsonout.Value
		for _, span := range spans {
			if span.Document == index {
				own = append(own, jsonout.List(jsonout.Integer(s.offset(span.Start)), jsonout.Integer(s.offset(span.End))))
			}
		}
		return jsonout.List(own...)
	}
	s.json = jsonout.Object(
		jsonout.Field("path", shown(d.Path)),
		jsonout.Field("digest", digest(d)),
		jsonout.Field("prose", jsonout.Boolean(d.Kind == document.Prose)),
		jsonout.Field("language", jsonout.Text(cmp.Or(d.Language, d.Kind.String()))),
		jsonout.Field("absent", jsonout.Text(absent)),
		jsonout.Field("text", jsonout.Text(s.text)),
		jsonout.Field("syntax", jsonout.Array(s.syntax(d), jsonout.Integer)),
		jsonout.Field("template", ranges(discounted.Template)),
		jsonout.Field("unused", ranges(discounted.Unused)),
		jsonout.Field("quoted", ranges(discounted.Quoted)))
	return s
}

// offset turns a byte offset into a UTF-16 offset within the stored text.
func (s *source) offset(at int) int {
	at = min(at, len(s.text))
	if i := sort.Search(len(s.shifts), func(i int) bool { return int(s.shifts[i].from) > at }); i > 0 {
		at -= int(s.shifts[i-1].by)
	}
	return at
}

// syntax returns two numbers for each coloured lexeme: the gap before it, and
// its length times 4 plus its colour.
func (s *source) syntax(d document.Document) []int {
	if d.Kind != document.Code || len(d.Text) > maxColouredBytes {
		return nil
	}
	colours := []lex.Class{lex.Keyword, lex.Number, lex.String, lex.Comment}
	var runs []int
	previous := 0
	for _, l := range lex.Lex(d) {
		if colour := slices.Index(colours, l.Class); colour >= 0 {
			start, end := s.offset(int(l.Start)), s.offset(int(l.End))
			runs = append(runs, start-previous, (end-start)*4+colour)
			previous = end
		}
	}
	return runs
}
