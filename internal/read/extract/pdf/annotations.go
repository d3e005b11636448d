package pdf

import (
	"slices"
	"strings"
	"unicode"

	"github.com/klippa-app/go-pdfium/enums"
	"github.com/klippa-app/go-pdfium/references"
	"github.com/klippa-app/go-pdfium/requests"
	"github.com/klippa-app/go-pdfium/structs"
)

// annotations are what lies on top of a page (ISO 32000, 12.5 and 12.7).
type annotations struct {
	// answers are the values of text fields, and notes the text of boxes and
	// sticky notes. Each ends with a line end.
	answers, notes []string
	// fields counts the text fields that are the student's to fill in, and
	// boxes those of them that take several lines.
	fields, boxes int
	// strokes counts those of a pen.
	strokes int
}

// The bits of a text field's flags.
const readOnlyField, multilineField = 1 << 0, 1 << 12

func (r *reader) annotations(at requests.Page) (annotations, error) {
	var found annotations
	count, err := r.FPDFPage_GetAnnotCount(&requests.FPDFPage_GetAnnotCount{Page: at})
	if err != nil {
		return found, err
	}
	for i := 0; i < count.Count && r.size <= maxText; i++ {
		// A page's list may have gaps, where one was deleted.
		if one, err := r.FPDFPage_GetAnnot(&requests.FPDFPage_GetAnnot{Page: at, Index: i}); err == nil {
			r.addAnnotation(&found, one.Annotation)
			if _, err := r.FPDFPage_CloseAnnot(&requests.FPDFPage_CloseAnnot{Annotation: one.Annotation}); err != nil {
				return found, err
			}
		}
	}
	return found, nil
}

func (r *reader) addAnnotation(to *annotations, one references.FPDF_ANNOTATION) {
	kind, err := r.FPDFAnnot_GetSubtype(&requests.FPDFAnnot_GetSubtype{Annotation: one})
	if err != nil {
		return
	}
	flags, err := r.FPDFAnnot_GetFlags(&requests.FPDFAnnot_GetFlags{Annotation: one})
	if err != nil || flags.Flags&(enums.FPDF_ANNOT_FLAG_HIDDEN|enums.FPDF_ANNOT_FLAG_NOVIEW) != 0 {
		return
	}
	switch kind.Subtype {
	case enums.FPDF_ANNOT_SUBTYPE_FREETEXT, enums.FPDF_ANNOT_SUBTYPE_TEXT:
		to.notes = r.appendText(to.notes, r.entry(one, "Contents"))
	case enums.FPDF_ANNOT_SUBTYPE_INK:
		if ink, err := r.FPDFAnnot_GetInkListCount(&requests.FPDFAnnot_GetInkListCount{Annotation: one}); err == nil {
			to.strokes += int(ink.Count)
		}
	case enums.FPDF_ANNOT_SUBTYPE_WIDGET:
		f, ok := r.textField(one)
		if !ok || f.flags&readOnlyField != 0 && f.value == f.prompt || isMarkersField(f.name) {
			return
		}
		if to.fields++; f.flags&multilineField != 0 {
			to.boxes++
		}
		if key := f.name + "\x00" + f.value; f.value != f.prompt && !r.answered[key] {
			r.answered[key] = true
			to.answers = r.appendText(to.answers, f.value)
		}
	}
}

func (r *reader) appendText(to []string, text string) []string {
	if r.size += len(text); strings.TrimSpace(text) == "" {
		return to
	}
	return append(to, strings.TrimRight(text, "\r\n")+"\n")
}

// entry returns a text or a name from an annotation's dictionary, or "".
func (r *reader) entry(one references.FPDF_ANNOTATION, key string) string {
	found, err := r.FPDFAnnot_GetStringValue(&requests.FPDFAnnot_GetStringValue{Annotation: one, Key: key})
	if err != nil {
		return ""
	}
	return found.Value
}

type field struct {
	// prompt is the value that the form came with.
	name, value, prompt string
	flags               int
}

