package pdf

import (
	"math"

	"github.com/klippa-app/go-pdfium/enums"
	"github.com/klippa-app/go-pdfium/references"
	"github.com/klippa-app/go-pdfium/requests"
)

// A drawing sums up what a page holds besides text.
type drawing struct {
	// pictured is the area of its pictures over its own.
	pictured float64
	// strokes counts its paths, which handwriting and outlined letters are.
	strokes int
	// upright is set if the page is taller than it is wide.
	upright bool
	// objects counts those that were looked at.
	objects int
}

// A page of more objects than mostObjects is known by its first.
const mostObjects, deepestGroup = 2000, 8

func (r *reader) drawing(at requests.Page) (drawing, error) {
	width, err := r.FPDF_GetPageWidthF(&requests.FPDF_GetPageWidthF{Page: at})
	if err != nil {
		return drawing{}, err
	}
	height, err := r.FPDF_GetPageHeightF(&requests.FPDF_GetPageHeightF{Page: at})
	if err != nil {
		return drawing{}, err
	}
	count, err := r.FPDFPage_CountObjects(&requests.FPDFPage_CountObjects{Page: at})
	if err != nil {
		return drawing{}, err
	}
	d := drawing{upright: height.PageHeight > width.PageWidth}
	for i := 0; i < count.Count && d.objects < mostObjects; i++ {
		object, err := r.FPDFPage_GetObject(&requests.FPDFPage_GetObject{Page: at, Index: i})
		if err == nil {
			err = r.addObject(&d, object.PageObject, 1/float64(width.PageWidth*height.PageHeight), 0)
		}
		if err != nil {
			return drawing{}, err
		}
	}
	return d, nil
}

// addObject adds an object, in whose space a unit square is share of the page.
func (r *reader) addObject(d *drawing, object references.FPDF_PAGEOBJECT, share float64, depth int) error {
	d.objects++
	kind, err := r.FPDFPageObj_GetType(&requests.FPDFPageObj_GetType{PageObject: object})
	if err != nil {
		return err
	} else if kind.Type == enums.FPDF_PAGEOBJ_PATH {
		d.strokes++
	}
	if kind.Type != enums.FPDF_PAGEOBJ_IMAGE && kind.Type != enums.FPDF_PAGEOBJ_FORM || depth > deepestGroup {
		return nil
	}
	placed, err := r.FPDFPageObj_GetMatrix(&requests.FPDFPageObj_GetMatrix{PageObject: object})
	if err != nil {
		return err
	}
	m := placed.Matrix
	if share *= math.Abs(float64(m.A*m.D - m.B*m.C)); kind.Type == enums.FPDF_PAGEOBJ_IMAGE {
		d.pictured += share // A picture fills the unit square.
		return nil
	}
	count, err := r.FPDFFormObj_CountObjects(&requests.FPDFFormObj_CountObjects{PageObject: object})
	if err != nil {
		return err
	}
	for i := 0; i < count.Count && d.objects < mostObjects; i++ {
		inner, err := r.FPDFFormObj_GetObject(&requests.FPDFFormObj_GetObject{PageObject: object, Index: uint64(i)})
		if err == nil {
			err = r.addObject(d, inner.PageObject, share, depth+1)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
