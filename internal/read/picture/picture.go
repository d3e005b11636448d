// Package picture decodes pictures, also from inside documents, and resamples them.
package picture

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"image"
	"image/gif"
	"image/jpeg"
	"image/png"
	"io"
)

// MaxPixels is the size of the largest picture that is decoded.
const MaxPixels = 64_000_000

// maxPixelsPerByte is a little above what DEFLATE can do for a blank picture
// of one bit a pixel, which is the densest that any of the formats gets.
const maxPixelsPerByte = 10_000

// Format returns png, jpeg or gif if data starts as such a file does,
// and otherwise "".
func Format(data []byte) string {
	switch {
	case bytes.HasPrefix(data, []byte("\x89PNG\r\n\x1a\n")):
		return "png"
	case bytes.HasPrefix(data, []byte("\xff\xd8\xff")):
		return "jpeg"
	case bytes.HasPrefix(data, []byte("GIF87a")), bytes.HasPrefix(data, []byte("GIF89a")):
		return "gif"
	}
	return ""
}

// A Picture is a decoded picture as a viewer shows it: upright, on white, and
// for an animation its first frame. It serves one goroutine at a time.
type Picture struct {
	Width, Height int

	stored      image.Image
	orientation orientation
	grey        *image.Gray
}

// Decode reads a PNG, JPEG or GIF file. It checks the size that the
// header claims before it makes room for any pixel.
func Decode(data []byte) (*Picture, error) {
	var (
		header func(io.Reader) (image.Config, error)
		decode func(io.Reader) (image.Image, error)
		turn   orientation
	)
	switch Format(data) {
	case "png":
		header, decode, turn = png.DecodeConfig, png.Decode, exifOrientation(pngExif(data))
	case "jpeg":
		header, decode, turn = jpeg.DecodeConfig, jpeg.Decode, exifOrientation(jpegExif(data))
	case "gif":
		header, decode = gif.DecodeConfig, gif.Decode
	default:
		return nil, fmt.Errorf("not a PNG, JPEG or GIF picture; save it as one of these")
	}
	config, err := header(bytes.NewReader(data))
	if err != nil {
		return nil, damagedPicture(err)
	}
	switch pixels := int64(config.Width) * int64(config.Height); {
	case pixels > MaxPixels:
		return nil, fmt.Errorf("the picture claims %d × %d pixels, over the limit of %d million; save a smaller copy",
			config.Width, config.Height, MaxPixels/1_000_000)
	case pixels > maxPixelsPerByte*int64(len(data)):
		return nil, damagedPicture(fmt.Errorf("%d bytes cannot hold %d × %d pixels", len(data), config.Width, config.Height))
	}
	stored, err := decode(bytes.NewReader(data))
	if err != nil {
		return nil, damagedPicture(err)
	}
	if stored.Bounds().Empty() {
		return nil, damagedPicture(fmt.Errorf("it has no pixels"))
	}
	return newPicture(stored, turn), nil
}

func newPicture(stored image.Image, turn orientation) *Picture {
	p := &Picture{Width: stored.Bounds().Dx(), Height: stored.Bounds().Dy(), stored: stored, orientation: turn}
	if turn.transpose {
		p.Width, p.Height = p.Height, p.Width
	}
	return p
}

func damagedPicture(cause error) error {
	return fmt.Errorf("the picture cannot be decoded (%w); open it and save it again", cause)
}

// An orientation leads from a point of the upright picture to the stored one:
// swap the axes if transpose is set, then mirror them.
type orientation struct{ transpose, mirrorX, mirrorY bool }

// exifOrientation reads tag 0x0112 from the first directory of a TIFF block.
// A block that is missing or damaged leaves the picture as it is stored.
func exifOrientation(tiff []byte) orientation {
	if len(tiff) < 8 {
		return orientation{}
	}
	var order binary.ByteOrder = binary.BigEndian
	if tiff[0] == 'I' {
		order = binary.LittleEndian
	}
	start := int64(order.Uint32(tiff[4:]))
	if start+2 > int64(len(tiff)) {
		return orientation{}
	}
	entries := tiff[start+2:]
	for n := order.Uint16(tiff[start:]); n > 0 && len(entries) >= 12; n, entries = n-1, entries[12:] {
		if v := order.Uint16(entries[8:]); order.Uint16(entries) == 0x0112 && v <= 8 {
			return orientation{
				transpose: v >= 5,
				mirrorX:   v == 2 || v == 3 || v == 7 || v == 8,
				mirrorY:   v == 3 || v == 4 || v == 6 || v == 7,
			}
		}
	}
	return orientation{}
}

// jpegExif returns the TIFF block of the APP1 segment, if there is one.
func jpegExif(data []byte) []byte {
	const app1, startOfScan = 0xe1, 0xda
	for rest := data[2:]; len(rest) >= 4 && rest[0] == 0xff && rest[1] != startOfScan; {
		end := 2 + int(binary.BigEndian.Uint16(rest[2:]))
		if end < 4 || end > len(rest) {
			break
		}
		if tiff, ok := bytes.CutPrefix(rest[4:end], []byte("Exif\x00\x00")); ok && rest[1] == app1 {
			return tiff
		}
		rest = rest[end:]
	}
	return nil
}

// pngExif returns the content of the eXIf chunk, if there is one.
func pngExif(data []byte) []byte {
	for rest := data[8:]; len(rest) >= 12; {
		size := int64(binary.BigEndian.Uint32(rest))
		if 12+size > int64(len(rest)) {
			break
		}
		if string(rest[4:8]) == "eXIf" {
			return rest[8 : 8+size]
		}
		rest = rest[12+size:]
	}
	return nil
}
