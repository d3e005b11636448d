package ncd

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"simil/codecs"
)

const (
	// tick is how often progress is reported.
	tick = 100 * time.Millisecond
	// Finished sizes go to the cache when they are this old or this many.
	flushAge   = 2 * time.Second
	flushSizes = 1 << 16
	// A worker hands in what it has after this many symbols, so that a row of
	// long sequences shows progress and survives a kill.
	handInSymbols = 1 << 20
)

// spread calls do for each task, in order, on up to workers goroutines, until
// ctx ends. It closes the channel when the last call has returned.
func spread(ctx context.Context, workers, tasks int, do func(worker, task int)) <-chan struct{} {
	var next atomic.Int64
	var group sync.WaitGroup
	for worker := range min(workers, tasks) {
		group.Go(func() {
			for ctx.Err() == nil {
				task := int(next.Add(1) - 1)
				if task >= tasks {
					return
				}
				do(worker, task)
			}
		})
	}
	finished := make(chan struct{})
	go func() {
		group.Wait()
		close(finished)
	}()
	return finished
}

// run does one stage of the work. While the workers compute, the calling
// goroutine reports progress and writes what they finish to the cache.
func (s *Set) run(ctx context.Context, stage Progress, tasks int, do func(*worker, int)) error {
	report := func(done int64) {
		if s.options.Progress != nil && stage.Total+stage.Reused > 0 {
			stage.Done = done
			s.options.Progress(stage)
		}
	}
	report(0)
	s.stats.Reused += stage.Reused
	if stage.Total == 0 && tasks == 0 {
		return ctx.Err()
	}

	journal := &journal{keep: s.canSave}
	workers := make([]*worker, min(s.options.Workers, tasks))
	for i := range workers {
		if i == len(s.meters) {
			s.meters = append(s.meters, s.options.Codec.NewMeter())
		}
		workers[i] = &worker{set: s, meter: s.meters[i], journal: journal, primed: -1}
	}
	finished := spread(ctx, len(workers), tasks, func(worker, task int) { do(workers[worker], task) })

	ticker := time.NewTicker(tick)
	defer ticker.Stop()
	var spare batch
	var doneAtFlush int64
	flushed := time.Now()
	for last := false; !last; {
		select {
		case <-ticker.C:
		case <-finished:
			last = true
		}
		done := journal.done.Load()
		if done > 0 {
			report(done)
		}
		if last || ctx.Err() != nil || done-doneAtFlush >= flushSizes || time.Since(flushed) >= flushAge {
			spare = journal.swap(spare)
			if len(spare.rows) > 0 {
				s.save(nil, spare.rows)
			}
			doneAtFlush, flushed = done, time.Now()
		}
	}
	s.stats.Computed += journal.done.Load()
	return ctx.Err()
}

// A worker is the working memory of one goroutine.
type worker struct {
	set     *Set
	meter   codecs.Meter
	journal *journal
	primed  int32
	// partners is the row that measureRow is to measure.
	partners []int32
	bits     []int64
}

// measureRow returns the size of x followed by each of w.partners, or by the
// first few of them if ctx ends. The result is valid until the next call.
func (w *worker) measureRow(ctx context.Context, x int32) []int64 {
	w.bits = w.bits[:0]
	if len(w.partners) == 0 {
		return nil
	}
	if w.primed != x {
		w.meter.Prime(w.set.prepared[x])
		w.primed = x
	}
	handedIn, symbols := 0, 0
	handIn := func() {
		w.journal.add(x, w.partners[handedIn:len(w.bits)], w.bits[handedIn:])
		handedIn, symbols = len(w.bits), 0
	}
	for _, y := range w.partners {
		if ctx.Err() != nil {
			break
		}
		w.bits = append(w.bits, w.meter.Joint(w.set.prepared[y]))
		if symbols += w.set.length(y); symbols >= handInSymbols {
			handIn()
		}
	}
	handIn()
	return w.bits
}

// A journal counts finished sizes and, if keep is set, holds them for the cache.
type journal struct {
	done    atomic.Int64
	keep    bool
	mutex   sync.Mutex
	pending batch
}

// A batch is rows and the memory that they point into.
type batch struct {
	rows     []Row
	partners []int32
	bits     []int64
}

func (j *journal) add(x int32, partners []int32, bits []int64) {
	j.done.Add(int64(len(bits)))
	if !j.keep || len(bits) == 0 {
		return
	}
	j.mutex.Lock()
	defer j.mutex.Unlock()
	b := &j.pending
	if len(b.bits)+len(bits) > cap(b.bits) {
		// Earlier rows keep the old memory, so nothing needs copying.
		room := max(len(bits), 2*cap(b.bits), 1024)
		b.partners, b.bits = make([]int32, 0, room), make([]int64, 0, room)
	}
	start := len(b.bits)
	b.partners, b.bits = append(b.partners, partners...), append(b.bits, bits...)
	b.rows = append(b.rows, Row{Item: int(x), Partners: b.partners[start:], Bits: b.bits[start:]})
}

// swap returns the pending batch, and starts another in the memory of spare.
func (j *journal) swap(spare batch) batch {
	j.mutex.Lock()
	defer j.mutex.Unlock()
	full := j.pending
	j.pending = batch{spare.rows[:0], spare.partners[:0], spare.bits[:0]}
	return full
}

// taskWidth returns the most partners that one task should have if total pairs
// are to keep every worker busy to the end. A cut row costs another Prime.
func (s *Set) taskWidth(total int64) int {
	const tasksPerWorker = 8
	if s.options.Workers == 1 {
		return len(s.keys)
	}
	return int(min(max(1, total/int64(s.options.Workers)/tasksPerWorker), int64(len(s.keys))))
}
