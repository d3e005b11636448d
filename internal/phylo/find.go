package phylo

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"simil/internal/base/charset"
	"simil/internal/base/infile"
	"simil/internal/base/message"
	"simil/internal/base/numeral"
	"simil/internal/base/outfile"
	"simil/internal/phylo/item"
	"simil/internal/read/intake"
)

// findItems is intake.Class for items, as labs and databases hand them out. A lone
// - is standard input, and a lone list of paths stands for those.
func (r Request) findItems(ctx context.Context) (*intake.Download, error) {
	// longestList has room for as many long paths as there may be items.
	const longestList = 400 * maxItems
	var data []byte
	var err error
	if slices.Equal(r.Paths, []string{"-"}) {
		if data, err = infile.Read("-", int64(r.Find.Limits.WithDefaults().FileSize)); err != nil {
			return nil, err
		}
	} else if info, err := os.Stat(r.Paths[0]); len(r.Paths) == 1 && err == nil && info.Mode().IsRegular() {
		data, _ = infile.Read(r.Paths[0], longestList) // What cannot be read is no list.
	}
	listed, missing := listedPaths(data[:min(len(data), longestList)], filepath.Dir(r.Paths[0]))
	switch {
	case len(listed) > len(missing):
		for _, path := range listed {
			if slices.ContainsFunc(r.Find.Omit, func(output string) bool { return outfile.SamePath(path, output) }) {
				return nil, message.WithHint(fmt.Errorf("%s is in the list of items, so it cannot be written", path), "choose another name for the output")
			}
		}
		for _, path := range missing {
			r.Log.Warn("left out %s: it is in the list, but there is no such file or folder", path)
		}
		r.Paths, r.Find.Layout = listed, cmp.Or(r.Find.Layout, "each")
	case slices.Equal(r.Paths, []string{"-"}):
		const name = "standard input"
		file := intake.File{Path: name + ".fasta", Data: data}
		return &intake.Download{Submissions: []intake.Submission{{Identity: intake.Identity{Name: name, Path: name}, Files: []intake.File{file}}}}, nil
	}

	// One entry may hold every genome, as in a package from NCBI.
	limits := &r.Find.Limits
	r.Find.Items, limits.Unpacked = true, cmp.Or(limits.Unpacked, limits.WithDefaults().Total)
	if limits.FileSize == 0 && !r.Read.Raw {
		r.Find.Large = item.IsSequenceFile
	}
	download, err := intake.Class(ctx, r.Paths, r.Find)
	if err == nil && len(r.Paths) > 1 && r.Find.Layout == "" && item.AreGenomeFolders(download.Submissions) {
		r.Find.Layout = "each"
		download, err = intake.Class(ctx, r.Paths, r.Find)
	}
	if err != nil || r.Read.Raw {
		return download, err
	}
	download.Submissions = item.UnwrapNCBI(download.Submissions)
	if paired, samples := item.PairReads(download.Submissions); samples != nil && r.Unit != item.Files {
		download.Submissions = paired
		r.Log.Note("joined the paired reads of %s: %s; --items files keeps them apart", numeral.Count(len(samples), "sample"), someOf(samples))
	}
	return download, nil
}

// listedPaths takes each line of a text for a path, from here or else from a
// folder. It gives up on a text whose first lines name nothing.
func listedPaths(data []byte, folder string) (found, missing []string) {
	const patience = 20
	text, _, _ := charset.Decode(data, charset.Hints{})
	for line := range strings.Lines(text) {
		if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
			continue
		}
		if _, err := os.Stat(line); err == nil {
			found = append(found, line)
		} else if _, err := os.Stat(filepath.Join(folder, line)); err == nil {
			found = append(found, filepath.Join(folder, line))
		} else if missing = append(missing, line); len(missing) > len(found)+patience {
			break
		}
	}
	return found, missing
}
