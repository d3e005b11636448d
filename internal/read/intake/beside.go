package intake

import (
	"fmt"
	"path"
	"slices"
	"strings"
	"sync"

	"simil/internal/read/entry"
	"simil/internal/read/filename"
	"simil/internal/read/platform"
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
		slices.ContainsFunc(s.entries, func(n *entry.Node) bool { return n.IsHolder() && reasons[n] == "" }) {
		s.moveAside(reasons)
	}
}

// setAsideAbove is setAside for the rest of a shelf whose students lie on another.
func (c *class) setAsideAbove(s *shelf, inner shelf) {
	if s.claims == nil {
		s.moveAside(c.reasonsAside(s, inner.entries, true))
	}
}

func (s *shelf) moveAside(reasons map[*entry.Node]string) {
	if len(reasons) == 0 {
		return
	}
	var unsure []string
	s.remove(func(n *entry.Node, _ platform.Claim) bool {
		switch reason := reasons[n]; {
		case reason == "":
			return false
		case reason == starterBeside:
			s.starters = append(s.starters, n)
		case reason == oldBeside:
			s.olds = append(s.olds, n)
		case reason == strayBeside && !filename.PaperWords.Says(n.Name) && (n.IsHolder() || filename.RankOf(n.Name) > 0):
			unsure = append(unsure, n.Path)
		}
		s.skips = append(s.skips, Skip{Path: n.Path, Reason: reasons[n]})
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
func (c *class) reasonsAside(s *shelf, students []*entry.Node, strict bool) map[*entry.Node]string {
	if c.opts.Items || c.opts.Layout == TableLayout {
		return nil
	}
	usual := sync.OnceValue(func() profile { return c.profileOf(students) })
	reasons, alike := map[*entry.Node]string{}, map[string][]*entry.Node{}
	for i, n := range s.entries {
		reason := ""
		switch cl := s.claim(i); {
		case c.filter.spells(n.Name) || cl.LeftOut != "":
		case cl.Owner == "":
			reason = reasonAside(n, strict, usual)
			// Whatever its name, a folder that holds a download holds students.
			if n.IsHolder() && reason != "" && reason != oldBeside && !filename.NamesComments(n.Name) && c.holdsDownload(n) {
				reason = ""
			}
		case s.layout == platform.Git && filename.StarterWords.Says(cl.Name):
			reason = starterBeside
		}
		if reason != "" {
			words := reason + strings.Join(filename.WordsOf(n.Name), " ")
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

func (c *class) holdsDownload(n *entry.Node) bool {
	trial, left := c.trial(c.opts.Omit), entry.NewAllowance(c.opts.Limits.Total, c.opts.Limits.Entries)
	defer trial.Close()
	s, _ := trial.open(n, &left)
	trial.recognise(&s)
	return isDownload(s, "")
}

func reasonAside(n *entry.Node, strict bool, usual func() profile) string {
	kind, generic := workKind(n.Name), filename.IsGeneric(n.Name)
	switch {
	case generic && filename.StarterWords.Says(n.Name):
		return starterBeside
	case generic && n.IsHolder() && filename.OldWords.Says(n.Name):
		return oldBeside
	case n.IsHolder():
		teachers := generic && n.IsFolder() && filename.TeacherWords.Says(n.Name) && !strings.ContainsAny(n.Name, "0123456789")
		if generic && !filename.ClassWords.Says(n.Name) && (teachers || filename.PaperWords.Says(n.Name)) {
			return strayBeside
		}
		return ""
	case !n.Kind.IsRegular():
		return ""
	case kind == filename.SheetFile || kind == filename.DataFile:
		if generic && (strict || filename.PaperWords.Says(n.Name)) || !usual().kinds[kind] {
			return sheetBeside
		}
		return ""
	}
	stray := false
	switch {
	case generic && filename.PaperWords.Says(n.Name):
		stray = true
	case isProjectFile(n.Name) && !usual().extensions[strings.ToLower(path.Ext(n.Name))]:
		stray = true
	case !strict && kind == filename.DocumentFile && usual().isUnlike(n.Name):
		stray = true
	case strict:
		// A file of no known kind may be an archive, or code without its extension.
		stray = generic || kind != filename.OtherFile && !usual().kinds[kind] || filename.MarksProject(n.Name) && kind == filename.OtherFile
	case generic && kind == filename.SourceFile:
		stray = filename.TeacherWords.Says(n.Name) && (usual().folders || !usual().extensions[strings.ToLower(path.Ext(n.Name))])
	case generic:
		stray = usual().folders || !usual().kinds[kind]
	}
	if stray {
		return strayBeside
	}
	return ""
}

// isProjectFile reports whether a file is one that editors and build tools keep.
func isProjectFile(name string) bool {
	const extensions filename.Vocabulary = " .sln .csproj .vcxproj .iml .cbp .rproj .bluej .code-workspace .lock .aux .toc .bbl .blg .fls .fdb_latexmk "
	return extensions.Has(strings.ToLower(path.Ext(name))) || filename.MarksProject(name) && !filename.KindOf(name).IsCode()
}

// mayLieBeside reports whether an entry's name alone suggests that it is no student's.
func mayLieBeside(n *entry.Node) bool {
	kind := filename.KindOf(n.Name)
	return filename.IsGeneric(n.Name) || !n.IsFolder() && (kind == filename.SheetFile || kind == filename.DataFile)
}

// A profile is what the entries of a class are usually like.
type profile struct {
	kinds map[filename.Kind]bool
	// extensions are those of its loose files.
	extensions map[string]bool
	// folders is set if most entries are folders or archives.
	folders bool
	// Of the entries, so many are loose documents, and so many have a student's number.
	entries, documents, numbered int
	// words counts those of the names in some of the folders.
	words map[string]int
}

// isUnlike reports whether a document is one of few, and not named as a student's
// would be, like "CS101 lecture slides.pdf" among programs.
func (p profile) isUnlike(name string) bool {
	const teaching filename.Vocabulary = " syllabus rubric instructions handout lecture lectures slides handbook guidelines roster gradebook aufgabenstellung "
	words := filename.WordsOf(name)
	// "Maze.pdf" is named after the work in the students' folders.
	ofTask := len(words) > 0 && !slices.ContainsFunc(words, func(word string) bool { return p.words[word] < 2 && !filename.IsGeneric(word) })
	return 2*p.documents < p.entries && (slices.ContainsFunc(words, teaching.Has) || ofTask && !filename.IsGeneric(name) ||
		2*p.numbered > p.entries && p.numbered+p.documents >= p.entries && !p.kinds[filename.DocumentFile] && !strings.ContainsAny(name, "0123456789"))
}

// profileOf counts as usual what a quarter of the entries are, but never one file.
func (c *class) profileOf(entries []*entry.Node) profile {
	const sample = 8
	var holders []*entry.Node
	numbered := 0
	kinds, extensions := map[filename.Kind]int{}, map[string]int{}
	for _, n := range entries {
		if filename.HasID(n.Name) {
			numbered++
		}
		if n.IsHolder() {
			holders = append(holders, n)
		} else if !filename.IsGeneric(n.Name) || !filename.PaperWords.Says(n.Name) {
			kinds[workKind(n.Name)]++
			extensions[strings.ToLower(path.Ext(n.Name))]++
		}
	}
	usual := profile{kinds: map[filename.Kind]bool{}, extensions: map[string]bool{}, folders: 2*len(holders) > len(entries)}
	usual.entries, usual.documents, usual.numbered, usual.words = len(entries), kinds[filename.DocumentFile], numbered, map[string]int{}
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
				own := filename.WordsOf(n.Name)
				for _, child := range n.Children {
					for _, word := range filename.WordsOf(child.Name) {
						if !slices.Contains(own, word) {
							usual.words[word]++
						}
					}
				}
			} else {
				usual.kinds[filename.SourceFile], usual.kinds[filename.DocumentFile] = true, true
			}
		}
	}
	return usual
}

// mainKind returns the kind of the work in a folder: code if there is any, or
// else documents, and so on. It does not open archives, and looks at the first
// entries of the first levels only.
func (c *class) mainKind(n *entry.Node, depth int) (kind filename.Kind, known bool) {
	const maxDepth, maxEntries = 4, 6
	if !n.IsHolder() {
		kind = workKind(n.Name)
		return kind, kind != filename.OtherFile && !filename.PaperWords.Says(n.Name)
	} else if !n.IsFolder() || depth == maxDepth || filename.ToolFolder(strings.ToLower(n.Name)) != "" || c.List(n) != nil {
		return filename.OtherFile, false
	}
	for _, child := range n.Children[:min(len(n.Children), maxEntries)] {
		if k, ok := c.mainKind(child, depth+1); ok && (!known || k < kind) {
			kind, known = k, true
		}
	}
	return kind, known
}

// workKind is KindOf, with all code of one kind.
func workKind(name string) filename.Kind {
	if kind := filename.KindOf(name); kind != filename.WebFile {
		return kind
	}
	return filename.SourceFile
}
