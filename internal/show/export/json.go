package export

import (
	"cmp"
	"io"
	"strconv"

	"simil/internal/base/jsonout"
	"simil/internal/read/coverage"
	"simil/internal/read/decision"
	"simil/internal/read/document"
	"simil/internal/scan"
	"simil/internal/show/explain"
	"simil/internal/show/report"
	"simil/internal/weigh/given"
	"simil/internal/weigh/judge"
	"simil/internal/weigh/parts"
)

const (
	// jsonVersion rises when a field of either JSON format changes its meaning
	// or goes away.
	jsonVersion = 1
	// maxJSONEvidence is how many flagged pairs carry their passages. A ring of
	// a thousand identical files is half a million flagged pairs.
	maxJSONEvidence = 1000
)

// JSON writes the report as one JSON object.
func JSON(w io.Writer, r *report.Report) error {
	if r.Comparison {
		return comparisonJSON(w, r)
	}
	d := jsonout.NewDocument(w)
	names := report.PerSubmission(r, func(name string) string { return string(jsonout.Text(name)) })
	d.Field("version", jsonout.Integer(jsonVersion))
	d.Field("settings", settingsJSON(r.Settings))
	d.Field("measured", jsonout.Integer(r.Measured))
	d.Field("possible", jsonout.Integer(r.Possible))
	d.Field("notes", jsonout.Array(r.Notes, jsonout.Text))
	summaryJSON(d, r)
	d.List("submissions", len(r.Submissions), func(i int) jsonout.Value { return submissionJSON(r, i) })
	skippedJSON(d, r)

	var row jsonout.Value
	var pairs []judge.Pair
	explained, decisions, cases := map[[2]int32]bool{}, r.Decided(), r.CaseOf()
	// Each case has its strongest pair explained before any has a second.
	for rank, more := 0, true; more; rank++ {
		more = false
		for _, c := range r.Cases() {
			if rank < len(c.Pairs) && len(explained) < maxJSONEvidence {
				explained[report.KeyOf(c.Pairs[rank])], pairs, more = true, append(pairs, c.Pairs[rank]), true
			}
		}
	}
	r.Foresee(pairs)
	d.List("pairs", len(r.Pairs), func(i int) jsonout.Value {
		p := r.Pairs[i]
		row = append(append(row[:0], `{"a":`...), names[p.A]...)
		row = append(append(row, `,"b":`...), names[p.B]...)
		row = report.AppendScore(append(row, `,"similarity":`...), p.Similarity)
		row = report.AppendScore(append(row, `,"ncd":`...), p.NCD)
		row = report.AppendScore(append(row, `,"a_in_b":`...), p.AInB)
		row = report.AppendScore(append(row, `,"b_in_a":`...), p.BInA)
		row = strconv.AppendBool(append(row, `,"flagged":`...), p.Flagged)
		row = append(append(row, `,"cluster":`...), clusterJSON(r.ClusterOf(p))...)
		row = append(append(row, `,"evidence":`...), evidenceJSON(r, p.Evidence)...)
		row = append(append(row, `,"level":`...), jsonout.Optional(p.Level().String())...)
		if p.Flagged {
			row = append(append(row, `,"case":`...), jsonout.Integer(cases[report.KeyOf(p)])...)
			row = append(append(row, `,"parts":`...), jsonout.Array(r.PartsOf(p), jsonout.Text)...)
			row = append(append(row, `,"honest_share":`...), honestShareJSON(r, p)...)
		} else if p.Similarity >= report.Alike {
			row = append(append(row, `,"why_not":`...), jsonout.Optional(report.WhyNot(r, p))...)
		}
		if decided, is := decisions[report.KeyOf(p)]; is {
			row = append(append(row, `,"decision":`...), decisionJSON(decided)...)
		}
		if p.Flagged && explained[report.KeyOf(p)] {
			row = append(append(row, `,"reason":`...), jsonout.Text(r.Reason(p))...)
			passages := jsonout.Array(r.Findings.Evidence(p).Passages, func(m explain.Passage) jsonout.Value { return passageJSON(r, p, m) })
			row = append(append(row, `,"passages":`...), passages...)
			row = append(append(row, `,"telling":`...), tellingJSON(r, p)...)
		}
		row = append(row, '}')
		return row
	})

	d.List("clusters", len(r.Clusters), func(i int) jsonout.Value {
		return jsonout.Object(
			jsonout.Field("id", jsonout.Integer(i+1)),
			jsonout.Field("similarity", decimal(r.Clusters[i].Similarity)),
			jsonout.Field("members", jsonout.Array(r.Clusters[i].Members, func(m int) jsonout.Value { return jsonout.Value(names[m]) })))
	})
	members := func(places []int32) jsonout.Value {
		return jsonout.Array(places, func(m int32) jsonout.Value { return jsonout.Value(names[m]) })
	}
	d.List("cases", len(r.Cases()), func(i int) jsonout.Value {
		c, reason := &r.Cases()[i], jsonout.Null
		if explained[report.KeyOf(c.Strongest())] {
			reason = jsonout.Text(r.Reason(c.Strongest()))
		}
		return jsonout.Object(
			jsonout.Field("id", jsonout.Integer(i+1)),
			jsonout.Field("members", members(c.Members)),
			jsonout.Field("evidence", evidenceJSON(r, c.Strongest().Evidence)),
			jsonout.Field("level", jsonout.Text(c.Strongest().Level().String())),
			jsonout.Field("honest_share", honestShareJSON(r, c.Strongest())),
			jsonout.Field("parts", jsonout.Array(c.Tasks, jsonout.Text)),
			jsonout.Field("reason", reason))
	})
	d.List("crowds", len(r.Crowds), func(i int) jsonout.Value {
		return jsonout.Object(jsonout.Field("part", jsonout.Optional(r.Crowds[i].Task)), jsonout.Field("members", members(r.Crowds[i].Members)))
	})
	figuresJSON(d, r)
	return d.Close()
}

