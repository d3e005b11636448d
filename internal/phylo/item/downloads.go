package item

import (
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"
	"sync"

	"simil/internal/read/filename"
	"simil/internal/read/intake"
	"simil/internal/read/language"
	"simil/internal/read/sequence"
)

// A role is what a file is to a genome, by its name. Of a genome's files, only
// those of the highest role are read.
type role uint8

const (
	otherRole role = iota
	proteinRole
	genesRole
	readsRole
	annotatedRole
	assemblyRole
)

func roleOf(name string) role {
	words := strings.FieldsFunc(strings.ToLower(path.Base(name)), func(r rune) bool { return r == '.' || r == '_' })
	switch ext := language.InnerExtension(name); {
	case ext == "fastq" || ext == "fq":
		return readsRole
	case filename.Vocabulary(" gb gbk gbff genbank embl ").Has(ext):
		return annotatedRole
	case !sequence.IsFASTAExtension(ext):
		return otherRole
	case ext == "faa" || ext == "pep":
		return proteinRole
	case ext == "ffn" || ext == "frn" || slices.ContainsFunc(words, filename.Vocabulary(" cds cdna rna ncrna transcripts protein proteins pep ").Has):
		return genesRole
	}
	return assemblyRole
}

// IsSequenceFile reports whether a file is named as one.
func IsSequenceFile(name string) bool { return roleOf(name) != otherRole }

// genomeFiles parts files into those that are read and the rest. A program keeps all of its own.
func genomeFiles(files []intake.File) (read, rest []intake.File) {
	best := otherRole
	for _, f := range files {
		if best = max(best, roleOf(f.Path)); filename.KindOf(f.Path) == filename.SourceFile && roleOf(f.Path) == otherRole {
			return files, nil
		}
	}
	for _, f := range files {
		if roleOf(f.Path) == best {
			read = append(read, f)
		} else {
			rest = append(rest, f)
		}
	}
	return read, rest
}

// AreGenomeFolders reports whether the files that were found in several paths
// are one genome in each, with its annotation.
func AreGenomeFolders(found []intake.Submission) bool {
	folders := map[string][]intake.File{}
	for _, s := range found {
		for _, f := range s.Files {
			folders[path.Dir(f.Origin)] = append(folders[path.Dir(f.Origin)], f)
		}
	}
	annotated := false
	for _, files := range folders {
		read, rest := genomeFiles(files)
		if len(read) > 1 {
			return false
		}
		annotated = annotated || slices.ContainsFunc(rest, func(f intake.File) bool { return IsSequenceFile(f.Path) })
	}
	return annotated && len(folders) > 1
}

// UnwrapNCBI makes a submission of each assembly in a data package of NCBI
// Datasets. Those of viruses and genes have their files in no folder of their own.
func UnwrapNCBI(found []intake.Submission) (unwrapped []intake.Submission) {
	const data = "/ncbi_dataset/data/"
	genomes, packages := map[string]intake.Submission{}, map[string]bool{}
	for _, s := range found {
		s.Files = slices.DeleteFunc(slices.Clone(s.Files), func(f intake.File) bool {
			top, within, inPackage := strings.Cut("/"+f.Origin, data)
			if !inPackage {
				return false
			}
			if packages[top] = true; IsSequenceFile(f.Path) {
				id := intake.Identity{Name: s.Name, Path: (top + data)[1:]}
				if accession, _, nested := strings.Cut(within, "/"); nested {
					id = intake.Identity{Name: accession, Path: id.Path + accession}
				}
				genomes[id.Path] = intake.Submission{Identity: id, Files: append(genomes[id.Path].Files, f)}
			}
			return true
		})
		unwrapped = append(unwrapped, s)
	}
	unwrapped = slices.DeleteFunc(unwrapped, func(s intake.Submission) bool {
		return !slices.ContainsFunc(s.Files, func(f intake.File) bool {
			name := path.Base(f.Origin)
			return name != "README.md" && name != "md5sum.txt" || !packages[strings.TrimSuffix("/"+f.Origin, "/"+name)]
		})
	})
	for _, key := range slices.Sorted(maps.Keys(genomes)) {
		unwrapped = append(unwrapped, genomes[key])
	}
	return unwrapped
}

// mateName matches a sample's name, Illumina's lane, the number of the mate and Illumina's ending.
var mateName = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)^(.+?)(?:_L\d{3})?(?:[._-](R?\d+)(?:_001)?)?\.f(?:ast)?q(?:\.\w+)?$`)
})

// PairReads makes one submission of the FASTQ files of a sample, if they lie side by
// side and are numbered 1 and 2. It returns the names of those samples.
func PairReads(found []intake.Submission) (paired []intake.Submission, samples []string) {
	type sample struct{ folder, name string }
	of, mates := make([]sample, len(found)), map[sample][]string{}
	for i, s := range found {
		if match := mateName().FindStringSubmatch(s.Name); match != nil && len(s.Files) == 1 {
			of[i] = sample{path.Dir(s.Path), match[1]}
			if mate := strings.TrimLeft(match[2], "Rr"); mate != "" && !slices.Contains(mates[of[i]], mate) {
				mates[of[i]] = append(mates[of[i]], mate)
			}
		}
	}
	place := map[sample]int{}
	for i, s := range found {
		if numbers := mates[of[i]]; len(numbers) != 2 || !slices.Contains(numbers, "1") || !slices.Contains(numbers, "2") {
			paired = append(paired, s)
		} else if at, known := place[of[i]]; known {
			paired[at].Files = slices.Concat(paired[at].Files, s.Files)
		} else {
			place[of[i]], s.Name = len(paired), of[i].name
			paired, samples = append(paired, s), append(samples, s.Name)
		}
	}
	if len(paired) < 2 {
		return found, nil
	}
	return paired, samples
}
