package table

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"simil/internal/read/filename"
)

// The words of headings, without accents.
const (
	firstWords filename.Vocabulary = " first firstname given forename vorname prenom voornaam "
	lastWords  filename.Vocabulary = " last lastname family surname nachname apellido apellidos cognome sobrenome achternaam "
	nameWords                      = firstWords + lastWords + "name fullname student nom nombre nome naam "
	idWords    filename.Vocabulary = " id sid number username login userid matrikelnummer matricule "
	// otherWords show that a name or an id is not the student's.
	otherWords filename.Vocabulary = " section group team course quiz file teacher instructor tutor question response attempt modified "
)

var clock = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\d{4}.*\d:\d\d|\d:\d\d.*\d{4}`) })

// An identity is the columns that say whose a row is. Any may be nil, and first
// may hold the whole name.
type identity struct{ first, last, address, id, attempt *column }

func identify(columns []*column) (who identity) {
	find := func(is func(*column) bool) *column {
		if i := slices.IndexFunc(columns, is); i >= 0 {
			return columns[i]
		}
		return nil
	}
	headed := func(words filename.Vocabulary, holds func(string) bool, but *column) *column {
		return find(func(c *column) bool { return c != but && c.says(words) && !c.says(otherWords) && c.mostly(holds) })
	}
	// Students have a few attempts at most, so what tells them apart varies.
	varies := func(c *column) bool { return 4*len(c.holders) > c.filled && len(c.holders) > 1 }
	who.address = find(func(c *column) bool { return c.mostly(isAddress) && varies(c) })
	who.attempt = find(func(c *column) bool { return strings.EqualFold(c.heading, "attempt") })
	who.id = headed(idWords, func(cell string) bool { return !isAddress(cell) }, nil)
	who.last = headed(lastWords, isName, nil)
	if who.first = headed(firstWords, isName, who.last); who.first == nil {
		who.first = headed(nameWords, func(cell string) bool { return !isAddress(cell) && !clock().MatchString(cell) }, who.last)
	} else if who.last == nil {
		who.last = headed(nameWords, isName, who.first)
	}
	if who.first != nil || who.last != nil {
		return who
	}
	// In any language, Moodle begins with the last name and the first.
	if len(columns) > 1 && columns[0].mostly(isName) && columns[1].mostly(isName) && varies(columns[1]) {
		who.last, who.first = columns[0], columns[1]
	} else if who.first = find(func(c *column) bool { return c.mostly(isName) && 2*len(c.holders) > len(c.cells) }); who.id == nil && who.address == nil {
		who.id = find(func(c *column) bool {
			return varies(c) && c.mostly(func(cell string) bool { return filename.HasID(cell) && !strings.ContainsAny(cell, " .,:/-") })
		})
	}
	return who
}

func isAddress(cell string) bool {
	return strings.Index(cell, "@") > 0 && !strings.ContainsAny(cell, " \n")
}

func isName(cell string) bool {
	return strings.ContainsFunc(cell, unicode.IsLetter) && !strings.ContainsAny(cell, "0123456789@/:")
}
