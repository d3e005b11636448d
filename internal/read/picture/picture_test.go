package picture

import (
	"archive/zip"
	"bytes"
	"encoding/base64"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"image"
	"image/color"
	"image/gif"
	"image/jpeg"
	"image/png"
	"math"
	"slices"
	"strings"
	"testing"
)

// quarters is 48 × 32, with four greys in reading order.
func quarters() image.Image {
	m := image.NewPaletted(image.Rect(0, 0, 48, 32), color.Palette{color.Gray{0}, color.Gray{85}, color.Gray{170}, color.Gray{255}})
	for i := range m.Pix {
		m.Pix[i] = uint8(i%48/24 + i/48/16*2)
	}
	return m
}

func pictureFiles(m image.Image) map[string][]byte {
	var p, j, g bytes.Buffer
	png.Encode(&p, m)
	jpeg.Encode(&j, m, &jpeg.Options{Quality: 95})
	gif.Encode(&g, m, nil)
	return map[string][]byte{"png": p.Bytes(), "jpeg": j.Bytes(), "gif": g.Bytes()}
}

func pngChunk(name string, content []byte) []byte {
	body := append([]byte(name), content...)
	return binary.BigEndian.AppendUint32(append(binary.BigEndian.AppendUint32(nil, uint32(len(content))), body...), crc32.ChecksumIEEE(body))
}

// greyThirds returns a picture's four quarters, in thirds of white.
func greyThirds(t *testing.T, data []byte) string {
	t.Helper()
	p, err := Decode(data)
	if err != nil {
		t.Fatal(err)
	}
	s := fmt.Sprintf("%d×%d ", p.Width, p.Height)
	for _, v := range p.Grey(2) {
		s += fmt.Sprint(math.Round(3 * v))
	}
	return s
}

func TestPictureFormats(t *testing.T) {
	for format, data := range pictureFiles(quarters()) {
		if got := greyThirds(t, data); got != "48×32 0123" || Format(data) != format {
			t.Errorf("%s read as %s, %s", format, Format(data), got)
		}
		if _, err := Decode(data[:len(data)/2]); err == nil {
			t.Errorf("half a %s was decoded", format)
		}
	}
}

func TestPictureLiesOnWhite(t *testing.T) {
	m := image.NewNRGBA(image.Rect(0, 0, 2, 2))
	for i := range 4 {
		m.Pix[4*i+3] = uint8(85 * i)
	}
	if got := greyThirds(t, pictureFiles(m)["png"]); got != "2×2 3210" {
		t.Errorf("black of rising opacity read as %s", got)
	}
}

func TestPictureOrientation(t *testing.T) {
	files := pictureFiles(quarters())
	for i, want := range []string{
		"48×32 0123", "48×32 1032", "48×32 3210", "48×32 2301",
		"32×48 0213", "32×48 2031", "32×48 3120", "32×48 1302", "48×32 0123",
	} {
		v := string(rune(i + 1))
		big := "Exif\x00\x00MM\x00\x2a\x00\x00\x00\x08\x00\x01\x01\x12\x00\x03\x00\x00\x00\x01\x00" + v + "\x00\x00"
		little := "II\x2a\x00\x08\x00\x00\x00\x01\x00\x12\x01\x03\x00\x01\x00\x00\x00" + v + "\x00\x00\x00"
		for _, data := range [][]byte{
			slices.Insert(slices.Clone(files["jpeg"]), 2, append([]byte{0xff, 0xe1, 0, byte(len(big) + 2)}, big...)...),
			slices.Insert(slices.Clone(files["png"]), 33, pngChunk("eXIf", []byte(little))...),
		} {
			if got := greyThirds(t, data); got != want {
				t.Errorf("%s with orientation %d read as %s, want %s", Format(data), i+1, got, want)
			}
		}
	}
}

func TestPictureSizeIsCheckedFirst(t *testing.T) {
	claim := func(side uint32) []byte {
		header := binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(nil, side), side)
		return slices.Concat([]byte("\x89PNG\r\n\x1a\n"), pngChunk("IHDR", append(header, 8, 6, 0, 0, 0)), pngChunk("IDAT", nil))
	}
	files := pictureFiles(quarters())
	copy(files["gif"][6:], "\xff\xff\xff\xff")
	copy(files["jpeg"][bytes.Index(files["jpeg"], []byte{0xff, 0xc0})+5:], "\xff\xff\xff\xff")
	for i, c := range []struct {
		data []byte
		want string
	}{
		{claim(100_000), "over the limit of 64 million"}, {files["gif"], "over the limit"}, {files["jpeg"], "over the limit"},
		{claim(7000), "cannot hold 7000 × 7000"},
	} {
		if _, err := Decode(c.data); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("case %d: error %v, want %q", i, err, c.want)
		}
	}
}

