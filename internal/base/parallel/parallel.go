// Package parallel spreads the items of a list over workers.
package parallel

import (
	"cmp"
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// Each calls do for every number below n, on the given number of workers, or
// one per core if that is 0. It stops early only when ctx ends.
func Each(ctx context.Context, workers, n int, do func(i int)) error {
	if workers <= 0 {
		workers = runtime.GOMAXPROCS(0)
	}
	var next atomic.Int64
	work := func() {
		for ctx.Err() == nil {
			i := int(next.Add(1)) - 1
			if i >= n {
				return
			}
			do(i)
		}
	}
	var others sync.WaitGroup
	for range min(workers, n) - 1 {
		others.Go(work)
	}
	work()
	others.Wait()
	return ctx.Err()
}

// Both calls two functions, at once unless there is only one worker, and returns
// the error of the first that has one.
func Both(ctx context.Context, workers int, first, second func() error) error {
	var errs [2]error
	err := Each(ctx, workers, 2, func(i int) { errs[i] = [...]func() error{first, second}[i]() })
	return cmp.Or(errs[0], errs[1], err)
}
