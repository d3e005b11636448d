package picture

import (
	"image"
	"image/draw"
	"slices"

	"simil/internal/base/numeric"
)

// Grey returns the picture stretched to side × side samples, row by row, from
// 0 for black to 1 for white.
func (p *Picture) Grey(side int) []float64 {
	sums := p.resample(side, side, 1, p.greyRow)
	grey := make([]float64, len(sums))
	for i, sum := range sums {
		grey[i] = float64(sum) / float64(255*int64(p.Width)*int64(p.Height))
	}
	return grey
}

// Thumbnail returns the picture in colour, shrunk until no side is over limit.
func (p *Picture) Thumbnail(limit int) image.Image {
	width, height := p.Width, p.Height
	if longer := int64(max(width, height)); longer > int64(limit) {
		width = max(1, int(int64(width)*int64(limit)/longer))
		height = max(1, int(int64(height)*int64(limit)/longer))
	}
	small := image.NewRGBA(image.Rect(0, 0, width, height))
	area := int64(p.Width) * int64(p.Height)
	for i, sum := range p.resample(width, height, 4, p.colourRows()) {
		small.Pix[i] = uint8((sum + area/2) / area)
	}
	return small
}

// colourRows returns a reader of the stored rows as opaque RGBA. A row is
// valid until the next is read.
func (p *Picture) colourRows() func(y int) []uint8 {
	bounds := p.stored.Bounds()
	row := image.NewRGBA(image.Rect(0, 0, bounds.Dx(), 1))
	return func(y int) []uint8 {
		draw.Draw(row, row.Rect, p.stored, bounds.Min.Add(image.Pt(0, y)), draw.Src)
		for i := 0; i < len(row.Pix); i += 4 {
			if pixel := row.Pix[i : i+4]; pixel[3] != 255 {
				white := 255 - pixel[3] // the colours are premultiplied
				pixel[0], pixel[1], pixel[2], pixel[3] = pixel[0]+white, pixel[1]+white, pixel[2]+white, 255
			}
		}
		return row.Pix
	}
}

// luma returns the stored picture in grey, which it works out once.
func (p *Picture) luma() *image.Gray {
	if p.grey != nil {
		return p.grey
	}
	size := image.Rectangle{Max: p.stored.Bounds().Size()}
	switch stored := p.stored.(type) {
	case *image.YCbCr:
		p.grey = &image.Gray{Pix: stored.Y, Stride: stored.YStride, Rect: size}
	case *image.Gray:
		p.grey = &image.Gray{Pix: stored.Pix, Stride: stored.Stride, Rect: size}
	default:
		p.grey = image.NewGray(size)
		read := p.colourRows()
		for y := range size.Dy() {
			rgba, row := read(y), p.greyRow(y)
			for x := range row {
				// JPEG's weights, so that a copy saved as JPEG has the same greys.
				pixel := rgba[4*x : 4*x+3]
				row[x] = uint8((19595*uint32(pixel[0]) + 38470*uint32(pixel[1]) + 7471*uint32(pixel[2]) + 1<<15) >> 16)
			}
		}
	}
	return p.grey
}

func (p *Picture) greyRow(y int) []uint8 {
	grey := p.luma()
	return grey.Pix[y*grey.Stride:][:grey.Rect.Dx()]
}

// resample lays a grid of width × height cells over the upright picture and
// returns each cell's mean, for each channel, times the picture's area. Whole
// numbers keep it exact.
func (p *Picture) resample(width, height, channels int, read func(y int) []uint8) []int64 {
	across, down := width, height
	if p.orientation.transpose {
		across, down = down, across
	}
	size := p.stored.Bounds().Size()
	sums, line := make([]int64, across*down*channels), make([]int64, across*channels)
	last := -1
	numeric.Overlaps(size.Y, down, func(y, cellY int, weight int64) {
		if y != last {
			last = y
			shrinkRow(line, read(y), channels)
		}
		cells := sums[cellY*len(line):]
		for i, v := range line {
			cells[i] += v * weight
		}
	})
	if p.orientation == (orientation{}) {
		return sums
	}
	upright := make([]int64, len(sums))
	for i := range width * height {
		x, y := i%width, i/width
		if p.orientation.transpose {
			x, y = y, x
		}
		if p.orientation.mirrorX {
			x = across - 1 - x
		}
		if p.orientation.mirrorY {
			y = down - 1 - y
		}
		copy(upright[i*channels:][:channels], sums[(y*across+x)*channels:])
	}
	return upright
}

func shrinkRow(cells []int64, row []uint8, channels int) {
	// A cell is the difference between the row's integrals up to its two ends.
	n, m := int64(len(row)/channels), int64(len(cells)/channels)
	for c := range channels {
		var whole, before int64
		next := c
		for cell := range m {
			end := (cell + 1) * n
			for last := int(end/m) * channels; next < last; next += channels {
				whole += int64(row[next])
			}
			integral := whole * m
			if part := end % m; part > 0 {
				integral += int64(row[next]) * part
			}
			cells[int(cell)*channels+c], before = integral-before, integral
		}
	}
}

// Trimmed returns the picture in grey without its plain border, or nil if it has none.
func (p *Picture) Trimmed() *Picture {
	const ink = 48 // further from the background than JPEG's ripples go
	bounds, read := p.luma().Rect, p.greyRow
	background := int(read(0)[0])
	isInk := func(v uint8) bool { return max(int(v)-background, background-int(v)) > ink }
	var content image.Rectangle
	for y := range bounds.Dy() {
		row := read(y)
		if left := slices.IndexFunc(row, isInk); left >= 0 {
			right := len(row)
			for !isInk(row[right-1]) {
				right--
			}
			content = content.Union(image.Rect(left, y, right, y+1))
		}
	}
	if content.Empty() || content == bounds {
		return nil
	}
	return newPicture(p.luma().SubImage(content), p.orientation)
}
