// Package figures finds the pictures and signals that submissions share. It
// turns each into symbols by wavelets and compares them by compression.
package figures

import (
	"errors"
	"fmt"
	"math"
	"path"
	"slices"
	"strings"

	"simil/codecs"
	"simil/codecs/aligned"
	"simil/internal/read/picture"
	"simil/internal/read/sound"
	"simil/internal/read/token/wavelet"
	"simil/ncd"
)

// Kind says what a figure is. Figures of different kinds never match.
type Kind string

// The kinds of figure.
const (
	Picture Kind = "picture"
	Sound   Kind = "sound"
	Columns Kind = "columns"
)

// A Figure is a picture or a signal, read into symbols.
type Figure struct {
	// Path leads from the submission to the file, and on into a document.
	Path string
	// Origin is where the file was found.
	Origin string
	Kind   Kind
	// Format describes the file, as in "png, 640 × 480".
	Format string
	// Wavelet is the transform that gave the symbols.
	Wavelet wavelet.Wavelet
	// Data is the file itself.
	Data    []byte
	Symbols codecs.Sequence

	interior wavelet.Interior
	// trimmed is a picture without its plain border, if it has one. A
	// screenshot of a figure differs from it only in that border.
	trimmed view
	// encoding is as in Options.
	encoding string
	// icon marks a picture so small that it is a bullet or a button.
	icon bool
}

// Options say how figures are read. The zero value reads pictures alone.
type Options struct {
	// Signals also reads WAV files and tables of numbers.
	Signals bool
	// Wavelet, if not nil, replaces the wavelet that suits each kind.
	Wavelet *wavelet.Wavelet
	// Encoding is that of tables without a byte-order mark, if it is known.
	Encoding string
	// Workers is how many submissions are read at once; 0 means one per core.
	Workers int
}

// ErrNotFigure is the error for a file that holds some other kind of data.
var ErrNotFigure = errors.New("not a picture or a signal")

// Codec returns the codec for figures when the user names none.
func Codec() codecs.Codec { return aligned.New() }

// Similarity returns the bits that two figures share, over the geometric mean
// of their sizes: from 0 to 1, rounded to four decimals.
func Similarity(s ncd.Sizes) float64 {
	return math.Round(1e4*s.Shared()/math.Sqrt(max(1, float64(s.X)*float64(s.Y)))) / 1e4
}

// KindOf returns the kind of figure that a file looks like, or "". A picture
// or a sound is known by its first bytes, or failing that by its name.
func (o Options) KindOf(name string, data []byte) Kind {
	ext := strings.ToLower(path.Ext(name))
	switch {
	case picture.Format(data) != "" || slices.Contains([]string{".png", ".jpg", ".jpeg", ".gif", ".bmp", ".heic", ".tif", ".tiff", ".webp"}, ext):
		return Picture
	case !o.Signals:
		return ""
	case sound.IsSound(data) || ext == ".wav":
		return Sound
	case namedAsTable(name) || slices.Contains([]string{".dat", ".txt", ""}, ext):
		return Columns
	}
	return ""
}

func namedAsTable(name string) bool {
	return slices.Contains([]string{".csv", ".tsv", ".tab"}, strings.ToLower(path.Ext(name)))
}

// Read reads one file. The figure shares memory with data. An error gives the
// cause without the path.
func Read(name string, data []byte, opts Options) (Figure, error) {
	f := Figure{Path: name, Kind: opts.KindOf(name, data), Data: data, encoding: opts.Encoding}
	f.Wavelet = map[Kind]wavelet.Wavelet{Picture: wavelet.Haar, Columns: wavelet.Daub4, Sound: wavelet.Daub6}[f.Kind]
	if opts.Wavelet != nil {
		f.Wavelet = *opts.Wavelet
	}
	switch f.Kind {
	case Picture:
		pic, err := picture.Decode(data)
		if err != nil {
			return f, err
		}
		f.Format = fmt.Sprintf("%s, %d × %d", picture.Format(data), pic.Width, pic.Height)
		whole := pictureView(pic, f.Wavelet)
		f.Symbols, f.interior = whole.symbols, whole.interior
		f.icon = min(pic.Width, pic.Height) < minSide
		if t := pic.Trimmed(); t != nil && min(t.Width, t.Height) >= minSide {
			f.trimmed = pictureView(t, f.Wavelet)
		}
	case Sound:
		sound, err := sound.Decode(data)
		if err != nil {
			return f, err
		}
		f.Format = fmt.Sprintf("wav, %d × %d samples at %d Hz", sound.Channels, sound.Frames, sound.Rate)
		f.Symbols = wavelet.Sound(sound.Samples(wavelet.SoundSamples), f.Wavelet)
	case Columns:
		columns, err := sound.Columns(data, opts.Encoding)
		if err != nil {
			return f, err
		}
		f.Format = fmt.Sprintf("table, %d × %d numbers", len(columns), len(columns[0]))
		f.Symbols = wavelet.Columns(columns, f.Wavelet)
	default:
		return f, ErrNotFigure
	}
	return f, nil
}

const (
	// minSide is the shortest side of a picture that is more than an icon.
	minSide = 32
	// minFeatures is the fewest coefficients that are not zero in a figure
	// which could not match another by chance.
	minFeatures = 20
)

// Plain reports whether a figure holds too little to be judged: it is an icon,
// nearly blank, or a handful of numbers.
func (f *Figure) Plain() bool { return f.icon || sparse(f.Symbols) }

// A view is one way in which a figure is compared.
type view struct {
	symbols codecs.Sequence
	// interior is empty for a signal.
	interior wavelet.Interior
}

func pictureView(p *picture.Picture, w wavelet.Wavelet) view {
	grey := p.Grey(wavelet.Side)
	return view{wavelet.Picture(grey, w), wavelet.NewInterior(grey)}
}

// views returns the whole figure, then any other view; or none if it is plain.
func (f *Figure) views() []view {
	whole := view{f.Symbols, f.interior}
	switch {
	case f.Plain():
		return nil
	case sparse(f.trimmed.symbols) || slices.Equal(f.trimmed.symbols.Symbols, f.Symbols.Symbols):
		return []view{whole}
	}
	return []view{whole, f.trimmed}
}

func sparse(symbols codecs.Sequence) bool {
	features := 0
	for _, s := range symbols.Symbols {
		if s != 0 {
			features++
		}
	}
	return features < minFeatures
}
