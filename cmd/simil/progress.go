package main

import (
	"os"
	"time"

	"github.com/schollz/progressbar/v3"

	"simil/ncd"
)

// barDelay keeps the bar from flickering through work that is soon over.
const barDelay = 250 * time.Millisecond

// A progress draws the current stage of a measurement on standard error.
type progress struct {
	began time.Time
	bar   *progressbar.ProgressBar
}

func (p *progress) Update(stage ncd.Progress) {
	if stage.Done == 0 {
		p.Clear()
		if p.began = time.Now(); stage.Total > 0 {
			p.bar = newBar(stage.Total)
		}
	}
	if stage.Done == stage.Total {
		p.Clear()
	} else if p.bar != nil && time.Since(p.began) >= barDelay {
		p.bar.Set64(stage.Done)
	}
}

func (p *progress) Clear() {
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
