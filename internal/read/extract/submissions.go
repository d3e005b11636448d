package extract

import (
	"context"
	"crypto/sha256"
	"path"
	"slices"
	"strings"

	"simil/internal/base/parallel"
	"simil/internal/read/document"
	"simil/internal/read/filename"
	"simil/internal/read/intake"
	"simil/internal/read/language"
)

// A role is the part that a document plays in a submission.
type role uint8

const (
	codeRole    role = iota
	listingRole      // code inside a document or a .txt file
	cellsRole        // the text cells of a notebook
	reportRole       // prose in a document format
	plainRole        // prose in a plain file, which beside code is likely its input
	dataRole
	readmeRole
	commentsRole // a marker's, in a file beside the work
	binaryRole
	emptyRole
	roles
)

// A piece is a document, and what bears on whether it is compared.
type piece struct {
	document.Document
	role role
	file *intake.File
}

// The sizes of code, in bytes, at which the text beside it starts to count.
const (
	// stubCode is too little to judge anyone by.
	stubCode = 200
	// sideCode is a helper script, if the report is reportRatio times longer.
	sideCode    = 1000
	reportRatio = 10
)

// longestRemark is the most, in bytes, that a marker writes to a student who
// handed in nothing.
const longestRemark = 2000

// Submissions reads the files of each submission and chooses the documents that
// are compared, keeping the submissions' order. Each file that is left out gives
// a Skip. So does a submission with nothing left, which is not returned.
func Submissions(ctx context.Context, found []intake.Submission, opts Options) ([]document.Submission, []intake.Skip, error) {
	opts, err := opts.resolve()
	if err != nil {
		return nil, nil, err
	}
	works := make([]work, len(found))
	err = parallel.Each(ctx, opts.Workers, len(found), func(i int) {
		if works[i].read(ctx, &found[i], opts); opts.Progress != nil {
			opts.Progress(len(found))
		}
	})
	if err != nil {
		return nil, nil, err
	}
	habits := habitsOf(works)
	read := make([]document.Submission, 0, len(found))
	var skipped []intake.Skip
	for i := range works {
		w := &works[i]
		if !opts.Raw && !opts.KeepAll && (len(w.pieces) > 1 || len(w.pieces) == 1 && w.pieces[0].role == commentsRole) {
			w.choose(habits)
		}
		w.bound(opts.MostWork)
		w.reportFailures(habits)
		if len(w.pieces) == 0 {
			w.skips = intake.NothingRead(w.Identity, w.skips)
		} else {
			read = append(read, document.Submission{Identity: w.Identity, Documents: documentsOf(w.pieces, opts.Language), Beside: w.beside})
		}
		skipped = append(skipped, w.skips...)
	}
	intake.SortSkips(skipped)
	return read, skipped, nil
}

// A work is a submission whose documents are being chosen.
type work struct {
	intake.Identity
	pieces []piece
	beside []document.Document
	skips  []intake.Skip
	// failures are the files that could not be read.
	failures []failure
}

type failure struct {
	file *intake.File
	err  error
}

// reportFailures gives each file that could not be read a skip, marked as
// missed if the file might have been compared. A picture would not have been,
// nor a report beside code.
func (w *work) reportFailures(h habits) {
	if len(w.failures) == 0 {
		return
	}
	hasCode := w.sizes(h)[codeRole] >= stubCode
	for _, f := range w.failures {
		kind := filename.KindOf(f.file.Path)
		beside := kind == filename.MediaFile || hasCode && !h.essays && f.file.Glob == "" && !kind.IsCode()
		w.skip(f.file, f.err.Error())
		w.skips[len(w.skips)-1].Missed = !beside
	}
}

func (w *work) skip(f *intake.File, reason string) {
	w.skips = append(w.skips, intake.Skip{Path: f.Origin, Reason: reason, Submission: w.Name})
}

func (w *work) read(ctx context.Context, found *intake.Submission, opts Options) {
	w.Identity = found.Identity
	several := len(found.Files) > 1
	onSite := several && slices.ContainsFunc(found.Files, func(f intake.File) bool {
		// A page saved by a browser or by Word has its parts in "<name>_files".
		ext := language.Extension(f.Path)
		return (ext == "css" || ext == "js" || ext == "php") && !strings.Contains(f.Path, "_files/")
	})
	for i := range found.Files {
		f := &found.Files[i]
		pieces, err := source{Options: opts, ctx: ctx, path: f.Path, onSite: onSite}.read(f.Data)
		if err != nil {
			w.failures = append(w.failures, failure{f, err})
		} else if !opts.Raw && !opts.KeepAll && isLinkStub(f, pieces) {
			w.skip(f, onlyLink)
			continue
		}
		digest := sha256.Sum256(f.Data)
		for j := range pieces {
			p := &pieces[j]
			p.Digest = digest
			p.file, p.Named = f, f.Glob != "" && !strings.ContainsAny(f.Glob, "*?[{")
			if (several || f.Origin != found.Path) && isComments(*p, onSite) {
				p.role = commentsRole
			}
		}
		if w.pieces == nil {
			w.pieces = pieces
		} else {
			w.pieces = append(w.pieces, pieces...)
		}
	}
}

