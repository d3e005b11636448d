package report

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"fmt"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"

	"simil/internal/base/safetext"
	"simil/internal/read/document"
	"simil/internal/read/intake"
	"simil/internal/scan"
	"simil/internal/show/redact"
	"simil/internal/weigh/judge"
)

// Unhidden says what anonymising cannot do.
const Unhidden = "Only names and ids known from the download, and e-mail addresses, are hidden in the text. " +
	"Nicknames, other ids, pictures and a person's style are not: read it before you share it."

// A Key says whom each pseudonym stands for.
type Key []KeyEntry

type KeyEntry struct{ Pseudonym, Name, path string }

// CSV writes the key.
func (k Key) CSV(w io.Writer) error {
	out := NewWriter(w)
	out.WriteString("pseudonym,name,path\n")
	for _, entry := range k {
		fmt.Fprintf(out, "%s,%s,%s\n", entry.Pseudonym, safetext.Cell(entry.Name), safetext.Cell(entry.path))
	}
	return out.Flush()
}

// A person is the author of a submission, whether or not it could be read.
type person struct {
	intake.Identity
	// submission is a place in the original result, or -1.
	submission int
	old        bool
	pseudonym  string
}

// Anonymize returns the report with pseudonyms for names, and the key to them.
// No score changes. Submissions are shuffled, and everything that was in order
// of name is put in the new order, so that no order gives a name away.
func (r *Report) Anonymize() (*Report, Key) { return r.anonymizeAs(shuffledPeople(r)) }

func (r *Report) anonymizeAs(people []person) (*Report, Key) {
	known := make([]redact.Person, len(people))
	var key Key
	for i, p := range people {
		known[i] = redact.Person{Pseudonym: p.pseudonym, Label: p.Name, Aliases: p.Aliases}
		if p.submission >= 0 {
			known[i].Documents = r.Submissions[p.submission].Documents
		}
		key = append(key, KeyEntry{p.pseudonym, p.Name, p.Path})
	}
	names := redact.New(known)

	result := &scan.Result{Settings: r.Settings, Baseline: r.Baseline, Measured: r.Measured, Possible: r.Possible, Notes: r.Notes,
		Cautions: r.Cautions, Kinds: r.Kinds, OneSolution: r.OneSolution, Parts: r.Parts, Coverage: r.Coverage}
	result.Coverage.Partial = map[string]string{}
	var works []string
	owners := map[string]string{}
	result.Settings.Paths = numbered("input", len(r.Settings.Paths))
	result.Settings.Templates = numbered("template", len(r.Settings.Templates))
	result.Settings.Old = numbered("old", len(r.Settings.Old))

	t := &translation{original: r.Findings, place: make([]int32, len(r.Submissions))}
	for i, p := range people {
		if p.submission < 0 {
			continue
		}
		s := r.Submissions[p.submission]
		if missing, is := r.Coverage.Partial[s.Name]; is {
			result.Coverage.Partial[p.pseudonym] = names.Line(i, missing)
		}
		owners[s.Owner] = cmp.Or(owners[s.Owner], p.pseudonym)
		works = append(works, r.Fingerprint(p.submission))
		s.Identity = intake.Identity{Name: p.pseudonym, Path: p.pseudonym, Time: s.Time}
		if p.Owner != "" {
			s.Owner = owners[p.Owner]
		}
		s.Documents = slices.Clone(s.Documents)
		edits := make([]redact.Edits, len(s.Documents))
		for j := range s.Documents {
			d := &s.Documents[j]
			if !Binary(*d) {
				d.Text, edits[j] = names.Text(i, *d)
				d.Given = slices.Clone(d.Given)
				for k, g := range d.Given {
					d.Given[k].Start, d.Given[k].End = edits[j].Move(g.Start, g.End)
				}
			}
			d.Path = hiddenPath(names, i, p, *d)
		}
		t.place[p.submission] = int32(len(result.Submissions))
		t.origin = append(t.origin, int32(p.submission))
		t.edits = append(t.edits, edits)
		result.Submissions = append(result.Submissions, s)
	}
	result.Given = hiddenGiven(r.Given, t.place, names)
	t.movePairs(r.Result, result)
	t.moveClusters(r.Result, result)
	result.Figures = hiddenFigures(r.Figures, result, t)
	result.Skipped, key = hiddenSkips(r, people, names, key)
	t.moveRemarks(r.Result, result, func(note string) string { return names.Line(-1, note) })
	hidden := New(result, t)
	hidden.Comparison, hidden.Anonymous, hidden.works = r.Comparison, true, works
	return hidden, key
}

