package intake

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Class reads a class. A lone folder holds the submissions; of several paths,
// each folder holds submissions and each file is one.
func Class(ctx context.Context, paths []string, opts Options) (*Download, error) {
	var found []string
	for _, path := range slices.Compact(slices.Sorted(slices.Values(paths))) {
		info, err := os.Stat(path)
		if err != nil {
			return nil, err
		}
		if !info.IsDir() {
			found = append(found, path)
			continue
		}
		entries, err := os.ReadDir(path)
		if err != nil {
			return nil, err
		}
		for _, e := range entries {
			found = append(found, filepath.Join(path, e.Name()))
		}
	}
	d := &Download{Layout: "plain"}
	taken := map[string]bool{}
	for _, path := range found {
		if slices.ContainsFunc(opts.Omit, func(o string) bool { return filepath.Clean(o) == path }) {
			continue
		}
		s, skips, err := One(ctx, path, opts)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if err != nil {
			d.Skipped = append(d.Skipped, Skip{Path: path, Reason: err.Error(), Submission: filepath.Base(path), Whole: true})
			continue
		}
		if taken[s.Name] {
			s.Name = s.Path
		}
		taken[s.Name] = true
		d.Submissions = append(d.Submissions, s)
		d.Skipped = append(d.Skipped, skips...)
	}
	slices.SortFunc(d.Submissions, func(a, b Submission) int { return strings.Compare(a.Name, b.Name) })
	return d, nil
}

// One reads a file or folder as a single submission.
func One(ctx context.Context, path string, opts Options) (Submission, []Skip, error) {
	s := Submission{Identity: Identity{Name: filepath.Base(path), Path: filepath.ToSlash(path), Owner: path}}
	err := filepath.WalkDir(path, func(p string, e fs.DirEntry, err error) error {
		if err != nil || !e.Type().IsRegular() {
			return err
		}
		data, err := os.ReadFile(p)
		if err != nil {
			return err
		}
		rel := s.Name
		if p != path {
			rel, _ = filepath.Rel(path, p)
		}
		s.Files = append(s.Files, File{Path: filepath.ToSlash(rel), Data: data})
		return ctx.Err()
	})
	if err == nil && len(s.Files) == 0 {
		err = fmt.Errorf("%s holds no files", path)
	}
	return s, nil, err
}
