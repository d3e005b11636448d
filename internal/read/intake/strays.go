package intake

import (
	"bytes"
	"hash/maphash"
	"net/url"
	"path"
	"slices"
	"strings"

	"simil/internal/read/archive"
	"simil/internal/read/filename"
	"simil/internal/read/person"
	"simil/internal/read/platform"
)

// Some entries show that they are nobody's only once the class has been read.

const (
	collectedCopy = "a copy of a student's file, in a folder that collects the class's"
	linkedBeside  = "a picture or other part that the work beside it refers to"
)

// isGuessed reports whether a draft is a student's only because of where it lies.
func (d *draft) isGuessed() bool { return d.single || d.layout == platform.Git }

// drop takes a draft out of the class, and lists it as left out.
func (c *class) drop(d *draft, reason string) {
	c.found.Skipped = append(c.found.Skipped, Skip{Path: d.Path, Reason: reason})
	c.drafts = slices.DeleteFunc(c.drafts, func(other *draft) bool { return other == d })
}

// dropCollections sets aside the files of a marker's folder, which holds the work
// of the others again. What it alone has may be a latecomer's, and is compared.
func (c *class) dropCollections() {
	const fewest = 3
	mayCollect := func(d *draft) bool { return d.isGuessed() && len(d.files) >= fewest }
	if !slices.ContainsFunc(c.drafts, mayCollect) {
		return
	}
	seed, holders, called := maphash.MakeSeed(), map[uint64][]*draft{}, map[string]*draft{}
	for _, d := range c.drafts {
		for _, f := range d.files {
			if digest := maphash.Bytes(seed, f.Data); len(holders[digest]) == 0 || holders[digest][len(holders[digest])-1] != d {
				holders[digest] = append(holders[digest], d)
			}
		}
		if person.IsPersonal(d.Called) || len(d.Called) > 2 && !filename.NamesExercise(d.Called) && strings.ContainsAny(d.Called, "0123456789") {
			for _, spelling := range person.Spellings(d.Called) {
				called[strings.ReplaceAll(spelling, " ", "")] = d
			}
		}
	}
	type collection struct {
		*draft
		copies, own []File
	}
	var found []collection
	for _, d := range c.drafts {
		if !mayCollect(d) {
			continue
		}
		// The others whose name a file has, whose own file it equals, and both.
		named, equalled, both := map[*draft]bool{}, map[*draft]bool{}, map[*draft]bool{}
		var copies, own []File
		for _, f := range d.files {
			same, author := holders[maphash.Bytes(seed, f.Data)], namedIn(f.Path, called, d)
			if author != nil {
				if named[author] = true; slices.Contains(same, author) {
					both[author] = true
				}
			}
			if len(same) == 2 {
				equalled[same[0]], equalled[same[1]] = true, true
			}
			if author != nil || len(same) > 1 {
				copies = append(copies, f)
			} else {
				own = append(own, f)
			}
		}
		delete(equalled, d)
		others := len(c.drafts) - 1
		collects := len(both) >= fewest || len(named) >= fewest && 2*len(named) > others || len(equalled) > fewest && 2*len(equalled) > others
		if collects && len(own) < len(copies) {
			found = append(found, collection{d, copies, own})
		}
	}
	// If many have their classmates' files, as in a peer review, that is the work.
	if len(found) > 1 && 4*len(found) > len(c.drafts) {
		return
	}
	for _, f := range found {
		d, copies, own := f.draft, f.copies, f.own
		c.note("%s holds other students' files again, so those were left out of it; if it is a student's, add --layout plain", d.Path)
		if d.files = own; len(own) == 0 {
			c.drop(d, collectedCopy)
			continue
		}
		c.found.Unsorted = c.found.Unsorted || len(slices.DeleteFunc(slices.Clone(own), func(f File) bool { return filename.RankOf(f.Path) == 0 })) > 1
		for _, f := range copies {
			d.skip(f.Origin, collectedCopy)
		}
	}
}

// namedIn returns a student, other than one, whose name stands in a path.
func namedIn(file string, called map[string]*draft, but *draft) *draft {
	const longestName = 4
	words := person.Words(strings.TrimSuffix(file, path.Ext(file)))
	for length := longestName; length > 0; length-- {
		for i := 0; i+length <= len(words); i++ {
			if d := called[strings.Join(words[i:i+length], "")]; d != nil && d != but {
				return d
			}
		}
	}
	return nil
}

// dropLinked sets aside the pictures, style sheets and the like that lie loose
// among the works that use them. A photograph of a student's page is not linked.
func (c *class) dropLinked() {
	const figureWords filename.Vocabulary = " fig figs figure figures diagram plot plots chart logo images assets media abb abbildung figura "
	const longestText = 256 << 10
	var parts []*draft
	var texts [][]byte
	works := 0
	for _, d := range c.drafts {
		isWork := func(f File) bool { return filename.RankOf(f.Path) > 0 && path.Ext(f.Path) != ".css" }
		isPart := func(f File) bool {
			return filename.KindOf(f.Path) == filename.MediaFile || filename.Vocabulary(" .css .bib .sty .cls .eps ").Has(path.Ext(f.Path))
		}
		if slices.ContainsFunc(d.files, isWork) {
			data := d.files[0].Data
			if works++; d.single && len(d.files) == 1 && !bytes.HasPrefix(data, []byte("%PDF")) && !archive.Marked(data) {
				texts = append(texts, data[:min(len(data), longestText)])
			}
		} else if d.isGuessed() && len(d.files) > 0 && !slices.ContainsFunc(d.files, func(f File) bool { return !isPart(f) }) {
			parts = append(parts, d)
		}
	}
	if works < 2 { // One text among pictures is their list.
		return
	}
	for _, part := range parts {
		name := part.entry
		if part.parts[0].IsFolder() {
			name += "/"
		}
		// TeX leaves the extension out.
		forms := [...]string{name, url.PathEscape(name), "{" + strings.TrimSuffix(name, path.Ext(name)) + "}"}
		refers := func(text []byte) bool {
			return slices.ContainsFunc(forms[:], func(form string) bool { return hasWord(text, form) })
		}
		if figureWords.Says(part.entry) || slices.ContainsFunc(texts, refers) {
			c.drop(part, linkedBeside)
		}
	}
}

// hasWord reports whether a name stands in a text, and not as the end of another.
func hasWord(text []byte, name string) bool {
	for {
		before, after, found := bytes.Cut(text, []byte(name))
		if !found || len(before) == 0 || name[0] == '{' || bytes.ContainsAny(before[len(before)-1:], " \t\n\"'(/{[<=:") {
			return found
		}
		text = after
	}
}
