// Package model reads a diagram or model that an editor saved as JSON or XML. Its
// ids and positions differ whenever it is drawn again or moved, so they are left
// out, and a reference stands as the name of what it refers to.
package model

import (
	"cmp"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"io"
	"regexp"
	"strings"
	"sync"
	"unicode"

	"simil/internal/read/filename"
)

// The keys whose values say which element it is, which it refers to, and where or
// how it is drawn. All that lies below a key of the last kind is dropped.
const (
	idKeys        filename.Vocabulary = " id _id uuid guid key "
	referenceKeys filename.Vocabulary = " source target from to parent owner ref start end src dst "
	placeKeys     filename.Vocabulary = " x y x1 y1 x2 y2 cx cy w h left top width height bounds position positionabsolute pos loc location size coordinates" +
		" geometry mxgeometry point points path waypoint waypoints vertices layoutx layouty viewport "
	lookKeys filename.Vocabulary = " style z zindex index angle zoom dx dy seed version versionnonce updated modified lastupdate etag agent direction "
)

// A field is a value, with the key above it and the element that it belongs to.
type field struct {
	key, value string
	element    int
}

type reader struct {
	fields []field
	// elements counts those begun, and places the keys that give a position.
	elements, places int
}

// Text returns a line for each element of a model, or "" if the text is none.
func Text(text string) string {
	const largest, fewest = 8 << 20, 3
	var r reader
	switch start := strings.TrimSpace(text); {
	case start == "" || len(text) > largest:
		return ""
	case start[0] == '<' && r.readXML(text), (start[0] == '{' || start[0] == '[') && r.readJSON(text):
	default:
		return ""
	}
	labels, kinds, elementOf, uses := map[int]string{}, map[int]string{}, map[string]int{}, map[string]int{}
	ids := 0
	for _, f := range r.fields {
		switch {
		case idKeys.Has(f.key):
			ids, elementOf[f.value], uses[f.value] = ids+1, f.element, uses[f.value]+1
		case filename.Vocabulary(" name label text value title ").Has(f.key):
			labels[f.element] = cmp.Or(labels[f.element], f.value)
		case f.key == "type" || f.key == "_type" || f.key == "":
			kinds[f.element] = cmp.Or(kinds[f.element], f.value)
		}
	}
	lines, references, words := make([][]string, r.elements+1), 0, map[string]bool{}
	for _, f := range r.fields {
		value := f.value
		// A small number may as well be a weight, unless its key says otherwise.
		refers := referenceKeys.Has(f.key) || strings.HasSuffix(f.key, "id") || strings.HasSuffix(f.key, "ref") || len(value) > 5
		switch target := elementOf[value]; {
		case idKeys.Has(f.key):
			continue
		case uses[value] == 1 && refers:
			references, value = references+1, fmt.Sprintf("%.80s", cmp.Or(labels[target], kinds[target]))
		case uuid().MatchString(value):
			continue
		case f.key != "" && strings.ContainsFunc(value, unicode.IsLetter):
			words[value] = true
		}
		lines[f.element] = append(lines[f.element], strings.Fields(value)...)
	}
	// Records with ids are only data, and points without words are nothing without their places.
	if ids < fewest || r.places+references < fewest || len(words) < fewest {
		return ""
	}
	var out strings.Builder
	for _, line := range lines {
		if len(line) > 0 {
			out.WriteString(strings.Join(line, " ") + "\n")
		}
	}
	return out.String()
}

var uuid = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^\S*[[:xdigit:]]{8}(-[[:xdigit:]]{4}){3}-[[:xdigit:]]{12}\S*$`)
})

// keeps reports whether what lies under a key, in lower case, is part of the model.
func (r *reader) keeps(key string) bool {
	if placeKeys.Has(key) {
		r.places++
		return false
	}
	return !lookKeys.Has(key)
}

// deepest bounds the nesting, which no editor comes near.
const deepest = 200

func (r *reader) readJSON(text string) bool {
	in := json.NewDecoder(strings.NewReader(text))
	in.UseNumber()
	var value func(key string, element, depth int) bool
	value = func(key string, element, depth int) bool {
		token, err := in.Token()
		switch token := token.(type) {
		case string:
			r.fields = append(r.fields, field{key, token, element})
		case json.Number:
			r.fields = append(r.fields, field{key, token.String(), element})
		case json.Delim:
			if token == '{' {
				r.elements++
				element = r.elements
			}
			for depth < deepest && in.More() {
				if token == '{' {
					name, _ := in.Token()
					key, _ = name.(string)
					key = strings.ToLower(key)
				}
				if token == '{' && !r.keeps(key) {
					if in.Decode(new(json.RawMessage)) != nil {
						return false
					}
				} else if !value(key, element, depth+1) {
					return false
				}
			}
			_, err = in.Token()
		}
		return err == nil && depth < deepest
	}
	return value("", 0, 0) && !in.More()
}

func (r *reader) readXML(text string) bool {
	in := xml.NewDecoder(strings.NewReader(text))
	in.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	// The text of a tag is a field of the element around it.
	open := []field{{}, {}}
	for len(open) < deepest {
		token, err := in.Token()
		if err != nil {
			return err == io.EOF
		}
		switch t := token.(type) {
		case xml.StartElement:
			key := strings.ToLower(t.Name.Local)
			if !r.keeps(key) {
				_ = in.Skip() // Any error comes again.
				continue
			}
			r.elements++
			if open = append(open, field{key: key, element: r.elements}); len(t.Attr) > 0 {
				r.fields = append(r.fields, field{"", key, r.elements})
			}
			for _, a := range t.Attr {
				if key := strings.ToLower(a.Name.Local); a.Name.Space != "xmlns" && key != "xmlns" && r.keeps(key) {
					r.fields = append(r.fields, field{key, a.Value, r.elements})
				}
			}
		case xml.EndElement:
			open = open[:len(open)-1]
		case xml.CharData:
			if value := strings.TrimSpace(string(t)); value != "" {
				r.fields = append(r.fields, field{open[len(open)-1].key, value, open[len(open)-2].element})
			}
		}
	}
	return false
}
