package speed

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// crossed returns the first half of one text and the second half of another.
func crossed(texts [][]byte, random *rand.Rand) []byte {
	middle := func(text []byte) int { return bytes.LastIndexByte(text[:len(text)/2], '\n') + 1 }
	x, y := texts[random.IntN(len(texts))], texts[random.IntN(len(texts))]
	return slices.Concat(x[:middle(x)], y[middle(y):])
}

// renamer returns a function that gives a new ending to each name that a C
// program declares right after a type.
func renamer() func(program []byte, random *rand.Rand) []byte {
	declared := regexp.MustCompile(`\b(?:int|float|double|char|void)[ *]+(\w+)`)
	word := regexp.MustCompile(`"(?:\\.|[^"\n])*"|'\\?.'|#include.*|\w+`)
	return func(program []byte, random *rand.Rand) []byte {
		names := map[string][]byte{}
		for _, match := range declared.FindAllSubmatch(program, -1) {
			names[string(match[1])] = fmt.Appendf(nil, "%s_%c%c", match[1], 'a'+random.IntN(26), 'a'+random.IntN(26))
		}
		delete(names, "main")
		return word.ReplaceAllFunc(program, func(old []byte) []byte {
			if name, ok := names[string(old)]; ok {
				return name
			}
			return old
		})
	}
}

// termTasks are tasks of c5000 that some 400 students each have answered.
var termTasks = []string{"Z1-Z3", "Z2-Z2", "Z3-Z2"}

// makeTerm makes so many students' answers to the termTasks, each crossed from two
// real ones and renamed. A smaller term is the first students of a larger.
func (b *bench) makeTerm(students int) (string, error) {
	term, rename := filepath.Join(b.scratch, fmt.Sprint("term", students)), renamer()
	for _, task := range termTasks {
		answers, err := readAll(b.corpus("c5000"), task)
		random := rand.New(rand.NewPCG(1, 4))
		for i := 0; i < students && err == nil; i++ {
			err = writeFile(filepath.Join(term, task, fmt.Sprintf("student%04d.c", i)), rename(crossed(answers, random), random))
		}
		if err != nil {
			return "", err
		}
	}
	return term, nil
}

const giantName = "goliath"

// makeGiantClass adds to c300 a student with some sources of a size, which are
// made of crossed and renamed programs.
func (b *bench) makeGiantClass(sources, size int) (string, error) {
	class := filepath.Join(b.scratch, fmt.Sprint("class", sources, "x", size))
	if err := os.CopyFS(class, os.DirFS(b.corpus("c300"))); err != nil {
		return "", err
	}
	texts, err := b.textsOf("c5000")
	random, rename := rand.New(rand.NewPCG(1, 5)), renamer()
	for i := 0; i < sources && err == nil; i++ {
		var source []byte
		for len(source) < size {
			source = append(append(source, rename(crossed(texts, random), random)...), '\n')
		}
		err = writeFile(filepath.Join(class, giantName, fmt.Sprintf("part%d.c", i)), source)
	}
	return class, err
}

// makePDFs makes a class of 40 PDFs, each with six essays, one on a page.
func (b *bench) makePDFs() (string, error) {
	const students, pages = 40, 6
	class := filepath.Join(b.scratch, "pdfs")
	essays, err := readAll(filepath.Join(b.Corpora, "honest_essays", "prompt1", "submissions"), "")
	if err == nil && len(essays) < students*pages {
		err = fmt.Errorf("%d essays are too few", len(essays))
	}
	for i := 0; i < students && err == nil; i++ {
		err = writeFile(filepath.Join(class, fmt.Sprintf("student%02d.pdf", i)), pdfOf(essays[i*pages:][:pages]))
	}
	return class, err
}

// pdfOf sets each text on a page. The file has no cross-reference table, which
// readers rebuild.
func pdfOf(texts [][]byte) []byte {
	const lineWords = 18
	escape := strings.NewReplacer(`\`, `\\`, "(", `\(`, ")", `\)`)
	var kids, pages string
	for i, text := range texts {
		content, id := "BT /F 8 Tf 40 800 Td 10 TL\n", 3+2*i
		for line := range slices.Chunk(strings.Fields(string(text)), lineWords) {
			content += "(" + escape.Replace(strings.Join(line, " ")) + ") '\n"
		}
		content += "ET"
		kids += fmt.Sprintf("%d 0 R ", id)
		pages += fmt.Sprintf("%d 0 obj <</Type/Page/Parent 2 0 R/Contents %d 0 R>> endobj\n%[2]d 0 obj <</Length %d>> stream\n%s\nendstream endobj\n",
			id, id+1, len(content), content)
	}
	return fmt.Appendf(nil, `%%PDF-1.4
1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj
2 0 obj <</Type/Pages/Kids[%s]/Count %d/MediaBox[0 0 595 842]
/Resources<</Font<</F <</Type/Font/Subtype/Type1/BaseFont/Times-Roman>>>>>>>> endobj
%strailer <</Root 1 0 R>>
`, kids, len(texts), pages)
}
