package report

import (
	"cmp"
	"encoding/base64"
	"fmt"
	"maps"
	"slices"
	"strings"

	"simil/internal/base/numeral"
	"simil/internal/read/decision"
	"simil/internal/read/intake"
	"simil/internal/scan"
	"simil/internal/weigh/judge"
)

// pageData returns the ReportData that page/base.js describes, with room for so
// many bytes of evidence. Without an overview it serves only the pages of the rows.
func pageData(r *Report, rows []row, room int, overview bool) value {
	details := newDetails(r, room)
	classmates := details.classmates()
	details.choose(rows)
	cases, matrix := list(), ""
	if overview && !r.comparison {
		cases, matrix = pageCases(r), packedMatrix(r)
	}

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
			field{"best", integer(s.Closest.Similarity)},
			field{"work", text(r.fingerprint(i))},
			field{"team", integer(s.Team)},
			field{"time", text(handedIn(s))},
			field{"missing", shown(r.Coverage.Partial[s.Name])},
			field{"aliases", array(s.Aliases, shown)})
	}
	return object(
		field{"comparison", boolean(r.comparison)},
		field{"subject", shown(subject(r))},
		field{"headline", text(headline(r))},
		field{"coverage", text(covered(r.Coverage, shortInClass(r.Result)))},
		field{"parts", shown(r.Parts.String())},
		field{"warnings", array(warnings(r.Result), shown)},
		field{"crowds", array(r.Crowds, func(c scan.Crowd) value {
			return object(field{"remark", shown(crowdRemark(c))}, field{"members", array(c.Members, integer)})
		})},
		field{"method", text(method)},
		field{"scale", text(flagRule(r))},
		field{"weighed", boolean(weighs(r))},
		field{"fixed", boolean(r.Settings.Fixed || ofWorks(r.Result))},
		field{"anonymous", boolean(r.anonymous)},
		field{"cases", cases},
		field{"classmates", array(classmates, integer)},
		field{"decisions", array(r.Decisions, func(d decision.Row) value {
			return object(field{"names", array(d.Names[:], shown)}, field{"works", array(d.Works[:], text)},
				field{"decision", text(d.Verdict)}, field{"note", text(d.Note)}, field{"stale", boolean(d.Outdated)})
		})},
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
		field{"matrix", text(matrix)},
		field{"submissions", list(submissions...)},
		field{"clusters", array(r.Clusters, func(c judge.Cluster) value {
			return object(field{"members", array(c.Members, integer)}, field{"similarity", integer(c.Similarity)})
		})},
		field{"skipped", array(r.Skipped, func(s intake.Skip) value {
			return object(field{"path", shown(s.Path)}, field{"reason", shown(s.Reason)}, field{"whole", boolean(s.Whole)})
		})},
		field{"pairs", array(rows, func(p row) value { return rowJSON(r, p) })},
		field{"figures", pageFigures(r)},
		field{"sources", details.sourcesJSON()})
}

// A row is a pair that has a page in the report.
type row struct {
	judge.Pair
	// rank is its place among the listed pairs, from 1, or 0 if it is here only
	// as someone's closest match.
	rank int
	// central is set if it joins a member of a case to its centre.
	central bool
	// detail is its evidence, if there was room for that.
	detail value
}

// pageRows returns the listed pairs that the report holds, the strongest first,
// then the closest match of everyone who can be judged, and what the cases need.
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
	for i, p := range r.byEvidence() {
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
	slices.SortStableFunc(rows[listed:], func(x, y row) int { return judge.StrongestFirst(x.Pair, y.Pair) })
	return withCentralRows(r, rows)
}

func rowJSON(r *Report, p row) value {
	fields := []field{
		{"a", integer(p.A)}, {"b", integer(p.B)},
		{"similarity", integer(p.Similarity)}, {"ncd", integer(p.NCD)},
		{"aInB", integer(p.AInB)}, {"bInA", integer(p.BInA)},
		{"flagged", boolean(p.Flagged)}, {"rank", integer(p.rank)},
		{"evidence", appendEvidence(nil, p.Evidence)}, {"level", text(p.Level().String())}, {"parts", shown(r.inTasks(r.PartsOf(p.Pair)))},
	}
	if why := whyNot(r, p.Pair); why != "" {
		fields = append(fields, field{"why", text(why)})
	}
	if p.detail != nil {
		fields = append(fields, field{"detail", p.detail})
	}
	return object(fields...)
}

func handedIn(s *scan.Submission) string {
	if s.Time.IsZero() {
		return ""
	}
	return s.Time.Format("2006-01-02 15:04")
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
		add("Parts", r.Parts.String())
		add("Flags", flagRule(r))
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
