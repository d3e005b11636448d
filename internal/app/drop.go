package app

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"

	"simil/internal/base/message"
	"simil/internal/read/archive"
	"simil/internal/read/entry"
	"simil/internal/read/extract"
	"simil/internal/read/intake"
	"simil/internal/read/review"
	"simil/internal/read/table"
)

// makeDropFolder makes a folder that only its owner can read, and removes those
// that a simil which was killed has left.
func makeDropFolder() (string, error) {
	const format = "simil-open-%d-"
	entries, _ := os.ReadDir(os.TempDir())
	for _, e := range entries {
		var pid int
		if _, err := fmt.Sscanf(e.Name(), format, &pid); err == nil && pid > 0 && !isRunning(pid) {
			remove(filepath.Join(os.TempDir(), e.Name()))
		}
	}
	folder, err := os.MkdirTemp("", fmt.Sprintf(format, os.Getpid()))
	if err != nil {
		return "", fmt.Errorf("cannot make a folder in %s for what is dropped: %w", os.TempDir(), message.Cause(err))
	}
	return folder, nil
}

// remove is os.RemoveAll, by the oldest calls that Windows has: wine lacks the newer ones.
func remove(path string) error {
	info, err := os.Lstat(path)
	if err != nil {
		return nil
	} else if runtime.GOOS != "windows" {
		return os.RemoveAll(path)
	}
	if info.IsDir() {
		entries, _ := os.ReadDir(path)
		for _, e := range entries {
			remove(filepath.Join(path, e.Name()))
		}
	}
	return os.Remove(path)
}

func isRunning(pid int) bool {
	process, err := os.FindProcess(pid)
	if err != nil {
		return errors.Is(err, os.ErrPermission)
	}
	defer process.Release()
	return runtime.GOOS == "windows" || !errors.Is(process.Signal(syscall.Signal(0)), os.ErrProcessDone)
}

// drop takes files as a download, as the items of a tree, or as an addition to what is open.
func (s *Server) drop(w http.ResponseWriter, r *http.Request) (err error) {
	// A browser that is still sending would not show the answer.
	defer io.Copy(io.Discard, r.Body)
	folder, err := os.MkdirTemp(s.dropped, "")
	if err != nil {
		return err
	}
	s.drops = append(s.drops, folder)
	defer s.forgetUnused()
	paths, err := receive(r, folder, s.options.Request.Find.Limits.WithDefaults())
	if err != nil {
		return err
	}
	switch as := r.PathValue("as"); as {
	case "download":
		return s.open(r.Context(), paths, "")
	case "tree":
		return s.open(r.Context(), paths, as)
	default:
		return s.current(func(http.ResponseWriter, *http.Request) error {
			return s.add(r.Context(), review.Kind(as), folder, paths)
		})(w, r)
	}
}

// forgetUnused removes the uploads that the desk does not read.
func (s *Server) forgetUnused() {
	for _, folder := range s.drops {
		used := slices.ContainsFunc(s.desk.paths, func(path string) bool { return filepath.Dir(path) == folder })
		for _, old := range s.desk.old {
			used = used || old == folder || filepath.Dir(old) == folder
		}
		if !used {
			remove(folder)
		}
	}
}

// receive writes the parts of a request into a folder, each under the path that is its
// name, and returns what then lies at the top.
func receive(r *http.Request, folder string, limits entry.Limits) (tops []string, err error) {
	parts, err := r.MultipartReader()
	if err != nil {
		return nil, err
	}
	root, err := os.OpenRoot(folder)
	if err != nil {
		return nil, err
	}
	defer root.Close()
	scanner, room := entry.Opener{Limits: limits}, int64(limits.Total)
	for entries := 1; ; entries++ {
		part, err := parts.NextRawPart()
		if err == io.EOF && tops != nil {
			return slices.Compact(slices.Sorted(slices.Values(tops))), nil
		} else if err == io.EOF {
			return nil, message.WithHint(errors.New("what was dropped holds no file"), "drop the download, or the folder with the students' work")
		} else if err != nil {
			return nil, fmt.Errorf("the upload broke off: %w", err)
		}
		name, err := url.PathUnescape(part.FormName())
		if err == nil {
			_, err = filepath.Localize(name)
		}
		if err != nil || name == "." {
			return nil, message.WithHint(fmt.Errorf("cannot take %q: that is no name for a file here", part.FormName()), "rename it, or drop a zip of its folder")
		}
		first, _, _ := strings.Cut(name, "/")
		top := &entry.Node{Path: first}
		if tops = append(tops, filepath.Join(folder, first)); entries > limits.Entries {
			return nil, scanner.Refuse(top, archive.ErrTooMany)
		}
		size, err := store(root, name, io.LimitReader(part, room+1))
		if errors.Is(err, os.ErrExist) {
			return nil, message.WithHint(fmt.Errorf("two of the files are called %s", name), "rename one of them")
		} else if err != nil {
			return nil, fmt.Errorf("cannot keep %s in %s: %w", name, os.TempDir(), message.Cause(err))
		}
		if room -= size; room < 0 {
			return nil, scanner.Refuse(top, archive.ErrTooLarge)
		}
	}
}

