package given

import (
	"math"
	"slices"
	"sync/atomic"

	"simil/internal/base/numeric"
	"simil/internal/read/document"
)

// A verdict is what a run that several hold word for word was taken for.
type verdict uint8

const (
	work verdict = iota
	doubtful
	handedOut
)

const (
	// A passage of code has so many letters, about six statements. Honest students
	// write shorter ones alike.
	leastPassage = 160
	// Prose of so many words in a row is more than a quotation.
	longQuotation = 40
	// The length of a work varies by about half. So k holders show that a passage
	// was added to the usual work, and replaces none of it, if it is noise/√k of that.
	noise = 1.5
)

// several reports whether enough of a run's holders have their own work too.
func (c *class) several(n int32) bool {
	g := &c.grams[n]
	return int(g.witnesses) >= c.needed() && 4*g.witnesses >= g.holders || c.nearlyAll(g) && len(c.voices) >= 2*fewestWitnesses
}

func (c *class) nearlyAll(g *gram) bool { return 20*int(g.holders) >= 17*len(c.voices) }

// passagesIn returns the stretches of a file, not yet claimed, that some runs cover.
func passagesIn(f *file, chosen func(int32) bool) []span {
	return slices.DeleteFunc(spansOf(f.unclaimed(cover(nil, f.exact, chosen))), func(s span) bool {
		_, letters := f.size(s)
		return f.Kind == document.Code && letters < leastPassage || f.Kind == document.Bytes
	})
}

// findPassages claims the starters that work was written into, and the questions
// and set texts in prose.
func (c *class) findPassages() {
	c.measureRests()
	any := false
	for n := range c.grams {
		g := &c.grams[n]
		if !c.several(int32(n)) {
			continue
		}
		k := float32(max(g.witnesses, 1))
		rest, extra, most := g.rest/k, g.extra/k, c.many(int(g.holders))
		switch {
		case int(g.witnesses) < c.needed() || 4*g.witnesses < g.holders, len(c.voices) < fewestWitnesses:
			g.verdict = doubtful // Everyone has it and little else, or everyone is only three.
		case c.nearlyAll(g):
			g.verdict = handedOut
		case g.extra < 0 && 3*g.witnesses < 2*g.holders:
		case g.extra >= 0 && (rest < 1-extra/2 || extra < noise/float32(math.Sqrt(float64(k)))):
		case most:
			g.verdict = handedOut
		default:
			g.verdict = doubtful
		}
		any = any || g.verdict != work
	}
	if any {
		c.spareSources()
		c.eachFile(c.claimPassages)
	}
}

// measureRests tells each run how long its witnesses' work is with and without the
// passages that several share. Prose needs no such test: honest writers have no
// sentence in common unless they were all given it.
func (c *class) measureRests() {
	type lengths struct{ rest, extra int }
	ofFile, ofStudent := map[*file]lengths{}, make([]lengths, len(c.students))
	passages := map[*file][]span{}
	c.eachFile(func(f *file) {
		if f.Kind != document.Code {
			return
		}
		passages[f] = passagesIn(f, c.several)
		shared, _ := f.size(passages[f]...)
		common, _ := f.size(passagesIn(f, func(n int32) bool { return c.nearlyAll(&c.grams[n]) })...)
		l, all := lengths{f.tokens - f.tokensIn(f.aside) - shared, max(0, shared-common)}, &ofStudent[f.of.place]
		ofFile[f], all.rest, all.extra = l, all.rest+l.rest, all.extra+l.extra
	})
	var rests []int
	for _, voice := range c.voices {
		if rest := ofStudent[voice[0].place].rest; rest >= leastOwn {
			rests = append(rests, rest)
		}
	}
	usualOfStudent := numeric.Median(rests)
	for _, s := range c.slots {
		rests = rests[:0]
		for _, f := range s.files {
			if rest := ofFile[f].rest; rest >= leastOwn {
				rests = append(rests, rest)
			}
		}
		s.usualRest = numeric.Median(rests)
	}
	for n := range c.grams {
		c.grams[n].latest = 0
	}
	c.eachFile(func(f *file) {
		l, usual := ofStudent[f.of.place], float32(usualOfStudent)
		if f.slot.isWorked() && 5*f.slot.voices >= len(c.voices) {
			l, usual = ofFile[f], float32(f.slot.usualRest)
		}
		if f.Kind == document.Prose {
			for _, r := range f.exact {
				c.grams[r.gram].extra = -1
			}
		}
		for _, s := range passages[f] {
			for _, r := range f.exact[s.from:s.to] {
				if g := &c.grams[r.gram]; g.latest != f.of.voice && usual > 0 && c.witnesses(f) {
					// One very long work must not speak for all.
					g.rest, g.extra, g.latest = g.rest+min(float32(l.rest)/usual, 1.5), g.extra+float32(l.extra)/usual, f.of.voice
				}
			}
		}
	})
}