func decisionJSON(d decision.Row) jsonout.Value {
	return jsonout.Object(jsonout.Field("decision", jsonout.Optional(d.Verdict)), jsonout.Field("note", jsonout.Text(d.Note)), jsonout.Field("out_of_date", jsonout.Boolean(d.Outdated)))
}

func summaryJSON(d *jsonout.Document, r *report.Report) {
	d.Field("headline", jsonout.Text(report.Headline(r)))
	d.Field("coverage", coverageJSON(r.Coverage))
	d.Field("cautions", jsonout.Array(r.Cautions, jsonout.Text))
	d.Field("parts", partsJSON(r.Parts))
	d.Field("given", givenJSON(r.Given, func(i int32) string { return r.Submissions[i].Name }))
}

// givenJSON lists the materials. Without a name function it does not say who holds them.
func givenJSON(materials []given.Material, name func(i int32) string) jsonout.Value {
	return jsonout.Array(materials, func(m given.Material) jsonout.Value {
		status, what := "given", jsonout.Field("files", jsonout.Array(m.Files, jsonout.Text))
		if m.Asked {
			status = "asked"
		}
		if m.Files == nil {
			what = jsonout.Field("sample", jsonout.Text(m.Sample))
		}
		fields := []jsonout.Member{jsonout.Field("id", jsonout.Text(m.ID)), what, jsonout.Field("holders", jsonout.Integer(len(m.Holders))),
			jsonout.Field("status", jsonout.Text(status)), jsonout.Field("reason", jsonout.Text(m.Why))}
		if name != nil {
			fields = append(fields, jsonout.Field("submissions", jsonout.Array(m.Holders, func(i int32) jsonout.Value { return jsonout.Text(name(i)) })))
		}
		return jsonout.Object(fields...)
	})
}

func coverageJSON(c coverage.Coverage) jsonout.Value {
	return jsonout.Object(
		jsonout.Field("students", jsonout.Integer(c.Students())),
		jsonout.Field("compared", jsonout.Integer(c.Compared)),
		jsonout.Field("in_part", jsonout.Integer(c.InPart)),
		jsonout.Field("not_compared", jsonout.Integer(c.NotCompared)),
		jsonout.Field("doubts", jsonout.Array(c.Doubts, func(d coverage.Doubt) jsonout.Value {
			return jsonout.Object(jsonout.Field("kind", jsonout.Text(string(d.Kind))), jsonout.Field("what", jsonout.Text(d.What)), jsonout.Field("remedy", jsonout.Text(d.Remedy)))
		})))
}

func partsJSON(p scan.Parts) jsonout.Value {
	return jsonout.Object(
		jsonout.Field("shape", jsonout.Text(string(cmp.Or(p.Shape, parts.Single)))),
		jsonout.Field("by", jsonout.Optional(p.By)),
		jsonout.Field("tasks", jsonout.Array(p.Tasks, func(t scan.Task) jsonout.Value {
			return jsonout.Object(jsonout.Field("name", jsonout.Text(t.Name)), jsonout.Field("submissions", jsonout.Integer(t.Doers)))
		})))
}

// evidenceJSON is null for pictures and signals, which are flagged by similarity.
func evidenceJSON(r *report.Report, e judge.Evidence) jsonout.Value {
	if report.OfWorks(r.Result) {
		return jsonout.Null
	}
	return report.AppendEvidence(nil, e)
}

func honestShareJSON(r *report.Report, p judge.Pair) jsonout.Value {
	share, _ := report.HonestShare(r, p)
	if share == 0 {
		return jsonout.Null
	}
	return strconv.AppendFloat(nil, share, 'f', -1, 32)
}

func comparisonJSON(w io.Writer, r *report.Report) error {
	p := r.Pairs[0]
	e := r.Findings.Evidence(p)
	d := jsonout.NewDocument(w)
	d.Field("version", jsonout.Integer(jsonVersion))
	d.Field("a", jsonout.Text(r.Submissions[p.A].Name))
	d.Field("b", jsonout.Text(r.Submissions[p.B].Name))
	d.Field("similarity", decimal(p.Similarity))
	d.Field("ncd", decimal(p.NCD))
	d.Field("a_in_b", decimal(p.AInB))
	d.Field("b_in_a", decimal(p.BInA))
	d.Field("evidence", evidenceJSON(r, p.Evidence))
	d.Field("level", jsonout.Optional(p.Level().String()))
	d.Field("reason", jsonout.Optional(r.Reason(p)))
	d.Field("coverage", coverageJSON(r.Coverage))
	d.Field("given", givenJSON(r.Given, func(i int32) string { return r.Submissions[i].Name }))
	d.Field("too_short", jsonout.Boolean(r.Submissions[p.A].TooShort || r.Submissions[p.B].TooShort))
	d.Field("codec", jsonout.Text(r.Settings.Codec))
	d.Field("sizes", jsonout.Object(
		jsonout.Field("unit", jsonout.Text("bits")),
		jsonout.Field("a", jsonout.Integer(e.Sizes.X)),
		jsonout.Field("b", jsonout.Integer(e.Sizes.Y)),
		jsonout.Field("ab", jsonout.Integer(e.Sizes.XY)),
		jsonout.Field("ba", jsonout.Integer(e.Sizes.YX)),
		jsonout.Field("shared", jsonout.Integer(int64(e.Sizes.Shared())))))
	d.Field("notes", jsonout.Array(r.Notes, jsonout.Text))
	skippedJSON(d, r)
	d.List("passages", len(e.Passages), func(i int) jsonout.Value { return passageJSON(r, p, e.Passages[i]) })
	d.Field("telling", tellingJSON(r, p))
	figuresJSON(d, r)
	return d.Close()
}

func settingsJSON(s scan.Settings) jsonout.Value {
	return jsonout.Object(
		jsonout.Field("paths", jsonout.Array(s.Paths, jsonout.Text)),
		jsonout.Field("templates", jsonout.Array(s.Templates, jsonout.Text)),
		jsonout.Field("old", jsonout.Array(s.Old, jsonout.Text)),
		jsonout.Field("layout", jsonout.Text(s.Layout)),
		jsonout.Field("codec", jsonout.Text(s.Codec)),
		jsonout.Field("language", jsonout.Optional(s.Language)),
		jsonout.Field("encoding", jsonout.Optional(s.Encoding)),
		jsonout.Field("raw", jsonout.Boolean(s.Raw)),
		jsonout.Field("all", jsonout.Boolean(s.All)),
		jsonout.Field("top", jsonout.Integer(s.Top)),
		jsonout.Field("threshold", decimal(s.Threshold)),
		jsonout.Field("threshold_fixed", jsonout.Boolean(s.Fixed)))
}

