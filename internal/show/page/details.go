package page

import (
	"cmp"
	"maps"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"simil/internal/base/jsonout"
	"simil/internal/base/safetext"
	"simil/internal/read/document"
	"simil/internal/show/explain"
	"simil/internal/show/report"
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
	maxPageLines    = 20000
	// Of a submission larger than this, only the files that hold evidence go in.
	wholeSubmission = 200 << 10
	// maxTraceText is how many columns of a long comment are quoted.
	maxTraceText = 90
)

// details gathers the evidence of pairs, and the files that it points into.
// A file is stored once, however many pairs it is part of.
type details struct {
	r *report.Report
	// files has an entry for each submission of a detailed pair, with nil for
	// the documents that are left out.
	files map[int32][]*source
	// bytes of the room have been used.
	bytes, room int
	// any is set once a pair is in.
	any bool
}

func newDetails(r *report.Report, room int) *details {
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
		case p.later:
		case p.central && (!p.Flagged || covered[p.A] && covered[p.B]):
			central = append(central, p)
		case !p.Flagged || p.spare:
			rest = append(rest, p)
		case covered[p.A] && covered[p.B]:
			flagged = append(flagged, p)
		default:
			covered[p.A], covered[p.B] = true, true
			first = append(first, p)
		}
	}
	added, misfits := 0, 0
	for some := range slices.Chunk(slices.Concat(first, central, flagged, rest), 4*runtime.GOMAXPROCS(0)) {
		pairs := make([]judge.Pair, len(some))
		for k, p := range some {
			pairs[k] = p.Pair
		}
		d.r.Foresee(pairs)
		for _, p := range some {
			if p.detail = d.add(p.Pair); p.detail != nil {
				added++
			} else {
				misfits++
			}
			if added == maxDetails || misfits == maxMisfits {
				return
			}
		}
	}
}

// A side is one submission's files, with those that one more pair needs.
type side struct {
	r          *report.Report
	submission int32
	files      []*source
	newBytes   int
	// discounted is fetched along with the first new file.
	discounted explain.Discounted
}

func (d *details) side(submission int32) *side {
	documents := d.r.Submissions[submission].Documents
	s := &side{r: d.r, submission: submission, files: make([]*source, len(documents))}
	copy(s.files, d.files[submission])
	if document.Size(documents) <= wholeSubmission {
		for i := range documents {
			s.file(i)
		}
	}
	return s
}

func (s *side) file(document int) *source {
	if s.files[document] == nil {
		if s.newBytes == 0 {
			s.discounted = s.r.Findings.Discounted(int(s.submission))
		}
		s.files[document] = newSource(s.r.Submissions[s.submission].Documents, document, s.discounted)
		s.newBytes += len(s.files[document].json)
	}
	return s.files[document]
}

// shows reports whether the page has the text where span begins.
func (s *side) shows(span explain.Span) bool { return span.Start < len(s.file(span.Document).text) }

func (s *side) spanJSON(span explain.Span) jsonout.Value {
	f := s.file(span.Document)
	return jsonout.Array([]int{span.Document, f.offset(span.Start), f.offset(span.End), span.FirstLine, span.LastLine}, jsonout.Integer)
}

