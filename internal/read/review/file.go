package review

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"simil/internal/base/message"
)

// version must rise with any new kind of step.
const version = 1

type stored struct {
	Version int `json:"simil_review"`
	Review
}

// Read returns the review in a file.
func Read(path string) (Review, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return Review{}, fmt.Errorf("cannot read %s: %w", path, message.Cause(err))
	}
	var s stored
	hint := "name a review that simil open has saved, or mend this one in an editor"
	switch err = json.Unmarshal(data, &s); {
	case s.Version > version:
		err, hint = fmt.Errorf("it is a review of version %d, and this simil knows %d", s.Version, version), "install a later simil"
	case err != nil:
		err = fmt.Errorf("it is damaged, or no review: %w", err)
	case s.Version < 1:
		err = errors.New("it is no review")
	default:
		err = s.Check()
	}
	if err != nil {
		return Review{}, message.WithHint(fmt.Errorf("cannot read %s: %w", path, err), hint)
	}
	return s.Review, nil
}

// Write writes the review as its file holds it.
func (r Review) Write(w io.Writer) error {
	e := json.NewEncoder(w)
	e.SetEscapeHTML(false)
	e.SetIndent("", " ")
	return e.Encode(stored{version, r})
}

// Save replaces a file, whole or not at all, by one that only its owner can read.
// It returns once that is on the disk.
func (r Review) Save(path string) error {
	err := os.MkdirAll(filepath.Dir(path), 0o700)
	var file *os.File
	if err == nil {
		file, err = os.CreateTemp(filepath.Dir(path), ".simil-*.tmp")
	}
	if err == nil {
		defer os.Remove(file.Name())
		if err = cmp.Or(r.Write(file), file.Sync(), file.Close()); err == nil {
			err = os.Rename(file.Name(), path)
		}
	}
	if err != nil {
		return message.WithHint(fmt.Errorf("cannot save the review as %s: %w", path, message.Cause(err)), "see that the folder can be written to, and that the disk has room")
	}
	return nil
}

// Find returns the review in a folder that is of a class with these works, and its
// path, or "". Students hand in late and again, so a third of the smaller class is
// enough. One work is not: it may be an untouched starter.
func Find(folder string, works []string, log message.Log) (found Review, path string) {
	entries, _ := os.ReadDir(folder)
	most := 0
	for _, entry := range entries {
		if !strings.HasSuffix(entry.Name(), ".json") {
			continue
		}
		r, err := Read(filepath.Join(folder, entry.Name()))
		if err != nil {
			log.Warn("%w", err)
		}
		shared := 0
		for _, work := range r.Works {
			if _, has := slices.BinarySearch(works, work); has {
				shared++
			}
		}
		if shared > most && 3*shared > min(len(works), len(r.Works)) && (shared > 1 || slices.Equal(works, r.Works)) {
			found, path, most = r, filepath.Join(folder, entry.Name()), shared
		}
	}
	return found, path
}