// spareSources leaves as work what a minority has in common with a few old works:
// the teacher gave those as sources to look for.
func (c *class) spareSources() {
	if !slices.ContainsFunc(c.grams, func(g gram) bool { return g.verdict == doubtful }) {
		return
	}
	c.each(len(c.Old), func(i int) {
		held := map[int32]bool{}
		old := c.Old[i]
		for _, f := range newStudent(&old, -1).files {
			c.lookUp(f)
			for _, r := range f.exact {
				if c.grams[r.gram].verdict == doubtful && !held[r.gram] {
					held[r.gram] = true
					atomic.AddInt32(&c.grams[r.gram].old, 1)
				}
			}
		}
	})
	for n := range c.grams {
		if g := &c.grams[n]; g.old > 0 && g.old < fewestWitnesses {
			g.verdict = work
		}
	}
}

// lookUp reads a file that is none of the class's, and numbers the runs that the class spells alike.
func (c *class) lookUp(f *file) {
	f.text = f.read()
	f.aside = make([]bool, len(f.steps))
	for i := range f.steps {
		f.exact[i].gram = c.exact.find(f.exact[i].hash)
	}
}

func (c *class) claimPassages(f *file) {
	// What has the shape of most students' starter is a version of it.
	sure := cover(nil, f.exact, func(n int32) bool { return c.grams[n].verdict == handedOut })
	if f.Kind == document.Code && len(c.voices) >= fewestWitnesses {
		cover(sure, f.blind, c.heldBy((len(c.voices)+1)/2))
	}
	for _, s := range passagesIn(f, func(n int32) bool { return c.grams[n].verdict != work }) {
		start := s.from
		ask := func(doubt span) {
			if tokens, letters := f.size(doubt); letters >= leastPassage && tokens >= longQuotation {
				c.claimPassage(f, span{start, doubt.from}, false)
				c.claimPassage(f, doubt, true)
				start = doubt.to
			}
		}
		unsure := make([]bool, s.to-s.from)
		for i := range unsure {
			unsure[i] = !sure[s.from+i]
		}
		// Any code has some lines of a common shape.
		if f.Kind == document.Code && 3*len(slices.DeleteFunc(slices.Clone(unsure), func(is bool) bool { return !is })) > len(unsure) &&
			!slices.ContainsFunc(f.exact[s.from:s.to], func(r run) bool { return c.grams[r.gram].verdict == handedOut }) {
			c.claimPassage(f, s, true)
			continue
		}
		for _, doubt := range spansOf(unsure) {
			ask(span{s.from + doubt.from, s.from + doubt.to})
		}
		c.claimPassage(f, span{start, s.to}, false)
	}
}

func (c *class) claimPassage(f *file, s span, asked bool) {
	as := ground{why: "starter or generated code", asked: asked}
	switch tokens, _ := f.size(s); {
	case s.from == s.to:
		return
	case asked:
		as.why = "a passage that stands word for word beside its holders' own work"
	case f.Kind == document.Prose && tokens < longQuotation:
		as.key, as.why = "quotations", "phrases that several have word for word, as from a question or a set text"
	case f.Kind == document.Prose:
		as.why = "a question or a set text"
	}
	f.claimSpan(s, as)
}

// widespread returns the most lines in a row that are not claimed, if most of the
// class has such a passage with the same shape.
func (c *class) widespread() int {
	const leastTokens = 100
	longest, most := make([]int, len(c.voices)), c.heldBy(max(3, len(c.voices)/2+1))
	c.eachFile(func(f *file) {
		for _, s := range spansOf(f.unclaimed(cover(nil, f.blind, most))) {
			if tokens, _ := f.size(s); tokens >= leastTokens && !f.beside {
				longest[f.of.voice-1] = max(longest[f.of.voice-1], f.lines(f.stretch(s)))
			}
		}
	})
	return numeric.Median(longest)
}
