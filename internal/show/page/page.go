// Package page writes a report as one HTML page. Its scripts and styles are in assets.
package page

import (
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strings"

	"simil/internal/base/jsonout"
	"simil/internal/base/safetext"
	"simil/internal/show/report"
	"simil/internal/weigh/judge"
)

// assets holds the report's markup, and the style sheets and scripts that are
// joined into it in order of name.
//
//go:embed assets/page.html assets/*.css assets/*.js
var assets embed.FS

// Limits that keep an HTML report small and quick to open.
const (
	// maxRows is how many of the listed pairs the report holds.
	maxRows = 5000
	// maxMatrix is the largest class whose every pair goes into the heat map.
	maxMatrix     = 1200
	histogramBins = 50
)

// Write writes the report as one page that needs nothing but a browser.
func Write(w io.Writer, r *report.Report) error {
	return Host{}.Write(w, r, nil)
}

// A Host is a server behind the page. The zero Host is none.
type Host struct {
	// Assets are joined to the report's own, and State is JSON for their scripts.
	Assets fs.FS
	State  jsonout.Value
}

// Write writes the page of a scan, of a term, or with neither what the host's scripts draw.
func (h Host) Write(w io.Writer, r *report.Report, t *report.Term) error {
	switch {
	case r != nil:
		rows := pageRows(r)
		for i, p := range rows {
			rows[i].later = h.Assets != nil && !p.Flagged && !p.central
		}
		return h.writePage(w, pageData(r, rows, maxDetailBytes, true))
	case t != nil:
		return h.writeTerm(w, t)
	}
	return h.writePage(w, jsonout.Object())
}

// WritePair writes the data for the page of any two submissions, listed or not.
func WritePair(w io.Writer, r *report.Report, a, b int32) error {
	key := [2]int32{min(a, b), max(a, b)}
	var p judge.Pair
	if k := slices.IndexFunc(r.Pairs, func(q judge.Pair) bool { return report.KeyOf(q) == key }); k >= 0 {
		p = r.Pairs[k]
	} else {
		p = r.Findings.Measure(key[0], key[1])
		p.Evidence = r.Findings.Weigh(key[0], key[1])
	}
	_, err := w.Write(pageData(r, []row{{Pair: p}}, 0, false))
	return err
}

func (h Host) writePage(w io.Writer, data jsonout.Value) error {
	markup, err := h.files("page.html")
	if err != nil {
		return err
	}
	style, err := h.files("*.css")
	if err != nil {
		return err
	}
	script, err := h.files("*.js")
	if err != nil {
		return err
	}
	// Only these exact scripts and styles may run, nothing may be fetched but from a host, and
	// no script may turn a string into markup.
	policy := fmt.Sprintf("default-src 'none'; script-src %s; style-src %s; img-src data:; "+
		"base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'", hashSource(script), hashSource(style))
	if h.Assets != nil {
		policy += "; connect-src 'self'"
	}
	_, err = strings.NewReplacer(
		"{{state}}", string(h.State), "{{policy}}", policy, "{{style}}", style, "{{script}}", script, "{{data}}", string(data),
	).WriteString(w, markup)
	return err
}

func (h Host) files(pattern string) (string, error) {
	var joined strings.Builder
	for _, from := range []fs.FS{assets, h.Assets} {
		if from == nil {
			continue
		}
		names, err := fs.Glob(from, "assets/"+pattern)
		if err != nil {
			return "", err
		}
		for _, name := range names {
			content, err := fs.ReadFile(from, name)
			if err != nil {
				return "", err
			}
			joined.Write(content)
		}
	}
	// A browser hashes the text with LF line ends, however it was checked out.
	return strings.ReplaceAll(joined.String(), "\r\n", "\n"), nil
}

func hashSource(content string) string {
	sum := sha256.Sum256([]byte(content))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}

// shown is a name or a path as the page shows it.
func shown(s string) jsonout.Value { return jsonout.Text(safetext.Line(s)) }
