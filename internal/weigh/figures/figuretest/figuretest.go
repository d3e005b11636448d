// Package figuretest draws pictures and makes copies of them, for the tests
// and the benchmark of figure matching.
package figuretest

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/jpeg"
	"image/png"
	"math"
	"math/rand/v2"

	"golang.org/x/image/draw"
	"golang.org/x/image/font"
	"golang.org/x/image/font/basicfont"
	"golang.org/x/image/math/fixed"
)

// ChartKinds are the kinds that Chart draws. In the last three, every seed is
// another run of one experiment, so the charts differ only in their scatter.
var ChartKinds = []string{"line", "thin", "scatter", "bar", "decay", "fit", "steep"}

// Chart draws a chart of the seed's data. All charts have the same title,
// axes, grid and legend.
func Chart(kind string, seed uint64) image.Image {
	c := newAxes()
	r := rand.New(rand.NewPCG(seed, 1))
	blue := color.RGBA{31, 119, 180, 255}
	switch kind {
	case "line", "thin":
		y, radius := 5.0, map[string]float64{"line": 1.2, "thin": 0.6}[kind]
		c.curve(40, radius, blue, func(float64) float64 { y = min(9, max(1, y+0.5*r.NormFloat64())); return y })
	case "decay":
		c.curve(40, 1.2, blue, func(x float64) float64 { return 1 + 8*math.Exp(-x/3) + 0.2*r.NormFloat64() })
	case "steep":
		c.curve(40, 1.2, blue, func(x float64) float64 { return 9*math.Exp(-1.4*x) + 0.2*math.Abs(r.NormFloat64()) })
	case "scatter":
		for range 30 {
			c.dot(10*r.Float64(), 10*r.Float64(), 4, blue)
		}
	case "fit":
		slope := 0.9 + 0.02*r.NormFloat64()
		c.curve(1, 1, color.RGBA{255, 127, 14, 255}, func(x float64) float64 { return slope * x })
		for x := 1.0; x < 10; x++ {
			c.dot(x, 0.9*x+0.3*r.NormFloat64(), 4, blue)
		}
	case "bar":
		for x := 0.4; x < 9; x += 1.6 {
			c.fill(image.Rectangle{c.point(x, 2+6*r.Float64()), c.point(x+1.2, 0)}, blue)
		}
	default:
		panic("figuretest: no chart of kind " + kind)
	}
	return c.RGBA
}

// axes is a canvas whose plot runs from 0 to 10 both ways.
type axes struct{ *image.RGBA }

func newAxes() axes {
	c := axes{image.NewRGBA(image.Rect(0, 0, 640, 480))}
	c.fill(c.Rect, color.White)
	for tick := 0.0; tick <= 10; tick += 2 {
		var ink color.Color = color.Gray{190}
		if tick == 0 || tick == 10 {
			ink = color.Black
		}
		c.fill(image.Rectangle{c.point(tick, 10), c.point(tick, 0).Add(image.Pt(1, 5))}, ink)
		c.fill(image.Rectangle{c.point(0, tick).Sub(image.Pt(5, 0)), c.point(10, tick).Add(image.Pt(0, 1))}, ink)
		c.text(c.point(tick, 0).Add(image.Pt(-8, 20)), fmt.Sprintf("%.1f", tick))
		c.text(c.point(0, tick).Add(image.Pt(-36, 4)), fmt.Sprintf("%4.1f", tick))
	}
	c.text(image.Pt(210, 36), "Voltage across the capacitor, trial 1")
	c.text(image.Pt(300, 466), "Time (s)")
	c.text(image.Pt(4, 244), "U (V)")
	c.text(image.Pt(480, 76), "-- measured")
	return c
}

func (c axes) pixel(x, y float64) (px, py float64) { return 80 + 50*x, 424 - 37*y }

func (c axes) point(x, y float64) image.Point {
	px, py := c.pixel(x, y)
	return image.Pt(int(px), int(py))
}

func (c axes) fill(r image.Rectangle, ink color.Color) {
	draw.Draw(c, r, image.NewUniform(ink), image.Point{}, draw.Src)
}

func (c axes) text(at image.Point, s string) {
	(&font.Drawer{Dst: c, Src: image.Black, Face: basicfont.Face7x13, Dot: fixed.P(at.X, at.Y)}).DrawString(s)
}

func (c axes) dot(x, y, radius float64, ink color.RGBA) {
	cx, cy := c.pixel(x, y)
	for py := int(cy - radius); py <= int(cy+radius)+1; py++ {
		for px := int(cx - radius); px <= int(cx+radius)+1; px++ {
			if math.Hypot(float64(px)-cx, float64(py)-cy) <= radius {
				c.SetRGBA(px, py, ink)
			}
		}
	}
}

// curve joins the values of f at the ends of n equal parts of the x axis.
func (c axes) curve(n int, radius float64, ink color.RGBA, f func(x float64) float64) {
	width, to := 10/float64(n), f(0)
	for i := range n {
		from := to
		to = f(float64(i+1) * width)
		for t := 0.0; t < 1; t += float64(n) / 4000 {
			c.dot((float64(i)+t)*width, from+t*(to-from), radius, ink)
		}
	}
}

// Scene draws the seed's heap of shaded discs, which has the mix of large and
// small features that a photograph has.
func Scene(seed uint64, width, height int) image.Image {
	r := rand.New(rand.NewPCG(seed, 2))
	scene := image.NewRGBA(image.Rect(0, 0, width, height))
	draw.Draw(scene, scene.Rect, image.NewUniform(color.Gray{120}), image.Point{}, draw.Src)
	for i := range 120 {
		cx, cy, radius := r.IntN(width), r.IntN(height), 2+2*width/(8+i)
		red, green, blue := r.IntN(200), r.IntN(200), r.IntN(200)
		for y := cy - radius; y < cy+radius; y++ {
			for x := cx - radius; x < cx+radius; x++ {
				if light := 20 * (cy + radius - y) / radius; (x-cx)*(x-cx)+(y-cy)*(y-cy) < radius*radius {
					scene.SetRGBA(x, y, color.RGBA{uint8(red + light), uint8(green + light), uint8(blue + light), 255})
				}
			}
		}
	}
	return scene
}

// PNG returns the picture as a PNG file.
func PNG(picture image.Image) []byte {
	var file bytes.Buffer
	if err := (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&file, picture); err != nil {
		panic(err)
	}
	return file.Bytes()
}

// Resave returns the picture on white as a JPEG file, with its sides
// multiplied by scale and its brightness by gain.
func Resave(picture image.Image, scale, gain float64, quality int) []byte {
	size := picture.Bounds().Size()
	small := image.NewRGBA(image.Rect(0, 0, int(scale*float64(size.X)), int(scale*float64(size.Y))))
	draw.Draw(small, small.Rect, image.White, image.Point{}, draw.Src)
	draw.BiLinear.Scale(small, small.Rect, picture, picture.Bounds(), draw.Over, nil)
	for i, v := range small.Pix {
		if i%4 != 3 {
			small.Pix[i] = uint8(min(255, gain*float64(v)))
		}
	}
	var file bytes.Buffer
	if err := jpeg.Encode(&file, small, &jpeg.Options{Quality: quality}); err != nil {
		panic(err)
	}
	return file.Bytes()
}
