package given

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"simil/internal/read/document"
)

// findKnownFiles claims the files that show by themselves that no student wrote
// them, and notes those that others may well have too.
func (c *class) findKnownFiles() {
	c.each(len(c.students), func(i int) { c.knowFiles(c.students[i]) })
	// If that is all that a student has, it is their work, since a task may ask for a
	// dump and a copier can minify: unless others have the same beside their own.
	beside := map[string]bool{}
	var bare []*student
	for _, s := range c.students {
		if !slices.ContainsFunc(s.files, func(f *file) bool { return !f.beside && f.claims == nil }) {
			bare = append(bare, s)
			continue
		}
		for _, f := range s.files {
			if f.claims != nil {
				beside[f.Text] = true
			}
		}
	}
	for _, s := range bare {
		for _, f := range s.files {
			if !beside[f.Text] {
				f.claims = nil
			}
		}
	}
}

func (c *class) knowFiles(s *student) {
	if c.Off {
		return
	}
	s.findProjects()
	for _, f := range s.files {
		if f.beside || f.Named || f.Kind != document.Code {
			continue
		}
		if why := madeBy(*f.Document); why != "" {
			f.claimWhole(ground{key: why, why: why, file: true})
		} else if f.expected == "" && hasLicenceBanner(f.Text) {
			f.expected = "a library, by its licence"
		} else if f.expected == "" && slices.ContainsFunc(strings.Split(strings.ToLower(f.Path), "/"), func(name string) bool { return c.LeftOut[name] >= 2 }) {
			f.expected = "what others have as build output or a dependency"
		}
	}
}

var (
	dumpHeader = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?im)^(--|/\*|#)[ *!-]*((mysql|mariadb|postgresql database|phpmyadmin sql|adminer [\d.]+ \w+|sequel (pro|ace) sql) dump|` +
			`heidisql|navicat|file generated with sqlitestudio)|^pragma foreign_keys=off;\nbegin transaction;`)
	})
	licence = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`licen[cs]e|public domain`) })
	origin  = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`https?://|\.(com|org|net|io)/|\bv?\d+\.\d+\.\d+`) })
)

// madeBy returns what other than a student made some code, or "".
func madeBy(d document.Document) string {
	switch {
	case d.Language == "sql" && dumpHeader().MatchString(d.Text[:min(len(d.Text), 600)]):
		return "a database dump"
	case isGenerated(d):
		return "minified or generated"
	}
	return ""
}

// hasLicenceBanner reports whether a file begins as published code does.
func hasLicenceBanner(text string) bool {
	header := headerComments(text[:min(len(text), 1024)])
	return (strings.Contains(header, "licen") || strings.Contains(header, "public")) && licence().MatchString(header) && origin().MatchString(header)
}

// findKnownPassages claims what is nobody's own however few have it.
func (c *class) findKnownPassages() {
	c.each(len(c.students), func(i int) {
		for _, f := range c.students[i].files {
			if f.text != nil && !f.beside {
				c.knowPassages(f)
			}
		}
	})
}

func (c *class) knowPassages(f *file) {
	switch {
	case c.Off:
	case f.Kind == document.Prose:
		if list := referencesIn(f.Text); list.Start < list.End {
			f.claimStretch(list, ground{key: "references", why: "lists of references"})
		}
	case f.Kind == document.Code:
		for _, table := range f.tables {
			f.claimStretch(table, predictable)
		}
		if f.Language == "css" || f.Language == "scss" || f.Language == "html" {
			for _, reset := range resetsIn(f.Text) {
				f.claimStretch(reset, ground{key: "resets", why: "a CSS reset"})
			}
		}
	}
}

// resetMark is the name of a published reset in a comment, or the long list of
// elements that one begins with.
var resetMark = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)/\*[^/]{0,80}(normali[sz]e|sanitize|reboot)\.css|/\*[^*]{0,40}meyerweb\.com|([a-z][a-z1-6]*\s*,\s*){20,}[a-z][a-z1-6]*\s*\{`)
})

// resetsIn returns each such mark with the rules after it that name no class and no id.
func resetsIn(css string) (resets []document.Stretch) {
	for at := 0; ; {
		mark := resetMark().FindStringIndex(css[at:])
		if mark == nil {
			return resets
		}
		reset := document.Stretch{Start: at + mark[0], End: at + mark[0]}
		depth := 0
	rules:
		for i := reset.Start; i < len(css); i++ {
			switch c := css[i]; {
			case strings.HasPrefix(css[i:], "/*"):
				i += max(strings.Index(css[i:], "*/"), 0) + 1
			case c == '{':
				depth++
			case c == '}':
				if depth--; depth <= 0 {
					reset.End = i + 1
				}
			case depth <= 0 && (c == '.' || c == '#' || c == '<' || c == '@'):
				break rules
			}
		}
		if at = max(at+mark[1], reset.End); reset.Start < reset.End {
			resets = append(resets, reset)
		}
	}
}

func isWordy(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }
