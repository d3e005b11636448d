package report

import (
	"cmp"
	"io"
	"strconv"

	"simil/internal/evidence"
	"simil/internal/read/coverage"
	"simil/internal/read/document"
	"simil/internal/scan"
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
func (r *Report) JSON(w io.Writer) error {
	if r.comparison {
		return comparisonJSON(w, r)
	}
	d := jsonDocument{out: newWriter(w)}
	names := perSubmission(r, func(name string) string { return string(text(name)) })
	d.field("version", integer(jsonVersion))
	d.field("settings", settingsJSON(r.Settings))
	d.field("measured", integer(r.Measured))
	d.field("possible", integer(r.Possible))
	d.field("notes", array(r.Notes, text))
	summaryJSON(&d, r)
	d.list("submissions", len(r.Submissions), func(i int) value { return submissionJSON(r, i) })
	skippedJSON(&d, r)

	var row value
	explained, decisions, cases := map[[2]int32]bool{}, r.decisions(), r.caseOf()
	// Each case has its strongest pair explained before any has a second.
	for rank, more := 0, true; more; rank++ {
		more = false
		for _, c := range r.cases() {
			if rank < len(c.pairs) && len(explained) < maxJSONEvidence {
				explained[keyOf(c.pairs[rank])], more = true, true
			}
		}
	}
	d.list("pairs", len(r.Pairs), func(i int) value {
		p := r.Pairs[i]
		row = append(append(row[:0], `{"a":`...), names[p.A]...)
		row = append(append(row, `,"b":`...), names[p.B]...)
		row = appendScore(append(row, `,"similarity":`...), p.Similarity)
		row = appendScore(append(row, `,"ncd":`...), p.NCD)
		row = appendScore(append(row, `,"a_in_b":`...), p.AInB)
		row = appendScore(append(row, `,"b_in_a":`...), p.BInA)
		row = strconv.AppendBool(append(row, `,"flagged":`...), p.Flagged)
		row = append(append(row, `,"cluster":`...), clusterJSON(r.ClusterOf(p))...)
		row = append(append(row, `,"evidence":`...), evidenceJSON(r, p.Evidence)...)
		row = append(append(row, `,"level":`...), optional(p.Level().String())...)
		if p.Flagged {
			row = append(append(row, `,"case":`...), integer(cases[keyOf(p)])...)
			row = append(append(row, `,"parts":`...), array(r.PartsOf(p), text)...)
		}
		if decided, is := decisions[keyOf(p)]; is {
			row = append(append(row, `,"decision":`...), object(
				field{"decision", optional(decided.Verdict)}, field{"note", text(decided.Note)}, field{"out_of_date", boolean(decided.Outdated)})...)
		}
		if p.Flagged && explained[keyOf(p)] {
			row = append(append(row, `,"reason":`...), text(r.reason(p))...)
			passages := array(r.findings.evidence(p).Passages, func(m evidence.Passage) value { return passageJSON(r, p, m) })
			row = append(append(row, `,"passages":`...), passages...)
		}
		row = append(row, '}')
		return row
	})

	d.list("clusters", len(r.Clusters), func(i int) value {
		return object(
			field{"id", integer(i + 1)},
			field{"similarity", decimal(r.Clusters[i].Similarity)},
			field{"members", array(r.Clusters[i].Members, func(m int) value { return value(names[m]) })})
	})
	members := func(places []int32) value { return array(places, func(m int32) value { return value(names[m]) }) }
	d.list("cases", len(r.cases()), func(i int) value {
		c, reason := &r.cases()[i], null
		if explained[keyOf(c.strongest())] {
			reason = text(r.reason(c.strongest()))
		}
		return object(
			field{"id", integer(i + 1)},
			field{"members", members(c.members)},
			field{"evidence", evidenceJSON(r, c.strongest().Evidence)},
			field{"level", text(c.strongest().Level().String())},
			field{"parts", array(c.tasks, text)},
			field{"reason", reason})
	})
	d.list("crowds", len(r.Crowds), func(i int) value {
		return object(field{"part", optional(r.Crowds[i].Task)}, field{"members", members(r.Crowds[i].Members)})
	})
	figuresJSON(&d, r)
	return d.close()
}

func summaryJSON(d *jsonDocument, r *Report) {
	d.field("headline", text(headline(r)))
	d.field("coverage", coverageJSON(r.Coverage))
	d.field("cautions", array(r.Cautions, text))
	d.field("parts", partsJSON(r.Parts))
}

func coverageJSON(c coverage.Coverage) value {
	return object(
		field{"students", integer(c.Students())},
		field{"compared", integer(c.Compared)},
		field{"in_part", integer(c.InPart)},
		field{"not_compared", integer(c.NotCompared)},
		field{"doubts", array(c.Doubts, func(d coverage.Doubt) value {
			return object(field{"kind", text(string(d.Kind))}, field{"what", text(d.What)}, field{"remedy", text(d.Remedy)})
		})})
}

func partsJSON(p scan.Parts) value {
	return object(
		field{"shape", text(string(cmp.Or(p.Shape, parts.Single)))},
		field{"by", optional(p.By)},
		field{"tasks", array(p.Tasks, func(t scan.Task) value {
			return object(field{"name", text(t.Name)}, field{"submissions", integer(t.Doers)})
		})})
}

// evidenceJSON is null for pictures and signals, which are flagged by similarity.
func evidenceJSON(r *Report, e judge.Evidence) value {
	if ofWorks(r.Result) {
		return null
	}
	return appendEvidence(nil, e)
}

func comparisonJSON(w io.Writer, r *Report) error {
	p := r.Pairs[0]
	e := r.findings.evidence(p)
	d := jsonDocument{out: newWriter(w)}
	d.field("version", integer(jsonVersion))
	d.field("a", text(r.Submissions[p.A].Name))
	d.field("b", text(r.Submissions[p.B].Name))
	d.field("similarity", decimal(p.Similarity))
	d.field("ncd", decimal(p.NCD))
	d.field("a_in_b", decimal(p.AInB))
	d.field("b_in_a", decimal(p.BInA))
	d.field("evidence", evidenceJSON(r, p.Evidence))
	d.field("level", optional(p.Level().String()))
	d.field("reason", optional(r.reason(p)))
	d.field("coverage", coverageJSON(r.Coverage))
	d.field("too_short", boolean(r.Submissions[p.A].TooShort || r.Submissions[p.B].TooShort))
	d.field("codec", text(r.Settings.Codec))
	d.field("sizes", object(
		field{"unit", text("bits")},
		field{"a", integer(e.Sizes.X)},
		field{"b", integer(e.Sizes.Y)},
		field{"ab", integer(e.Sizes.XY)},
		field{"ba", integer(e.Sizes.YX)},
		field{"shared", integer(int64(e.Sizes.Shared()))}))
	d.field("notes", array(r.Notes, text))
	skippedJSON(&d, r)
	d.list("passages", len(e.Passages), func(i int) value { return passageJSON(r, p, e.Passages[i]) })
	figuresJSON(&d, r)
	return d.close()
}

func settingsJSON(s scan.Settings) value {
	return object(
		field{"paths", array(s.Paths, text)},
		field{"templates", array(s.Templates, text)},
		field{"old", array(s.Old, text)},
		field{"layout", text(s.Layout)},
		field{"codec", text(s.Codec)},
		field{"language", optional(s.Language)},
		field{"encoding", optional(s.Encoding)},
		field{"raw", boolean(s.Raw)},
		field{"all", boolean(s.All)},
		field{"top", integer(s.Top)},
		field{"threshold", decimal(s.Threshold)},
		field{"threshold_fixed", boolean(s.Fixed)})
}

func submissionJSON(r *Report, i int) value {
	s := &r.Submissions[i]
	closest := null
	if p := s.Closest; p.A >= 0 {
		closest = object(
			field{"name", text(r.Submissions[partner(p, i)].Name)},
			field{"similarity", decimal(p.Similarity)})
	}
	return object(
		field{"name", text(s.Name)},
		field{"path", text(s.Path)},
		field{"old", boolean(s.Old)},
		field{"too_short", boolean(s.TooShort)},
		field{"missing", optional(r.Coverage.Partial[s.Name])},
		field{"symbols", integer(s.Symbols)},
		field{"bits", integer(s.Bits)},
		field{"cluster", clusterJSON(s.Cluster)},
		field{"closest", closest},
		field{"files", array(s.Documents, func(d document.Document) value {
			return object(
				field{"path", text(d.Path)},
				field{"kind", text(d.Kind.String())},
				field{"language", optional(d.Language)},
				field{"encoding", optional(d.Encoding)})
		})})
}

// partner returns the member of p that is not submission i.
func partner(p judge.Pair, i int) int { return int(p.A+p.B) - i }

func skippedJSON(d *jsonDocument, r *Report) {
	d.list("skipped", len(r.Skipped), func(i int) value {
		s := r.Skipped[i]
		return object(
			field{"path", text(s.Path)},
			field{"reason", text(s.Reason)},
			field{"submission", optional(s.Submission)},
			field{"whole", boolean(s.Whole)})
	})
}

func clusterJSON(cluster int) value {
	if cluster == 0 {
		return null
	}
	return integer(cluster)
}

func passageJSON(r *Report, p judge.Pair, m evidence.Passage) value {
	side := func(submission int32, s evidence.Span) value {
		return object(
			field{"file", text(r.Submissions[submission].Documents[s.Document].Path)},
			field{"first_line", integer(s.FirstLine)},
			field{"last_line", integer(s.LastLine)},
			field{"start", integer(s.Start)},
			field{"end", integer(s.End)})
	}
	others := null
	if m.Others != evidence.Uncounted {
		others = integer(m.Others)
	}
	return object(field{"a", side(p.A, m.A)}, field{"b", side(p.B, m.B)}, field{"bits", integer(m.Bits)},
		field{"others", others}, field{"quoted", boolean(m.Quoted)})
}
