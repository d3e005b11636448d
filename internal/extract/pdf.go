package extract

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"sync"
	"time"
	"unicode"

	"github.com/klippa-app/go-pdfium"
	pdfiumerrors "github.com/klippa-app/go-pdfium/errors"
	"github.com/klippa-app/go-pdfium/requests"
	"github.com/klippa-app/go-pdfium/webassembly"
	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"
	"github.com/tetratelabs/wazero/experimental"
)

// What one PDF may cost. A thesis takes a few seconds and some tens of megabytes.
const (
	maxPDFTime   = time.Minute
	maxPDFMemory = 256 << 20
	maxPDFPages  = 5000
	maxPDFText   = 32 << 20
)

var (
	errPDFLocked  = errors.New("the PDF is locked with a password")
	errPDFScanned = errors.New("the PDF has no text: it is scanned or all pictures, and needs OCR first")
	errPDFGarbled = errors.New("the PDF's fonts do not say which letters they draw, so it needs OCR first")
	errPDFDamaged = errors.New("the PDF is damaged or cut short")
)

// pdfEngine is PDFium, which is compiled only when the first PDF is met.
var pdfEngine struct {
	sync.Once
	pool pdfium.Pool
	err  error
}

// startPDFium runs PDFium as WebAssembly with no file system and no network.
func startPDFium(cacheDir string) (pdfium.Pool, error) {
	const wasmPage = 64 << 10
	config := wazero.NewRuntimeConfig().
		WithCoreFeatures(api.CoreFeaturesV2 | experimental.CoreFeaturesExceptionHandling).
		WithMemoryLimitPages(maxPDFMemory / wasmPage).
		WithCloseOnContextDone(true)
	if cacheDir != "" {
		if cache, err := wazero.NewCompilationCacheWithDir(cacheDir); err == nil {
			config = config.WithCompilationCache(cache)
		}
	}
	pool, err := webassembly.Init(webassembly.Config{
		Context:       experimental.WithCompilationWorkers(context.Background(), runtime.GOMAXPROCS(0)),
		MaxTotal:      -1,
		RuntimeConfig: config,
		// Left nil, this would mount the root folder.
		FSConfig: wazero.NewFSConfig(),
		Stdout:   io.Discard,
		Stderr:   io.Discard,
	})
	if err != nil && cacheDir != "" { // The cache may be damaged, or its disk full.
		return startPDFium("")
	}
	return pool, err
}

func readPDF(ctx context.Context, data []byte, cacheDir string) (string, error) {
	pdfEngine.Do(func() { pdfEngine.pool, pdfEngine.err = startPDFium(cacheDir) })
	if pdfEngine.err != nil {
		return "", fmt.Errorf("the PDF reader could not start: %w", pdfEngine.err)
	}
	// Each PDF has an instance of its own, so that none can affect another.
	instance, err := pdfEngine.pool.GetInstanceWithContext(ctx)
	if err != nil {
		return "", fmt.Errorf("the PDF reader could not start: %w", err)
	}
	type result struct {
		pages []string
		err   error
	}
	done := make(chan result, 1)
	go func() {
		pages, err := pdfPages(instance, data)
		done <- result{pages, err}
	}()
	select {
	case r := <-done:
		instance.Close()
		if r.err != nil {
			return "", r.err
		}
		return checkedPDFText(r.pages, data)
	case <-time.After(maxPDFTime):
		err = fmt.Errorf("the PDF was not read within %v", maxPDFTime)
	case <-ctx.Done():
		err = ctx.Err()
	}
	instance.Kill()
	return "", err
}

func pdfPages(instance pdfium.Pdfium, data []byte) ([]string, error) {
	doc, err := instance.OpenDocument(&requests.OpenDocument{File: &data})
	if errors.Is(err, pdfiumerrors.ErrPassword) || errors.Is(err, pdfiumerrors.ErrSecurity) {
		return nil, errPDFLocked
	} else if err != nil {
		return nil, errPDFDamaged
	}
	count, err := instance.FPDF_GetPageCount(&requests.FPDF_GetPageCount{Document: doc.Document})
	if err != nil || count.PageCount <= 0 {
		return nil, errPDFDamaged
	}
	if count.PageCount > maxPDFPages {
		return nil, fmt.Errorf("the PDF has more than %d pages", maxPDFPages)
	}
	pages, size := make([]string, count.PageCount), 0
	for i := range pages {
		page := requests.Page{ByIndex: &requests.PageByIndex{Document: doc.Document, Index: i}}
		if pages[i], err = pdfPageText(instance, page); err != nil {
			return nil, fmt.Errorf("%w, or too complex, at page %d", errPDFDamaged, i+1)
		}
		if size += len(pages[i]); size > maxPDFText {
			return nil, fmt.Errorf("the PDF holds more than %d MB of text", maxPDFText>>20)
		}
	}
	return pages, nil
}

// pdfPageText takes a page's text in one call. The library's GetPageText makes
// a call for every character.
func pdfPageText(instance pdfium.Pdfium, page requests.Page) (string, error) {
	loaded, err := instance.FPDFText_LoadPage(&requests.FPDFText_LoadPage{Page: page})
	if err != nil {
		return "", err
	}
	defer instance.FPDFText_ClosePage(&requests.FPDFText_ClosePage{TextPage: loaded.TextPage})
	count, err := instance.FPDFText_CountChars(&requests.FPDFText_CountChars{TextPage: loaded.TextPage})
	if err != nil || count.Count <= 0 {
		return "", err
	}
	text, err := instance.FPDFText_GetText(&requests.FPDFText_GetText{TextPage: loaded.TextPage, Count: count.Count})
	if err != nil {
		return "", err
	}
	return text.Text, nil
}

// checkedPDFText joins the pages, and refuses a PDF whose text is not its content.
func checkedPDFText(pages []string, data []byte) (string, error) {
	// A scanning app may stamp each page with its name.
	const stamp = 40
	text := joinPages(pages)
	letters, unknown := 0, 0
	for _, r := range text {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			letters++
		} else if r == unicode.ReplacementChar || unicode.In(r, unicode.Cc, unicode.Co) && !unicode.IsSpace(r) {
			unknown++
		}
	}
	switch {
	case unknown > letters:
		return "", errPDFGarbled
	case letters == 0, letters < stamp*len(pages) && bytes.Contains(data, []byte("/BitsPerComponent")):
		return "", errPDFScanned
	}
	return text, nil
}
