package entry

import (
	"bytes"
	"path"
	"slices"
	"strings"

	"simil/internal/base/charset"
	"simil/internal/read/archive"
	"simil/internal/read/filename"
	"simil/internal/read/office"
)

// IsDisguisedArchive recognises an archive that lost its extension, was given
// another to pass an upload filter, or is a package such as a jar. Many formats
// of document are zips too, so a zip must hold sources to count.
func (r *Opener) IsDisguisedArchive(name string, data []byte) bool {
	if !archive.Marked(data) {
		return false
	} else if !bytes.HasPrefix(data, []byte("PK")) {
		return true
	}
	a, err := archive.Open(bytes.NewReader(data), int64(len(data)), archive.Limits{Entries: r.Limits.Entries})
	if err != nil {
		return !isZippedDocument(name) // Either way, the damage is reported.
	}
	var sources, classes, web, documents int
	// A document has its format's own marks, and other formats have a manifest.
	var document, manifest, site bool
	for _, m := range a.Members {
		file := strings.ToLower(m.Name)
		top, _, nested := strings.Cut(file, "/")
		if m.Type.IsDir() || filename.IsJunk(path.Base(m.Name)) {
			continue
		}
		switch kind := filename.KindOf(file); {
		case top == "mimetype" || top == "word" || top == "xl" || top == "ppt" || file == "content.xml" || file == "index/document.iwa":
			document = true
		case top == "meta-inf" || top == "quicklook" || kind == filename.DataFile && !nested:
			manifest = true
			document = document || isZippedDocument(name) && (top == "[content_types].xml" || top == "project.json")
		case kind == filename.SourceFile || archive.Named(file):
			sources++
		case kind == filename.WebFile:
			web++
			site = site || file == "index.html" || file == "index.jsp"
		case filename.RankOf(file) > 0:
			documents++
		case path.Ext(file) == ".class" && !strings.Contains(file, "$"):
			classes++
		}
	}
	if site || !manifest {
		sources += web
	}
	// A compiled library may carry an example or two.
	return !document && (4*sources > classes || !manifest && documents > 0 && classes == 0)
}

// IsMisnamed reports whether what is named as an archive is a document or a text,
// given the outcome of opening it. A web page, or a line or two, is what a failed
// download saves.
func (r *Opener) IsMisnamed(n, opened *Node, err error) bool {
	const shortestWork = 150
	if err == nil {
		return slices.ContainsFunc(opened.Children, func(e *Node) bool { return office.IsMark(e.Name) }) &&
			slices.ContainsFunc(opened.Children, func(e *Node) bool { return filename.Vocabulary(" word xl ppt content.xml ").Has(e.Name) })
	} else if err != archive.ErrFormat && err != archive.ErrDamaged {
		return false
	}
	data, _ := n.Read(r.Limits.FileSize)
	if archive.IsCompressed(data) {
		data, _ = archive.Decompress(data, 8<<10)
	}
	text, _, isText := charset.Decode(data, charset.Hints{})
	start := strings.ToLower(strings.TrimSpace(text[:min(len(text), 64)]))
	return bytes.HasPrefix(data, []byte("%PDF-")) ||
		isText && len(text) >= shortestWork && !strings.HasPrefix(text, "PK") && !archive.Marked(data) && !strings.HasPrefix(start, "<!doctype html") && !strings.HasPrefix(start, "<html")
}

// isZippedDocument reports whether a name is that of a document which is a zip.
func isZippedDocument(name string) bool {
	const extensions filename.Vocabulary = " docx docm dotx dotm odt ott pptx pptm potx potm ppsx ppsm odp otp xlsx xlsm xltx xltm ods ots mlx sb3 "
	return extensions.Has(strings.TrimPrefix(strings.ToLower(path.Ext(name)), "."))
}