func submissionJSON(r *report.Report, i int) jsonout.Value {
	s := &r.Submissions[i]
	closest := jsonout.Null
	if p := s.Closest; p.A >= 0 {
		closest = jsonout.Object(
			jsonout.Field("name", jsonout.Text(r.Submissions[report.Partner(p, i)].Name)),
			jsonout.Field("similarity", decimal(p.Similarity)))
	}
	return jsonout.Object(
		jsonout.Field("name", jsonout.Text(s.Name)),
		jsonout.Field("path", jsonout.Text(s.Path)),
		jsonout.Field("old", jsonout.Boolean(s.Old)),
		jsonout.Field("too_short", jsonout.Boolean(s.TooShort)),
		jsonout.Field("no_work", jsonout.Boolean(s.NoWork)),
		jsonout.Field("missing", jsonout.Optional(r.Coverage.Partial[s.Name])),
		jsonout.Field("symbols", jsonout.Integer(s.Symbols)),
		jsonout.Field("bits", jsonout.Integer(s.Bits)),
		jsonout.Field("cluster", clusterJSON(s.Cluster)),
		jsonout.Field("closest", closest),
		jsonout.Field("files", jsonout.Array(s.Documents, func(d document.Document) jsonout.Value {
			return jsonout.Object(
				jsonout.Field("path", jsonout.Text(d.Path)),
				jsonout.Field("kind", jsonout.Text(d.Kind.String())),
				jsonout.Field("language", jsonout.Optional(d.Language)),
				jsonout.Field("encoding", jsonout.Optional(d.Encoding)))
		})))
}

func skippedJSON(d *jsonout.Document, r *report.Report) {
	d.List("skipped", len(r.Skipped), func(i int) jsonout.Value {
		s := r.Skipped[i]
		return jsonout.Object(
			jsonout.Field("path", jsonout.Text(s.Path)),
			jsonout.Field("reason", jsonout.Text(s.Reason)),
			jsonout.Field("submission", jsonout.Optional(s.Submission)),
			jsonout.Field("whole", jsonout.Boolean(s.Whole)))
	})
}

func clusterJSON(cluster int) jsonout.Value {
	if cluster == 0 {
		return jsonout.Null
	}
	return jsonout.Integer(cluster)
}

func spanJSON(r *report.Report, submission int32, s explain.Span) jsonout.Value {
	return jsonout.Object(
		jsonout.Field("file", jsonout.Text(r.Submissions[submission].Documents[s.Document].Path)),
		jsonout.Field("first_line", jsonout.Integer(s.FirstLine)),
		jsonout.Field("last_line", jsonout.Integer(s.LastLine)),
		jsonout.Field("start", jsonout.Integer(s.Start)),
		jsonout.Field("end", jsonout.Integer(s.End)))
}

func tellingJSON(r *report.Report, p judge.Pair) jsonout.Value {
	return jsonout.Array(r.Findings.Evidence(p).Telling, func(l explain.Line) jsonout.Value {
		return jsonout.Object(jsonout.Field("text", jsonout.Text(r.Wording(p.A, l.A))),
			jsonout.Field("a", spanJSON(r, p.A, l.A)), jsonout.Field("b", spanJSON(r, p.B, l.B)), jsonout.Field("others", jsonout.Integer(l.Others)))
	})
}

func passageJSON(r *report.Report, p judge.Pair, m explain.Passage) jsonout.Value {
	others := jsonout.Null
	if m.Others != explain.Uncounted {
		others = jsonout.Integer(m.Others)
	}
	return jsonout.Object(jsonout.Field("a", spanJSON(r, p.A, m.A)), jsonout.Field("b", spanJSON(r, p.B, m.B)), jsonout.Field("bits", jsonout.Integer(m.Bits)),
		jsonout.Field("others", others), jsonout.Field("quoted", jsonout.Boolean(m.Quoted)))
}

func decimal(s judge.Score) jsonout.Value { return report.AppendScore(nil, s) }
