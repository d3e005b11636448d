package intake

import (
	"cmp"
	"fmt"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"

	"simil/internal/read/person"
)

// nameDrafts gives each draft a name of its own, and sorts them by it.
func nameDrafts(drafts []*draft) {
	// rename gives a new name to the drafts that share one with another group.
	rename := func(group, name func(*draft) string) {
		first, clash := make(map[string]*draft, len(drafts)), map[string]bool{}
		for _, d := range drafts {
			if other, ok := first[d.Name]; !ok {
				first[d.Name] = d
			} else if group(other) != group(d) {
				clash[d.Name] = true
			}
		}
		for _, d := range drafts {
			if clash[d.Name] {
				d.Name = name(d)
			}
		}
	}
	owner := func(d *draft) string { return d.Owner }
	rename(owner, func(d *draft) string {
		if d.id != "" && d.id != d.Name {
			return d.Name + " (" + d.id + ")"
		}
		return d.Name
	})
	rename(owner, func(d *draft) string { return path.Join(path.Base(path.Dir(d.Path)), d.Name) })
	rename(owner, func(d *draft) string { return path.Join(path.Dir(d.Path), path.Base(d.Name)) })

	byName := func(a, b *draft) int { return cmp.Or(strings.Compare(a.Name, b.Name), strings.Compare(a.when, b.when)) }
	slices.SortStableFunc(drafts, byName)
	renamed := false
	for i, j := 0, 1; i < len(drafts); i, j = j, j+1 {
		for j < len(drafts) && drafts[j].Name == drafts[i].Name {
			j++
		}
		for k, d := range drafts[i:j] {
			if j-i == 1 {
				break
			} else if renamed = true; d.single {
				d.Name, d.Owner = fmt.Sprintf("%s (copy %d)", d.Name, k+1), fmt.Sprintf("%s/%d", d.Owner, k+1)
			} else {
				d.Name = fmt.Sprintf("%s (attempt %d)", d.Name, k+1)
			}
		}
	}
	if renamed { // A new name may itself be taken.
		nameDrafts(drafts)
	}
}

// ownerPattern compiles Options.Owner.
func ownerPattern(text string) (*regexp.Regexp, error) {
	pattern, err := regexp.Compile(text)
	if err != nil {
		return nil, fmt.Errorf("--owner: %v; write a regular expression such as '^([a-z]+)_'", strings.TrimPrefix(err.Error(), "error parsing regexp: "))
	} else if pattern.NumSubexp() == 0 {
		return nil, fmt.Errorf("--owner: %q has no group; put the owner's part in brackets, as in '^([a-z]+)_'", text)
	}
	return pattern, nil
}

// applyOwner gives each draft the owner that the user's pattern finds in the
// name of its entry.
func (c *class) applyOwner(pattern *regexp.Regexp) {
	var missed []string
	for _, d := range c.drafts {
		m := pattern.FindStringSubmatch(d.entry)
		if m == nil || m[1] == "" {
			missed = append(missed, d.entry)
			continue
		}
		d.Owner, d.Person, d.Called = "--owner/"+m[1], m[1], m[1]
		d.know(m[1:2])
	}
	if len(missed) > 0 && len(missed) == len(c.drafts) {
		c.note("--owner matches no entry, so it changes nothing; the entries are named like %s", some(missed))
	} else if len(missed) > 0 {
		c.note("--owner misses %d of %d entries, which may therefore be paired with their authors' other work: %s", len(missed), len(c.drafts), some(missed))
	}
}

// findOwners gives one owner to the entries that are plainly one student's, and
// puts the question of those that may be.
func (c *class) findOwners() {
	folders, claimed := map[string][]*draft{}, map[string][]*draft{}
	var entries []person.Entry
	var joined []string
	for _, d := range c.drafts {
		if !d.single && person.IsPersonal(d.Called) {
			for _, spelling := range person.Spellings(d.Called) {
				claimed[spelling] = append(claimed[spelling], d)
			}
		}
	}
	for _, d := range c.drafts {
		if !d.single {
			continue
		}
		// What came by mail may lie beside the download, under the student's name.
		if names := person.Spellings(person.Bare(d.Called)); len(claimed) > 0 && len(names) > 0 {
			if same := claimed[names[0]]; len(same) > 0 && !slices.ContainsFunc(same, func(other *draft) bool { return other.Owner != same[0].Owner }) {
				d.Owner, d.Person, d.Called, joined = same[0].Owner, same[0].Person, same[0].Called, append(joined, same[0].Name+" with "+d.Name)
				continue
			}
		}
		folders[path.Dir(d.Path)] = append(folders[path.Dir(d.Path)], d)
	}
	for _, folder := range slices.Sorted(maps.Keys(folders)) {
		drafts, stems, first := folders[folder], []string(nil), map[string]*draft{}
		for _, d := range drafts {
			stems = append(stems, d.Called)
		}
		for i, owner := range person.Join(stems) {
			d, key := drafts[i], strings.ToLower(owner)
			if owner == "" || first[key] != nil && first[key].Path == d.Path { // An archive may have a name twice.
				continue
			} else if first[key] == nil {
				first[key] = d
			} else {
				joined = append(joined, first[key].Name+" with "+d.Name)
			}
			d.Owner, d.Person, d.Called = first[key].Owner, owner, owner
			d.know([]string{owner})
		}
		for i := 0; i < len(drafts) && !c.opts.Unasked; i++ {
			d := drafts[i]
			entries = append(entries, person.Entry{Submission: d.Name, File: d.entry, Stem: stems[i], Owner: d.Owner})
		}
	}
	if len(joined) > 0 {
		c.note("taken for one student's by their names, and so not paired: %s; if each is another student's, add --layout plain", some(joined))
	}
	c.found.Question = person.Ask(entries)
}
