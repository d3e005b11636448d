package figures

import (
	"image"
	"image/color"
	"image/draw"
	"slices"

	"simil/internal/read/picture"
	"simil/internal/read/sound"
	"simil/internal/read/token/wavelet"
)

// Sketch returns a picture of the figure with no side over limit, or nil if
// its data was withheld. A signal is drawn as a curve for each column.
func (f *Figure) Sketch(limit int) image.Image {
	switch f.Kind {
	case Picture:
		if picture, err := picture.Decode(f.Data); err == nil {
			return picture.Thumbnail(limit)
		}
	case Sound:
		if sound, err := sound.Decode(f.Data); err == nil {
			return curves([][]float64{sound.Samples(min(sound.Frames, wavelet.SoundSamples))}, limit)
		}
	case Columns:
		if columns, err := sound.Columns(f.Data, f.encoding); err == nil {
			const most = 6
			columns = slices.DeleteFunc(columns, wavelet.EvenlySpaced)
			return curves(columns[:min(len(columns), most)], limit)
		}
	}
	return nil
}

// curves draws each series in a strip of its own, scaled to fill it.
func curves(series [][]float64, width int) image.Image {
	canvas := image.NewRGBA(image.Rect(0, 0, width, width*5/8))
	draw.Draw(canvas, canvas.Rect, image.White, image.Point{}, draw.Src)
	ink := image.NewUniform(color.RGBA{0x14, 0x60, 0x9f, 0xff})
	for strip, x := range series {
		low, high := slices.Min(x)/2, slices.Max(x)/2 // halved, so that no range overflows
		row := func(v float64) int {
			share := 0.5
			if high > low {
				share = (high - v/2) / (high - low)
			}
			return int((float64(strip) + 0.05 + float64(0.9*share)) * float64(canvas.Rect.Dy()) / float64(len(series)))
		}
		place := func(column int) int64 { return int64(column) * int64(len(x)-1) / int64(width) }
		for column := range width {
			under := x[place(column) : place(column+1)+1]
			draw.Draw(canvas, image.Rect(column, row(slices.Max(under)), column+1, row(slices.Min(under))+2), ink, image.Point{}, draw.Src)
		}
	}
	return canvas
}
