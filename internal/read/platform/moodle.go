package platform

import (
	"cmp"
	"strings"

	"simil/internal/read/entry"
	"simil/internal/read/filename"
)

// BlindName stands for every student under blind marking.
const BlindName = "Participant"

// Moodle: "<name>_<id>_assignsubmission_<plugin>[_[<file>]]". The default team
// has no id.
func readMoodle(_ Site, entries []*entry.Node, _ bool) []Claim {
	claims := claimEach(entries, moodleClaim)
	// In any language, the name of blind marking is the one that all have.
	ids, names := map[string]bool{}, map[string]bool{}
	for i, cl := range claims {
		if cl.Owner != "" {
			ids[cl.Owner], names[cl.Name] = true, true
		} else if strings.Contains(entries[i].Name, "_assignfeedback_") {
			claims[i].LeftOut = markersComments
		}
	}
	for i := 0; len(names) == 1 && len(ids) > 2 && i < len(claims); i++ {
		claims[i].Person = ""
	}
	return claims
}

func moodleClaim(entry string) Claim {
	who, rest, ok := strings.Cut(entry, "_assignsubmission_")
	if !ok || who == "" {
		return Claim{}
	}
	plugin, file, _ := strings.Cut(rest, "_")
	cl := Claim{Owner: who, Name: who, File: cmp.Or(file, plugin)}
	if i := strings.LastIndexByte(who, '_'); i > 0 && filename.IsNumber(who[i+1:]) {
		cl.Name, cl.ID, cl.Owner = strings.TrimSpace(who[:i]), who[i+1:], who[i+1:]
	}
	// The id holds for one assignment only, and blind marking hides the name.
	if !strings.HasSuffix(cl.Name, BlindName) {
		cl.Person = cl.Name
	}
	return cl
}
