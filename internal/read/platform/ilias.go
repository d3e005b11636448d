package platform

import (
	"slices"
	"strings"
	"unicode"

	"simil/internal/read/entry"
	"simil/internal/read/filename"
)

// ILIAS: folders "<last name>_<first name>_<login>_<user id>", which for a team
// lie in "Team <id>". Ordinary names fit the pattern, so the whole download
// decides: in a real one, nobody shares an id or a login.
func readIlias(c Site, entries []*entry.Node, forced bool) []Claim {
	var claims []Claim
	seen, lastNames, fit := map[string]bool{}, map[string]bool{}, 0
	for i, n := range entries {
		if !n.IsFolder() {
			continue
		}
		cl, people := iliasPerson(n.Name), []Claim(nil)
		if cl.Owner != "" {
			people = []Claim{cl}
		} else if cl, people = c.iliasTeam(n); cl.Owner == "" {
			continue
		}
		for _, p := range people {
			login := p.Aliases[0]
			if !forced && (seen[p.ID] || seen["_"+login]) {
				return nil
			}
			seen[p.ID], seen["_"+login], lastNames[p.Aliases[1]] = true, true, true
		}
		if fit++; claims == nil {
			claims = make([]Claim, len(entries))
		}
		claims[i] = cl
	}
	if !forced && (fit < 2 || len(lastNames) < 2) {
		return nil
	}
	return claims
}

// iliasPerson's aliases are the login and the last name.
func iliasPerson(folder string) Claim {
	if strings.Count(folder, "_") < 3 {
		return Claim{}
	}
	fields := strings.Split(folder, "_")
	last := len(fields) - 1
	if !filename.IsNumber(fields[last]) || !strings.ContainsFunc(fields[0], unicode.IsLetter) || !strings.ContainsFunc(fields[1], unicode.IsLetter) {
		return Claim{}
	}
	cl := Claim{Owner: fields[last], ID: fields[last], Person: fields[last], Name: fields[1] + " " + fields[0], Aliases: []string{fields[2], fields[0]}}
	if last > 3 { // Any of the three may hold the further underscores.
		cl.Name, cl.Aliases[0] = strings.Join(fields[:last], " "), strings.Join(fields[1:last], "_")
	}
	return cl
}

// iliasTeam reads a team's folder, which holds a folder for each member who
// uploaded something. Its name is in the site's language.
func (c Site) iliasTeam(n *entry.Node) (team Claim, people []Claim) {
	const teamWords filename.Vocabulary = " team équipe equipe equipo squadra zespół csapat tým "
	word, id, _ := strings.Cut(strings.ReplaceAll(n.Name, "_", " "), " ")
	if !filename.IsNumber(id) || !teamWords.Has(strings.ToLower(word)) || c.List(n) != nil || len(n.Children) == 0 {
		return Claim{}, nil
	}
	team = Claim{Owner: n.Name, Name: n.Name}
	var members []Member
	for _, child := range n.Children {
		p := iliasPerson(child.Name)
		if p.Owner == "" || !child.IsFolder() {
			return Claim{}, nil
		}
		people, members = append(people, p), append(members, Member{p.Person, p.Name})
		team.Aliases = slices.Concat(team.Aliases, p.Aliases, []string{p.Name, p.ID})
	}
	team.setMembers(members)
	return team, people
}
