// Package pictures measures how well copied pictures are told from others, by
// simil and by perceptual hashes.
package pictures

import (
	"bytes"
	"context"
	"fmt"
	"image"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/corona10/goimagehash"

	"simil/codecs"
	"simil/internal/read/intake"
	"simil/internal/read/picture"
	"simil/internal/read/token/wavelet"
	"simil/internal/weigh/figures"
	"simil/internal/weigh/figures/figuretest"
	"simil/ncd"
)

// Skimage returns the paths of the photographs in Debian's python3-skimage. Of
// the stereo pair it takes one.
func Skimage() []string {
	var paths []string
	for name := range strings.FieldsSeq(`astronaut.png brick.png camera.png cell.png chelsea.png clock_motion.png
		coffee.png coins.png grass.png gravel.png hubble_deep_field.jpg ihc.png microaneurysms.png moon.png
		motorcycle_left.png page.png retina.jpg rocket.jpg text.png`) {
		paths = append(paths, filepath.Join("/usr/lib/python3/dist-packages/skimage/data", name))
	}
	return paths
}

// A Set is picture files. Each at an even place is followed by its copy: half
// the size, a fifth brighter, and saved as JPEG at quality 50.
type Set [][]byte

func (s Set) with(original []byte) (Set, error) {
	picture, _, err := image.Decode(bytes.NewReader(original))
	if err != nil {
		return nil, err
	}
	return append(s, original, figuretest.Resave(picture, 0.5, 1.2, 50)), nil
}

// Photographs returns the pictures at paths and their copies.
func Photographs(paths []string) (s Set, err error) {
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			return nil, fmt.Errorf("%w; install python3-skimage, or name other photographs", err)
		}
		if s, err = s.with(data); err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
	}
	return s, nil
}

// Charts returns ten charts of each kind, all on the same axes, and their copies.
func Charts() (s Set, err error) {
	for i := range 10 * len(figuretest.ChartKinds) {
		if s, err = s.with(figuretest.PNG(figuretest.Chart(figuretest.ChartKinds[i/10], uint64(100+i)))); err != nil {
			return nil, err
		}
	}
	return s, nil
}

// An Outcome is how a method ranked the pairs of a set.
type Outcome struct {
	// Above counts the copies that outrank every unrelated pair.
	Above                    int
	WorstCopy, BestUnrelated float64
}

func (s Set) rank(similarity func(i, j int) float64) (o Outcome) {
	var copies []float64
	for i := range s {
		for j := range i {
			if i/2 == j/2 {
				copies = append(copies, similarity(i, j))
			} else {
				o.BestUnrelated = max(o.BestUnrelated, similarity(i, j))
			}
		}
	}
	for _, c := range copies {
		if c > o.BestUnrelated {
			o.Above++
		}
	}
	o.WorstCopy = slices.Min(copies)
	return o
}

// Compress ranks the pairs as simil does.
func (s Set) Compress(ctx context.Context, w wavelet.Wavelet, codec codecs.Codec) (Outcome, error) {
	items := make([]codecs.Sequence, len(s))
	for i, data := range s {
		f, err := figures.Read("", data, figures.Options{Wavelet: &w})
		if err != nil {
			return Outcome{}, err
		}
		items[i] = f.Symbols
	}
	table, err := ncd.NewSet(items, ncd.Options{Codec: codec}).MeasureAll(ctx, len(items))
	if err != nil {
		return Outcome{}, err
	}
	return s.rank(func(i, j int) float64 { return figures.Similarity(table.Sizes(i, j)) }), nil
}

// hash ranks the pairs by the share of equal bits in their hashes.
func (s Set) hash(of func(image.Image) (*goimagehash.ImageHash, error)) (Outcome, error) {
	hashes := make([]*goimagehash.ImageHash, len(s))
	for i, data := range s {
		pic, err := picture.Decode(data)
		if err != nil {
			return Outcome{}, err
		}
		// At full size, so that only transparency is dealt with here.
		if hashes[i], err = of(pic.Thumbnail(picture.MaxPixels)); err != nil {
			return Outcome{}, err
		}
	}
	return s.rank(func(i, j int) float64 {
		distance, _ := hashes[i].Distance(hashes[j]) // fails only for hashes of two kinds
		return 1 - float64(distance)/64
	}), nil
}

// Flags scans the set as a class, and counts the flagged pairs.
func (s Set) Flags(ctx context.Context) (copies, unrelated int, err error) {
	class := make([]intake.Submission, len(s))
	for i, data := range s {
		class[i].Name, class[i].Files = fmt.Sprint(i), []intake.File{{Data: data}}
	}
	holders, _, err := figures.Collect(ctx, class, figures.Options{})
	if err != nil {
		return 0, 0, err
	}
	r, err := figures.Compare(ctx, holders, nil, figures.MatchOptions{})
	if err != nil {
		return 0, 0, err
	}
	for _, m := range r.Matches {
		if m.A.Holder/2 == m.B.Holder/2 {
			copies++
		} else {
			unrelated++
		}
	}
	return copies, unrelated, nil
}

// Run writes a Markdown table for the photographs at paths and for charts.
func Run(ctx context.Context, w io.Writer, paths []string) error {
	photographs, err := Photographs(paths)
	if err != nil {
		return err
	}
	charts, err := Charts()
	if err != nil {
		return err
	}
	sets := []Set{photographs, charts}
	fmt.Fprint(w, "| method | photographs | worst copy | best unrelated | charts | worst copy | best unrelated |\n|---|--:|--:|--:|--:|--:|--:|\n")
	for _, m := range methods(ctx) {
		row := "| " + m.name + " |"
		for _, s := range sets {
			o, err := m.rank(s)
			if err != nil {
				return err
			}
			row += fmt.Sprintf(" %d of %d | %.2f | %.2f |", o.Above, len(s)/2, o.WorstCopy, o.BestUnrelated)
		}
		fmt.Fprintln(w, row)
	}
	fmt.Fprintln(w)
	for i, name := range []string{"photographs", "charts"} {
		copies, unrelated, err := sets[i].Flags(ctx)
		if err != nil {
			return err
		}
		n := len(sets[i])
		fmt.Fprintf(w, "A scan of the %s flags %d of %d copies and %d of %d unrelated pairs.\n", name, copies, n/2, unrelated, n*(n-2)/2)
	}
	return nil
}

type method struct {
	name string
	rank func(Set) (Outcome, error)
}

func methods(ctx context.Context) []method {
	var list []method
	compress := func(w wavelet.Wavelet, codec codecs.Codec) {
		list = append(list, method{fmt.Sprintf("%v, %s", w, codec.Info().Name), func(s Set) (Outcome, error) { return s.Compress(ctx, w, codec) }})
	}
	for _, w := range []wavelet.Wavelet{wavelet.Haar, wavelet.Daub4, wavelet.Daub6} {
		compress(w, figures.Codec())
	}
	for _, codec := range codecs.All() {
		if slices.Contains([]string{"lza", "ppm"}, codec.Info().Name) {
			compress(wavelet.Haar, codec)
		}
	}
	return append(list,
		method{"goimagehash, perception", func(s Set) (Outcome, error) { return s.hash(goimagehash.PerceptionHash) }},
		method{"goimagehash, difference", func(s Set) (Outcome, error) { return s.hash(goimagehash.DifferenceHash) }})
}
