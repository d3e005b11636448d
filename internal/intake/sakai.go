package intake

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"time"

	"simil/internal/base/charset"
)

const (
	markersComments = "the marker's comments"
	sakaiOwn        = "Sakai's own record"

	sakaiTyped       = "_submissionText.html"
	sakaiAttachments = "Submission attachment(s)"
	maxSakaiRecord   = 64 << 10
)

// Sakai: a folder "<last name>, <first name>(<id>)" or "<group> (<id>)", with
// the work in "Submission attachment(s)" and "…_submissionText.html", beside the
// marker's files. Downloaded without folders, an underscore follows the id.
func readSakai(c *class, s shelf, forced bool) []claim {
	var claims []claim
	for i, n := range s.entries {
		cl := claim{}
		if !n.isFolder() {
			cl = sakaiFile(n.name)
		} else if (forced || strings.HasSuffix(n.name, ")") || strings.Count(n.name, "-") >= 4) && c.list(n) == nil &&
			(forced || slices.ContainsFunc(n.children, marksSakai)) {
			cl = claim{owner: n.name, name: n.name}
		}
		if cl.owner == "" {
			continue
		} else if claims == nil {
			claims = make([]claim, len(s.entries))
		}
		claims[i] = cl
		for _, child := range n.children {
			if m := child.member; m != nil && isSakaiRecord(child.name) && m.Size <= maxSakaiRecord {
				m.Want()
			}
		}
	}
	for i := range claims {
		// One who handed in nothing has a folder too, without the marks.
		if n := s.entries[i]; n.isFolder() && (claims[i].owner != "" || sakaiPerson(n.name).owner != "" && c.list(n) == nil) {
			claims[i] = c.sakaiFolder(n)
		}
	}
	return claims
}

func marksSakai(n *node) bool {
	return n.name == "timestamp.txt" || n.name == "feedbackText.html" || n.name == sakaiAttachments || strings.HasSuffix(n.name, sakaiTyped)
}

func isSakaiRecord(name string) bool { return name == "timestamp.txt" || name == "members.txt" }

var sakaiName = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^([^,]+), ?(.*)\(([^() ]+)\)$`) })

// sakaiPerson reads "<last name>, <first name>(<id>)".
func sakaiPerson(name string) claim {
	if !strings.HasSuffix(name, ")") {
		return claim{}
	}
	m := sakaiName().FindStringSubmatch(name)
	if m == nil {
		return claim{}
	}
	return claim{owner: m[3], id: m[3], person: m[3], name: strings.TrimSpace(strings.TrimSpace(m[2]) + " " + m[1])}
}

// sakaiFile reads an entry of a download without folders.
func sakaiFile(entry string) claim {
	who, rest, found := strings.Cut(entry, ")_")
	if !found {
		return claim{}
	}
	cl := sakaiPerson(who + ")")
	if cl.owner != "" {
		cl.file, cl.leftOut = sakaiPart(strings.TrimPrefix(rest, sakaiAttachments+"_"), !strings.HasPrefix(rest, sakaiAttachments))
	}
	return cl
}

// sakaiPart returns the student's name for an entry, or why it is not theirs.
// Only what lies outside the attachments can be Sakai's or the marker's.
func sakaiPart(name string, outside bool) (file, leftOut string) {
	// The folder of the marker's attachments is named in the site's language.
	feedback := slices.ContainsFunc([]string{"feedback", "comentari", "commentaire", "retroalimenta", "rétroaction", "フィードバック", "反馈"},
		func(word string) bool { return strings.Contains(strings.ToLower(name), word) })
	switch {
	case !outside:
	case strings.HasSuffix(name, sakaiTyped):
		return "text.html", ""
	case isSakaiRecord(name):
		return "", sakaiOwn
	case name == "comments.txt" || feedback:
		return "", markersComments
	}
	return name, ""
}

func (c *class) sakaiFolder(folder *node) claim {
	cl := sakaiPerson(folder.name)
	if cl.owner == "" { // A group's, or an anonymous one.
		cl = claim{owner: folder.name, name: folder.name}
		if i := strings.LastIndex(folder.name, " ("); i > 0 {
			cl.name, cl.id, cl.person = folder.name[:i], strings.TrimSuffix(folder.name[i+2:], ")"), folder.name[:i]
		}
	}
	for _, n := range folder.children {
		if isSakaiRecord(n.name) && n.kind.IsRegular() {
			data, _ := n.read(maxSakaiRecord) // The work is read without it.
			text, _, _ := charset.Decode(data, charset.Hints{})
			cl.readSakaiRecord(n.name, strings.TrimSpace(text))
		}
	}
	var inner []claim
	for _, n := range folder.children {
		part := cl
		part.node = n
		part.file, part.leftOut = sakaiPart(n.name, true)
		if strings.HasSuffix(n.name, sakaiTyped) && n.isEmpty() {
			part.leftOut = sakaiOwn // It writes the page even if nothing was typed.
		}
		inner = append(inner, part)
	}
	cl.inner = inner
	return cl
}

func (cl *claim) readSakaiRecord(name, text string) {
	if name == "timestamp.txt" {
		// Older versions write digits alone, to the millisecond.
		const digits = "20060102150405"
		if cl.time = timeIn(text, time.RFC3339); cl.time.IsZero() {
			cl.time = timeIn(text[:min(len(text), len(digits))], digits)
		}
		return
	}
	for who := range strings.SplitSeq(text, "; ") {
		if p := sakaiPerson(who); p.owner != "" {
			cl.members, cl.aliases = append(cl.members, Member{p.person, p.name}), append(cl.aliases, p.name, p.id)
		}
	}
}