// add returns the Detail of p that assets/base.js describes, or nil if it and
// its files do not fit.
func (d *details) add(p judge.Pair) jsonout.Value {
	a, b := d.side(p.A), d.side(p.B)
	e := d.r.Findings.Evidence(p)
	passages := slices.DeleteFunc(slices.Clone(report.Largest(e.Passages, maxPagePassages)), func(m explain.Passage) bool {
		return !a.shows(m.A) || !b.shows(m.B)
	})
	traces := slices.DeleteFunc(d.r.Findings.Traces(p), func(t explain.Trace) bool { return !a.shows(t.A) || !b.shows(t.B) })

	lines := func(all []explain.Line) jsonout.Value {
		var values []jsonout.Value
		for _, l := range all {
			if a.shows(l.A) && b.shows(l.B) {
				values = append(values, jsonout.List(a.spanJSON(l.A), b.spanJSON(l.B), jsonout.Integer(l.Others)))
			}
		}
		return jsonout.List(values...)
	}
	var run []explain.Line
	if e.TellsOfRow() {
		run = append(run, e.Row)
	}
	nameless := ""
	if d.r.Reason(p) != "" {
		nameless = e.Reason(nil, nil)
	}

	detail := jsonout.Object(
		jsonout.Field("bits", jsonout.Object(
			jsonout.Field("a", jsonout.Integer(e.Sizes.X)),
			jsonout.Field("b", jsonout.Integer(e.Sizes.Y)),
			jsonout.Field("together", jsonout.Integer((e.Sizes.XY+e.Sizes.YX+1)/2)),
			jsonout.Field("shared", jsonout.Integer(int64(e.Sizes.Shared()))))),
		jsonout.Field("reading", shown(report.Reading(d.r, p, d.r.Submissions[p.A].Name, d.r.Submissions[p.B].Name))),
		jsonout.Field("passages", jsonout.Array(passages, func(m explain.Passage) jsonout.Value {
			return jsonout.Object(jsonout.Field("a", a.spanJSON(m.A)), jsonout.Field("b", b.spanJSON(m.B)), jsonout.Field("bits", jsonout.Integer(m.Bits)), jsonout.Field("quoted", jsonout.Boolean(m.Quoted)))
		})),
		jsonout.Field("reason", shown(d.r.Reason(p))),
		jsonout.Field("nameless", jsonout.Text(nameless)),
		jsonout.Field("lines", lines(e.Lines[:min(len(e.Lines), maxPageLines)])),
		jsonout.Field("telling", lines(e.Telling)),
		jsonout.Field("run", lines(run)),
		jsonout.Field("few", jsonout.Integer(e.Few)),
		jsonout.Field("renamings", jsonout.Array(e.Renamings, func(m explain.Renaming) jsonout.Value {
			return jsonout.List(shown(d.r.Wording(p.A, m.A)), shown(d.r.Wording(p.B, m.B)))
		})),
		jsonout.Field("omitted", jsonout.Integer(len(e.Passages)-len(passages))),
		jsonout.Field("traces", jsonout.Array(traces, func(t explain.Trace) jsonout.Value {
			return jsonout.Object(
				jsonout.Field("kind", jsonout.Text(t.Kind.String())),
				jsonout.Field("text", jsonout.Text(safetext.Shorten(strings.Join(strings.Fields(d.r.Wording(p.A, t.A)), " "), maxTraceText))),
				jsonout.Field("a", a.spanJSON(t.A)),
				jsonout.Field("b", b.spanJSON(t.B)),
				jsonout.Field("others", jsonout.Integer(t.Others)))
		})))

	bytes := d.bytes + len(detail) + a.newBytes + b.newBytes
	if d.any && bytes > d.room {
		return nil
	}
	d.any, d.bytes, d.files[p.A], d.files[p.B] = true, bytes, a.files, b.files
	return detail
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
	if r.Comparison || report.OfWorks(r.Result) {
		return nil
	}
	flagged, lots := map[int32]bool{}, map[int32]string{}
	for _, c := range r.Cases() {
		for _, i := range c.Members {
			flagged[i] = true
		}
	}
	for i, s := range r.Submissions {
		if !s.TooShort && !s.Old && !flagged[int32(i)] && document.Size(s.Documents) <= largestClassmate {
			lots[int32(i)] = r.Fingerprint(i)
		}
	}
	have := map[int]int{}
	for _, i := range slices.SortedFunc(maps.Keys(lots), func(a, b int32) int { return cmp.Or(cmp.Compare(lots[a], lots[b]), cmp.Compare(a, b)) }) {
		tasks := r.Findings.TasksOf(int(i))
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

func (d *details) sourcesJSON() jsonout.Value {
	var fields []jsonout.Member
	for _, submission := range slices.Sorted(maps.Keys(d.files)) {
		var files []jsonout.Value
		for i, f := range d.files[submission] {
			if f == nil {
				f = absentSource(d.r.Submissions[submission].Documents[i])
			}
			files = append(files, f.json)
		}
		fields = append(fields, jsonout.Field(strconv.Itoa(int(submission)), jsonout.List(files...)))
	}
	return jsonout.Object(fields...)
}