// textField returns the field that a widget shows, if that takes text.
func (r *reader) textField(widget references.FPDF_ANNOTATION) (f field, ok bool) {
	if r.answered == nil {
		r.answered = map[string]bool{}
		r.openForm()
	}
	f.prompt = r.entry(widget, "DV")
	kind, err := r.FPDFAnnot_GetFormFieldType(&requests.FPDFAnnot_GetFormFieldType{FormHandle: r.form, Annotation: widget})
	if err != nil || kind.FormFieldType < 0 {
		// Programs that merge PDFs keep the widgets and lose the form.
		if flags, err := r.FPDFAnnot_GetNumberValue(&requests.FPDFAnnot_GetNumberValue{Annotation: widget, Key: "Ff"}); err == nil {
			f.flags = int(flags.Value)
		}
		f.name, f.value = r.entry(widget, "T"), r.entry(widget, "V")
		return f, r.entry(widget, "FT") == "Tx"
	}
	// The form knows what a widget inherits. Each call fails if there is nothing.
	if name, err := r.FPDFAnnot_GetFormFieldName(&requests.FPDFAnnot_GetFormFieldName{FormHandle: r.form, Annotation: widget}); err == nil {
		f.name = name.FormFieldName
	}
	if value, err := r.FPDFAnnot_GetFormFieldValue(&requests.FPDFAnnot_GetFormFieldValue{FormHandle: r.form, Annotation: widget}); err == nil {
		f.value = value.FormFieldValue
	}
	if flags, err := r.FPDFAnnot_GetFormFieldFlags(&requests.FPDFAnnot_GetFormFieldFlags{FormHandle: r.form, Annotation: widget}); err == nil {
		f.flags = int(flags.Flags)
	}
	return f, kind.FormFieldType == enums.FPDF_FORMFIELD_TYPE_TEXTFIELD
}

// openForm loads the form, if it can. PDFium asks for a viewer's callbacks,
// which have nothing to do where nothing is drawn and no script runs.
func (r *reader) openForm() {
	form, err := r.FPDFDOC_InitFormFillEnvironment(&requests.FPDFDOC_InitFormFillEnvironment{
		Document: r.document,
		FormFillInfo: structs.FPDF_FORMFILLINFO{
			FFI_Invalidate:         func(references.FPDF_PAGE, float64, float64, float64, float64) {},
			FFI_SetCursor:          func(enums.FXCT) {},
			FFI_SetTimer:           func(int, func(int)) int { return 0 },
			FFI_KillTimer:          func(int) {},
			FFI_GetLocalTime:       func() structs.FPDF_SYSTEMTIME { return structs.FPDF_SYSTEMTIME{} },
			FFI_GetPage:            func(references.FPDF_DOCUMENT, int) *references.FPDF_PAGE { return nil },
			FFI_GetRotation:        func(references.FPDF_PAGE) enums.FPDF_PAGE_ROTATION { return enums.FPDF_PAGE_ROTATION_NONE },
			FFI_ExecuteNamedAction: func(string) {},
		},
	})
	if err == nil {
		r.form = form.FormHandle
	}
}

// closeForm makes the library forget the form's callbacks.
func (r *reader) closeForm() {
	if r.form != "" {
		r.FPDFDOC_ExitFormFillEnvironment(&requests.FPDFDOC_ExitFormFillEnvironment{FormHandle: r.form})
	}
}

// isXFA reports whether the pages only stand in for a form that is kept as XML.
func (r *reader) isXFA() bool {
	form, err := r.FPDF_GetFormType(&requests.FPDF_GetFormType{Document: r.document})
	return err == nil && form.FormType == enums.FPDF_FORMTYPE_XFA_FULL
}

// isMarkersField reports whether a field's name says that the marker fills it
// in. Form editors name a field after its label, so a long name is a question.
func isMarkersField(name string) bool {
	var words []string
	start, before := 0, ' '
	for i, c := range name + " " {
		if !unicode.IsLetter(c) || unicode.IsUpper(c) && unicode.IsLower(before) {
			words, start = append(words, strings.ToLower(strings.TrimFunc(name[start:i], func(c rune) bool { return !unicode.IsLetter(c) }))), i
		}
		before = c
	}
	words = slices.DeleteFunc(words, func(word string) bool { return len(word) < 2 })
	marks := false
	for _, word := range words {
		switch strings.TrimSuffix(word, "s") {
		case "marker", "grader", "assessor", "examiner", "instructor", "teacher", "tutor", "feedback", "grade", "mark":
			marks = true
		case "comment", "note", "remark", "overall", "general", "final", "first", "second", "text", "txt", "field", "box":
		default:
			return false
		}
	}
	return marks
}
