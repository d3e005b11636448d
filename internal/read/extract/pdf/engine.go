package pdf

import (
	"context"
	"io"
	"io/fs"
	"os"
	"runtime"
	"sync"
	"time"

	"github.com/klippa-app/go-pdfium"
	"github.com/klippa-app/go-pdfium/webassembly"
	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"
	"github.com/tetratelabs/wazero/experimental"
)

// engine is PDFium, which is compiled only when the first PDF is met.
var engine struct {
	sync.Once
	pool pdfium.Pool
	err  error
}

// newInstance returns a PDFium for one PDF, so that none can affect another.
func newInstance(ctx context.Context, opts Options) (pdfium.Pdfium, error) {
	engine.Do(func() {
		const notice = "compiling the PDF reader, which takes some seconds"
		announce := func() { opts.Log.Note(notice + "; it is kept for later runs") }
		if opts.CacheDir == "" {
			opts.Log.Note(notice)
		} else if kept, _ := fs.Glob(os.DirFS(opts.CacheDir), "*/*"); len(kept) == 0 {
			announce()
		} else {
			// What is kept may be another version's, which only the time tells.
			const loadTime = 2 * time.Second
			defer time.AfterFunc(loadTime, announce).Stop()
		}
		engine.pool, engine.err = startEngine(opts.CacheDir)
	})
	if engine.err != nil {
		return nil, engine.err
	}
	return engine.pool.GetInstanceWithContext(ctx)
}

// startEngine runs PDFium as WebAssembly with no file system and no network.
func startEngine(cacheDir string) (pdfium.Pool, error) {
	const wasmPage = 64 << 10
	config := wazero.NewRuntimeConfig().
		WithCoreFeatures(api.CoreFeaturesV2 | experimental.CoreFeaturesExceptionHandling).
		WithMemoryLimitPages(maxMemory / wasmPage).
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
		return startEngine("")
	}
	return pool, err
}
