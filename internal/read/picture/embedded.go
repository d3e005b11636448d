package picture

import (
	"archive/zip"
	"bytes"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"path"
	"slices"
	"strings"

	"simil/internal/base/charset"
)

// MaxEmbeddedBytes is the most that the pictures of one document unpack to.
const MaxEmbeddedBytes = 256 << 20

// An Embedded is a picture inside a document, not yet decoded.
type Embedded struct {
	// Name says where in the document it is.
	Name string
	Data []byte
	// Err says why Data is missing.
	Err error
}

// EmbeddedPictures returns the pictures in a docx, odt or notebook file, in a
// fixed order. Any other file has none, and nor has a document that does not
// open: File is the one to report that.
func EmbeddedPictures(name string, data []byte) []Embedded {
	switch strings.ToLower(path.Ext(name)) {
	case ".docx", ".docm", ".dotx", ".odt", ".ott":
		return packagedPictures(data)
	case ".ipynb":
		return notebookPictures(data)
	}
	return nil
}

func packagedPictures(data []byte) []Embedded {
	archive, _ := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if archive == nil {
		return nil
	}
	slices.SortStableFunc(archive.File, func(a, b *zip.File) int { return strings.Compare(a.Name, b.Name) })
	var pictures []Embedded
	room := uint64(MaxEmbeddedBytes)
	for _, f := range archive.File {
		folder, base := path.Split(f.Name)
		if in := path.Base(folder); base == "" || in != "media" && in != "Pictures" {
			continue
		}
		picture := Embedded{Name: base}
		if f.UncompressedSize64 > room {
			picture.Err = fmt.Errorf("the document's pictures are over the limit of %d MiB; compress them", MaxEmbeddedBytes>>20)
		} else {
			room -= f.UncompressedSize64 // the reader yields no more than this
			picture.Data, picture.Err = unpackPicture(f)
		}
		pictures = append(pictures, picture)
	}
	return pictures
}

func unpackPicture(f *zip.File) ([]byte, error) {
	r, err := f.Open()
	if err != nil {
		return nil, damagedPicture(err)
	}
	defer r.Close()
	data, err := io.ReadAll(r)
	if err != nil {
		return nil, damagedPicture(err)
	}
	return data, nil
}

// A mimeBundle holds one thing in several formats, by media type.
type mimeBundle map[string]json.RawMessage

func notebookPictures(data []byte) []Embedded {
	var notebook struct {
		Cells []struct {
			Outputs     []struct{ Data mimeBundle }
			Attachments map[string]mimeBundle
		}
	}
	text, _, _ := charset.Decode(data, charset.Hints{})
	// A field of the wrong type is an error that leaves the others filled in.
	_ = json.Unmarshal([]byte(text), &notebook)
	var pictures []Embedded
	for i, cell := range notebook.Cells {
		var bundles []mimeBundle
		for _, name := range slices.Sorted(maps.Keys(cell.Attachments)) {
			bundles = append(bundles, cell.Attachments[name])
		}
		for _, output := range cell.Outputs {
			bundles = append(bundles, output.Data)
		}
		n := 0
		for _, bundle := range bundles {
			if picture, ok := bundle.picture(); ok {
				n++
				picture.Name = fmt.Sprintf("cell %d, picture %d", i+1, n)
				pictures = append(pictures, picture)
			}
		}
	}
	return pictures
}

// picture decodes the best picture in the bundle. Its base64 is one string or
// a list of lines.
func (b mimeBundle) picture() (picture Embedded, ok bool) {
	for _, mediaType := range []string{"image/png", "image/jpeg", "image/gif"} {
		raw, ok := b[mediaType]
		if !ok {
			continue
		}
		lines := make([]string, 1)
		err := json.Unmarshal(raw, &lines[0])
		if err != nil {
			err = json.Unmarshal(raw, &lines)
		}
		if err == nil {
			picture.Data, err = base64.StdEncoding.DecodeString(strings.Join(lines, ""))
		}
		if err != nil {
			return Embedded{Err: damagedPicture(err)}, true
		}
		return picture, true
	}
	return picture, false
}
