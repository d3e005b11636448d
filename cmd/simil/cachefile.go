package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"syscall"

	"github.com/urfave/cli/v2"

	"simil/internal/intake"
	"simil/ncd"
	"simil/store"
)

func cacheFlag() cli.Flag {
	return &cli.StringFlag{
		Name:        "cache",
		Usage:       "keep sizes between runs in `FILE`",
		DefaultText: "$SIMIL_CACHE, or else in your cache folder",
		TakesFile:   true,
	}
}

// namedCache returns the cache that the user chose, or "".
func namedCache(c *cli.Context) string { return cmp.Or(c.String("cache"), os.Getenv("SIMIL_CACHE")) }

func cachePath(c *cli.Context) (string, error) {
	if path := namedCache(c); path != "" {
		return path, nil
	}
	folder, err := os.UserCacheDir()
	if err != nil {
		return "", withHint(fmt.Errorf("there is no folder for the cache: %w", err), "name a file with --cache or SIMIL_CACHE")
	}
	return filepath.Join(folder, "simil", "sizes.db"), nil
}

func samePath(a, b string) bool {
	a, errA := filepath.Abs(followLinks(a))
	b, errB := filepath.Abs(followLinks(b))
	return errA == nil && errB == nil && a == b
}

func cacheLimit() (int64, error) {
	if text := os.Getenv("SIMIL_CACHE_LIMIT"); text != "" {
		return parseCacheSize("SIMIL_CACHE_LIMIT", text)
	}
	return store.DefaultLimit, nil
}

func parseCacheSize(source, text string) (int64, error) {
	size, err := intake.ParseSize(text)
	if err != nil {
		return 0, usageError("", "%s: %v", source, err)
	}
	return int64(size), nil
}

// explainCache adds the likely fix to an error of the cache's, which may be nil.
func explainCache(err error) error {
	failure, ok := errors.AsType[*store.Error](err)
	switch {
	case !ok:
		return err
	case errors.Is(err, store.ErrDamaged):
		return withHint(err, "to start it afresh, run: simil cache clear --cache "+failure.Path)
	case errors.Is(err, store.ErrNotCache), errors.Is(err, store.ErrNewer):
		return withHint(err, "it was left as it is; name another file with --cache or SIMIL_CACHE")
	case errors.Is(err, store.ErrLimit):
		return withHint(err, "raise the limit, for example with SIMIL_CACHE_LIMIT=8G")
	case errors.Is(err, store.ErrNoSQLite):
		return withHint(err, "build with CGO_ENABLED=1 and a C compiler, or pass --no-cache")
	case errors.Is(err, syscall.ENOSPC):
		return withHint(err, "free some space, or name a file on another disk with --cache")
	}
	return withHint(err, "name another file with --cache, or pass --no-cache")
}

// A backgroundCache is a store that opens while the input is being read. It
// remembers its first error, so that the user is told once.
type backgroundCache struct {
	path   string
	opened chan struct{}
	// store is nil if it could not be opened.
	store *store.Store
	err   error
}

func openInBackground(path string, limit int64) *backgroundCache {
	b := &backgroundCache{path: path, opened: make(chan struct{})}
	go func() {
		defer close(b.opened)
		if b.store, b.err = store.Open(path, limit); b.err == nil && b.store.ReadOnly() {
			b.err = &store.Error{Path: path, Err: store.ErrReadOnly}
		}
	}()
	return b
}

func (b *backgroundCache) writable() bool {
	<-b.opened
	return b.err == nil
}

// use waits for the store and calls do with it.
func (b *backgroundCache) use(do func(*store.Store) error) error {
	if <-b.opened; b.store == nil {
		return b.err
	}
	err := do(b.store)
	b.err = cmp.Or(b.err, err)
	return explainCache(err)
}

func (b *backgroundCache) Singles(model ncd.Key, items []ncd.Key) (singles []int64, err error) {
	err = b.use(func(s *store.Store) error {
		singles, err = s.Singles(model, items)
		return err
	})
	return singles, err
}

func (b *backgroundCache) Joints(model ncd.Key, items []ncd.Key, budget int64, found func(ncd.Row)) error {
	return b.use(func(s *store.Store) error { return s.Joints(model, items, budget, found) })
}

func (b *backgroundCache) Save(model ncd.Key, items []ncd.Key, singles []int64, rows []ncd.Row) error {
	return b.use(func(s *store.Store) error { return s.Save(model, items, singles, rows) })
}

// close returns the first error of the cache's whole life.
func (b *backgroundCache) close() error {
	b.use((*store.Store).Close)
	return explainCache(b.err)
}
