// Package redact finds the names and ids of a class in its students' text and
// replaces them with pseudonyms.
//
// The hard cases are names that are also words: hiding every "long" because of
// one Ms Long would ruin the programs, and would tell the reader her name. A
// term that many submissions use, or that is very short, is therefore hidden
// only in its owner's work and only where it can be a name.
package redact

import (
	"path"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"simil/internal/read/document"
)

// A Person is what is known of the author of one submission.
type Person struct {
	Pseudonym string
	// Label is the submission's name, which may be a file's and hold more than
	// the person's. Aliases are all surely the person's.
	Label     string
	Aliases   []string
	Documents []document.Document
}

// A term is a name, or part of one, with its case, accents and gaps taken out.
type term struct {
	owners []int // ascending
	// spaced is set if it stands for several words.
	spaced bool
	// sure is set if it is from an alias, or is a whole label.
	sure bool
	// short is set if it could be met by chance, and distinct if it could not
	// be, as with a full name or a login.
	short, distinct bool
	// users counts the people, other than owners, in whose text it appears.
	users, lastUser int
}

// Names hides a class's names.
type Names struct {
	people []Person
	// terms also maps each beginning of a term to nil, so that a search knows
	// when to stop.
	terms map[string]*term
}

const (
	// maxTerm is longer than any name, in bytes.
	maxTerm = 120
	// A platform that writes "kingada" has joined a name that the student writes
	// apart. Terms shorter than minJoined would be met across gaps by chance.
	minJoined = 7
)

// New learns the names of people, who from then on go by their place in it.
func New(people []Person) *Names {
	n := &Names{people: people, terms: map[string]*term{}}
	for i, p := range people {
		n.learn(i, withoutExtension(p), false)
		for _, alias := range p.Aliases {
			n.learn(i, alias, true)
			if login, _, isAddress := strings.Cut(alias, "@"); isAddress {
				n.learn(i, login, true)
			}
		}
	}
	// What most labels hold, such as "student" or "hw3", names nobody.
	for key, t := range n.terms {
		if t != nil && !t.sure && len(t.owners) > max(2, len(people)/2) {
			n.terms[key] = nil
		}
	}
	for i, p := range people {
		for _, d := range p.Documents {
			if d.Kind == document.Bytes && strings.Contains(d.Text, "\x00") {
				continue
			}
			n.search(d.Text, func(t *term, _, _ int) bool {
				if t.lastUser != i+1 && !t.ownedBy(i) {
					t.users, t.lastUser = t.users+1, i+1
				}
				return false
			})
		}
	}
	return n
}

// withoutExtension keeps an ending that may be a surname, as in "ada.king".
func withoutExtension(p Person) string {
	label := p.Label
	for range 2 {
		ext := path.Ext(label)
		isOwn := func(d document.Document) bool { return path.Ext(d.Path) == ext }
		if slices.ContainsFunc(p.Documents, isOwn) || slices.Contains([]string{".zip", ".tar", ".gz", ".tgz", ".7z", ".rar"}, ext) {
			label = strings.TrimSuffix(label, ext)
		}
	}
	return label
}

// learn files a name as a whole, by its words and by their pieces.
func (n *Names) learn(owner int, name string, sure bool) {
	n.add(owner, name, true)
	if sure && strings.Contains(name, "@") {
		return // the domain is nobody's
	}
	words := strings.FieldsFunc(name, func(r rune) bool { return shapeOf(r) == gap })
	for i, word := range words {
		n.add(owner, word, sure)
		if i > 0 {
			n.add(owner, words[i-1]+" "+word, sure)
			n.add(owner, word+" "+words[i-1], sure)
		}
		for _, p := range split(word) {
			if utf8.RuneCountInString(word[p.start:p.end]) > 2 {
				n.add(owner, word[p.start:p.end], sure)
			}
		}
	}
}

func (n *Names) add(owner int, name string, sure bool) {
	var folded []byte
	pieces := split(name)
	for _, p := range pieces {
		folded = appendFolded(folded, name[p.start:p.end])
	}
	key := string(folded)
	isNumber := !strings.ContainsFunc(key, unicode.IsLetter)
	if utf8.RuneCountInString(key) < 2 || len(key) > maxTerm || isNumber && len(key) < 3 {
		return
	}
	t := n.terms[key]
	if t == nil {
		t = &term{short: len(key) < 4 || isNumber && len(key) < 6}
		n.terms[key] = t
		for end := 1; end < len(key); end++ {
			if _, known := n.terms[key[:end]]; !known {
				n.terms[key[:end]] = nil
			}
		}
	}
	if !t.ownedBy(owner) {
		t.owners = append(t.owners, owner)
	}
	t.sure = t.sure || sure
	t.distinct = t.distinct || len(pieces) > 1 && len(key) >= minJoined
	for i := 1; i < len(pieces); i++ {
		t.spaced = t.spaced || pieces[i].start > pieces[i-1].end
	}
}

func (t *term) ownedBy(person int) bool {
	_, found := slices.BinarySearch(t.owners, person)
	return found
}

// common reports whether so many use t that it must be more than a name. A few
// uses by others are no sign of that: a copy may carry its author's name.
func (n *Names) common(t *term) bool { return t.users > max(3, len(n.people)/10) }

// search offers take the terms in text from left to right, at each place the
// longest first, and goes on after each one that is taken.
func (n *Names) search(text string, take func(t *term, start, end int) bool) {
	type candidate struct {
		term *term
		last int
	}
	pieces := split(text)
	var key []byte
	var found []candidate
	for first := 0; first < len(pieces); first++ {
		key, found = key[:0], found[:0]
		apart := false
		for last := first; last < len(pieces) && pieces[last].end-pieces[first].start <= 2*maxTerm; last++ {
			if last > first {
				between := text[pieces[last-1].end:pieces[last].start]
				if len(between) > 3 || strings.Trim(between, " ,._-@'’") != "" {
					break
				}
				apart = apart || between != ""
			}
			word := text[pieces[last].start:pieces[last].end]
			key = appendFolded(key, word)
			if last == first+1 && len(key) >= minJoined {
				reversed := appendFolded(appendFolded(nil, word), text[pieces[first].start:pieces[first].end])
				if t := n.terms[string(reversed)]; t != nil {
					found = append(found, candidate{t, last})
				}
			}
			t, begins := n.terms[string(key)]
			if t != nil && (!apart || t.spaced || len(key) >= minJoined) {
				found = append(found, candidate{t, last})
			}
			if !begins && last > first {
				break
			}
		}
		for _, c := range slices.Backward(found) {
			if take(c.term, pieces[first].start, pieces[c.last].end) {
				first = c.last
				break
			}
		}
	}
}
