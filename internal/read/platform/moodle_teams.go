package platform

import (
	"slices"
	"strings"

	"simil/internal/base/numeric"
)

// MoodleTeams finds the teams among the folders that older Moodle writes, one for
// each member and named "<team>-<member>". It is given each one's name and a digest of
// its work, and returns the members' places under each team's name, or nil.
//
// Names of teams and of people have hyphens too, so a team's name is the shortest
// start under which all the work is the same, unless the names divide it further.
// There are no teams unless every name has a hyphen and half of the class is then in
// one: two students called Anne-Marie and Anne-Sophie who hand in the same files are
// a pair to look at.
func MoodleTeams(class, works []string) map[string][]int {
	if slices.ContainsFunc(class, func(name string) bool { return len(startsOf(name)) == 0 }) {
		return nil
	}
	content, under, mixed := map[string]string{}, map[string]int{}, map[string]bool{}
	for i, name := range class {
		for _, start := range startsOf(name) {
			mixed[start] = mixed[start] || under[start] > 0 && content[start] != works[i]
			content[start] = works[i]
			under[start]++
		}
	}
	// shortest holds, for each folder, the first start under which all work is the same.
	shortest := make([]int, len(class))
	for i, name := range class {
		shortest[i] = slices.IndexFunc(startsOf(name), func(start string) bool { return !mixed[start] && under[start] < len(class) })
	}
	teams, usual := map[string][]int{}, numeric.Median(slices.Clone(shortest))
	for i := range class {
		if shortest[i] < 0 {
			continue
		}
		starts := startsOf(class[i])
		name := starts[shortest[i]]
		for depth, start := range starts {
			// Equal work makes no team of those whom the names tell apart. What
			// follows is no given name if it is shared, short or has a digit.
			next := start[strings.LastIndexByte(start, '-')+1:]
			if depth > shortest[i] && under[start] < under[name] && (under[start] > 1 || depth <= usual || len(next) == 1 || strings.ContainsAny(next, "0123456789")) {
				name = start
			}
		}
		teams[name] = append(teams[name], i)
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