func store(root *os.Root, name string, content io.Reader) (int64, error) {
	if err := root.MkdirAll(path.Dir(name), 0o700); err != nil {
		return 0, err
	}
	file, err := root.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return 0, err
	}
	size, err := io.Copy(file, content)
	return size, cmp.Or(err, file.Close())
}

// add makes a step of starter code, a roster or earlier work, which are some paths in a folder.
// The review keeps the first two, so that they outlast the upload.
func (s *Server) add(ctx context.Context, kind review.Kind, folder string, paths []string) error {
	step, whole := review.Step{Kind: kind, Value: filepath.Base(paths[0])}, paths[0]
	if len(paths) > 1 {
		step.Value, whole = fmt.Sprintf("%s and %d more", step.Value, len(paths)-1), folder
	}
	switch kind {
	case review.Old:
		return s.correct(ctx, step, false, whole)
	case review.Roster:
		for _, path := range paths {
			sheets, err := table.Read(path)
			if err != nil {
				return err
			}
			step.Sheets = append(step.Sheets, sheets...)
		}
	case review.Given:
		r := s.options.Request
		r.Read.KeepAll = true
		found, _, err := intake.One(ctx, whole, r.Find)
		if err != nil {
			return err
		}
		read, _, err := extract.Submissions(ctx, []intake.Submission{found}, r.Read)
		for i := 0; len(read) > 0 && i < len(read[0].Documents); i++ {
			if d := read[0].Documents[i]; d.IsText() && d.Text != "" {
				step.Texts = append(step.Texts, review.Text{Path: d.Path, Language: cmp.Or(d.Language, d.Kind.String()), Text: d.Text})
			}
		}
		if err != nil || step.Texts == nil {
			return cmp.Or(err, message.WithHint(fmt.Errorf("%s holds no text", step.Value), "add the code or the documents that you handed out"))
		}
	default:
		return fmt.Errorf("nothing can be added as %q", kind)
	}
	return s.correct(ctx, step, false, "")
}

// offered returns the starter or old work inside the download that a warning offers, if it does.
func (d *desk) offered(warning string) (kind review.Kind, path string) {
	for kind, what := range map[review.Kind]string{review.Given: "starter material", review.Old: "old work"} {
		path, _, is := strings.Cut(warning, " looks like "+what+", and is not compared;")
		if is && slices.ContainsFunc(d.paths, func(given string) bool { return liesIn(path, given) }) {
			return kind, filepath.FromSlash(path)
		}
	}
	return "", ""
}

// liesIn reports whether a path, which may lead into an archive, stays inside another through any link.
func liesIn(path, given string) bool {
	top, _ := filepath.EvalSymlinks(given)
	for ; filepath.Dir(path) != path; path = filepath.Dir(path) {
		if real, err := filepath.EvalSymlinks(path); err == nil {
			inside, err := filepath.Rel(top, real)
			return err == nil && filepath.IsLocal(inside)
		}
	}
	return false
}

// takeOffer adds what a warning offers. The page gives its number, and never a path.
func (s *Server) takeOffer(_ http.ResponseWriter, r *http.Request) error {
	var place uint
	if err := decode(r, &place); err != nil {
		return err
	} else if place >= uint(len(s.desk.warnings)) {
		return errOutdated
	}
	kind, path := s.desk.offered(s.desk.warnings[place])
	return s.add(r.Context(), kind, "", []string{path})
}
