package app

import (
	"sync"

	"simil/ncd"
)

// A progress is how far the running job has come. It is a measure.Bar.
type progress struct {
	mu          sync.Mutex
	stage       string
	done, total int64
}

func (p *progress) set(stage string, done, total int64) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.stage, p.done, p.total = stage, done, total
}

func (p *progress) now() (stage string, done, total int64) {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.stage, p.done, p.total
}

// readOne counts one more of so many submissions.
func (p *progress) readOne(of int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.stage != "Reading" {
		p.done = 0
	}
	if p.stage, p.done, p.total = "Reading", p.done+1, int64(of); p.done == p.total {
		p.stage, p.total = "Comparing", 0
	}
}

func (p *progress) Update(stage ncd.Progress) { p.set("Comparing", stage.Done, stage.Total) }

func (p *progress) Clear() { p.set("", 0, 0) }
