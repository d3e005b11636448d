package cachefile

import (
	"cmp"
	"sync"
	"sync/atomic"

	"simil/ncd"
	"simil/store"
)

// A Background is a store that opens while the input is being read. It
// remembers its first error, so that the user is told once. It is safe for
// concurrent use.
type Background struct {
	Path   string
	opened chan struct{}
	// store is nil if it could not be opened.
	store  *store.Store
	mutex  sync.Mutex
	err    error
	closed atomic.Bool
	// valueBytes counts what this run has recalled and kept.
	valueBytes atomic.Int64
	limit      int64
}

// Open starts to open the cache at path.
func Open(path string, limit int64) *Background {
	b := &Background{Path: path, limit: cmp.Or(limit, store.DefaultLimit), opened: make(chan struct{})}
	go func() {
		defer close(b.opened)
		if b.store, b.err = store.Open(path, limit); b.err == nil && b.store.ReadOnly() {
			b.err = &store.Error{Path: path, Err: store.ErrReadOnly}
		}
	}()
	return b
}

// Writable waits for the store, and reports whether it takes sizes.
func (b *Background) Writable() bool {
	<-b.opened
	return b.note(nil) == nil
}

// note takes an error, which may be nil, and returns the first.
func (b *Background) note(err error) error {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	b.err = cmp.Or(b.err, err)
	return b.err
}

// use waits for the store and calls do with it.
func (b *Background) use(do func(*store.Store) error) error {
	if <-b.opened; b.store == nil {
		return b.note(nil)
	}
	err := do(b.store)
	b.note(err)
	return explain(err)
}

// Singles, Joints and Save make it an [ncd.Cache].
func (b *Background) Singles(model ncd.Key, items []ncd.Key) (singles []int64, err error) {
	err = b.use(func(s *store.Store) error {
		singles, err = s.Singles(model, items)
		return err
	})
	return singles, err
}

func (b *Background) Joints(model ncd.Key, items []ncd.Key, budget int64, found func(ncd.Row)) error {
	return b.use(func(s *store.Store) error { return s.Joints(model, items, budget, found) })
}

func (b *Background) Save(model ncd.Key, items []ncd.Key, singles []int64, rows []ncd.Row) error {
	return b.use(func(s *store.Store) error { return s.Save(model, items, singles, rows) })
}

// Close returns the first error of the cache's whole life.
func (b *Background) Close() error {
	b.use((*store.Store).Close)
	b.closed.Store(true)
	return explain(b.note(nil))
}
