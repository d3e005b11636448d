package intake

import (
	"crypto/sha256"
	"slices"
	"strings"

	"simil/internal/base/numeric"
	"simil/internal/base/union"
	"simil/internal/read/platform"
)

const teamsCopy = "another member's copy of the team's work"

// mergeTeams makes one submission of the equal folders that older Moodle writes
// for the members of a team, each named "<team>-<member>". Names of teams and of
// people have hyphens too, so a team's name is the shortest start under which
// all the work is the same, unless the names divide it further. Nothing is merged unless every name has a hyphen and
// half of the class is then in teams: two students called Anne-Marie and
// Anne-Sophie who hand in the same files are a pair to look at.
func mergeTeams(drafts []*draft) []*draft {
	byShelf := map[string][]*draft{}
	for _, d := range drafts {
		if d.layout == platform.Moodle {
			byShelf[d.shelf] = append(byShelf[d.shelf], d)
		}
	}
	merged := map[*draft]bool{}
	for _, class := range byShelf {
		for name, team := range teamsOf(class) {
			first := team[0]
			for _, d := range team {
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

// teamsOf returns the members under each team's name, or nil if there are no teams.
func teamsOf(class []*draft) map[string][]*draft {
	if slices.ContainsFunc(class, func(d *draft) bool { return len(startsOf(d.Called)) == 0 }) {
		return nil
	}
	content, under, mixed := map[string][sha256.Size]byte{}, map[string]int{}, map[string]bool{}
	for _, d := range class {
		digest := digestOf(d.files)
		for _, start := range startsOf(d.Called) {
			mixed[start] = mixed[start] || under[start] > 0 && content[start] != digest
			content[start] = digest
			under[start]++
		}
	}
	// shortest holds, for each draft, the first start under which all work is the same.
	shortest, depths := map[*draft]int{}, []int(nil)
	for _, d := range class {
		shortest[d] = slices.IndexFunc(startsOf(d.Called), func(start string) bool { return !mixed[start] && under[start] < len(class) })
		depths = append(depths, shortest[d])
	}
	teams, usual := map[string][]*draft{}, numeric.Median(depths)
	for _, d := range class {
		if shortest[d] < 0 {
			continue
		}
		starts := startsOf(d.Called)
		name := starts[shortest[d]]
		for depth, start := range starts {
			// Equal work makes no team of those whom the names tell apart. What
			// follows is no given name if it is shared, short or has a digit.
			next := start[strings.LastIndexByte(start, '-')+1:]
			if depth > shortest[d] && under[start] < under[name] && (under[start] > 1 || depth <= usual || len(next) == 1 || strings.ContainsAny(next, "0123456789")) {
				name = start
			}
		}
		teams[name] = append(teams[name], d)
	}
	together := 0
	for _, team := range teams {
		if len(team) > 1 {
			together += len(team)
		}
	}
	if 2*together < len(class) {
		return nil
	}
	return teams
}

// startsOf returns what comes before each hyphen of a name, the shortest first.
func startsOf(name string) (starts []string) {
	for i := 1; i < len(name)-1; i++ {
		if name[i] == '-' {
			starts = append(starts, name[:i])
		}
	}
	return starts
}

func digestOf(files []File) [sha256.Size]byte {
	var digests []byte
	for _, f := range files {
		digest := sha256.Sum256(f.Data)
		digests = append(digests, digest[:]...)
	}
	return sha256.Sum256(digests)
}
