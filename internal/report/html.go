package report

import (
	"cmp"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"slices"
	"strings"

	"simil/internal/intake"
	"simil/internal/judge"
	"simil/internal/numeral"
	"simil/internal/safetext"
)

// page holds the report's markup, and the style sheets and scripts that are
// joined into it in order of name.
//
//go:embed page/page.html page/*.css page/*.js
var page embed.FS

// Limits that keep an HTML report small and quick to open.
const (
	// maxRows is how many of the listed pairs the report holds.
	maxRows = 5000
	// maxMatrix is the largest class whose every pair goes into the heat map.
	maxMatrix     = 1200
	histogramBins = 50
)

// HTML writes the report as one page that needs nothing but a browser.
func (r *Report) HTML(w io.Writer) error {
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
		"{{policy}}", policy, "{{style}}", style, "{{script}}", script, "{{data}}", string(pageData(r)),
	).WriteString(w, markup)
	return err
}

func pageFiles(pattern string) (string, error) {
	names, err := fs.Glob(page, "page/"+pattern)
	if err != nil {
		return "", err
	}
	var joined strings.Builder
	for _, name := range names {
		content, err := page.ReadFile(name)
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
func shown(s string) value { return text(safetext.Line(s)) }

// pageData returns the ReportData that page/base.js describes.
func pageData(r *Report) value {
	rows := pageRows(r)
	details := newDetails(r)
	details.choose(rows)
	why := flagReasons(r)

	bins := make([]int, histogramBins)
	for _, p := range r.Pairs {
		if p.Flagged {
			bins[min(histogramBins-1, int(p.Similarity)*histogramBins/int(judge.One))]++
		}
	}
	submissions := make([]value, len(r.Submissions))
	for i := range r.Submissions {
		s, closest := &r.Submissions[i], -1
		if s.Closest.A >= 0 {
			closest = partner(s.Closest, i)
		}
		submissions[i] = object(
			field{"name", shown(s.Name)},
			field{"old", boolean(s.Old)},
			field{"short", boolean(s.TooShort)},
			field{"cluster", integer(s.Cluster)},
			field{"closest", integer(closest)},
			field{"best", integer(s.Closest.Similarity)})
	}
	return object(
		field{"comparison", boolean(r.comparison)},
		field{"subject", shown(subject(r))},
		field{"headline", text(withFigures(r, headline(r, flaggedPairs(r))))},
		field{"caution", text(cautionFor(r))},
		field{"notes", array(r.Notes, shown)},
		field{"settings", array(settingRows(r), func(row []string) value { return array(row, shown) })},
		field{"findsPassages", boolean(findsPassages(r))},
		field{"threshold", integer(r.Settings.Threshold)},
		field{"measured", integer(r.Measured)},
		field{"listed", integer(len(r.Pairs))},
		field{"flaggedBins", array(bins, integer)},
		field{"baseline", array(r.Baseline, integer)},
		field{"sampled", boolean(int64(len(r.Baseline)) < judgeablePairs(r))},
		field{"matrix", text(packedMatrix(r))},
		field{"submissions", list(submissions...)},
		field{"clusters", array(r.Clusters, func(c judge.Cluster) value {
			return object(field{"members", array(c.Members, integer)}, field{"similarity", integer(c.Similarity)})
		})},
		field{"skipped", array(r.Skipped, func(s intake.Skip) value {
			return object(field{"path", shown(s.Path)}, field{"reason", shown(s.Reason)}, field{"whole", boolean(s.Whole)})
		})},
		field{"pairs", array(rows, func(p row) value { return rowJSON(p, why(p.Pair)) })},
		field{"figures", pageFigures(r)},
		field{"sources", details.sourcesJSON()})
}

// A row is a pair that has a page in the report.
type row struct {
	judge.Pair
	// rank is its place among the listed pairs, from 1, or 0 if it is here only
	// as someone's closest match.
	rank int
	// detail is its evidence, if there was room for that.
	detail value
}

// pageRows returns the listed pairs that the report holds, flagged ones for
// preference, and then the closest match of everyone who can be judged.
func pageRows(r *Report) []row {
	key := func(p judge.Pair) [2]int32 { return [2]int32{min(p.A, p.B), max(p.A, p.B)} }
	closest := map[[2]int32]bool{}
	for i := range r.Submissions {
		if s := &r.Submissions[i]; s.Closest.A >= 0 && !s.TooShort && !s.Old {
			closest[key(s.Closest)] = true
		}
	}

	var rows []row
	flaggedRoom := min(flaggedPairs(r), maxRows)
	otherRoom := maxRows - flaggedRoom
	for i, p := range r.Pairs {
		room := &otherRoom
		if p.Flagged {
			room = &flaggedRoom
		}
		if *room > 0 || closest[key(p)] {
			*room--
			delete(closest, key(p))
			rows = append(rows, row{Pair: p, rank: i + 1})
		}
	}
	listed := len(rows)
	for i := range r.Submissions {
		if p := r.Submissions[i].Closest; closest[key(p)] {
			delete(closest, key(p))
			rows = append(rows, row{Pair: p})
		}
	}
	slices.SortStableFunc(rows[listed:], func(x, y row) int { return cmp.Compare(y.Similarity, x.Similarity) })
	return rows
}

func rowJSON(p row, why string) value {
	fields := []field{
		{"a", integer(p.A)}, {"b", integer(p.B)},
		{"similarity", integer(p.Similarity)}, {"ncd", integer(p.NCD)},
		{"aInB", integer(p.AInB)}, {"bInA", integer(p.BInA)},
		{"flagged", boolean(p.Flagged)}, {"rank", integer(p.rank)},
	}
	if why != "" {
		fields = append(fields, field{"why", text(why)})
	}
	if p.detail != nil {
		fields = append(fields, field{"detail", p.detail})
	}
	return object(fields...)
}

// judgeablePairs counts the pairs of the class in which neither is too short.
func judgeablePairs(r *Report) int64 {
	var class, old int64
	for i := range r.Submissions {
		switch s := &r.Submissions[i]; {
		case s.TooShort:
		case s.Old:
			old++
		default:
			class++
		}
	}
	return class*(class-1)/2 + class*old
}

// packedMatrix returns, if every pair is listed, a lower triangle of bytes in
// base64: 1 + the similarity in percent, or 0 for a pair that has none.
func packedMatrix(r *Report) string {
	n := len(r.Submissions)
	if n > maxMatrix || int64(len(r.Pairs)) < judgeablePairs(r) {
		return ""
	}
	cells := make([]byte, n*(n-1)/2)
	for _, p := range r.Pairs {
		low, high := min(p.A, p.B), max(p.A, p.B)
		cells[high*(high-1)/2+low] = byte(1 + p.Similarity/100)
	}
	return base64.StdEncoding.EncodeToString(cells)
}

// subject names what was scanned, in a few words.
func subject(r *Report) string {
	switch paths := r.Settings.Paths; {
	case r.anonymous:
		return "an anonymized class"
	case len(paths) > 3:
		return numeral.Count(len(paths), "path")
	default:
		return strings.Join(paths, ", ")
	}
}

// settingRows returns the settings as terms and their values.
func settingRows(r *Report) [][]string {
	s := r.Settings
	var rows [][]string
	add := func(term, value string) {
		if value != "" {
			rows = append(rows, []string{term, value})
		}
	}
	add("Input", nameList(s.Paths))
	add("Template", cmp.Or(nameList(s.Templates), "none"))
	add("Old work", nameList(s.Old))
	add("Layout", s.Layout)
	add("Read as", readAs(r))
	add("Encoding", s.Encoding)
	add("Codec", s.Codec)
	if !r.comparison {
		add("Compared", strings.TrimSuffix(extent(r), "."))
		add("Flag line", flagLine(r))
	}
	if r.anonymous {
		add("Names", "replaced by pseudonyms. "+Unhidden)
	}
	return rows
}

// readAs counts the files by their language.
func readAs(r *Report) string {
	files := map[string]int{}
	for i := range r.Submissions {
		for _, d := range r.Submissions[i].Documents {
			files[cmp.Or(d.Language, d.Kind.String())]++
		}
	}
	var parts []string
	for _, language := range slices.Sorted(maps.Keys(files)) {
		parts = append(parts, fmt.Sprintf("%s (%s)", language, numeral.Count(files[language], "file")))
	}
	return strings.Join(parts, ", ")
}
