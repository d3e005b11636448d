package office

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"net/url"
	"path"
	"strings"

	"simil/internal/base/charset"
	"simil/internal/read/archive"
)

// A bundle is the zip that a document is. Its parts are named in lower case.
type bundle struct {
	parts map[string]*archive.Member
	left  *allowance
}

// An allowance is what a document and those inside it may still unpack.
type allowance struct {
	bytes int64
	// depth counts the documents that are open around the one being read.
	depth int
	// grid, if set, is told the cells of a workbook.
	grid *grid
}

// spend takes size bytes, which are about to be unpacked or written.
func (a *allowance) spend(size int64) error {
	if size < 0 || size > a.bytes {
		return ErrTooLarge
	}
	a.bytes -= size
	return nil
}

func open(data []byte, left *allowance) (bundle, error) {
	const maxParts = 20_000
	a, err := archive.Open(bytes.NewReader(data), int64(len(data)), archive.Limits{Entries: maxParts})
	if errors.Is(err, archive.ErrTooMany) {
		return bundle{}, ErrUnknown
	} else if err != nil {
		return bundle{}, ErrDamaged
	}
	b := bundle{map[string]*archive.Member{}, left}
	// One who unpacked a document may have zipped it again with its folder.
	folder := ""
	for _, m := range a.Members {
		if dir, name := path.Split(m.Name); IsMark(name) || name == "project.json" {
			if folder = dir; dir == "" {
				break
			}
		}
	}
	for _, m := range a.Members {
		b.parts[strings.ToLower(strings.TrimPrefix(strings.TrimPrefix(m.Name, folder), "/"))] = m
	}
	return b, nil
}

// IsMark reports whether a zip with a file of this name at its top is a document.
func IsMark(name string) bool { return name == "[Content_Types].xml" || name == "mimetype" }

func (b bundle) has(name string) bool { return b.parts[name] != nil }

// data returns the content of a part, which is empty if there is none of that name.
func (b bundle) data(name string) ([]byte, error) {
	m := b.parts[name]
	if m == nil {
		return nil, nil
	}
	if err := b.left.spend(m.Size); err != nil {
		return nil, err
	}
	data, err := m.Read()
	if errors.Is(err, archive.ErrLocked) {
		return nil, ErrLocked
	} else if err != nil {
		return nil, ErrDamaged
	}
	return data, nil
}

func (b bundle) text(name string) (string, error) {
	data, err := b.data(name)
	if err != nil {
		return "", err
	}
	text, _, ok := charset.Decode(data, charset.Hints{})
	if !ok {
		return "", ErrDamaged
	}
	return text, nil
}

// A visitor is told what a part holds. Only enter is needed.
type visitor struct {
	// enter says whether to look inside an element, and then to leave it.
	enter func(element) bool
	text  func([]byte)
	leave func(name string)
}

// An element is a start tag.
type element struct{ xml.StartElement }

func (e element) name() string { return e.Name.Local }

// get returns the first attribute of a name, whatever its prefix.
func (e element) get(name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// relationID returns the attribute r:id, which may stand beside a bare id.
func (e element) relationID() string {
	for _, a := range e.Attr {
		if a.Name.Local == "id" && a.Name.Space != "" {
			return a.Value
		}
	}
	return ""
}

// walk shows a part to a visitor. A part that is missing is empty.
func (b bundle) walk(name string, v visitor) error {
	// Visitors keep something for each open element.
	const deepest = 10_000
	content, err := b.text(name)
	if err != nil {
		return err
	}
	d := xml.NewDecoder(strings.NewReader(content))
	d.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	depth, skipped := 0, 0
	for {
		token, err := d.RawToken()
		if err == io.EOF && depth == 0 {
			return nil
		} else if err != nil || depth > deepest || depth < 0 {
			return ErrDamaged
		}
		switch t := token.(type) {
		case xml.StartElement:
			// A fallback repeats the element before it for older programs.
			if depth++; skipped > 0 || t.Name.Local == "Fallback" || !v.enter(element{t}) {
				skipped++
			}
		case xml.EndElement:
			if depth--; skipped > 0 {
				skipped--
			} else if v.leave != nil {
				v.leave(t.Name.Local)
			}
		case xml.CharData:
			if skipped == 0 && v.text != nil {
				v.text(t)
			}
		}
	}
}

// A relation leads from one part to another.
type relation struct {
	// kind is the last word of the relation's type, such as "styles".
	kind, part string
}

// relations are those of one part, in the file's order.
type relations struct {
	all  []relation
	byID map[string]string
}

// of returns the parts of a kind.
func (r relations) of(kind string) (parts []string) {
	for _, one := range r.all {
		if one.kind == kind {
			parts = append(parts, one.part)
		}
	}
	return parts
}

// relations returns what a part refers to inside the zip, or with no name what
// the zip as a whole does.
func (b bundle) relations(name string) (relations, error) {
	folder, base := path.Split(name)
	found := relations{byID: map[string]string{}}
	err := b.walk(folder+"_rels/"+base+".rels", visitor{enter: func(e element) bool {
		target := e.get("Target")
		if target == "" || e.get("TargetMode") == "External" {
			return true
		}
		if !strings.HasPrefix(target, "/") {
			target = "/" + folder + target
		}
		target = strings.ToLower(path.Clean(target)[1:])
		if plain, err := url.PathUnescape(target); err == nil && !b.has(target) {
			target = plain
		}
		found.all = append(found.all, relation{path.Base(e.get("Type")), target})
		found.byID[e.get("Id")] = target
		return true
	}})
	return found, err
}

// mainPart returns the part that the zip names as its document, or "". Word on
// the web calls it document2.xml.
func (b bundle) mainPart() string {
	// Without its relations a document most likely has the usual name.
	named, _ := b.relations("")
	for _, name := range append(named.of("officeDocument"), "word/document.xml", "ppt/presentation.xml", "xl/workbook.xml") {
		if b.has(name) {
			return name
		}
	}
	return ""
}
