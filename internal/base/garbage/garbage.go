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
	go func() {
		heap := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/gc/scan/heap:bytes"}}
		current := 100
		for range time.Tick(25 * time.Millisecond) {
			metrics.Read(heap)
			if wanted := percent(heap[0].Value.Uint64(), heap[1].Value.Uint64()); wanted != current {
				debug.SetGCPercent(wanted)
				current = wanted
			}
		}
	}()
}

// percent returns the room for garbage, given the live heap and the part of it that has pointers.
func percent(live, scanned uint64) int {
	const least = 32 << 20
	return int(min(100, max(5, 100*max(least, 4*scanned)/max(live, 1))))
}
