package page

import (
	"cmp"
	"encoding/base64"
	"fmt"
	"maps"
	"slices"
	"strings"

	"simil/internal/base/jsonout"
	"simil/internal/base/numeral"
	"simil/internal/read/decision"
	"simil/internal/read/intake"
	"simil/internal/scan"
	"simil/internal/show/report"
	"simil/internal/weigh/given"
	"simil/internal/weigh/judge"
)

// pageData returns the ReportData that assets/base.js describes, with room for so
// many bytes of evidence. Without an overview it serves only the pages of the rows.
func pageData(r *report.Report, rows []row, room int, overview bool) jsonout.Value {
	details := newDetails(r, room)
	classmates := details.classmates()
	details.choose(rows)
	cases, matrix, listed := jsonout.List(), "", 0
	if overview && !r.Comparison {
		near, _ := r.NearMisses()
		cases, matrix, listed = pageCases(r), packedMatrix(r), report.FlaggedPairs(r)+len(near)
	}

	bins := make([]int, histogramBins)
	for _, p := range r.Pairs {
		if p.Flagged {
			bins[min(histogramBins-1, int(p.Similarity)*histogramBins/int(judge.One))]++
		}
	}
	submissions := make([]jsonout.Value, len(r.Submissions))
	for i := range r.Submissions {
		s := &r.Submissions[i]
		submissions[i] = jsonout.Object(
			jsonout.Field("name", shown(s.Name)),
			jsonout.Field("old", jsonout.Boolean(s.Old)),
			jsonout.Field("short", jsonout.Boolean(s.TooShort)),
			jsonout.Field("noWork", jsonout.Boolean(s.NoWork)),
			jsonout.Field("cluster", jsonout.Integer(s.Cluster)),
			jsonout.Field("best", jsonout.Integer(s.Closest.Similarity)),
			jsonout.Field("work", jsonout.Text(r.Fingerprint(i))),
			jsonout.Field("team", jsonout.Integer(s.Team)),
			jsonout.Field("time", jsonout.Text(handedIn(s))),
			jsonout.Field("missing", shown(r.Coverage.Partial[s.Name])),
			jsonout.Field("aliases", jsonout.Array(s.Aliases, shown)))
	}
	return jsonout.Object(
		jsonout.Field("comparison", jsonout.Boolean(r.Comparison)),
		jsonout.Field("subject", shown(subject(r))),
		jsonout.Field("headline", jsonout.Text(report.Headline(r))),
		jsonout.Field("coverage", jsonout.Text(report.Covered(r.Coverage, r.Result))),
		jsonout.Field("parts", shown(r.Parts.String())),
		jsonout.Field("warnings", jsonout.Array(report.Warnings(r.Result), shown)),
		jsonout.Field("given", jsonout.Array(r.Given, func(m given.Material) jsonout.Value {
			remark := report.SetAside(m)
			if m.Asked {
				remark = report.Question(m)
			}
			return jsonout.Object(jsonout.Field("id", shown(m.ID)), jsonout.Field("asked", jsonout.Boolean(m.Asked)), jsonout.Field("remark", shown(remark)),
				jsonout.Field("answer", shown(report.HowToAnswer(m))), jsonout.Field("holders", jsonout.Array(m.Holders, jsonout.Integer)))
		})),
		jsonout.Field("crowds", jsonout.Array(r.Crowds, func(c scan.Crowd) jsonout.Value {
			return jsonout.Object(jsonout.Field("remark", shown(report.CrowdRemark(c))), jsonout.Field("members", jsonout.Array(c.Members, jsonout.Integer)))
		})),
		jsonout.Field("method", jsonout.Text(report.Method)),
		jsonout.Field("limits", jsonout.Text(report.Limits)),
		jsonout.Field("version", jsonout.Text(r.Version)),
		jsonout.Field("scale", jsonout.Text(report.FlagRule(r))),
		jsonout.Field("weighed", jsonout.Boolean(report.Weighs(r))),
		jsonout.Field("fixed", jsonout.Boolean(r.Settings.Fixed || report.OfWorks(r.Result))),
		jsonout.Field("anonymous", jsonout.Boolean(r.Anonymous)),
		jsonout.Field("cases", cases),
		jsonout.Field("classmates", jsonout.Array(classmates, jsonout.Integer)),
		jsonout.Field("decisions", jsonout.Array(r.Decisions, pageDecision)),
		jsonout.Field("caution", jsonout.Text(report.CautionFor(r))),
		jsonout.Field("notes", jsonout.Array(r.Notes, shown)),
		jsonout.Field("settings", jsonout.Array(settingRows(r), func(row []string) jsonout.Value { return jsonout.Array(row, shown) })),
		jsonout.Field("findsPassages", jsonout.Boolean(report.FindsPassages(r))),
		jsonout.Field("threshold", jsonout.Integer(r.Settings.Threshold)),
		jsonout.Field("judgeable", jsonout.Integer(report.JudgeablePairs(r))),
		jsonout.Field("listed", jsonout.Integer(listed)),
		jsonout.Field("flaggedBins", jsonout.Array(bins, jsonout.Integer)),
		jsonout.Field("baseline", jsonout.Array(r.Baseline, jsonout.Integer)),
		jsonout.Field("sampled", jsonout.Boolean(int64(len(r.Baseline)) < report.JudgeablePairs(r))),
		jsonout.Field("matrix", jsonout.Text(matrix)),
		jsonout.Field("submissions", jsonout.List(submissions...)),
		jsonout.Field("clusters", jsonout.Array(r.Clusters, func(c judge.Cluster) jsonout.Value {
			return jsonout.Object(jsonout.Field("members", jsonout.Array(c.Members, jsonout.Integer)), jsonout.Field("similarity", jsonout.Integer(c.Similarity)))
		})),
		jsonout.Field("skipped", jsonout.Array(r.Skipped, func(s intake.Skip) jsonout.Value {
			return jsonout.Object(jsonout.Field("path", shown(s.Path)), jsonout.Field("reason", shown(s.Reason)), jsonout.Field("whole", jsonout.Boolean(s.Whole)))
		})),
		jsonout.Field("pairs", jsonout.Array(rows, func(p row) jsonout.Value { return rowJSON(r, p) })),
		jsonout.Field("figures", pageFigures(r)),
		jsonout.Field("sources", details.sourcesJSON()))
}

