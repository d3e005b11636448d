// Package cachefile is the cache as a user meets it: where it lies, how large it
// may grow, its upkeep, and what to do when it fails.
package cachefile

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"syscall"

	"simil/internal/base/message"
	"simil/internal/base/numeral"
	"simil/store"
)

// Path returns the cache that the user named, or if that is "" the usual one.
func Path(named string) (string, error) {
	if named != "" {
		return named, nil
	}
	folder, err := os.UserCacheDir()
	if err != nil {
		return "", message.WithHint(fmt.Errorf("there is no folder for the cache: %w", err), "name a file with --cache or SIMIL_CACHE")
	}
	return filepath.Join(folder, "simil", "sizes.db"), nil
}

// Limit returns the size that the cache stays within.
func Limit() (int64, error) {
	if text := os.Getenv("SIMIL_CACHE_LIMIT"); text != "" {
		return ParseSize("SIMIL_CACHE_LIMIT", text)
	}
	return store.DefaultLimit, nil
}

// ParseSize reads a size that source, a flag or a variable, gives.
func ParseSize(source, text string) (int64, error) {
	size, err := numeral.ParseSize(text)
	if err != nil {
		return 0, message.Usage("", "%s: %v", source, err)
	}
	return int64(size), nil
}

// explain adds the likely fix to an error of the cache's, which may be nil.
func explain(err error) error {
	failure, ok := errors.AsType[*store.Error](err)
	switch {
	case !ok:
		return err
	case errors.Is(err, store.ErrDamaged):
		return message.WithHint(err, "to start it afresh, run: simil cache clear --cache "+failure.Path)
	case errors.Is(err, store.ErrNotCache), errors.Is(err, store.ErrNewer):
		return message.WithHint(err, "it was left as it is; name another file with --cache or SIMIL_CACHE")
	case errors.Is(err, store.ErrLimit):
		return message.WithHint(err, "raise the limit, for example with SIMIL_CACHE_LIMIT=8G")
	case errors.Is(err, store.ErrNoSQLite):
		return message.WithHint(err, "build with CGO_ENABLED=1 and a C compiler, or pass --no-cache")
	case errors.Is(err, syscall.ENOSPC):
		return message.WithHint(err, "free some space, or name a file on another disk with --cache")
	}
	return message.WithHint(err, "name another file with --cache, or pass --no-cache")
}
