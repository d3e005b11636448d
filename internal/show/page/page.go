// Package page writes a report as one HTML page. Its scripts and styles are in assets.
package page

import (
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"fmt"
	"io"
	"io/fs"
	"strings"

	"simil/internal/base/jsonout"
	"simil/internal/base/safetext"
	"simil/internal/show/report"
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
	return writePage(w, pageData(r, pageRows(r), maxDetailBytes, true))
}

func writePage(w io.Writer, data jsonout.Value) error {
	markup, err := pageFiles("page.html")
	if err != nil {
		return err
	}
	style, err := pageFiles("*.css")
	if err != nil {
		return err
	}
	script, err := pageFiles("*.js")
	if err != nil {
		return err
	}
	// Only these exact scripts and styles may run, nothing may be fetched, and
	// no script may turn a string into markup.
	policy := fmt.Sprintf("default-src 'none'; script-src %s; style-src %s; img-src data:; "+
		"base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'", hashSource(script), hashSource(style))
	_, err = strings.NewReplacer(
		"{{policy}}", policy, "{{style}}", style, "{{script}}", script, "{{data}}", string(data),
	).WriteString(w, markup)
	return err
}

func pageFiles(pattern string) (string, error) {
	names, err := fs.Glob(assets, "assets/"+pattern)
	if err != nil {
		return "", err
	}
	var joined strings.Builder
	for _, name := range names {
		content, err := assets.ReadFile(name)
		if err != nil {
			return "", err
		}
		joined.Write(content)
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
