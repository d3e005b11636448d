package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"simil/internal/base/numeral"
	"simil/internal/read/document"
	"simil/internal/scan"
	"simil/internal/show/explain"
	"simil/internal/weigh/judge"
)

// CautionFor returns the words that go with every result that a person reads.
func CautionFor(r *Report) string {
	const lead = "A score is a reason to look, not a verdict: "
	switch {
	case OfMolecules(r):
		return "Related sequences are alike by descent: simil matrix and simil tree give their distances and their family tree."
	case OfWorks(r.Result) || !FindsPassages(r):
		return lead + "see the two side by side before you decide anything."
	}
	return lead + "read the shared passages before you decide anything."
}

func FindsPassages(r *Report) bool { return r.Settings.Codec == "lza" }

// OfMolecules reports whether all that was compared is DNA or protein.
func OfMolecules(r *Report) bool {
	found := false
	for i := range r.Submissions {
		for _, d := range r.Submissions[i].Documents {
			if found = d.Molecule() != ""; !found {
				return false
			}
		}
	}
	return found
}

// Worded reports whether both of a pair were read as code or prose, not as bytes.
func Worded(r *Report, p judge.Pair) bool {
	hasWords := func(d document.Document) bool { return d.Kind == document.Code || d.Kind == document.Prose }
	return slices.ContainsFunc(r.Submissions[p.A].Documents, hasWords) && slices.ContainsFunc(r.Submissions[p.B].Documents, hasWords)
}

// Reading says in plain words what a pair's figures mean, calling its members
// a and b. The bands only choose the words: they flag nothing.
func Reading(r *Report, p judge.Pair, a, b string) string {
	const (
		most   = judge.One * 3 / 4
		much   = judge.One * 2 / 5
		little = judge.One * 3 / 20
	)
	if OfWorks(r.Result) {
		return workReading(r, p)
	}
	// Only code and essays are answers to a task.
	answers := Worded(r, p)
	alone := ""
	if r.Comparison && answers && len(r.Submissions) == 2 {
		alone = "Two submissions cannot show what is usual for the assignment; a scan of the class can."
	}
	chance := ""
	if answers && p.Evidence < judge.PossibleFrom && r.Comparison {
		chance = "But that is too little material, or too ordinary, to tell copying from chance."
	}
	switch short := TooShort(r, p, a, b); {
	case short != "":
		return short + " too short to judge: so little work can match by chance, and the scores mean little."
	case p.Similarity == judge.One:
		return Sentences(sameReading(r, p, answers), chance)
	case chance != "" && max(p.AInB, p.BInA) >= much:
		return Sentences("The two have a large share in common.", chance, alone)
	case min(p.AInB, p.BInA) >= most:
		return "The two are largely the same: knowing one tells you most of the other."
	case p.AInB >= most:
		return fmt.Sprintf("Most of %s is also in %s, which has more besides.", a, b)
	case p.BInA >= most:
		return fmt.Sprintf("Most of %s is also in %s, which has more besides.", b, a)
	case max(p.AInB, p.BInA) >= much:
		return Sentences("The two share a large part of their content.", alone)
	case p.Flagged && !r.Comparison, max(p.AInB, p.BInA) >= little && !answers:
		return "The two share part of their content."
	case max(p.AInB, p.BInA) >= little:
		return Sentences("The two share some content, as answers to one task may.", alone)
	}
	return "The two have little in common."
}

// TooShort returns the start of a sentence about the members of p that cannot
// be judged, or "" if both can.
func TooShort(r *Report, p judge.Pair, a, b string) string {
	switch shortA, shortB := r.Submissions[p.A].TooShort, r.Submissions[p.B].TooShort; {
	case shortA && shortB:
		return "Both are"
	case shortA:
		return a + " is"
	case shortB:
		return b + " is"
	}
	return ""
}

// sameReading is reading for a pair with equal symbols. Those score 1 by rule,
// whatever the codec makes of them.
func sameReading(r *Report, p judge.Pair, answers bool) string {
	same := "The two are the same."
	if answers {
		same = "The two are the same in all that is compared, which leaves out such things as layout, comments and most names."
		if document.MostlyProse(r.Submissions[p.A].Documents) {
			same = "The two are the same in all that is compared, which leaves out such things as layout and capitals."
		}
	}
	// Below this, the NCD is only the price of saying "the same again".
	const blind = judge.One / 10
	if p.NCD < blind {
		return same
	}
	return fmt.Sprintf("%s Equal content scores 1 by rule; the NCD is above 0 because %s still spends bits on the second copy.", same, r.Settings.Codec)
}

// Alike is the similarity from which a pair looks like a copy in any class.
const Alike = judge.One / 10 * 9

// WhyNot says why a pair that looks alike has no flag, or "".
func WhyNot(r *Report, p judge.Pair) string {
	switch {
	case r.Comparison || p.Flagged || r.Settings.Fixed:
		return ""
	case r.Submissions[p.A].TooShort || r.Submissions[p.B].TooShort:
		return "One or both are too short to judge, so the pair scores 0 and is never flagged."
	case p.Similarity < r.Settings.Threshold && (p.Similarity < Alike || OfWorks(r.Result)):
		return ""
	case OfWorks(r.Result):
		return "Not flagged, though above the flag line: the two show different data, or many figures of the class look as alike."
	}
	return "Not flagged, though the similarity is high: too little of what they share is rare in this class."
}

// Strength says how far the evidence of a comparison goes.
func Strength(r *Report, p judge.Pair) string {
	against := "the old work"
	if len(r.Submissions) == 2 {
		against = "a guess at what is usual; --old names a class to judge against"
	}
	return [...]string{"within what chance explains", "possible: more than chance usually explains", "strong: far more than chance explains"}[p.Level()] + ", by " + against
}

// Weighs reports whether evidence means anything for what was compared.
func Weighs(r *Report) bool { return !OfWorks(r.Result) && !OfMolecules(r) }

// Largest returns the n passages that saved the most, in their given order.
func Largest(passages []explain.Passage, n int) []explain.Passage {
	if len(passages) <= n {
		return passages
	}
	order := make([]int, len(passages))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(passages[j].Bits, passages[i].Bits) })
	slices.Sort(order[:n])
	kept := make([]explain.Passage, n)
	for k := range kept {
		kept[k] = passages[order[k]]
	}
	return kept
}

// Binary reports whether a document is no use to show as text. With --raw,
// text files are documents of bytes too, so it looks at how they begin.
func Binary(d document.Document) bool {
	if d.Kind != document.Bytes {
		return d.Kind == document.Samples
	}
	sample := d.Text[:min(len(d.Text), 1024)]
	odd := 0
	for _, r := range sample {
		if r == 0 {
			return true
		}
		if r == utf8.RuneError || r < ' ' && r != '\n' && r != '\r' && r != '\t' {
			odd++
		}
	}
	return odd*10 > len(sample)
}

// Label is a submission's name, marked if it is not from the class.
func Label(s *scan.Submission) string {
	if s.Old {
		return s.Name + " (old)"
	}
	return s.Name
}

// maxNames is how many names stand in one list.
const maxNames = 40

func NameList(names []string) string {
	if len(names) <= maxNames {
		return strings.Join(names, ", ")
	}
	return fmt.Sprintf("%s and %s more (--format json lists all)",
		strings.Join(names[:maxNames], ", "), numeral.Grouped(len(names)-maxNames))
}

func LineCount(d document.Document) int {
	if !d.IsText() || d.Text == "" {
		return 0
	}
	return strings.Count(strings.TrimSuffix(d.Text, "\n"), "\n") + 1
}
