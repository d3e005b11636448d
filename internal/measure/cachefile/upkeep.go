package cachefile

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"time"

	"simil/internal/base/message"
	"simil/internal/base/numeral"
	"simil/internal/base/safetext"
	"simil/store"
)

// withCache opens the cache for do. Unless create is set, a cache that does not
// exist is not made, and do is not called.
func withCache(path string, limit int64, create bool, do func(*store.Store) error) error {
	if _, err := os.Stat(path); !create && errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	cache, err := store.Open(path, limit)
	if err != nil {
		return explain(err)
	}
	err = do(cache)
	if closeErr := cache.Close(); err == nil {
		err = explain(closeErr)
	}
	return err
}

func settings(named string) (path string, limit int64, err error) {
	if limit, err = Limit(); err == nil {
		path, err = Path(named)
	}
	return path, limit, err
}

// Describe says where the cache is and what it holds.
func Describe(named string, asJSON bool) (string, error) {
	path, limit, err := settings(named)
	if err != nil {
		return "", err
	}
	var info store.Info
	err = withCache(path, limit, false, func(cache *store.Store) error {
		info, err = cache.Info()
		return explain(err)
	})
	if err != nil {
		return "", err
	}
	if asJSON {
		text, err := json.MarshalIndent(struct {
			Version    int    `json:"version"`
			Path       string `json:"path"`
			Schema     int    `json:"schema"`
			Bytes      int64  `json:"bytes"`
			Limit      int64  `json:"limit"`
			Inputs     int64  `json:"inputs"`
			Singles    int64  `json:"singles"`
			Pairs      int64  `json:"pairs"`
			Values     int64  `json:"values"`
			ValueBytes int64  `json:"value_bytes"`
		}{1, path, info.Version, info.Bytes, limit, info.Lists, info.Singles, info.Joints, info.Values, info.ValueBytes}, "", "  ")
		if err != nil {
			return "", err
		}
		return string(text) + "\n", nil
	}
	state := fmt.Sprintf("schema version %d", info.Version)
	if info.Version == 0 {
		state = "not made yet"
	}
	return fmt.Sprintf("file          %s (%s)\nsize          %s of at most %s\nsets of input %s\nsingle sizes  %s\npair sizes    %s\nsealed values %s, in %s\n",
		safetext.Line(path), state, numeral.Size(info.Bytes), numeral.Size(limit), numeral.Grouped(info.Lists), numeral.Grouped(info.Singles), numeral.Grouped(info.Joints),
		numeral.Grouped(info.Values), numeral.Size(info.ValueBytes)), nil
}

// Prune drops what has not been used for some days, and then the oldest until
// the rest fits in maxSize, or if that is "" in the limit.
func Prune(named string, days int, maxSize string, log message.Log) error {
	path, limit, err := settings(named)
	if err == nil && maxSize != "" {
		limit, err = ParseSize("--max-size", maxSize)
	}
	if err != nil {
		return err
	}
	const century = 36500
	if days < 0 {
		return message.Usage("", "--older-than takes a number of days, not %d", days)
	}
	var before, after store.Info
	err = withCache(path, limit, false, func(cache *store.Store) error {
		if before, err = cache.Info(); err == nil {
			err = cache.Prune(time.Now().AddDate(0, 0, -min(days, century)))
		}
		if err == nil {
			after, err = cache.Info()
		}
		return explain(err)
	})
	if err == nil {
		left := after.Singles + after.Joints
		log.Note("dropped %s and %s from %s; %s and %s left, in %s", numeral.Count(max(before.Singles+before.Joints-left, 0), "size"),
			numeral.Count(max(before.Values-after.Values, 0), "value"), path, numeral.Grouped(left), numeral.Grouped(after.Values), numeral.Size(after.Bytes))
	}
	return err
}

// Clear empties the cache.
func Clear(named string, log message.Log) error {
	path, err := Path(named)
	if err != nil {
		return err
	}
	if err := store.Clear(path); err != nil {
		return explain(err)
	}
	log.Note("cleared %s", path)
	return nil
}

// Merge copies in the sizes and values of other caches.
func Merge(ctx context.Context, named string, sources []string, log message.Log) error {
	if len(sources) == 0 {
		return message.Usage("for example: simil cache merge shard-*.db --cache all.db", "name the caches to merge")
	}
	path, limit, err := settings(named)
	if err != nil {
		return err
	}
	var added, merged int64
	err = withCache(path, limit, true, func(cache *store.Store) error {
		for _, source := range sources {
			n, err := cache.Merge(ctx, source)
			added += n
			if e, ok := errors.AsType[*store.Error](err); ok && e.Path != path {
				log.Warn("%v; the next run computes what it lacks", err)
			} else if err != nil {
				return explain(err)
			} else {
				merged++
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	if merged == 0 {
		return message.WithHint(errors.New("none of the caches could be merged"), "name the files that the shards wrote with --cache")
	}
	log.Note("merged %s into %s, which gained %s", numeral.Count(merged, "cache"), path, numeral.Count(added, "size"))
	return nil
}
