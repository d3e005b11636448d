package speed

import (
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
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

// makeProjects makes a class of projects of a size, drawn at random from the files
// of the larger corpora. Any two of 1 MB then share about a twenty-fifth.
func (b *bench) makeProjects(name string, projectBytes int) (string, error) {
	const projects = 40
	pool, err := b.textsOf("c5000", "cpp3000")
	if err != nil {
		return "", err
	}
	class := filepath.Join(b.scratch, name)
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
		more, err := readAll(b.corpus(corpus), "")
		if err != nil {
			return nil, err
		}
		texts = append(texts, more...)
	}
	return texts, nil
}

// readAll returns the files of a folder whose names have a prefix: one at least.
func readAll(folder, prefix string) (texts [][]byte, err error) {
	names, err := fileNames(folder)
	for _, name := range names {
		if err == nil && strings.HasPrefix(name, prefix) {
			var data []byte
			data, err = os.ReadFile(filepath.Join(folder, name))
			texts = append(texts, data)
		}
	}
	if err == nil && texts == nil {
		err = fmt.Errorf("%s has no %s*", folder, prefix)
	}
	return texts, err
}

// makeOldWork makes so many different programs, each the first half of one file
// of c5000 and the second half of another.
func (b *bench) makeOldWork(n int) (string, error) {
	texts, err := b.textsOf("c5000")
	folder, random := filepath.Join(b.scratch, "old"+strconv.Itoa(n)), rand.New(rand.NewPCG(1, 2))
	for i := 0; i < n && err == nil; i++ {
		err = writeFile(filepath.Join(folder, strconv.Itoa(i)+".c"), crossed(texts, random))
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
