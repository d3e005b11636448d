package person

import (
	"regexp"
	"slices"
	"strings"
	"sync"
)

// An Entry is a file or folder of a class.
type Entry struct {
	// Submission is its unique name, File the name that --owner sees, and Stem
	// that less its extension.
	Submission, File, Stem, Owner string
}

// A Question is whether some entries are one person's. The zero Question asks nothing.
type Question struct {
	// Pattern, given as --owner, answers yes. It names nobody.
	Pattern string
	// Owners has, by submission, whose each of those entries would then be.
	Owners map[string]string
	// Usual is set if most of the class is named so.
	Usual bool
}

// patterns take as the owner: all but a number or two, the first words, or the last.
var patterns = sync.OnceValue(func() (all []*regexp.Regexp) {
	for _, text := range [...]string{
		`^(.+?)(?:[ _-]*\(\d+\)|[ _-]+(?:\d\d?|[Cc]opy))*(?:\.\w+)?$`, `^(.*?\D)\d{0,2}(?:\.\w+)?$`,
		`^([^ _.-]+)`, `^([^ _.-]+(?:[ _.-]+[^ _.-]+)?)`, `^([^ _.-]+(?:[ _.-]+[^ _.-]+){0,2})`, `([^ _.-]+)(?:\.\w+)?$`,
	} {
		all = append(all, regexp.MustCompile(text))
	}
	return all
})

// Ask returns the question that concerns the most entries. Its pattern joins no
// others than those whose names differ by a number, an added word, or words that
// recur throughout the class.
func Ask(entries []Entry) (best Question) {
	for _, pattern := range patterns() {
		if q := askBy(pattern, entries); len(q.Owners) > len(best.Owners) {
			best = q
		}
	}
	return best
}

func askBy(pattern *regexp.Regexp, entries []Entry) Question {
	groups, uses := map[string][]Entry{}, map[string]int{}
	rest := func(e Entry, owner string) string { return strings.Replace(e.Stem, owner, "", 1) }
	for _, e := range entries {
		if m := pattern.FindStringSubmatch(e.File); m != nil {
			if groups[m[1]] = append(groups[m[1]], e); len(groups[m[1]]) > mostEntries {
				return Question{}
			}
			uses[rest(e, m[1])]++
		}
	}
	q, largest, regular := Question{Pattern: pattern.String(), Owners: map[string]string{}}, 0, 0
	for owner, group := range groups {
		if !slices.ContainsFunc(group, func(e Entry) bool { return e.Owner != group[0].Owner }) {
			continue
		}
		bare, unlike, worded, odd := false, false, false, false
		for _, e := range group {
			added := rest(e, owner)
			word, rare := strings.Trim(added, " _-()0123456789") != "", uses[added] < fewestOwners
			bare, unlike, worded, odd = bare || added == "", unlike || word && rare, worded || word, odd || rare
			q.Owners[e.Submission] = owner
		}
		if largest = max(largest, len(group)); !isOwner(owner) || unlike && !bare {
			return Question{}
		} else if !odd && (bare || !worded) { // Other words may be family names.
			regular += len(group)
		}
	}
	q.Usual = 2*regular > len(entries) && len(groups) >= max(fewestOwners+1, 2*largest)
	return q
}
