// Package garbage keeps the program's memory close to what it uses.
//
// Go lets garbage grow as large as the live heap, so that collecting costs a
// fixed share of the time. But simil's large heaps are tables and texts, which
// hold no pointers and cost nothing to go through.
package garbage

import (
	"os"
	"runtime/debug"
	"runtime/metrics"
	"time"
)

// Limit makes the room for garbage follow the cost of collecting it, for as
// long as the program runs. A GOGC in the environment is left in force.
func Limit() {
	if os.Getenv("GOGC") != "" {
		return
	}
	current := percent(0, 0)
	debug.SetGCPercent(current)
	go func() {
		heap := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/gc/scan/heap:bytes"}}
		for range time.Tick(10 * time.Millisecond) {
			metrics.Read(heap)
			if wanted := percent(heap[0].Value.Uint64(), heap[1].Value.Uint64()); wanted != current {
				debug.SetGCPercent(wanted)
				current = wanted
			}
		}
	}()
}

// percent returns the room for garbage, given the live heap and the part of it that has
// pointers. Go takes a heap to be at least smallest, and a usual class is done within least.
func percent(live, scanned uint64) int {
	const smallest, least = 4 << 20, 48 << 20
	return int(max(5, 100*max(least, min(4*scanned, live/12))/max(live, smallest)))
}
