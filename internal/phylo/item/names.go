package item

import (
	"path"
	"strconv"
	"strings"

	"simil/internal/read/document"
	"simil/internal/read/language"
)

// fileNames returns a submission's name without and with its extension. The
// name of a folder or a student has none.
func fileNames(s document.Submission) []string {
	name := s.Name
	if len(s.Documents) == 0 || path.Base(s.Documents[0].Path) != path.Base(name) {
		return []string{name, name}
	}
	for again := true; again; {
		ext := path.Ext(name)
		if ext == path.Base(name) {
			break
		}
		name, again = strings.TrimSuffix(name, ext), language.IsCompression(ext)
	}
	return []string{name, s.Name}
}

// recordNames returns the names of a submission's record number i, from 0: its
// id, its whole header, and its id after the name of the submission.
func recordNames(s document.Submission, record document.Document, i int) []string {
	words := strings.Fields(record.Record)
	if len(words) == 0 {
		words = []string{"record" + strconv.Itoa(i+1)}
	}
	return []string{words[0], strings.Join(words, " "), fileNames(s)[0] + "/" + words[0]}
}

// chooseNames gives each draft the first of its names that it alone has at that
// place in its list. One that has none such gets its first, with a number.
func chooseNames(drafts []draft) []string {
	const mostNames = 3
	chosen, taken := make([]string, len(drafts)), map[string]bool{}
	for place := range mostNames {
		wanted := map[string]int{}
		for i, d := range drafts {
			if chosen[i] == "" && place < len(d.names) {
				wanted[d.names[place]]++
			}
		}
		for i, d := range drafts {
			if chosen[i] == "" && place < len(d.names) && wanted[d.names[place]] == 1 && !taken[d.names[place]] {
				chosen[i], taken[d.names[place]] = d.names[place], true
			}
		}
	}
	numbered := map[string]int{}
	for i, d := range drafts {
		for base := d.names[0]; chosen[i] == ""; {
			numbered[base]++
			if name := base + "." + strconv.Itoa(numbered[base]); !taken[name] {
				chosen[i], taken[name] = name, true
			}
		}
	}
	return chosen
}