// isComments reports whether a text, or the folder it lies in, is named as a
// marker's comments are.
func isComments(p piece, onSite bool) bool {
	text := p.role == reportRole || p.role == plainRole || p.role == listingRole || p.Language == "html" && !onSite
	return text && (filename.NamesComments(path.Base(p.Path)) || filename.NamesComments(path.Base(path.Dir(p.Path))))
}

// habits say what a class as a whole handed in. Deciding for the class keeps
// like compared with like, and leaves no student a way to change the rule.
type habits struct {
	// handouts are the texts that most submissions hold beside other files, and that so
	// say nothing of what kind of work was asked for.
	handouts map[string]bool
	// essays is set when most submissions are mainly prose, and cells when most
	// have more in their notebooks' text cells than in code.
	essays, cells bool
	// reviews is set when most have nothing but comments, which are then the work.
	reviews bool
}

func habitsOf(works []work) habits {
	h := habits{handouts: map[string]bool{}}
	holders := map[string]int{}
	for i := range works {
		for _, p := range works[i].pieces {
			if len(works[i].pieces) > 1 && (p.role == reportRole || p.role == plainRole) {
				if holders[p.Text]++; holders[p.Text] > max(2, len(works)/2) {
					h.handouts[p.Text] = true
				}
			}
		}
	}
	essays, cells, reviews := 0, 0, 0
	for i := range works {
		size := works[i].sizes(h)
		code := size[codeRole] + size[listingRole]
		if code == 0 && size[plainRole] > 0 || code < sideCode && size[reportRole] > reportRatio*code {
			essays++
		}
		if size[cellsRole] > code {
			cells++
		}
		if size[commentsRole] > 0 && code+size[reportRole]+size[plainRole] == 0 {
			reviews++
		}
	}
	h.essays, h.cells = 2*essays > len(works), 2*cells > len(works)
	h.reviews = 2*reviews > len(works)
	return h
}

// sizes returns how many bytes the work has in each role, less the handouts.
func (w *work) sizes(h habits) (size [roles]int) {
	for _, p := range w.pieces {
		if p.Kind != document.Prose || !h.handouts[p.Text] {
			size[p.role] += len(p.Text)
		}
	}
	return size
}

// choose keeps the documents that are the work itself, so that nothing that
// lies beside it can outweigh it.
func (w *work) choose(h habits) {
	size := w.sizes(h)
	var keep [roles]bool
	code, work := size[codeRole], "code"
	keep[codeRole] = true
	if code < stubCode {
		keep[listingRole], code = true, code+size[listingRole]
	}
	keep[cellsRole] = h.cells || h.essays || code < min(stubCode, size[cellsRole])
	keep[reportRole] = h.essays || code < min(stubCode, size[reportRole])
	keep[plainRole] = h.essays || !slices.ContainsFunc(w.pieces, func(p piece) bool { return p.Kind == document.Code })
	keep[commentsRole] = h.reviews || code+size[reportRole]+size[plainRole] == 0 && size[commentsRole] > longestRemark
	kept := func(p piece) bool { return keep[p.role] }
	if code == 0 {
		work = "prose"
	}
	for _, fallback := range []role{dataRole, readmeRole, reportRole, binaryRole, emptyRole} {
		if slices.ContainsFunc(w.pieces, func(p piece) bool { return kept(p) && !h.handouts[p.Text] }) {
			break
		}
		keep[fallback], work = true, "other files"
	}

	first := map[string]string{}
	w.pieces = slices.DeleteFunc(w.pieces, func(p piece) bool {
		asked := p.file.Glob != "" && (p.role != cellsRole || strings.HasSuffix(p.file.Glob, language.Extension(p.Path)))
		switch other, repeated := first[p.Text]; {
		case !asked && !kept(p):
			w.beside = append(w.beside, p.Document)
			w.skip(p.file, reasonBeside(p, work))
			// Comments that dwarf the work may be the work, under a misleading name.
			w.skips[len(w.skips)-1].Missed = p.role == commentsRole && code == 0 && len(p.Text) > 3*(size[reportRole]+size[plainRole]+stubCode)
		case repeated && p.Text != "" && p.Molecule() == "":
			w.skip(p.file, "the same as another of its files: "+other)
		default:
			first[p.Text] = p.Path
			return false
		}
		return true
	})
}

func reasonBeside(p piece, work string) string {
	switch {
	case p.role == commentsRole:
		return "a marker's comments, by its name (compare it with --include)"
	case p.role == binaryRole:
		return "a binary file"
	case p.role == emptyRole:
		return "an empty file"
	case p.role == cellsRole:
		return "text cells beside code (compare them with --include)"
	case p.role == dataRole:
		return "data or settings beside " + work + " (compare it with --include)"
	}
	return "text beside " + work + " (compare it with --include)"
}

// documentsOf applies the user's choice of language. Text that is not code is
// taken for code only where there is no other.
func documentsOf(pieces []piece, lang string) []document.Document {
	if len(pieces) == 0 {
		return nil
	}
	hasCode := slices.ContainsFunc(pieces, func(p piece) bool { return p.Kind == document.Code })
	docs := make([]document.Document, len(pieces))
	for i, p := range pieces {
		switch {
		case lang == "" || p.role == binaryRole:
		case lang == language.Text:
			p.Kind, p.Language = document.Prose, ""
		case p.Kind == document.Code || !hasCode:
			p.Kind, p.Language = document.Code, lang
		}
		docs[i] = p.Document
	}
	return docs
}