// AnonymousReading is Anonymize for a listing.
func AnonymousReading(read *scan.Reading) (*scan.Reading, Key) {
	result := &scan.Result{Skipped: read.Skipped, Coverage: read.Coverage, Given: read.Given}
	for _, s := range read.Submissions {
		result.Submissions = append(result.Submissions, scan.Submission{Submission: s, Standing: judge.Standing{Closest: judge.NoPair}})
	}
	r, key := New(result, nil).Anonymize()
	hidden := &scan.Reading{Layout: read.Layout, Notes: read.Notes, Skipped: r.Skipped, Coverage: r.Coverage, Given: r.Given, Parts: read.Parts, PartOf: map[[2]int][]string{}}
	for _, s := range r.Submissions {
		hidden.Submissions = append(hidden.Submissions, s.Submission)
	}
	for at, tasks := range read.PartOf {
		hidden.PartOf[[2]int{int(r.Findings.(*translation).place[at[0]]), at[1]}] = tasks
	}
	return hidden, key
}

// shuffledPeople gives everyone a pseudonym. The order comes from a hash of
// the whole class, so it repeats for the same input, and a list of the
// students' names is not enough to work it out.
func shuffledPeople(r *Report) []person {
	var people []person
	class := sha256.New()
	seen := map[string]bool{"": true}
	for i := range r.Submissions {
		s := &r.Submissions[i]
		people = append(people, person{Identity: s.Identity, submission: i, old: s.Old})
		seen[s.Name] = true
		io.WriteString(class, s.Name)
		for _, d := range s.Documents {
			io.WriteString(class, d.Text)
		}
	}
	for _, skip := range r.Skipped {
		if !seen[skip.Submission] {
			seen[skip.Submission] = true
			people = append(people, person{Identity: intake.Identity{Name: skip.Submission, Path: skip.Path}, submission: -1})
		}
	}

	// In a comparison, A and B stay as the user gave them.
	if !r.Comparison {
		secret := class.Sum(nil)
		lots := map[string][]byte{}
		for _, p := range people {
			lot := sha256.Sum256(slices.Concat(secret, []byte(p.Name)))
			lots[p.Name] = lot[:]
		}
		slices.SortStableFunc(people, func(x, y person) int {
			return cmp.Or(strings.Compare(role(y), role(x)), bytes.Compare(lots[x.Name], lots[y.Name]))
		})
	}
	digits, counts := len(strconv.Itoa(len(people))), map[string]int{}
	for i, p := range people {
		counts[role(p)]++
		people[i].pseudonym = fmt.Sprintf("%s-%0*d", role(p), digits, counts[role(p)])
	}
	return people
}

func role(p person) string {
	if p.old {
		return "Old"
	}
	return "Student"
}

func numbered(prefix string, n int) []string {
	var names []string
	for i := range n {
		names = append(names, prefix+"-"+strconv.Itoa(i+1))
	}
	return names
}

// hiddenPath returns the path of a document of person number i.
func hiddenPath(names *redact.Names, i int, p person, d document.Document) string {
	if d.Path == path.Base(p.Name) || d.Path == path.Base(p.Path) {
		// The file is the submission, so all of its name may be the student's.
		return p.pseudonym + names.Line(i, path.Ext(d.Path))
	}
	return names.Line(i, d.Path)
}

// hiddenSkips returns the skipped files, each under its owner's pseudonym. A
// file of nobody's may be named after anyone, so it gets an entry in the key.
func hiddenSkips(r *Report, people []person, names *redact.Names, key Key) ([]intake.Skip, Key) {
	owners := map[string]int{}
	for i, p := range slices.Backward(people) {
		owners[p.Name] = i
	}
	var hidden []intake.Skip
	for _, skip := range r.Skipped {
		h := intake.Skip{Whole: skip.Whole}
		owner, owned := owners[skip.Submission]
		switch {
		case !owned:
			owner, h.Path = -1, "File-"+strconv.Itoa(len(key)-len(people)+1)
			key = append(key, KeyEntry{h.Path, path.Base(skip.Path), skip.Path})
		case skip.Path == people[owner].Path:
			h.Submission, h.Path = people[owner].pseudonym, people[owner].pseudonym
		default:
			h.Submission = people[owner].pseudonym
			h.Path = h.Submission + "/" + names.Line(owner, path.Base(skip.Path))
		}
		h.Reason = skip.Reason
		if skip.Path != "" {
			h.Reason = strings.ReplaceAll(h.Reason, skip.Path, "it")
		}
		h.Reason = names.Line(owner, h.Reason)
		hidden = append(hidden, h)
	}
	slices.SortStableFunc(hidden, func(x, y intake.Skip) int { return strings.Compare(x.Path, y.Path) })
	return hidden, key
}
