package platform

import (
	"cmp"
	"regexp"
	"strings"
	"sync"

	"simil/internal/base/charset"
	"simil/internal/read/entry"
)

// Blackboard: "<assignment>_<username>_attempt_<time>_<file>", and a receipt
// "<assignment>_<username>_attempt_<time>.txt" that holds the student's name.
// The word "attempt" is in the site's language, but the same in every name.
func readBlackboard(c Site, entries []*entry.Node, _ bool) []Claim {
	words, usual, stamped := map[string]int{}, "attempt", 0
	for _, n := range entries {
		if cl, word := blackboardClaim(n.Name); cl.Owner != "" {
			if stamped, words[word] = stamped+1, words[word]+1; words[word] > words[usual] {
				usual = word
			}
		}
	}
	if 4*words[usual] <= 3*stamped && usual != "attempt" {
		return nil
	}
	claims := claimEach(entries, func(name string) Claim {
		if cl, word := blackboardClaim(name); word == usual {
			return cl
		}
		return Claim{}
	})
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
	receipts, people := make([]receipt, len(claims)), map[string]receipt{}
	originals, typists := map[string]string{}, map[string]int{}
	for i, cl := range claims {
		if n := entries[i]; cl.LeftOut != "" && n.Kind.IsRegular() {
			data, _ := n.Read(maxReceipt) // Without a receipt the username serves.
			r := parseReceipt(data, originals)
			if receipts[i], typists[r.typed] = r, typists[r.typed]+1; r.name != "" {
				people[cl.Owner] = r
			} else if usual != "attempt" {
				claims[i].LeftOut, claims[i].File = "", "submission.txt" // Any text may be named so.
			}
		}
	}
	for i := range claims {
		cl, typed := &claims[i], receipts[i].typed
		if cl.Owner == "" {
			continue
		}
		cl.ID = cmp.Or(people[cl.Owner].username, cl.Owner[assignment:])
		cl.Name, cl.Person = cmp.Or(people[cl.Owner].name, cl.ID), cl.ID
		cl.File = cmp.Or(originals[entries[i].Name], cl.File)
		// Where nothing was typed, the site says so in a sentence.
		const sentence = 200
		switch {
		case strings.HasPrefix(typed, "<"):
			cl.LeftOut, cl.File, cl.Text = "", "submission.html", []byte(typed)
		case typed != "" && !strings.HasPrefix(typed, "There is no ") && (usual == "attempt" || typists[typed] == 1 || len(typed) > sentence || strings.Contains(typed, "\n")):
			cl.LeftOut, cl.File, cl.Text = "", "submission.txt", []byte(typed)
		}
	}
	return claims
}

var blackboardName = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?s)^(.+?)_([^_\d]+)_(\d{4}(?:-\d\d){5})(\.txt|_.*|)$`)
})

// blackboardClaim also returns the word that stands for "attempt".
func blackboardClaim(entry string) (cl Claim, word string) {
	if strings.Count(entry, "-") < 5 {
		return Claim{}, ""
	}
	m := blackboardName().FindStringSubmatch(entry)
	if m == nil {
		return Claim{}, ""
	}
	cl = Claim{Owner: m[1], When: m[3], Time: timeIn(m[3], "2006-01-02-15-04-05"), File: strings.TrimPrefix(m[4], "_")}
	if m[4] == ".txt" {
		cl.LeftOut, cl.File = "Blackboard's receipt", ""
	}
	return cl, m[2]
}

const maxReceipt = 1 << 20

// A receipt holds a student's names, and any answer typed into the form.
type receipt struct{ name, username, typed string }

var receiptHeading = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\n\n[^\s:][^:\n]{0,60}:\n`) })

// parseReceipt also notes the name that each exported file was uploaded under. Its
// labels are translated, so their places tell: the name comes first, and then
// under headings the typed answer, the comments, and each file's two names.
func parseReceipt(data []byte, originals map[string]string) (r receipt) {
	text, _, _ := charset.Decode(data, charset.Hints{})
	text = strings.ReplaceAll(text, "：\n", ":\n")
	before, first := "", true
	for line := range strings.Lines(text) {
		_, value, _ := strings.Cut(strings.Replace(line, "：", ":", 1), ":")
		value = strings.TrimSpace(value)
		if i := strings.LastIndex(value, "("); first && i > 0 && strings.HasSuffix(value, ")") {
			r.name, r.username = strings.TrimSpace(value[:i]), value[i+1:len(value)-1]
		} else if cl, _ := blackboardClaim(value); cl.Owner != "" {
			originals[value] = before[strings.LastIndexAny(before, `/\`)+1:]
		}
		before, first = value, false
	}
	if at := receiptHeading().FindAllStringIndex(text, -1); len(at) > 1 {
		r.typed = strings.TrimSpace(text[at[0][1]:at[max(1, len(at)-2)][0]])
	}
	return r
}
