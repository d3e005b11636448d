package platform

import (
	"regexp"
	"strings"
	"sync"

	"simil/internal/read/entry"
	"simil/internal/read/filename"
)

// Canvas: "<name>[_LATE]_<user id>_<attachment id>_<file>", or for a typed
// answer "<name>[_LATE]_<user id>_text.html". In anonymous marking the name is
// "[LATE_]anon". Names and files may both hold numbers, and ordinary file names
// fit the pattern, so the whole download decides how each entry is read.
func readCanvas(_ Site, entries []*entry.Node, forced bool) []Claim {
	// A file of an assignment may be named like a quiz's, so the majority decides.
	quiz, inQuiz := claimEach(entries, canvasQuizClaim), 0
	for _, cl := range quiz {
		inQuiz += min(1, len(cl.Owner))
	}
	readings := make([][]canvasReading, len(entries))
	usual, votes, fit := [2]int{6, 8}, map[[2]int]int{}, 0
	for i, n := range entries {
		if !n.IsFolder() {
			readings[i] = canvasReadings(n.Name)
		}
		fit += min(1, len(readings[i]))
		if r := readings[i]; len(r) == 1 && r[0].attachment != "" {
			if votes[r[0].lengths()]++; votes[r[0].lengths()] > votes[usual] {
				usual = r[0].lengths()
			}
		}
	}
	if 2*inQuiz > fit || fit == 0 {
		return quiz
	}
	claims := make([]Claim, len(entries))
	nameOf, names, attachments, repeats := map[string]string{}, map[string]bool{}, map[string]bool{}, 0
	for i, options := range readings {
		if len(options) == 0 {
			continue
		}
		best := options[0]
		for _, r := range options {
			if r.distance(usual) < best.distance(usual) {
				best = r
			}
		}
		if known, ok := nameOf[best.user]; ok && known != best.name || best.attachment != "" && attachments[best.attachment] {
			repeats++
		}
		nameOf[best.user], attachments[best.attachment] = best.name, true
		claims[i] = Claim{Owner: best.user, ID: best.user, Name: best.name, File: best.file}
		if best.name == "anon" {
			claims[i].Name = "anon " + best.user
		} else {
			claims[i].Person = best.user
		}
		names[claims[i].Name] = true
	}
	// In a real download a user has one name, few users share a name, and an
	// attachment appears once.
	if !forced && (len(names) < 2 || 2*len(names) <= len(nameOf) || 4*repeats > fit) {
		return nil
	}
	return claims
}

var canvasQuizName = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^([-a-z0-9_]*?)(\d+)_(question_\d+)_\d+_(.+)$`)
})

// canvasQuizClaim reads the name of a file that was uploaded in a quiz:
// "<name><user id>_question_<question id>_<attachment id>_<file>".
func canvasQuizClaim(entry string) Claim {
	if !strings.Contains(entry, "_question_") {
		return Claim{}
	}
	m := canvasQuizName().FindStringSubmatch(entry)
	if m == nil {
		return Claim{}
	}
	return Claim{Owner: m[1] + m[2], Name: strings.Trim(m[1], "_"), ID: m[2], Person: m[2], File: m[3] + "/" + m[4]}
}

// A canvasReading is one way to split an entry's name.
type canvasReading struct{ name, user, attachment, file string }

func (r canvasReading) lengths() [2]int { return [2]int{len(r.user), len(r.attachment)} }

// distance says how far the lengths of the ids are from the usual ones.
func (r canvasReading) distance(usual [2]int) int {
	user, attachment := len(r.user)-usual[0], len(r.attachment)-usual[1]
	if r.attachment == "" {
		attachment = 1
	}
	return max(user, -user) + max(attachment, -attachment)
}

func canvasReadings(entry string) []canvasReading {
	if strings.Count(entry, "_") < 2 {
		return nil
	}
	var readings []canvasReading
	fields := strings.Split(strings.TrimPrefix(entry, "LATE_"), "_")
	for i := 1; i < len(fields)-1; i++ {
		if !filename.IsNumber(fields[i]) && (i > 1 || fields[0] != "anon") {
			continue
		}
		r := canvasReading{name: strings.Join(fields[:i], "_"), user: fields[i]}
		for _, late := range [...]string{"_LATE", "_late", "-late"} { // Older versions have the last two.
			r.name = strings.TrimSuffix(r.name, late)
		}
		if r.name != strings.ToLower(r.name) {
			break
		}
		switch next := fields[i+1]; {
		case i+2 < len(fields) && filename.IsNumber(next):
			r.attachment, r.file = next, strings.Join(fields[i+2:], "_")
		case i+2 == len(fields) && (next == "text.html" || next == "link.html"):
			r.file = next
		default:
			continue
		}
		readings = append(readings, r)
	}
	return readings
}
