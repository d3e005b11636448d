// Package coverage says how much of a class was really compared, and whether
// the reading is sound enough to say that no pair stands out.
package coverage

import (
	"fmt"
	"slices"
	"strconv"

	"simil/internal/base/numeral"
	"simil/internal/read/document"
	"simil/internal/read/intake"
	"simil/internal/read/person"
)

// Coverage is the account of one class. A student is an owner: a team counts
// once, and so do the attempts of one student.
type Coverage struct {
	// Each student is in one count: Compared in full, only InPart, or NotCompared.
	Compared, InPart, NotCompared int
	// Partial says, by the name of each submission that was compared only in
	// part, what is missing.
	Partial map[string]string
	// Doubts has at most one of each kind, those about who the students are first.
	Doubts []Doubt

	question person.Question
}

// Asking returns the coverage with the question whether two submissions are one
// student's, if their names raise it. Only a flag makes that worth asking.
func (c Coverage) Asking(a, b string) Coverage {
	if owner := c.question.Owners[a]; owner != "" && owner == c.question.Owners[b] {
		c.ask()
	}
	return c
}

func (c *Coverage) ask() {
	c.Doubts = append(slices.Clip(c.Doubts), Doubt{SameStudent,
		fmt.Sprintf("The names of %d entries differ only by a number or a word, so a student may be paired with their own work.", len(c.question.Owners)),
		fmt.Sprintf("If so, add --owner '%s'; %s", c.question.Pattern, ifStudents)})
	c.question = person.Question{}
}

// Students returns how many students were found.
func (c Coverage) Students() int { return c.Compared + c.InPart + c.NotCompared }

// A Doubt is a reason not to clear the class. It names no student and no path.
type Doubt struct {
	Kind Kind
	// What is doubtful, and the Remedy that settles it, are a sentence each.
	What, Remedy string
}

// A Kind of doubt has a name that output formats keep.
type Kind string

// The kinds of doubt.
const (
	// Term: the entries are assignments, each with the same students.
	Term Kind = "term"
	// Crowd: an entry holds what looks like the work of many.
	Crowd Kind = "crowd"
	// OneProject: the entries may be one student's files.
	OneProject Kind = "one-project"
	// MixedKinds: there are few entries, and they are unlike each other.
	MixedKinds Kind = "mixed-kinds"
	// OneOwner: all the submissions are one student's attempts.
	OneOwner Kind = "one-owner"
	// SameStudent: entries that were taken for several students may be one's.
	SameStudent Kind = "same-student"
	// CutShort: the download broke off.
	CutShort Kind = "cut-short"
	// CompressedBytes: work was compared as bytes in which no likeness can show.
	CompressedBytes Kind = "compressed-bytes"
	// LittleExtracted: large files gave next to no text.
	LittleExtracted Kind = "little-extracted"
	// ManyUnread: nothing could be read of a large part of the class.
	ManyUnread Kind = "many-unread"
)

// Of judges a class by what was found, what was read of that, and the skips of
// the reading. Those of found count whether or not they are among the skips.
// The files of found must still hold their data. Old work has no part in it.
func Of(found *intake.Download, read []document.Submission, skips []intake.Skip) Coverage {
	skips = slices.Concat(skips, found.Skipped)
	works := worksOf(found, read, skips)
	c := Coverage{Partial: map[string]string{}, Doubts: doubtsOfLevel(found, works), question: found.Question}
	if c.question.Usual {
		c.ask()
	}

	usual := usualLength(works)
	compared, partly, packed, scant := set{}, set{}, set{}, set{}
	for _, w := range works {
		compared[w.Owner] = true
		missing := w.missing()
		if w.isCompressed() {
			packed[w.Owner], missing = true, "compared only as compressed bytes"
		} else if w.isScant(usual) {
			if scant[w.Owner] = true; missing == "" {
				missing = "next to no text came out of its files"
			}
		}
		if missing != "" {
			partly[w.Owner], c.Partial[w.Name] = true, missing
		}
	}
	absent, failed := unreadOwners(skips)
	for owner := range absent {
		if !compared[owner] {
			c.NotCompared++
			continue
		}
		if failed[owner] {
			partly[owner] = true // Another attempt was read.
		}
		delete(failed, owner)
	}
	c.Compared, c.InPart = len(compared)-len(partly), len(partly)

	doubt := func(holds bool, kind Kind, what, remedy string) {
		if holds {
			c.Doubts = append(c.Doubts, Doubt{kind, what, remedy})
		}
	}
	doubt(len(compared) == 1 && len(works) > 1, OneOwner,
		"All the submissions were taken for one student's attempts, which are never paired.",
		"Check --owner, or add --layout plain if each entry is another student's.")
	doubt(found.Cut, CutShort,
		"The download is damaged or cut short, so students may be missing.",
		"Download it again.")
	doubt(len(packed) > 0, CompressedBytes,
		fmt.Sprintf("The work of %s was compared only as compressed bytes, in which a copy does not show.", numeral.Count(len(packed), "student")),
		"Scan it without --raw, saved as text, docx or PDF, or leave it out with --exclude; --list shows the files.")
	doubt(len(scant) > 0, LittleExtracted,
		fmt.Sprintf("Next to nothing could be read of the work of %s, which may be scanned or in pictures.", numeral.Count(len(scant), "student")),
		"See what was read with --list; add --figures to compare pictures, or leave the work out with --exclude.")
	doubt(3*len(failed) > len(failed)+len(compared), ManyUnread,
		fmt.Sprintf("Nothing could be read of the work of %s out of %s.", numeral.Count(len(failed), "student"), numeral.Grouped(c.Students())),
		"See the cause for each with --list, and mend it or leave the work out with --exclude.")
	return c
}

// OfPair is Of for two works that are compared whoever wrote them, as when a
// file is compared with itself.
func OfPair(found *intake.Download, read []document.Submission, skips []intake.Skip) Coverage {
	read = slices.Clone(read)
	for i := range read {
		read[i].Owner = strconv.Itoa(i)
	}
	return Of(found, read, skips)
}

type set = map[string]bool

// unreadOwners returns the owners of the submissions of which nothing was read,
// and those of them who did hand in something that the user did not leave out.
func unreadOwners(skips []intake.Skip) (all, failed set) {
	all, failed = set{}, set{}
	asked, missed := set{}, set{}
	for _, s := range skips {
		asked[s.Submission] = asked[s.Submission] || s.Asked()
		missed[s.Submission] = missed[s.Submission] || s.Missed
	}
	for _, s := range skips {
		if !s.Whole {
			continue
		}
		owner := ownerOr(s.Owner, s.Submission)
		if all[owner] = true; !s.Vacant() && (missed[s.Submission] || !asked[s.Submission]) {
			failed[owner] = true
		}
	}
	return all, failed
}

// ownerOr makes a submission without an owner its own.
func ownerOr(owner, name string) string {
	if owner == "" {
		return "\x00" + name
	}
	return owner
}
