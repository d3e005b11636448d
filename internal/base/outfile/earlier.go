package outfile

import (
	"io"
	"os"
	"regexp"
	"strings"
)

// isEarlierResult reports whether a file begins as one of simil's results does.
// Only such a file may be replaced inside a folder that is being read, so that
// a run can be repeated but a slip cannot destroy a student's work.
func isEarlierResult(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	head, _ := io.ReadAll(io.LimitReader(file, 256<<10))
	return regexp.MustCompile(`\A(?:` + strings.Join([]string{
		`a,b,(?:similarity,ncd,|distance,aligned\n)`,
		`\x{feff}?(?:a,b,evidence,flagged,|student,status,closest,)`,
		`(?:No pair|This (?:class|looks|term)|[\d,]+ (?:pair|case)s? )(?:.*\n){1,3}(?:Compared [\d,]+ of|[\d,]+ submissions?\b.* measured|[\d,]+ students? in [\d,]+ assignment)`,
		`[\d,]+ students? in [\d,]+ assignments?[.;]`,
		`A  (?:.*\n)+B  (?:.*\n)+\nSimilarity  [01]\.\d{4}  \(`,
		`[\d,]+ submissions?, in the .* layout\n`,
		`submission,path,status,`,
		`pseudonym,name,path\n`,
		`(?s:<!doctype html>.{0,1000}<meta name="generator" content="simil)`,
		`(?s:\{\s*"version": ?\d+,.*"(?:codec|layout)":)`,
		`\d+\n.* 0\.000000 `,
		`name[,\t].*\n.*[,\t]0\.000000[,\t]`,
		`(?s:#NEXUS\n\nBEGIN TAXA;.*BEGIN DISTANCES;)`,
		`<svg .*\n<title>.*NCD by `,
		`graph tree \{\n  rankdir=LR;`,
		`\(.*:[\d.e-]+\);\n\z`,
	}, "|") + `)`).Match(head)
}
