package intake

import (
	"slices"
	"strings"
	"unicode"
)

// ILIAS: folders "<last name>_<first name>_<login>_<user id>", which for a team
// lie in "Team <id>". Ordinary names fit the pattern, so the whole download
// decides: in a real one, nobody shares an id or a login.
func readIlias(c *class, s shelf, forced bool) []claim {
	var claims []claim
	seen, lastNames, fit := map[string]bool{}, map[string]bool{}, 0
	for i, n := range s.entries {
		if !n.isFolder() {
			continue
		}
		cl, people := iliasPerson(n.name), []claim(nil)
		if cl.owner != "" {
			people = []claim{cl}
		} else if cl, people = c.iliasTeam(n); cl.owner == "" {
			continue
		}
		for _, p := range people {
			login := p.aliases[0]
			if !forced && (seen[p.id] || seen["_"+login]) {
				return nil
			}
			seen[p.id], seen["_"+login], lastNames[p.aliases[1]] = true, true, true
		}
		if fit++; claims == nil {
			claims = make([]claim, len(s.entries))
		}
		claims[i] = cl
	}
	if !forced && (fit < 2 || len(lastNames) < 2) {
		return nil
	}
	return claims
}

// iliasPerson's aliases are the login and the last name.
func iliasPerson(folder string) claim {
	if strings.Count(folder, "_") < 3 {
		return claim{}
	}
	fields := strings.Split(folder, "_")
	last := len(fields) - 1
	if !isNumber(fields[last]) || !strings.ContainsFunc(fields[0], unicode.IsLetter) || !strings.ContainsFunc(fields[1], unicode.IsLetter) {
		return claim{}
	}
	cl := claim{owner: fields[last], id: fields[last], person: fields[last], name: fields[1] + " " + fields[0], aliases: []string{fields[2], fields[0]}}
	if last > 3 { // Any of the three may hold the further underscores.
		cl.name, cl.aliases[0] = strings.Join(fields[:last], " "), strings.Join(fields[1:last], "_")
	}
	return cl
}

// iliasTeam reads a team's folder, which holds a folder for each member who
// uploaded something. Its name is in the site's language.
func (c *class) iliasTeam(n *node) (team claim, people []claim) {
	const teamWords vocabulary = " team équipe equipe equipo squadra zespół csapat tým "
	word, id, _ := strings.Cut(strings.ReplaceAll(n.name, "_", " "), " ")
	if !isNumber(id) || !teamWords.has(strings.ToLower(word)) || c.list(n) != nil || len(n.children) == 0 {
		return claim{}, nil
	}
	team = claim{owner: n.name, name: n.name}
	var members []Member
	for _, child := range n.children {
		p := iliasPerson(child.name)
		if p.owner == "" || !child.isFolder() {
			return claim{}, nil
		}
		people, members = append(people, p), append(members, Member{p.person, p.name})
		team.aliases = slices.Concat(team.aliases, p.aliases, []string{p.name, p.id})
	}
	team.setMembers(members)
	return team, people
}
