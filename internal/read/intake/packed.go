package intake

import (
	"bytes"
	"path"
	"slices"
	"strings"
	"unicode"

	"simil/internal/base/charset"
	"simil/internal/read/archive"
	"simil/internal/read/entry"
	"simil/internal/read/filename"
	"simil/internal/read/office"
)

// isDisguisedArchive recognises an archive that lost its extension, was given
// another to pass an upload filter, or is a package such as a jar. Many formats
// of document are zips too, so a zip must hold sources to count.
func (r *reader) isDisguisedArchive(name string, data []byte) bool {
	if !archive.Marked(data) {
		return false
	} else if !bytes.HasPrefix(data, []byte("PK")) {
		return true
	}
	a, err := archive.Open(bytes.NewReader(data), int64(len(data)), archive.Limits{Entries: r.opts.Limits.Entries})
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

// isMisnamed reports whether what is named as an archive is a document or a text,
// given the outcome of opening it. A web page, or a line or two, is what a failed
// download saves.
func (r *reader) isMisnamed(n, opened *entry.Node, err error) bool {
	const shortestWork = 150
	if err == nil {
		return slices.ContainsFunc(opened.Children, func(e *entry.Node) bool { return office.IsMark(e.Name) }) &&
			slices.ContainsFunc(opened.Children, func(e *entry.Node) bool { return filename.Vocabulary(" word xl ppt content.xml ").Has(e.Name) })
	} else if err != archive.ErrFormat && err != archive.ErrDamaged {
		return false
	}
	data, _ := n.Read(r.opts.Limits.FileSize)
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

// packageLanguages returns the extensions of the sources that a package such as
// a jar is made from, or nil for any other file.
func packageLanguages(name string) []string {
	switch strings.ToLower(path.Ext(name)) {
	case ".jar", ".war", ".ear", ".aar", ".apk":
		return []string{".java", ".kt", ".scala"}
	case ".whl", ".egg":
		return []string{".py"}
	}
	return nil
}

// packagesToTry returns the paths of the packages that may be the student's
// work. One that lies beside sources of its language is a library or was built
// from them. One that is named as a library is the last resort.
func packagesToTry(packages, chosen []choice) (own map[string]bool) {
	var libraries map[string]bool
	for _, p := range packages {
		languages := packageLanguages(p.within)
		if slices.ContainsFunc(chosen, func(c choice) bool { return slices.Contains(languages, strings.ToLower(path.Ext(c.within))) }) {
			continue
		}
		if isLibrary(strings.ToLower(p.within)) {
			libraries = with(libraries, p.node.Path)
		} else {
			own = with(own, p.node.Path)
		}
	}
	if own == nil && libraries != nil && bestRank(chosen) < filename.CodeRank {
		return libraries
	}
	return own
}

// isLibrary reports whether a package lies among libraries, or has a version.
func isLibrary(within string) bool {
	const folders filename.Vocabulary = " lib libs library libraries jars dependencies wrapper "
	_, version, _ := strings.Cut(path.Base(within), "-")
	return slices.ContainsFunc(strings.Split(path.Dir(within), "/"), folders.Has) ||
		strings.Count(version, ".") > 1 && strings.ContainsFunc(version, unicode.IsDigit)
}
