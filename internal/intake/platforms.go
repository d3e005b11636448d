package intake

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
)

// claimEach reads each entry by its name alone. It returns nil if none fits.
func claimEach(s shelf, read func(name string) claim) []claim {
	var claims []claim
	for i, n := range s.entries {
		if cl := read(n.name); cl.owner != "" {
			if claims == nil {
				claims = make([]claim, len(s.entries))
			}
			claims[i] = cl
		}
	}
	return claims
}

// Blackboard: "<assignment>_<username>_attempt_<time>_<file>", and a receipt
// "<assignment>_<username>_attempt_<time>.txt" that holds the student's name.
func readBlackboard(c *class, s shelf, _ bool) []claim {
	claims := claimEach(s, blackboardClaim)
	var owners []string
	for i, cl := range claims {
		if cl.owner != "" {
			owners = append(owners, cl.owner)
		}
		if m := s.entries[i].member; m != nil && cl.leftOut != "" && m.Size <= maxReceipt {
			m.Want()
		}
	}
	assignment := sharedStart(owners, "_")
	people, originals := map[string]receipt{}, map[string]string{}
	for i, cl := range claims {
		if n := s.entries[i]; cl.leftOut != "" && n.kind.IsRegular() {
			data, _ := n.read(maxReceipt) // Without a receipt the username serves.
			r := parseReceipt(data, originals)
			if r.name != "" {
				people[cl.owner] = r
			}
			if r.typed != "" {
				claims[i].leftOut, claims[i].file, claims[i].text = "", "submission.txt", []byte(r.typed)
			}
			if strings.HasPrefix(r.typed, "<") {
				claims[i].file = "submission.html"
			}
		}
	}
	for i := range claims {
		if cl := &claims[i]; cl.owner != "" {
			cl.id = cmp.Or(people[cl.owner].username, cl.owner[assignment:])
			cl.name, cl.person = cmp.Or(people[cl.owner].name, cl.id), cl.id
			cl.file = cmp.Or(originals[s.entries[i].name], cl.file)
		}
	}
	return claims
}

func blackboardClaim(entry string) claim {
	const mark, stamp = "_attempt_", "2006-01-02-15-04-05"
	for at := 0; ; {
		i := strings.Index(entry[at:], mark)
		if at += i + len(mark); i < 0 || len(entry) < at+len(stamp) {
			return claim{}
		}
		cl := claim{owner: entry[:at-len(mark)], when: entry[at : at+len(stamp)]}
		var err error
		if cl.time, err = time.Parse(stamp, cl.when); err != nil {
			continue
		}
		if rest := entry[at+len(stamp):]; rest == ".txt" {
			cl.leftOut = "Blackboard's receipt"
		} else {
			cl.file = strings.TrimPrefix(rest, "_")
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
func readBrightspace(_ *class, s shelf, _ bool) []claim {
	claims := claimEach(s, brightspaceClaim)
	for i := range claims {
		if strings.EqualFold(s.entries[i].name, "index.html") {
			claims[i].leftOut = "Brightspace's list of comments"
		}
	}
	return claims
}

var brightspaceName = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^((\d+)-\d+) - (.+?) - ([^-]*\d{4},? \d{1,2}[:_.]?\d\d[^-]*?)(?: - (.+))?$`)
})

func brightspaceClaim(entry string) claim {
	if !strings.Contains(entry, " - ") {
		return claim{}
	}
	m := brightspaceName().FindStringSubmatch(entry)
	if m == nil {
		return claim{}
	}
	cl := claim{owner: m[1] + " " + m[3], id: m[2], person: m[2], name: m[3], when: m[4], time: brightspaceTime(m[4]), file: m[5]}
	if !cl.time.IsZero() {
		cl.when = cl.time.Format(time.DateTime)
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

// timeIn reads a time in the first form that fits, and returns zero if none does.
func timeIn(text string, forms ...string) time.Time {
	for _, form := range forms {
		if t, err := time.Parse(form, strings.TrimSpace(text)); err == nil {
			return t.UTC()
		}
	}
	return time.Time{}
}

// Gradescope: "submission_<id>", with the names in submission_metadata.yml.
func readGradescope(c *class, s shelf, forced bool) []claim {
	list := slices.IndexFunc(s.entries, func(n *node) bool { return n.name == "submission_metadata.yml" && n.kind.IsRegular() })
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
	claims := make([]claim, len(s.entries))
	if list >= 0 {
		claims[list].leftOut = "Gradescope's list of names"
		data, err := s.entries[list].read(c.opts.Limits.FileSize)
		if err == nil {
			text, _, _ := charset.Decode(data, charset.Hints{})
			err = yaml.Unmarshal([]byte(text), &metadata)
		}
		if err != nil {
			claims[list].leftOut += ", which could not be read in full, so folder names stand in"
		}
	}
	for i, n := range s.entries {
		var names, people, aliases []string
		var members []Member
		for _, who := range metadata[n.name].Submitters {
			names = append(names, cmp.Or(who.Name, who.Email, who.ID, n.name))
			// A name alone does not show that two submissions are one student's.
			people = append(people, cmp.Or(who.Email, who.ID, n.name))
			aliases = append(aliases, who.Name, who.ID, who.Email)
			members = append(members, Member{cmp.Or(who.ID, who.Email, who.Name), names[len(names)-1]})
		}
		id, numbered := strings.CutPrefix(n.name, "submission_")
		if names == nil && !(numbered && isNumber(id)) {
			continue
		}
		slices.Sort(people)
		cl := claim{owner: cmp.Or(strings.Join(people, ","), n.name), name: cmp.Or(strings.Join(names, " & "), n.name), aliases: aliases}
		cl.when, cl.time = sortable(id), timeIn(metadata[n.name].Created, "2006-01-02 15:04:05 Z07:00", time.RFC3339)
		cl.setMembers(members)
		if len(names) > 0 {
			cl.id = cmp.Or(metadata[n.name].Submitters[0].ID, people[0])
		}
		if !n.isFolder() {
			cl.file = n.name
		}
		claims[i] = cl
	}
	return claims
}

// Git clones: "<assignment>-<login>", each with a .git inside.
func readClones(c *class, s shelf, forced bool) []claim {
	folders := slices.DeleteFunc(slices.Clone(s.entries), func(n *node) bool { return !n.isFolder() })
	if !forced && (len(folders) < 2 || 3*len(folders) <= len(s.entries)) {
		return nil
	}
	// A folder that cannot be listed is reported when its files are gathered.
	_ = parallel.Each(c.ctx, c.opts.Workers, len(folders), func(i int) { _ = c.list(folders[i]) })
	var clones []string
	for _, n := range folders {
		if forced || slices.ContainsFunc(n.children, func(e *node) bool { return e.name == ".git" || e.name == ".github" }) {
			clones = append(clones, n.name)
		}
	}
	if len(clones) == 0 || 2*len(clones) <= len(folders) {
		return nil
	}
	// The teacher's own clone may be named in another way.
	if students := slices.DeleteFunc(slices.Clone(clones), isGeneric); len(students) > 1 {
		clones = students
	}
	assignment := clones[0][:sharedStart(clones, "-")]
	claims := make([]claim, len(s.entries))
	for i, n := range s.entries {
		if login, ok := strings.CutPrefix(n.name, assignment); ok && login != "" && n.isFolder() {
			claims[i] = claim{owner: n.name, name: login, person: login}
		}
	}
	return claims
}
