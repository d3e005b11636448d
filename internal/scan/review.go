package scan

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"simil/internal/base/safetext"
	"simil/internal/read/decision"
	"simil/internal/read/document"
	"simil/internal/read/filename"
	"simil/internal/read/intake"
	"simil/internal/read/review"
)

// Reviewed returns the request with a teacher's corrections and marks. Where only
// one choice can hold, that of the request stands.
func (r Request) Reviewed(by review.Review) (Request, error) {
	r.review = by
	r.Given.Handouts = slices.Concat(r.Given.Handouts, by.Values(review.Handout))
	r.Given.Work = slices.Concat(r.Given.Work, by.Values(review.Work))
	r.Find.Include = slices.Concat(r.Find.Include, by.Values(review.Include))
	r.Find.Exclude = slices.Concat(r.Find.Exclude, by.Values(review.Exclude))
	r.Find.Layout = cmp.Or(r.Find.Layout, by.Last(review.Layout))
	r.Find.Owner = cmp.Or(r.Find.Owner, by.Last(review.Owner))
	r.Language = cmp.Or(r.Language, by.Last(review.Language))
	r.Read.Language = cmp.Or(r.Read.Language, r.Language)
	if old := by.Last(review.Old); old != "" && len(r.Old) == 0 {
		r.Log.Warn("--review: it was made with the earlier work %s, which it does not hold; name that with --old", old)
	}
	return r, cmp.Or(by.Check(), r.Find.Check(), r.Read.Check())
}

// ReadDecisions returns the marks of the review, and then the rows of Decisions.
func (r Request) ReadDecisions() (rows []decision.Row, err error) {
	if r.Decisions != "" {
		if rows, err = decision.Read(r.Decisions); err != nil {
			return nil, fmt.Errorf("--decisions: %w", err)
		}
	}
	return append(r.review.Decisions(), rows...), nil
}

// addMarked adds what the review says was given to the templates.
func (r *reader) addMarked(in *Input) {
	steps := r.review.Of(review.Given)
	if len(steps) > 0 {
		r.Templates = append(slices.Clip(r.Templates), "what the review marks as given")
	}
	for _, step := range steps {
		var template document.Submission
		for _, text := range step.Texts {
			template.Documents = append(template.Documents, text.Document())
		}
		in.Templates = append(in.Templates, template)
	}
}

// placesOf returns the submissions that a review means by a name. In a term that
// may be the name of their student.
func placesOf(class []document.Submission, name string) (places []int) {
	at := slices.IndexFunc(class, func(s document.Submission) bool { return safetext.Line(s.Name) == name })
	for i, s := range class {
		if at >= 0 && s.Owner == class[at].Owner || at < 0 && safetext.Line(cmp.Or(s.Called, filename.Stem(s.Name))) == name {
			places = append(places, i)
		}
	}
	return places
}

// correct leaves out the submissions that the review omits, and gives those of one person one owner.
func (r *reader) correct(class *Reading) {
	before := owners(class.Submissions)
	for _, step := range r.review.Of(review.Person) {
		var first *document.Submission
		for k, name := range step.Names {
			for _, i := range placesOf(class.Submissions, name) {
				s := &class.Submissions[i]
				if first == nil && k > 0 && r.inTerm {
					s.Person, s.Called = step.Names[0], step.Names[0]
				}
				first = cmp.Or(first, s)
				s.Owner, s.Person, s.Called = first.Owner, first.Person, first.Called
			}
		}
	}
	omitted := r.review.Values(review.Omit)
	class.Submissions = slices.DeleteFunc(class.Submissions, func(s document.Submission) bool {
		omit := slices.Contains(omitted, safetext.Line(s.Name))
		if omit {
			class.Skipped = append(class.Skipped, intake.Skip{Path: s.Path, Reason: "left out, as you said"})
		}
		return omit
	})
	if after := owners(class.Submissions); after < before {
		c := &class.Coverage
		c.InPart = min(c.InPart, owners(slices.DeleteFunc(slices.Clone(class.Submissions), func(s document.Submission) bool { return c.Partial[s.Name] == "" })))
		c.Compared = after - c.InPart
	}
}

func owners(class []document.Submission) int {
	seen := map[string]bool{}
	for _, s := range class {
		seen[s.Owner] = true
	}
	return len(seen)
}

// Understand reads a class and no more, which is enough to tell what it is.
func Understand(ctx context.Context, request Request) (*Reading, error) {
	return newReader(ctx, request).class()
}
