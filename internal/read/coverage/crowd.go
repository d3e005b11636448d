package coverage

import (
	"maps"
	"path"
	"slices"
	"strings"
	"unicode"

	"simil/internal/read/filename"
	"simil/internal/read/intake"
)

// A crowd is the like files or folders that lie side by side in one entry.
type crowd struct {
	// folder leads to them, and is empty or ends in a slash.
	folder string
	// names are in order, and without extensions.
	names []string
	// sameFiles is set when they are folders, most with a file of one name.
	sameFiles bool
}

// crowdIn finds the crowd at the top of an entry, or in the folder that holds
// nearly all of it. A project has none, and nor has a sheet of exercises.
func crowdIn(files []intake.File) crowd {
	if len(files) < 3 {
		return crowd{}
	}
	paths := make([]string, len(files))
	for i, f := range files {
		paths[i] = f.Path
	}
	for folder := ""; ; {
		below := map[string][]string{}
		for _, p := range paths {
			name, rest, _ := strings.Cut(p, "/")
			below[name] = append(below[name], rest)
		}
		// In a real crowd, somebody may have handed in a "main.c".
		const tooManyForProject = 25
		names := slices.Sorted(maps.Keys(below))
		if len(names) < tooManyForProject && slices.ContainsFunc(names, filename.MarksProject) {
			return crowd{}
		}
		most := slices.MaxFunc(names, func(a, b string) int { return len(below[a]) - len(below[b]) })
		if below[most][0] == "" || 3*len(below[most]) < 2*len(paths) {
			return alike(folder, names, below)
		}
		folder, paths = folder+most+"/", below[most]
	}
}

// alike returns the members of a folder that hold its commonest type of work.
// Below has the paths under each, which for a file is one empty path.
func alike(folder string, names []string, below map[string][]string) crowd {
	byType, fileHolders := map[string][]string{}, map[string]int{}
	var members []string
	commonFile := 0
	for _, name := range names {
		types, bases := set{}, set{}
		for _, rest := range below[name] {
			file := strings.ToLower(path.Base(path.Join(name, rest)))
			switch kind := filename.KindOf(file); {
			case kind == filename.MediaFile || kind == filename.DataFile || strings.HasPrefix(file, "readme") || file == "__init__.py":
				continue
			case kind == filename.DocumentFile:
				types["document"] = true
			default:
				types[path.Ext(file)] = true
			}
			if rest != "" && !bases[file] {
				bases[file] = true
				fileHolders[file]++
				commonFile = max(commonFile, fileHolders[file])
			}
		}
		for _, t := range slices.Sorted(maps.Keys(types)) {
			if byType[t] = append(byType[t], name); len(byType[t]) > len(members) {
				members = byType[t]
			}
		}
	}
	c := crowd{folder: folder, sameFiles: 2*commonFile > len(members)}
	exercises := 0
	for _, name := range members {
		if c.names = append(c.names, filename.Stem(name)); filename.NamesExercise(name) {
			exercises++
		}
	}
	// No sheet has this many, so they are numbered students.
	const tooManyForSheet = 25
	if 2*exercises > len(members) && len(members) < tooManyForSheet {
		return crowd{}
	}
	return c
}

// holdersOf counts the crowds that each name is in.
func holdersOf(crowds []crowd) map[string]int {
	holders := map[string]int{}
	for _, c := range crowds {
		for _, name := range c.names {
			holders[name]++
		}
	}
	return holders
}

// recurs reports whether most of the names are in another crowd too.
func (c crowd) recurs(holders map[string]int) bool {
	again := 0
	for _, name := range c.names {
		if holders[name] > 1 {
			again++
		}
	}
	return 2*again > len(c.names)
}

// likeness returns the mean share of words that two members have in common if
// they are of one crowd, and if they are of two crowds and have one name. It
// looks at a sample of the grid, whose values index the works and crowds.
func likeness(works []work, crowds []crowd, grid []int) (within, across float64) {
	const sample = 8
	holders := holdersOf(crowds)
	names := slices.Sorted(maps.Keys(holders))
	slices.SortStableFunc(names, func(a, b string) int { return holders[b] - holders[a] })
	names = names[:min(len(names), sample)]

	type cell struct {
		row, column int
		words       set
	}
	var cells []cell
	for _, row := range grid[:min(len(grid), sample)] {
		for column, name := range names {
			if words := works[row].wordsOf(crowds[row].folder, name); len(words) > 0 {
				cells = append(cells, cell{row, column, words})
			}
		}
	}
	var inRow, inColumn float64
	for i, a := range cells {
		for _, b := range cells[:i] {
			if a.row == b.row {
				within, inRow = within+overlap(a.words, b.words), inRow+1
			} else if a.column == b.column {
				across, inColumn = across+overlap(a.words, b.words), inColumn+1
			}
		}
	}
	return within / max(inRow, 1), across / max(inColumn, 1)
}

// wordsOf returns the words with which one member of a crowd begins.
func (w work) wordsOf(folder, member string) set {
	words, left := set{}, 8<<10
	for _, d := range w.Documents {
		rest, inside := strings.CutPrefix(d.Path, folder)
		if name, _, _ := strings.Cut(rest, "/"); !inside || !d.IsText() || filename.Stem(name) != member {
			continue
		}
		text := d.Text[:min(len(d.Text), left)]
		left -= len(text)
		for word := range strings.FieldsFuncSeq(strings.ToLower(text), func(r rune) bool { return !unicode.IsLetter(r) }) {
			words[word] = true
		}
	}
	return words
}

// overlap is the Jaccard index of two sets.
func overlap(a, b set) float64 {
	both := 0
	for word := range a {
		if b[word] {
			both++
		}
	}
	return float64(both) / float64(len(a)+len(b)-both)
}