func pageDecision(d decision.Row) jsonout.Value {
	return jsonout.Object(jsonout.Field("names", jsonout.Array(d.Names[:], shown)), jsonout.Field("works", jsonout.Array(d.Works[:], jsonout.Text)),
		jsonout.Field("decision", jsonout.Text(d.Verdict)), jsonout.Field("note", jsonout.Text(d.Note)), jsonout.Field("stale", jsonout.Boolean(d.Outdated)))
}

// A row is a pair that has a page in the report.
type row struct {
	judge.Pair
	// rank is its place among the listed pairs, from 1, or 0 if it is here only
	// as someone's closest match.
	rank int
	// central is set if it joins a member of a case to its centre.
	central bool
	// spare is set if its evidence may wait for that of all others.
	spare bool
	// later is set if the page can fetch its evidence when that is wanted.
	later bool
	// detail is its evidence, if there was room for that.
	detail jsonout.Value
}

// closestShown is how many pairs each student has, if so many were measured.
const closestShown = 3

// pageRows returns the flagged pairs and the near misses that the report holds, the
// strongest first, then everyone's closest pairs, and what the cases need.
func pageRows(r *report.Report) (rows []row) {
	if r.Comparison {
		return []row{{Pair: r.Pairs[0]}}
	}
	near, _ := r.NearMisses()
	held, has := map[[2]int32]bool{}, make([]int, len(r.Submissions))
	add := func(p judge.Pair, rank int) {
		if !held[report.KeyOf(p)] {
			rows, held[report.KeyOf(p)] = append(rows, row{Pair: p, rank: rank}), true
			has[p.A]++
			has[p.B]++
		}
	}
	for i, p := range append(r.ByEvidence()[:report.FlaggedPairs(r)], near...) {
		if i < maxRows || has[p.A] == 0 || has[p.B] == 0 {
			add(p, i+1)
		}
	}
	for _, p := range r.WithoutFlag() {
		if a, b := &r.Submissions[p.A], &r.Submissions[p.B]; !a.TooShort && !b.TooShort && (has[p.A] < closestShown && !a.Old || has[p.B] < closestShown && !b.Old) {
			add(p, 0)
		}
	}
	for _, s := range r.Submissions {
		if s.Closest.A >= 0 && !s.TooShort && !s.Old {
			add(s.Closest, 0)
		}
	}
	return withCentralRows(r, rows)
}

