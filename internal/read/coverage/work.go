package coverage

import (
	"math"
	"slices"
	"strings"

	"simil/internal/base/numeric"
	"simil/internal/read/document"
	"simil/internal/read/filename"
	"simil/internal/read/intake"
)

// A work is a submission that was read, with the files it was read from.
type work struct {
	document.Submission
	files  []intake.File
	missed []intake.Skip
	// length is that of its documents, in bytes.
	length int
}

func worksOf(found *intake.Download, read []document.Submission, skips []intake.Skip) []work {
	files := make(map[string][]intake.File, len(found.Submissions))
	for _, s := range found.Submissions {
		files[s.Name] = s.Files
	}
	missed := map[string][]intake.Skip{}
	for _, s := range skips {
		if s.Missed {
			missed[s.Submission] = append(missed[s.Submission], s)
		}
	}
	works := make([]work, len(read))
	for i, s := range read {
		s.Owner = ownerOr(s.Owner, s.Name)
		works[i] = work{Submission: s, files: files[s.Name], missed: missed[s.Name], length: document.Size(s.Documents)}
	}
	return works
}

// usualLength returns the median length of the works.
func usualLength(works []work) int {
	lengths := make([]int, len(works))
	for i, w := range works {
		lengths[i] = w.length
	}
	return numeric.Median(lengths)
}

// missing returns the cause for which a part of the work was not read, or "".
func (w work) missing() string {
	for _, d := range w.Documents {
		if d.Unread != "" {
			return d.Unread
		}
	}
	if len(w.missed) > 0 {
		return w.missed[0].Cause()
	}
	return ""
}

// isCompressed reports whether most of the work is bytes that are packed or
// enciphered, so that the smallest change makes all that follows differ.
func (w work) isCompressed() bool {
	packed := 0
	for _, d := range w.Documents {
		if d.Kind == document.Bytes && !d.IsText() && looksCompressed(d.Text) {
			packed += len(d.Text)
		}
	}
	return 2*packed > w.length
}

func looksCompressed(data string) bool {
	// The marks of zip, gzip, bzip2, xz, Zstandard, 7z, rar, PNG and JPEG.
	for _, mark := range [...]string{"PK\x03\x04", "\x1f\x8b", "BZh", "\xfd7zXZ", "\x28\xb5\x2f\xfd", "7z\xbc\xaf", "Rar!", "\x89PNG", "\xff\xd8\xff"} {
		if strings.HasPrefix(data, mark) {
			return true
		}
	}
	// Programs and plain samples stay well under this many bits a byte.
	const dense = 7.2
	data = data[:min(len(data), 64<<10)]
	var counts [256]float64
	for i := range len(data) {
		counts[data[i]]++
	}
	entropy := 0.0
	for _, count := range counts {
		if p := count / float64(len(data)); count > 0 {
			entropy -= p * math.Log2(p)
		}
	}
	return entropy > dense
}

// The lengths of text, in bytes, that are no more than a title, a cover sheet
// and a first page.
const (
	titleLength = 80
	coverLength = 600
	pageLength  = 2000
)

// isScant reports whether the work is next to nothing, though much was handed
// in. A file that is itself short or empty leaves no doubt.
func (w work) isScant(usual int) bool {
	if w.length >= pageLength || slices.ContainsFunc(w.Documents, func(d document.Document) bool { return d.Kind == document.Samples }) {
		return false
	}
	little := w.length < max(titleLength, usual/10)
	cover := w.length < coverLength && document.MostlyProse(w.Documents)
	if w.missing() != "" {
		return little || cover
	}
	size := 0
	for _, f := range w.files {
		if kind := filename.KindOf(f.Path); kind == filename.MediaFile || kind == filename.DocumentFile ||
			slices.ContainsFunc(w.Documents, func(d document.Document) bool { return d.Path == f.Path }) {
			size += len(f.Data)
		}
	}
	// An empty document takes some kilobytes, and one with its fonts some tens.
	return little && size > 4<<10 && size > 20*w.length || cover && size > 300<<10
}
