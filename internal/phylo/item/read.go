package item

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"simil/internal/base/infile"
	"simil/internal/base/message"
	"simil/internal/base/parallel"
	"simil/internal/read/archive"
	"simil/internal/read/document"
	"simil/internal/read/extract"
	"simil/internal/read/intake"
	"simil/internal/read/sequence"
)

// largestFile bounds a file of sequences unless the user does. Reads have no bound.
const largestFile = 2<<30 - 1

// Beside begins the reason why the other files of a genome are not read.
const Beside = "it lies beside "

// Read is extract.Submissions, except that each submission is read as if it
// were alone: which of its files count does not depend on the others. It loads
// each one's files only then, and lets go of them as soon as they are read.
func Read(ctx context.Context, found []intake.Submission, opts extract.Options) ([]document.Submission, []intake.Skip, error) {
	read, skipped, errs := make([][]document.Submission, len(found)), make([][]intake.Skip, len(found)), make([]error, len(found))
	err := parallel.Each(ctx, opts.Workers, len(found), func(i int) {
		read[i], skipped[i], errs[i] = readOne(ctx, found[i], opts)
		found[i].Files = nil
	})
	return slices.Concat(read...), slices.Concat(skipped...), cmp.Or(err, cmp.Or(errs...))
}

func readOne(ctx context.Context, s intake.Submission, opts extract.Options) (read []document.Submission, skipped []intake.Skip, err error) {
	leaveOut := func(f intake.File, err error) ([]document.Submission, []intake.Skip, error) {
		return nil, []intake.Skip{{Path: f.Origin, Reason: err.Error(), Submission: s.Name, Whole: true}}, ctx.Err()
	}
	if !opts.Raw {
		var rest []intake.File
		s.Files, rest = genomeFiles(s.Files)
		for _, f := range rest {
			skipped = append(skipped, intake.Skip{Path: f.Origin, Reason: Beside + s.Files[0].Path + " (choose it with --include)", Submission: s.Name})
		}
	}
	if !opts.Raw && opts.Language == "" && !slices.ContainsFunc(s.Files, func(f intake.File) bool { return roleOf(f.Path) != readsRole }) {
		last := s.Files[0]
		doc, err := sequence.ReadReads(last.Path, func(count func(io.Reader) error) (err error) {
			for i := 0; i < len(s.Files) && err == nil; i++ {
				last = s.Files[i]
				err = stream(ctx, last, int64(opts.FileSize), count)
			}
			return err
		})
		if err != nil {
			return leaveOut(last, err)
		}
		return []document.Submission{{Identity: s.Identity, Documents: []document.Document{doc}}}, skipped, nil
	}
	if !opts.Raw && !slices.ContainsFunc(s.Files, func(f intake.File) bool { return !IsSequenceFile(f.Path) }) {
		opts.FileSize = cmp.Or(opts.FileSize, largestFile)
	}
	for i, f := range s.Files {
		if f.Disk != "" {
			if s.Files[i].Data, err = infile.Read(f.Disk, largestFile); err != nil {
				return leaveOut(f, cmp.Or(errors.Unwrap(err), err))
			}
		}
	}
	read, others, err := extract.Submissions(ctx, []intake.Submission{s}, opts)
	return read, append(skipped, others...), err
}

// stream hands read what a file holds, up to a limit unless that is 0.
func stream(ctx context.Context, f intake.File, limit int64, read func(io.Reader) error) error {
	var source io.Reader = bytes.NewReader(f.Data)
	if f.Disk != "" {
		file, err := os.Open(f.Disk)
		if err != nil {
			return fmt.Errorf("cannot be read: %w", message.Cause(err))
		}
		defer file.Close()
		source = file
	}
	source, err := archive.Decompressed(source)
	if err != nil {
		return errors.New("the compressed file is damaged or cut short")
	}
	bounded := &boundedReader{source, ctx, cmp.Or(limit, 1<<62)}
	if err = read(bounded); bounded.left < 0 {
		return errOverLimit
	}
	return err
}

var errOverLimit = errors.New("it unpacks to more than the limit for a file (raise it with --max-file-size)")

// A boundedReader fails once its context ends, or more than left bytes were read.
type boundedReader struct {
	io.Reader
	ctx  context.Context
	left int64
}

func (r *boundedReader) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	if r.left -= int64(n); r.left < 0 {
		return n, errOverLimit
	}
	return n, cmp.Or(r.ctx.Err(), err)
}
