package platform

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"
	"time"

	"go.yaml.in/yaml/v3"

	"simil/internal/base/charset"
	"simil/internal/base/parallel"
	"simil/internal/read/entry"
	"simil/internal/read/filename"
)

// Brightspace: "<n>-<m> - <name> - <time>[ - <file>]", beside an index.html. The
// time is written as the site's language does, and the blanks vary with the version.
func readBrightspace(_ Site, entries []*entry.Node, _ bool) []Claim {
	claims := claimEach(entries, brightspaceClaim)
	for i := range claims {
		if strings.EqualFold(entries[i].Name, "index.html") {
			claims[i].LeftOut = "Brightspace's list of comments"
		}
	}
	return claims
}

var brightspaceName = sync.OnceValue(func() *regexp.Regexp {
	const dash, date, clock = ` ?[-–] ?`, `(?:[^-–]*?\d{4}[^-–]*?|\d{1,4}-[^-– ]+-\d{2,4},?)`, ` \d{1,2} ?[:_.h]? ?\d\d[^-–]*?`
	return regexp.MustCompile(`^((\d+)-\d+)` + dash + `(.+?)` + dash + `(` + date + clock + `)(?:` + dash + `(.+))?$`)
})

func brightspaceClaim(entry string) Claim {
	if id, _, _ := strings.Cut(entry, "-"); !filename.IsNumber(id) {
		return Claim{}
	}
	m := brightspaceName().FindStringSubmatch(entry)
	if m == nil {
		return Claim{}
	}
	cl := Claim{Owner: m[1] + " " + m[3], ID: m[2], Person: m[2], Name: m[3], When: m[4], Time: brightspaceTime(m[4]), File: m[5]}
	if !cl.Time.IsZero() {
		cl.When = cl.Time.Format(time.DateTime)
	}
	return cl
}

// brightspaceTime reads a time such as "Sep 24, 2024 926 PM".
func brightspaceTime(text string) time.Time {
	f := strings.Fields(strings.NewReplacer(":", "", "_", "", ".", "", ",", "").Replace(text))
	if len(f) >= 4 && len(f[3]) == 3 {
		f[3] = "0" + f[3]
	}
	return timeIn(strings.Join(f, " "), "Jan 2 2006 0304 PM", "January 2 2006 0304 PM", "2 Jan 2006 0304 PM", "2 January 2006 0304 PM", "Jan 2 2006 1504", "2 January 2006 1504", "2006-01-02 1504")
}

// Gradescope: "submission_<id>", with the names in submission_metadata.yml.
func readGradescope(c Site, entries []*entry.Node, forced bool) []Claim {
	list := slices.IndexFunc(entries, func(n *entry.Node) bool { return n.Name == "submission_metadata.yml" && n.Kind.IsRegular() })
	if list < 0 && !forced {
		return nil
	}
	var metadata map[string]struct {
		Submitters []struct {
			Name  string `yaml:":name"`
			ID    string `yaml:":sid"`
			Email string `yaml:":email"`
		} `yaml:":submitters"`
		Created string `yaml:":created_at"`
	}
	claims := make([]Claim, len(entries))
	if list >= 0 {
		claims[list].LeftOut = "Gradescope's list of names"
		data, err := entries[list].Read(c.Limits.FileSize)
		if err == nil {
			text, _, _ := charset.Decode(data, charset.Hints{})
			err = yaml.Unmarshal([]byte(text), &metadata)
		}
		if err != nil {
			claims[list].LeftOut += ", which could not be read in full, so folder names stand in"
		}
	}
	for i, n := range entries {
		var names, people, aliases []string
		var members []Member
		for _, who := range metadata[n.Name].Submitters {
			names = append(names, cmp.Or(who.Name, who.Email, who.ID, n.Name))
			// A name alone does not show that two submissions are one student's.
			people = append(people, cmp.Or(who.Email, who.ID, n.Name))
			aliases = append(aliases, who.Name, who.ID, who.Email)
			members = append(members, Member{cmp.Or(who.ID, who.Email, who.Name), names[len(names)-1]})
		}
		id, numbered := strings.CutPrefix(n.Name, "submission_")
		if names == nil && !(numbered && filename.IsNumber(id)) {
			continue
		}
		slices.Sort(people)
		cl := Claim{Owner: cmp.Or(strings.Join(people, ","), n.Name), Name: cmp.Or(strings.Join(names, " & "), n.Name), Aliases: aliases}
		cl.When, cl.Time = filename.Sortable(id), timeIn(metadata[n.Name].Created, "2006-01-02 15:04:05 Z07:00", time.RFC3339)
		cl.setMembers(members)
		if len(names) > 0 {
			cl.ID = cmp.Or(metadata[n.Name].Submitters[0].ID, people[0])
		}
		if !n.IsFolder() {
			cl.File = n.Name
		}
		claims[i] = cl
	}
	return claims
}

// Git clones: "<assignment>-<login>", each with a .git inside.
func readClones(c Site, entries []*entry.Node, forced bool) []Claim {
	folders := slices.DeleteFunc(slices.Clone(entries), func(n *entry.Node) bool { return !n.IsFolder() })
	if !forced && (len(folders) < 2 || 3*len(folders) <= len(entries)) {
		return nil
	}
	// A folder that cannot be listed is reported when its files are gathered.
	_ = parallel.Each(c.Ctx, c.Workers, len(folders), func(i int) { _ = c.List(folders[i]) })
	var clones []string
	for _, n := range folders {
		if forced || slices.ContainsFunc(n.Children, func(e *entry.Node) bool { return e.Name == ".git" || e.Name == ".github" }) {
			clones = append(clones, n.Name)
		}
	}
	if len(clones) == 0 || 2*len(clones) <= len(folders) {
		return nil
	}
	// The teacher's own clone may be named in another way.
	if students := slices.DeleteFunc(slices.Clone(clones), filename.IsGeneric); len(students) > 1 {
		clones = students
	}
	assignment := clones[0][:sharedStart(clones, "-")]
	claims := make([]Claim, len(entries))
	for i, n := range entries {
		if login, ok := strings.CutPrefix(n.Name, assignment); ok && login != "" && n.IsFolder() {
			claims[i] = Claim{Owner: n.Name, Name: login, Person: login}
		}
	}
	return claims
}
