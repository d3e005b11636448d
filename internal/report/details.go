package report

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"simil/internal/evidence"
	"simil/internal/judge"
	"simil/internal/safetext"
)

// Limits on the evidence in an HTML report.
const (
	maxDetails = 1000
	// maxDetailBytes bounds the text and passages of all pairs together. The
	// first pair goes in whatever its size.
	maxDetailBytes = 7 << 20
	// maxMisfits is how many pairs may prove too large before the search for
	// smaller ones ends.
	maxMisfits      = 20
	maxPagePassages = 300
	// Of a submission larger than this, only the files that hold evidence go in.
	wholeSubmission = 200 << 10
	// maxTraceText is how many columns of a long comment are quoted.
	maxTraceText = 90
)

// details gathers the evidence of pairs, and the files that it points into.
// A file is stored once, however many pairs it is part of.
type details struct {
	r *Report
	// files has an entry for each submission of a detailed pair, with nil for
	// the documents that are left out.
	files map[int32][]*source
	bytes int
}

func newDetails(r *Report) *details { return &details{r: r, files: map[int32][]*source{}} }

// choose gives rows their detail while there is room. One large ring has more
// pairs than that, so the best flagged pair of each student comes first.
func (d *details) choose(rows []row) {
	var first, flagged, rest []*row
	covered := map[int32]bool{}
	for i := range rows {
		switch p := &rows[i]; {
		case !p.Flagged:
			rest = append(rest, p)
		case covered[p.A] && covered[p.B]:
			flagged = append(flagged, p)
		default:
			covered[p.A], covered[p.B] = true, true
			first = append(first, p)
		}
	}
	added, misfits := 0, 0
	for _, p := range slices.Concat(first, flagged, rest) {
		if added == maxDetails || misfits == maxMisfits {
			return
		}
		if p.detail = d.add(p.Pair); p.detail != nil {
			added++
		} else {
			misfits++
		}
	}
}

// A side is one submission's files, with those that one more pair needs.
type side struct {
	r          *Report
	submission int32
	files      []*source
	newBytes   int
	// template and unused are fetched along with the first new file.
	template, unused []evidence.Span
}

func (d *details) side(submission int32) *side {
	documents := d.r.Submissions[submission].Documents
	s := &side{r: d.r, submission: submission, files: make([]*source, len(documents))}
	copy(s.files, d.files[submission])
	size := 0
	for _, document := range documents {
		size += len(document.Text)
	}
	if size <= wholeSubmission {
		for i := range documents {
			s.file(i)
		}
	}
	return s
}

func (s *side) file(document int) *source {
	if s.files[document] == nil {
		if s.newBytes == 0 {
			s.template, s.unused = s.r.findings.discounted(int(s.submission))
		}
		s.files[document] = newSource(s.r.Submissions[s.submission].Documents, document, s.template, s.unused)
		s.newBytes += len(s.files[document].json)
	}
	return s.files[document]
}

// shows reports whether the page has the text where span begins.
func (s *side) shows(span evidence.Span) bool { return span.Start < len(s.file(span.Document).text) }

func (s *side) spanJSON(span evidence.Span) value {
	f := s.file(span.Document)
	return array([]int{span.Document, f.offset(span.Start), f.offset(span.End), span.FirstLine, span.LastLine}, integer)
}

// add returns the Detail of p that page/base.js describes, or nil if it and
// its files do not fit.
func (d *details) add(p judge.Pair) value {
	a, b := d.side(p.A), d.side(p.B)
	e := d.r.findings.evidence(p)
	passages := slices.DeleteFunc(slices.Clone(largest(e.Passages, maxPagePassages)), func(m evidence.Passage) bool {
		return !a.shows(m.A) || !b.shows(m.B)
	})
	traces := slices.DeleteFunc(d.r.findings.traces(p), func(t evidence.Trace) bool { return !a.shows(t.A) || !b.shows(t.B) })

	detail := object(
		field{"bits", object(
			field{"a", integer(e.Sizes.X)},
			field{"b", integer(e.Sizes.Y)},
			field{"together", integer((e.Sizes.XY + e.Sizes.YX + 1) / 2)},
			field{"shared", integer(int64(e.Sizes.Shared()))})},
		field{"reading", shown(reading(d.r, p, d.r.Submissions[p.A].Name, d.r.Submissions[p.B].Name))},
		field{"passages", array(passages, func(m evidence.Passage) value {
			return object(field{"a", a.spanJSON(m.A)}, field{"b", b.spanJSON(m.B)}, field{"bits", integer(m.Bits)})
		})},
		field{"omitted", integer(len(e.Passages) - len(passages))},
		field{"worded", boolean(worded(d.r, p))},
		field{"traces", array(traces, func(t evidence.Trace) value {
			wording := d.r.Submissions[p.A].Documents[t.A.Document].Text[t.A.Start:t.A.End]
			return object(
				field{"kind", text(t.Kind.String())},
				field{"text", text(safetext.Shorten(strings.Join(strings.Fields(wording), " "), maxTraceText))},
				field{"a", a.spanJSON(t.A)},
				field{"b", b.spanJSON(t.B)},
				field{"others", integer(t.Others)})
		})})

	bytes := d.bytes + len(detail) + a.newBytes + b.newBytes
	if d.bytes > 0 && bytes > maxDetailBytes {
		return nil
	}
	d.bytes, d.files[p.A], d.files[p.B] = bytes, a.files, b.files
	return detail
}

func (d *details) sourcesJSON() value {
	var fields []field
	for _, submission := range slices.Sorted(maps.Keys(d.files)) {
		var files []value
		for i, f := range d.files[submission] {
			if f == nil {
				f = absentSource(d.r.Submissions[submission].Documents[i])
			}
			files = append(files, f.json)
		}
		fields = append(fields, field{strconv.Itoa(int(submission)), list(files...)})
	}
	return object(fields...)
}
