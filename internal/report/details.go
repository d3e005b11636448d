package report

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"simil/internal/base/safetext"
	"simil/internal/evidence"
	"simil/internal/weigh/judge"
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
	// bytes of the room have been used.
	bytes, room int
	// any is set once a pair is in.
	any bool
}

func newDetails(r *Report, room int) *details {
	return &details{r: r, room: room, files: map[int32][]*source{}}
}

// choose gives rows their detail while there is room. One large ring has more
// pairs than that, so the best flagged pair of each student comes first, and
// then what a group's page needs.
func (d *details) choose(rows []row) {
	var first, central, flagged, rest []*row
	covered := map[int32]bool{}
	for i := range rows {
		switch p := &rows[i]; {
		case p.central && (!p.Flagged || covered[p.A] && covered[p.B]):
			central = append(central, p)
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
	for _, p := range slices.Concat(first, central, flagged, rest) {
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
	// discounted is fetched along with the first new file.
	discounted evidence.Discounted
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
			s.discounted = s.r.findings.discounted(int(s.submission))
		}
		s.files[document] = newSource(s.r.Submissions[s.submission].Documents, document, s.discounted)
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
			return object(field{"a", a.spanJSON(m.A)}, field{"b", b.spanJSON(m.B)}, field{"bits", integer(m.Bits)},
				field{"others", integer(m.Others)}, field{"quoted", boolean(m.Quoted)})
		})},
		field{"reason", text(d.r.reason(p))},
		field{"renamings", array(e.Renamings, func(m evidence.Renaming) value {
			return list(shown(d.r.wording(p.A, m.A)), shown(d.r.wording(p.B, m.B)))
		})},
		field{"omitted", integer(len(e.Passages) - len(passages))},
		field{"worded", boolean(worded(d.r, p))},
		field{"traces", array(traces, func(t evidence.Trace) value {
			return object(
				field{"kind", text(t.Kind.String())},
				field{"text", text(safetext.Shorten(strings.Join(strings.Fields(d.r.wording(p.A, t.A)), " "), maxTraceText))},
				field{"a", a.spanJSON(t.A)},
				field{"b", b.spanJSON(t.B)},
				field{"others", integer(t.Others)})
		})})

	bytes := d.bytes + len(detail) + a.newBytes + b.newBytes
	if d.any && bytes > d.room {
		return nil
	}
	d.any, d.bytes, d.files[p.A], d.files[p.B] = true, bytes, a.files, b.files
	return detail
}

func (r *Report) wording(submission int32, at evidence.Span) string {
	return r.Submissions[submission].Documents[at.Document].Text[at.Start:at.End]
}

// Each task has so many classmates, if their work is at most largestClassmate bytes.
const (
	classmatesPerTask = 8
	largestClassmate  = 64 << 10
)

// classmates adds the work of some students who have no flag, to show how else a
// step was written. They are drawn by lot, so that the choice favours no reading.
func (d *details) classmates() (chosen []int32) {
	r := d.r
	if r.comparison || ofWorks(r.Result) {
		return nil
	}
	flagged, lots := map[int32]bool{}, map[int32]string{}
	for _, c := range r.cases() {
		for _, i := range c.members {
			flagged[i] = true
		}
	}
	for i, s := range r.Submissions {
		size := 0
		for _, document := range s.Documents {
			size += len(document.Text)
		}
		if !s.TooShort && !s.Old && !flagged[int32(i)] && size <= largestClassmate {
			lots[int32(i)] = r.fingerprint(i)
		}
	}
	have := map[int]int{}
	for _, i := range slices.SortedFunc(maps.Keys(lots), func(a, b int32) int { return cmp.Or(cmp.Compare(lots[a], lots[b]), cmp.Compare(a, b)) }) {
		tasks := r.findings.tasksOf(int(i))
		if len(tasks) == 0 {
			tasks = []int{-1}
		}
		if !slices.ContainsFunc(tasks, func(task int) bool { return have[task] < classmatesPerTask }) {
			continue
		}
		for _, task := range tasks {
			have[task]++
		}
		s := d.side(i)
		d.bytes, d.files[i], chosen = d.bytes+s.newBytes, s.files, append(chosen, i)
	}
	return chosen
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
