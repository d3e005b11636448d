package main

import (
	"os"
	"time"

	"github.com/schollz/progressbar/v3"

	"simil/ncd"
)

// barDelay keeps the bar from flickering through work that is soon over.
const barDelay = 250 * time.Millisecond

// A progress adds up the stages of a measurement and, if visible, draws the
// current one on standard error.
type progress struct {
	visible bool
	// earlier counts the stages before this one.
	earlier ncd.Stats
	stage   ncd.Progress
	began   time.Time
	bar     *progressbar.ProgressBar
}

func (p *progress) update(stage ncd.Progress) {
	if stage.Done == 0 {
		p.clear()
		p.earlier, p.began = p.stats(), time.Now()
		if p.visible && stage.Total > 0 {
			p.bar = newBar(stage.Total)
		}
	}
	p.stage = stage
	if stage.Done == stage.Total {
		p.clear()
	} else if p.bar != nil && time.Since(p.began) >= barDelay {
		p.bar.Set64(stage.Done)
	}
}

func (p *progress) stats() ncd.Stats {
	return ncd.Stats{Computed: p.earlier.Computed + p.stage.Done, Reused: p.earlier.Reused + p.stage.Reused}
}

// clear takes the bar off the screen until the next stage.
func (p *progress) clear() {
	if p.bar != nil {
		p.bar.Clear()
		p.bar = nil
	}
}

func newBar(total int64) *progressbar.ProgressBar {
	bar := progressbar.NewOptions64(total,
		progressbar.OptionSetWriter(os.Stderr),
		progressbar.OptionSetDescription("measuring"),
		progressbar.OptionFullWidth(),
		progressbar.OptionSetPredictTime(true),
		progressbar.OptionThrottle(80*time.Millisecond),
	)
	bar.StartWithoutRender()
	return bar
}