func rowJSON(r *report.Report, p row) jsonout.Value {
	fields := []jsonout.Member{
		jsonout.Field("a", jsonout.Integer(p.A)), jsonout.Field("b", jsonout.Integer(p.B)),
		jsonout.Field("similarity", jsonout.Integer(p.Similarity)), jsonout.Field("ncd", jsonout.Integer(p.NCD)),
		jsonout.Field("aInB", jsonout.Integer(p.AInB)), jsonout.Field("bInA", jsonout.Integer(p.BInA)),
		jsonout.Field("flagged", jsonout.Boolean(p.Flagged)), jsonout.Field("rank", jsonout.Integer(p.rank)),
		jsonout.Field("evidence", report.AppendEvidence(nil, p.Evidence)), jsonout.Field("level", jsonout.Text(p.Level().String())), jsonout.Field("parts", shown(r.InTasks(r.PartsOf(p.Pair)))),
	}
	if why := report.WhyNot(r, p.Pair); why != "" {
		fields = append(fields, jsonout.Field("why", jsonout.Text(why)))
	}
	if often := report.HowOften(r, p.Pair); often != "" {
		fields = append(fields, jsonout.Field("often", jsonout.Text(often)))
	}
	if p.detail != nil {
		fields = append(fields, jsonout.Field("detail", p.detail))
	}
	return jsonout.Object(fields...)
}

func handedIn(s *scan.Submission) string {
	if s.Time.IsZero() {
		return ""
	}
	return s.Time.Format("2006-01-02 15:04")
}

// packedMatrix returns, if every pair was measured and some stand out, a lower triangle of bytes in
// base64: 1 + the similarity in percent, or 0 for a pair that has none.
func packedMatrix(r *report.Report) string {
	n := len(r.Submissions)
	if n > maxMatrix || len(r.Cases())+len(r.Crowds) == 0 || int64(max(len(r.Pairs), len(r.Unflagged)+report.FlaggedPairs(r))) < report.JudgeablePairs(r) {
		return ""
	}
	cells := make([]byte, n*(n-1)/2)
	for _, p := range slices.Concat(r.Pairs, r.Unflagged) {
		low, high := min(p.A, p.B), max(p.A, p.B)
		cells[high*(high-1)/2+low] = byte(1 + p.Similarity/100)
	}
	return base64.StdEncoding.EncodeToString(cells)
}

// subject names what was scanned, in a few words.
func subject(r *report.Report) string {
	switch paths := r.Settings.Paths; {
	case r.Anonymous:
		return "an anonymized class"
	case len(paths) > 3:
		return numeral.Count(len(paths), "path")
	default:
		return strings.Join(paths, ", ")
	}
}

// settingRows returns the settings as terms and their values.
func settingRows(r *report.Report) [][]string {
	s := r.Settings
	var rows [][]string
	add := func(term, value string) {
		if value != "" {
			rows = append(rows, []string{term, value})
		}
	}
	add("Input", report.NameList(s.Paths))
	add("Template", cmp.Or(report.NameList(s.Templates), "none"))
	add("Old work", report.NameList(s.Old))
	add("Layout", s.Layout)
	add("Read as", readAs(r))
	add("Encoding", s.Encoding)
	add("Codec", s.Codec)
	if !r.Comparison {
		add("Compared", strings.TrimSuffix(report.Extent(r), "."))
		add("Parts", r.Parts.String())
		add("Flags", report.FlagRule(r))
	}
	if r.Anonymous {
		add("Names", "replaced by pseudonyms. "+report.Unhidden)
	}
	return rows
}

// readAs counts the files by their language.
func readAs(r *report.Report) string {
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
