package speed

import (
	"bytes"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
)

// everyTenth copies every tenth entry of a folder. It returns the copy, and how
// many times its bytes the whole folder has.
func (b *bench) everyTenth(whole string) (string, float64, error) {
	tenth := filepath.Join(b.scratch, "tenth-"+filepath.Base(whole))
	names, err := fileNames(whole)
	if err != nil {
		return "", 0, err
	}
	var all, kept int
	for i, name := range names {
		err := fs.WalkDir(os.DirFS(whole), name, func(path string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() {
				return err
			}
			data, err := os.ReadFile(filepath.Join(whole, path))
			if all += len(data); err != nil || i%10 != 0 {
				return err
			}
			kept += len(data)
			return writeFile(filepath.Join(tenth, path), data)
		})
		if err != nil {
			return "", 0, err
		}
	}
	return tenth, float64(all) / float64(kept), nil
}

// makeProjects makes a class of projects of 1 MB each, drawn at random from the
// files of the larger corpora. Any two then share about a twenty-fifth.
func (b *bench) makeProjects() (string, error) {
	const projects, projectBytes = 40, 1e6
	pool, err := b.textsOf("c5000", "cpp3000")
	if err != nil {
		return "", err
	}
	class := filepath.Join(b.scratch, "projects")
	random := rand.New(rand.NewPCG(1, 1))
	for project := range projects {
		size := 0
		for _, i := range random.Perm(len(pool)) {
			data := pool[i]
			if err := writeFile(filepath.Join(class, strconv.Itoa(project), strconv.Itoa(i)+".cpp"), data); err != nil {
				return "", err
			}
			if size += len(data); size >= projectBytes {
				break
			}
		}
	}
	return class, nil
}

// textsOf returns the files of some of the folders.
func (b *bench) textsOf(corpora ...string) (texts [][]byte, err error) {
	for _, corpus := range corpora {
		names, err := fileNames(b.corpus(corpus))
		if err != nil {
			return nil, err
		}
		for _, name := range names {
			data, err := os.ReadFile(filepath.Join(b.corpus(corpus), name))
			if err != nil {
				return nil, err
			}
			texts = append(texts, data)
		}
	}
	return texts, nil
}

// makeOldWork makes so many different programs, each the first half of one file
// of c5000 and the second half of another.
func (b *bench) makeOldWork(n int) (string, error) {
	texts, err := b.textsOf("c5000")
	folder, random := filepath.Join(b.scratch, "old"+strconv.Itoa(n)), rand.New(rand.NewPCG(1, 2))
	middle := func(text []byte) int { return bytes.LastIndexByte(text[:len(text)/2], '\n') + 1 }
	for i := 0; i < n && err == nil; i++ {
		x, y := texts[random.IntN(len(texts))], texts[random.IntN(len(texts))]
		err = writeFile(filepath.Join(folder, strconv.Itoa(i)+".c"), slices.Concat(x[:middle(x)], y[middle(y):]))
	}
	return folder, err
}

// makeLargePair makes two files of 20 MB, each of the larger folders' files in an order of its own.
func (b *bench) makeLargePair() (paths [2]string, err error) {
	texts, err := b.textsOf("c5000", "cpp3000")
	random := rand.New(rand.NewPCG(1, 3))
	for i := 0; i < len(paths) && err == nil; i++ {
		random.Shuffle(len(texts), func(j, k int) { texts[j], texts[k] = texts[k], texts[j] })
		data := slices.Concat(texts...)
		paths[i] = filepath.Join(b.scratch, "large"+strconv.Itoa(i))
		err = writeFile(paths[i], data[:min(len(data), 20e6)])
	}
	return paths, err
}

func writeFile(path string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return os.WriteFile(path, data, 0o666)
}
