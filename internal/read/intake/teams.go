package intake

import (
	"crypto/sha256"
	"slices"
	"strings"

	"simil/internal/base/union"
	"simil/internal/read/platform"
)

const teamsCopy = "another member's copy of the team's work"

// mergeTeams makes one submission of the equal folders that older Moodle writes
// for the members of a team.
func mergeTeams(drafts []*draft) []*draft {
	byShelf := map[string][]*draft{}
	for _, d := range drafts {
		if d.layout == platform.Moodle {
			byShelf[d.shelf] = append(byShelf[d.shelf], d)
		}
	}
	merged := map[*draft]bool{}
	for _, class := range byShelf {
		var names, works []string
		for _, d := range class {
			names, works = append(names, d.Called), append(works, digestOf(d.files))
		}
		for name, team := range platform.MoodleTeams(names, works) {
			first := class[team[0]]
			for _, i := range team {
				d := class[i]
				member := platform.Member{Called: strings.TrimSpace(d.Called[len(name)+1:])}
				if member.Called != platform.BlindName {
					member.Person = member.Called
				}
				first.know(append([]string{name, member.Person}, d.Aliases...))
				first.Members, merged[d] = append(first.Members, member), d != first
				if d != first {
					for _, part := range d.parts {
						first.notes = append(first.notes, Skip{Path: part.Path, Reason: teamsCopy})
					}
				}
			}
			first.Name, first.Called, first.Person = name, name, name
		}
	}
	return slices.DeleteFunc(drafts, func(d *draft) bool { return merged[d] })
}

// joinMembers gives one owner to a team's submission and to one that a member made
// alone or in another team, where the platform's lasting id shows it.
func joinMembers(drafts []*draft) {
	if !slices.ContainsFunc(drafts, func(d *draft) bool { return len(d.Members) > 0 }) {
		return
	}
	joined, first := union.New[int](len(drafts)), map[[2]string]int{}
	for i, d := range drafts {
		for _, m := range append(slices.Clip(d.Members), platform.Member{Person: d.Person, Called: d.Called}) {
			key := [2]string{d.shelf, m.Person}
			if earlier, seen := first[key]; seen {
				joined.Join(earlier, i)
			} else if m.Person != "" && (m.Person != m.Called || d.layout == platform.APlus) {
				first[key] = i
			}
		}
	}
	for i, d := range drafts {
		d.Owner = drafts[joined.Find(i)].Owner
	}
}

func digestOf(files []File) string {
	var digests []byte
	for _, f := range files {
		digest := sha256.Sum256(f.Data)
		digests = append(digests, digest[:]...)
	}
	return string(digests)
}
