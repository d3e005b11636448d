package platform

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"time"

	"simil/internal/base/charset"
	"simil/internal/read/entry"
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
func readSakai(c Site, entries []*entry.Node, forced bool) []Claim {
	var claims []Claim
	for i, n := range entries {
		cl := Claim{}
		if !n.IsFolder() {
			cl = sakaiFile(n.Name)
		} else if (forced || strings.HasSuffix(n.Name, ")") || strings.Count(n.Name, "-") >= 4) && c.List(n) == nil &&
			(forced || slices.ContainsFunc(n.Children, marksSakai)) {
			cl = Claim{Owner: n.Name, Name: n.Name}
		}
		if cl.Owner == "" {
			continue
		} else if claims == nil {
			claims = make([]Claim, len(entries))
		}
		claims[i] = cl
		for _, child := range n.Children {
			if m := child.Member; m != nil && isSakaiRecord(child.Name) && m.Size <= maxSakaiRecord {
				m.Want()
			}
		}
	}
	for i := range claims {
		// One who handed in nothing has a folder too, without the marks.
		if n := entries[i]; n.IsFolder() && (claims[i].Owner != "" || sakaiPerson(n.Name).Owner != "" && c.List(n) == nil) {
			claims[i] = c.sakaiFolder(n)
		}
	}
	return claims
}

func marksSakai(n *entry.Node) bool {
	return n.Name == "timestamp.txt" || n.Name == "feedbackText.html" || n.Name == sakaiAttachments || strings.HasSuffix(n.Name, sakaiTyped)
}

func isSakaiRecord(name string) bool { return name == "timestamp.txt" || name == "members.txt" }

var sakaiName = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^([^,]+), ?(.*)\(([^() ]+)\)$`) })

// sakaiPerson reads "<last name>, <first name>(<id>)".
func sakaiPerson(name string) Claim {
	if !strings.HasSuffix(name, ")") {
		return Claim{}
	}
	m := sakaiName().FindStringSubmatch(name)
	if m == nil {
		return Claim{}
	}
	return Claim{Owner: m[3], ID: m[3], Person: m[3], Name: strings.TrimSpace(strings.TrimSpace(m[2]) + " " + m[1])}
}

// sakaiFile reads an entry of a download without folders.
func sakaiFile(entry string) Claim {
	who, rest, found := strings.Cut(entry, ")_")
	if !found {
		return Claim{}
	}
	cl := sakaiPerson(who + ")")
	if cl.Owner != "" {
		cl.File, cl.LeftOut = sakaiPart(strings.TrimPrefix(rest, sakaiAttachments+"_"), !strings.HasPrefix(rest, sakaiAttachments))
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

func (c Site) sakaiFolder(folder *entry.Node) Claim {
	cl := sakaiPerson(folder.Name)
	if cl.Owner == "" { // A group's, or an anonymous one.
		cl = Claim{Owner: folder.Name, Name: folder.Name}
		if i := strings.LastIndex(folder.Name, " ("); i > 0 {
			cl.Name, cl.ID, cl.Person = folder.Name[:i], strings.TrimSuffix(folder.Name[i+2:], ")"), folder.Name[:i]
		}
	}
	for _, n := range folder.Children {
		if isSakaiRecord(n.Name) && n.Kind.IsRegular() {
			data, _ := n.Read(maxSakaiRecord) // The work is read without it.
			text, _, _ := charset.Decode(data, charset.Hints{})
			cl.readSakaiRecord(n.Name, strings.TrimSpace(text))
		}
	}
	var inner []Claim
	for _, n := range folder.Children {
		part := cl
		part.Node = n
		part.File, part.LeftOut = sakaiPart(n.Name, true)
		if strings.HasSuffix(n.Name, sakaiTyped) && n.IsEmpty() {
			part.LeftOut = sakaiOwn // It writes the page even if nothing was typed.
		}
		inner = append(inner, part)
	}
	cl.Inner = inner
	return cl
}

func (cl *Claim) readSakaiRecord(name, text string) {
	if name == "timestamp.txt" {
		// Older versions write digits alone, to the millisecond.
		const digits = "20060102150405"
		if cl.Time = timeIn(text, time.RFC3339); cl.Time.IsZero() {
			cl.Time = timeIn(text[:min(len(text), len(digits))], digits)
		}
		return
	}
	for who := range strings.SplitSeq(text, "; ") {
		if p := sakaiPerson(who); p.Owner != "" {
			cl.Members, cl.Aliases = append(cl.Members, Member{p.Person, p.Name}), append(cl.Aliases, p.Name, p.ID)
		}
	}
}
