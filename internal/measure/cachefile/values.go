package cachefile

import (
	"crypto/sha256"
	"io"
	"os"
	"regexp"
	"runtime/debug"
	"sync"

	"simil/internal/base/memo"
	"simil/store"
)

// Recall and Keep make it a [memo.Store]. A value belongs to the build that
// computed it, so none can be stale.
func (b *Background) Recall(key memo.Key) (value []byte) {
	b.withSecret(key, func(s *store.Store, secret memo.Key) (err error) {
		value, err = s.Recall(secret)
		b.valueBytes.Add(int64(len(value)))
		return err
	})
	return value
}

func (b *Background) Keep(key memo.Key, parts ...[]byte) {
	b.withSecret(key, func(s *store.Store, secret memo.Key) error {
		for _, part := range parts {
			b.valueBytes.Add(int64(len(part)))
		}
		// A run that pushed out its own values would never find any.
		if b.valueBytes.Load() > b.limit/4*3 {
			return &store.Error{Path: b.Path, Err: store.ErrLimit}
		}
		return s.Keep(secret, parts...)
	})
}

func (b *Background) withSecret(key memo.Key, do func(*store.Store, memo.Key) error) {
	build := thisBuild()
	if build == "" {
		return
	}
	secret := memo.NewDigest(build).Keys(key).Key()
	if !b.closed.Load() {
		b.use(func(s *store.Store) error { return do(s, secret) })
	} else if b.store != nil {
		// Showing a result asks for a few more. The run has told of the cache's faults by then.
		_ = withCache(b.Path, b.limit, false, func(s *store.Store) error { return do(s, secret) })
	}
}

// thisBuild identifies the running code, or is "" if it cannot.
var thisBuild = sync.OnceValue(func() string {
	// Linux has the running program here even after an upgrade has replaced it.
	// Elsewhere the revision in memory tells the two apart.
	file, err := os.Open("/proc/self/exe")
	if path, pathErr := os.Executable(); err != nil && pathErr == nil {
		file, err = os.Open(path)
	}
	if err != nil {
		return ""
	}
	defer file.Close()
	build := identify(file)
	if info, ok := debug.ReadBuildInfo(); ok && build != "" {
		build += info.String()
	}
	return build
})

// identify returns the build ID near the start of a program, which the go command
// makes from digests of its sources and content. Failing that it returns a digest
// of the whole, or "".
func identify(program io.Reader) string {
	head, err := io.ReadAll(io.LimitReader(program, 32<<10))
	if id := regexp.MustCompile(`Go(\x00\x00| build ID: ")[\w-]{20}(/[\w-]{20}){3}`).Find(head); id != nil {
		return string(id)
	}
	whole := sha256.New()
	whole.Write(head)
	if _, restErr := io.Copy(whole, program); err != nil || restErr != nil {
		return ""
	}
	return string(whole.Sum(nil))
}
