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

// Blackboard: "<assignment>_<username>_attempt_<time>_<file>", and a receipt
// "<assignment>_<username>_attempt_<time>.txt" that holds the student's name.
func readBlackboard(c Site, entries []*entry.Node, _ bool) []Claim {
	claims := claimEach(entries, blackboardClaim)
	var owners []string
	for i, cl := range claims {
		if cl.Owner != "" {
			owners = append(owners, cl.Owner)
		}
		if m := entries[i].Member; m != nil && cl.LeftOut != "" && m.Size <= maxReceipt {
			m.Want()
		}
	}
	assignment := sharedStart(owners, "_")
	people, originals := map[string]receipt{}, map[string]string{}
	for i, cl := range claims {
		if n := entries[i]; cl.LeftOut != "" && n.Kind.IsRegular() {
			data, _ := n.Read(maxReceipt) // Without a receipt the username serves.
			r := parseReceipt(data, originals)
			if r.name != "" {
				people[cl.Owner] = r
			}
			if r.typed != "" {
				claims[i].LeftOut, claims[i].File, claims[i].Text = "", "submission.txt", []byte(r.typed)
			}
			if strings.HasPrefix(r.typed, "<") {
				claims[i].File = "submission.html"
			}
		}
	}
	for i := range claims {
		if cl := &claims[i]; cl.Owner != "" {
			cl.ID = cmp.Or(people[cl.Owner].username, cl.Owner[assignment:])
			cl.Name, cl.Person = cmp.Or(people[cl.Owner].name, cl.ID), cl.ID
			cl.File = cmp.Or(originals[entries[i].Name], cl.File)
		}
	}
	return claims
}

func blackboardClaim(entry string) Claim {
	const mark, stamp = "_attempt_", "2006-01-02-15-04-05"
	for at := 0; ; {
		i := strings.Index(entry[at:], mark)
		if at += i + len(mark); i < 0 || len(entry) < at+len(stamp) {
			return Claim{}
		}
		cl := Claim{Owner: entry[:at-len(mark)], When: entry[at : at+len(stamp)]}
		var err error
		if cl.Time, err = time.Parse(stamp, cl.When); err != nil {
			continue
		}
		if rest := entry[at+len(stamp):]; rest == ".txt" {
			cl.LeftOut = "Blackboard's receipt"
		} else {
			cl.File = strings.TrimPrefix(rest, "_")
		}
		return cl
	}
}

const maxReceipt = 1 << 20

// A receipt holds a student's names, and any answer typed into the form.
type receipt struct{ name, username, typed string }

// parseReceipt also notes the name that each exported file was uploaded under.
func parseReceipt(data []byte, originals map[string]string) (r receipt) {
	text, _, _ := charset.Decode(data, charset.Hints{})
	original := ""
	for line := range strings.Lines(text) {
		switch label, value, _ := strings.Cut(strings.TrimSpace(line), ": "); label {
		case "Name":
			if i := strings.LastIndex(value, " ("); i > 0 && r.name == "" {
				r.name, r.username = strings.TrimSpace(value[:i]), strings.TrimSuffix(value[i+2:], ")")
			}
		case "Original filename":
			original = value[strings.LastIndexAny(value, `/\`)+1:]
		case "Filename":
			originals[value] = original
		}
	}
	_, typed, _ := strings.Cut(text, "\nSubmission Field:\n")
	typed, _, _ = strings.Cut("\n"+typed, "\nComments:\n")
	typed, _, _ = strings.Cut(typed, "\nFiles:\n")
	if typed = strings.TrimSpace(typed); !strings.HasPrefix(typed, "There is no ") {
		r.typed = typed
	}
	return r
}

// Brightspace: "<n>-<m> - <name> - <time>[ - <file>]", beside an index.html.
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
	return regexp.MustCompile(`^((\d+)-\d+) - (.+?) - ([^-]*\d{4},? \d{1,2}[:_.]?\d\d[^-]*?)(?: - (.+))?$`)
})

func brightspaceClaim(entry string) Claim {
	if !strings.Contains(entry, " - ") {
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
	return timeIn(strings.Join(f, " "), "Jan 2 2006 0304 PM", "January 2 2006 0304 PM", "2 Jan 2006 0304 PM", "2 January 2006 0304 PM", "Jan 2 2006 1504", "2 January 2006 1504")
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