func TestThumbnail(t *testing.T) {
	p, _ := Decode(pictureFiles(quarters())["png"])
	small := p.Thumbnail(3)
	if size := small.Bounds().Size(); size != image.Pt(3, 2) || small.At(1, 1) != (color.RGBA{213, 213, 213, 255}) {
		t.Errorf("size %v, with %v between the two lightest greys", size, small.At(1, 1))
	}
}

func TestTrimmed(t *testing.T) {
	m := image.NewGray(image.Rect(0, 0, 9, 7))
	m.Pix[2*9+3], m.Pix[3*9+4], m.Pix[6*9+8] = 255, 170, 30
	p, _ := Decode(pictureFiles(m)["png"])
	if got := p.Trimmed().Grey(2); !slices.Equal(got, []float64{1, 0, 0, 170.0 / 255}) {
		t.Errorf("trimmed to %v", got)
	}
	if p, _ = Decode(pictureFiles(quarters())["png"]); p.Trimmed() != nil {
		t.Error("a picture with no border was trimmed")
	}
}

func packageOf(files map[string]string) []byte {
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	for name, content := range files {
		f, _ := w.Create(name)
		f.Write([]byte(content))
	}
	w.Close()
	return b.Bytes()
}

func notebookWithPictures() []byte {
	b64 := func(s string) string { return base64.StdEncoding.EncodeToString([]byte(s)) }
	return fmt.Appendf(nil, "\ufeff"+`{"cells": [{"attachments": {"a.png": {"image/png": "%s\n"}}}, {"outputs": 3}, {"outputs": [
		{"data": {"text/plain": "x"}}, {"data": {"image/jpeg": ["%s\n", "%s"]}}, {"data": {"image/png": "!"}}]}]}`,
		b64("one"), b64("two"), b64("fold"))
}

func TestEmbeddedPictures(t *testing.T) {
	var bomb bytes.Buffer
	w := zip.NewWriter(&bomb)
	w.CreateRaw(&zip.FileHeader{Name: "word/media/big.png", Method: zip.Deflate, UncompressedSize64: 1 << 40})
	w.Close()
	for name, c := range map[string]struct {
		data []byte
		want string
	}{
		"a.docx":    {packageOf(map[string]string{"word/media/2.png": "two", "word/media/1.png": "one", "docProps/thumbnail.jpeg": "page"}), "1.png=one;2.png=two;"},
		"a.ODT":     {packageOf(map[string]string{"Pictures/": "", "Pictures/1.png": "one", "Thumbnails/thumbnail.png": "page"}), "1.png=one;"},
		"a.ipynb":   {notebookWithPictures(), "cell 1, picture 1=one;cell 3, picture 1=twofold;cell 3, picture 2=error;"},
		"bomb.docx": {bomb.Bytes(), "big.png=error;"},
		"bad.docx":  {[]byte("PK"), ""},
	} {
		got := ""
		for _, e := range EmbeddedPictures(name, c.data) {
			if e.Err != nil {
				e.Data = []byte("error")
			}
			got += fmt.Sprintf("%s=%s;", e.Name, e.Data)
		}
		if got != c.want {
			t.Errorf("%s gave %q, want %q", name, got, c.want)
		}
	}
}

func FuzzPicture(f *testing.F) {
	for _, data := range pictureFiles(quarters()) {
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if p, err := Decode(data); err == nil {
			if grey := p.Grey(8); slices.Min(grey) < 0 || slices.Max(grey) > 1 || p.Thumbnail(8).Bounds().Dx() > 8 {
				t.Errorf("samples %v", grey)
			}
		}
	})
}

func FuzzEmbeddedPictures(f *testing.F) {
	f.Add(notebookWithPictures())
	f.Add(packageOf(map[string]string{"word/media/1.png": "one"}))
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, e := range append(EmbeddedPictures("a.docx", data), EmbeddedPictures("a.ipynb", data)...) {
			if e.Name == "" || e.Err != nil && e.Data != nil {
				t.Errorf("picture %q has %d bytes and error %v", e.Name, len(e.Data), e.Err)
			}
		}
	})
}
