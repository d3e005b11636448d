package intake

import (
	"fmt"
	"path"
	"slices"
	"strings"
	"sync"
)

// The reasons for which an entry beside the students is not one of them.
const (
	starterBeside = "starter material beside the class"
	oldBeside     = "old work beside the class"
	sheetBeside   = "a list or sheet beside the class"
	strayBeside   = "nobody's work"
)

// setAside takes off a shelf what lies beside the students, unless that would
// leave no class. With strict set, the students are known by other means, and a
// loose file must resemble their work to count as one.
func (c *class) setAside(s *shelf, strict bool) {
	reasons := c.reasonsAside(s, s.entries, strict)
	if left := len(s.entries) - len(reasons); left > 1 || strict ||
		slices.ContainsFunc(s.entries, func(n *node) bool { return n.isHolder() && reasons[n] == "" }) {
		s.moveAside(reasons)
	}
}

// setAsideAbove is setAside for the rest of a shelf whose students lie on another.
func (c *class) setAsideAbove(s *shelf, inner shelf) {
	if s.claims == nil {
		s.moveAside(c.reasonsAside(s, inner.entries, true))
	}
}

func (s *shelf) moveAside(reasons map[*node]string) {
	if len(reasons) == 0 {
		return
	}
	var unsure []string
	s.remove(func(n *node, _ claim) bool {
		switch reason := reasons[n]; {
		case reason == "":
			return false
		case reason == starterBeside:
			s.starters = append(s.starters, n)
		case reason == oldBeside:
			s.olds = append(s.olds, n)
		case reason == strayBeside && !paperWords.says(n.name) && (n.isHolder() || rankOf(n.name) > 0):
			unsure = append(unsure, n.path)
		}
		s.skips = append(s.skips, Skip{Path: n.path, Reason: reasons[n]})
		return true
	})
	if len(unsure) > 0 {
		s.notes = append(s.notes, fmt.Sprintf("taken for no student's work: %s; to compare such an entry, move it into a folder with the student's name", some(unsure)))
	}
}

// some lists the first few of some names.
func some(names []string) string {
	const few = 3
	if len(names) > few {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:few], ", "), len(names)-few)
	}
	return strings.Join(names, ", ")
}

// reasonsAside returns why entries of a shelf are nobody's work, judging them
// against the entries that are the students'.
func (c *class) reasonsAside(s *shelf, students []*node, strict bool) map[*node]string {
	if c.opts.Items {
		return nil
	}
	usual := sync.OnceValue(func() profile { return c.profileOf(students) })
	reasons, alike := map[*node]string{}, map[string][]*node{}
	for i, n := range s.entries {
		reason := ""
		switch cl := s.claim(i); {
		case c.filter.spells(n.name) || cl.leftOut != "":
		case cl.owner == "":
			reason = reasonAside(n, strict, usual)
		case s.layout == gitLayout && starterWords.says(cl.name):
			reason = starterBeside
		}
		if reason != "" {
			words := reason + strings.Join(wordsOf(n.name), " ")
			reasons[n], alike[words] = reason, append(alike[words], n)
		}
	}
	// "notes1.txt" to "notes30.txt" are the class.
	for _, series := range alike {
		if !strict && len(series) >= 3 && 4*len(series) > len(s.entries) {
			for _, n := range series {
				delete(reasons, n)
			}
		}
	}
	return reasons
}

func reasonAside(n *node, strict bool, usual func() profile) string {
	kind, generic := workKind(n.name), isGeneric(n.name)
	switch {
	case generic && starterWords.says(n.name):
		return starterBeside
	case generic && n.isHolder() && oldWords.says(n.name):
		return oldBeside
	case n.isHolder():
		teachers := generic && n.isFolder() && teacherWords.says(n.name) && !strings.ContainsAny(n.name, "0123456789")
		if generic && !classWords.says(n.name) && (teachers || paperWords.says(n.name)) {
			return strayBeside
		}
		return ""
	case !n.kind.IsRegular():
		return ""
	case kind == SheetFile || kind == DataFile:
		if generic && (strict || paperWords.says(n.name)) || !usual().kinds[kind] {
			return sheetBeside
		}
		return ""
	}
	stray := false
	switch {
	case generic && paperWords.says(n.name):
		stray = true
	case strict:
		// A file of no known kind may be an archive, or code without its extension.
		stray = generic || kind != OtherFile && !usual().kinds[kind] || MarksProject(n.name) && kind == OtherFile
	case kind == OtherFile && MarksProject(n.name):
		stray = usual().folders
	case generic && kind == SourceFile:
		stray = teacherWords.says(n.name) && (usual().folders || !usual().extensions[strings.ToLower(path.Ext(n.name))])
	case generic:
		stray = usual().folders || !usual().kinds[kind]
	}
	if stray {
		return strayBeside
	}
	return ""
}

// mayLieBeside reports whether an entry's name alone suggests that it is no student's.
func mayLieBeside(n *node) bool {
	kind := KindOf(n.name)
	return isGeneric(n.name) || !n.isFolder() && (kind == SheetFile || kind == DataFile)
}

// A profile is what the entries of a class are usually like.
type profile struct {
	kinds map[Kind]bool
	// extensions are those of its loose files.
	extensions map[string]bool
	// folders is set if most entries are folders or archives.
	folders bool
}

// profileOf counts as usual what a quarter of the entries are, but never one file.
func (c *class) profileOf(entries []*node) profile {
	const sample = 8
	var holders []*node
	kinds, extensions := map[Kind]int{}, map[string]int{}
	for _, n := range entries {
		if n.isHolder() {
			holders = append(holders, n)
		} else if !isGeneric(n.name) || !paperWords.says(n.name) {
			kinds[workKind(n.name)]++
			extensions[strings.ToLower(path.Ext(n.name))]++
		}
	}
	usual := profile{kinds: map[Kind]bool{}, extensions: map[string]bool{}, folders: 2*len(holders) > len(entries)}
	enough := max(2, len(entries)/4)
	for kind, count := range kinds {
		usual.kinds[kind] = count >= enough
	}
	for ext, count := range extensions {
		usual.extensions[ext] = count >= enough
	}
	if 4*len(holders) >= len(entries) {
		for _, n := range holders[:min(len(holders), sample)] {
			if kind, known := c.mainKind(n, 0); known {
				usual.kinds[kind] = true
			} else {
				usual.kinds[SourceFile], usual.kinds[DocumentFile] = true, true
			}
		}
	}
	return usual
}

// mainKind returns the kind of the work in a folder: code if there is any, or
// else documents, and so on. It does not open archives, and looks at the first
// entries of the first levels only.
func (c *class) mainKind(n *node, depth int) (kind Kind, known bool) {
	const maxDepth, maxEntries = 4, 6
	if !n.isHolder() {
		kind = workKind(n.name)
		return kind, kind != OtherFile && !paperWords.says(n.name)
	} else if !n.isFolder() || depth == maxDepth || toolFolder(strings.ToLower(n.name)) != "" || c.list(n) != nil {
		return OtherFile, false
	}
	for _, child := range n.children[:min(len(n.children), maxEntries)] {
		if k, ok := c.mainKind(child, depth+1); ok && (!known || k < kind) {
			kind, known = k, true
		}
	}
	return kind, known
}

// workKind is KindOf, with all code of one kind.
func workKind(name string) Kind {
	if kind := KindOf(name); kind != WebFile {
		return kind
	}
	return SourceFile
}
