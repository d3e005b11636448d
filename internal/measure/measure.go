// Package measure sets up the measuring of one run: its codec, cache, workers
// and progress.
package measure

import (
	"context"
	"os"
	"slices"

	"simil/codecs"
	"simil/internal/base/memo"
	"simil/internal/base/message"
	"simil/internal/base/numeral"
	"simil/internal/base/outfile"
	"simil/internal/measure/cachefile"
	"simil/ncd"
)

// A Request says how sizes are measured. The zero value uses every core and no
// cache.
type Request struct {
	// Codec is nil unless the user chose one.
	Codec   codecs.Codec
	Workers int
	Shard   ncd.Shard
	// Cached keeps sizes and values in the file Cache, or if that is "" in the usual one.
	Cached bool
	Cache  string
	// Bar, if not nil, shows the progress.
	Bar Bar
}

// A Bar shows how far each stage of the work has come.
type Bar interface {
	Update(ncd.Progress)
	// Clear takes it off the screen until the next stage.
	Clear()
}

// CacheFiles returns the cache and the files that SQLite keeps beside it. They
// are never input, even inside a folder that is being read.
func (r Request) CacheFiles() []string {
	path, err := cachefile.Path(r.Cache)
	if err != nil {
		return nil
	}
	return []string{path, path + "-wal", path + "-shm", path + "-journal"}
}

// A Run is the measuring of one command.
type Run struct {
	Options ncd.Options
	// Memo keeps values in the cache until Finish. It is nil without a cache.
	Memo memo.Store

	ctx   context.Context
	log   message.Log
	bar   Bar
	cache *cachefile.Background
	// earlier counts the stages before the current one.
	earlier  ncd.Stats
	stage    ncd.Progress
	finished bool
}

// Start begins to open the cache, so call it before reading the inputs. Defer
// Finish, and call it also as soon as the last size is known.
func Start(ctx context.Context, request Request, inputs, outputs []string, log message.Log) (*Run, error) {
	r := &Run{ctx: ctx, log: log, bar: request.Bar}
	r.Options = ncd.Options{Codec: request.Codec, Workers: request.Workers, Progress: r.update, Shard: request.Shard}
	if !request.Cached {
		return r, nil
	}
	limit, err := cachefile.Limit()
	if err != nil {
		return nil, err
	}
	path, err := cachefile.Path(request.Cache)
	if err != nil {
		log.Warn("%w", err)
		return r, nil
	}
	if slices.ContainsFunc(outputs, func(output string) bool { return outfile.SamePath(path, output) }) {
		return nil, message.Usage("choose another name for the output", "%s cannot be both the cache and the output", path)
	}
	r.cache = cachefile.Open(path, limit)
	r.Options.Cache, r.Memo = r.cache, r.cache
	if request.Shard != (ncd.Shard{}) && !r.cache.Writable() {
		// The cache is a shard's only result.
		return nil, r.cache.Close()
	}
	// Files must not come and go in a folder while it is being read.
	if slices.ContainsFunc(inputs, func(input string) bool {
		info, err := os.Stat(input)
		return err == nil && info.IsDir() && outfile.LiesIn(path, info)
	}) {
		r.cache.Writable()
	}
	return r, nil
}

func (r *Run) update(stage ncd.Progress) {
	if stage.Done == 0 {
		r.earlier = r.stats()
	}
	if r.stage = stage; r.bar != nil {
		r.bar.Update(stage)
	}
}

func (r *Run) stats() ncd.Stats {
	return ncd.Stats{Computed: r.earlier.Computed + r.stage.Done, Reused: r.earlier.Reused + r.stage.Reused}
}

// Finish closes the cache, warns if it failed, and says how many sizes it
// supplied. Only the first call does anything.
func (r *Run) Finish() {
	if r.finished {
		return
	}
	if r.finished = true; r.bar != nil {
		r.bar.Clear()
	}
	source, kept, sharded := "(no cache)", "", r.Options.Shard != ncd.Shard{}
	if r.cache != nil {
		source = "from the cache"
		if err := r.cache.Close(); err != nil && !sharded {
			r.log.Warn("%w; the result is not affected", err)
		} else if err == nil && (r.ctx.Err() != nil || sharded) {
			kept = ", kept in " + r.cache.Path
		}
	}
	if stats := r.stats(); stats != (ncd.Stats{}) {
		r.log.Note("reused %s %s, computed %s%s", numeral.Count(stats.Reused, "size"), source, numeral.Grouped(stats.Computed), kept)
	}
}
