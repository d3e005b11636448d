package speed

import (
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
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
	var pool []string
	for _, corpus := range []string{"c5000", "cpp3000"} {
		names, err := fileNames(b.corpus(corpus))
		if err != nil {
			return "", err
		}
		for _, name := range names {
			pool = append(pool, filepath.Join(b.corpus(corpus), name))
		}
	}
	class := filepath.Join(b.scratch, "projects")
	random := rand.New(rand.NewPCG(1, 1))
	for project := range projects {
		size := 0
		for _, i := range random.Perm(len(pool)) {
			data, err := os.ReadFile(pool[i])
			if err != nil {
				return "", err
			}
			if err := writeFile(filepath.Join(class, strconv.Itoa(project), filepath.Base(pool[i])), data); err != nil {
				return "", err
			}
			if size += len(data); size >= projectBytes {
				break
			}
		}
	}
	return class, nil
}

func writeFile(path string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return os.WriteFile(path, data, 0o666)
}
