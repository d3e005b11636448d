package given

import (
	"cmp"
	"context"
	"path"
	"slices"
	"strings"

	"simil/internal/base/fnv"
	"simil/internal/base/numeric"
	"simil/internal/base/parallel"
	"simil/internal/base/reuse"
	"simil/internal/base/union"
	"simil/internal/read/document"
	"simil/internal/read/lex"
)

// A class is the state of one search.
type class struct {
	Input
	Options
	ctx     context.Context
	workers int
	// students are the submissions of the class, and then the old work that joins
	// them as witnesses. voices has them in order of voice.
	students []*student
	voices   [][]*student
	// grams has the runs of the class by number, from 1.
	grams []gram
	exact numbering
	// texts are the different ones, in order of voice.
	texts []*text
	slots map[slotKey]*slot
	// usualOwn is the median amount of own work, of those who have any.
	usualOwn int
	template *template
	answered map[string]bool
}

// A student is one submission.
type student struct {
	*document.Submission
	place int32
	// voice is equal for those who are no independent witnesses: one owner's
	// attempts, and submissions that are the same. It counts from 1.
	voice int32
	files []*file
	own   int
}

// A file is a document of a student.
type file struct {
	*document.Document
	*text
	of *student
	// beside is set if it is not compared. It still shows who holds what.
	beside bool
	// expected says why others may well have the same file, or is "".
	expected string
	slot     *slot
	claims   []claim
	// aside marks the steps that are claimed.
	aside []bool
}

// A gram is what is known of a run.
type gram struct {
	hash uint64
	// holders and witnesses count voices, and latest and latestWitness are the last counted.
	holders, witnesses    int32
	latest, latestWitness int32
	// rest and extra add up, over the witnesses, their work outside shared passages
	// and inside them, as shares of the usual work.
	rest, extra float32
	// old counts the old works that hold it.
	old     int32
	verdict verdict
}

const (
	// leastOwn is the fewest tokens that are work: about three statements.
	leastOwn = 20
	// Three may well be a ring, so it takes fewestWitnesses, or all of a class of three.
	fewestWitnesses = 4
	// A class with fewer than that is joined by so much old work.
	mostOldWitnesses = 200
)

func newClass(ctx context.Context, in Input, opts Options, workers int) *class {
	c := &class{Input: in, Options: opts, ctx: ctx, workers: workers, answered: map[string]bool{},
		grams: make([]gram, 1), slots: map[slotKey]*slot{}}
	add := func(s *document.Submission) { c.students = append(c.students, newStudent(s, len(c.students))) }
	for i := range in.Class {
		add(&in.Class[i])
	}
	if len(in.Class) < fewestWitnesses && len(in.Old) <= mostOldWitnesses {
		for i := range in.Old {
			add(&in.Old[i])
		}
		c.Old = nil
	}
	var compared [document.Samples + 1]bool
	for _, s := range c.students {
		for _, f := range s.files {
			compared[f.Kind] = true
		}
	}
	for _, s := range c.students {
		for k := range s.Beside {
			if d := &s.Beside[k]; compared[d.Kind] && !opts.Off {
				s.files = append(s.files, &file{Document: d, of: s, beside: true})
			}
		}
	}
	return c
}

func newStudent(s *document.Submission, place int) *student {
	s.Documents = slices.Clone(s.Documents)
	own := &student{Submission: s, place: int32(place)}
	for k := range s.Documents {
		if d := &s.Documents[k]; d.Kind != document.Samples && d.Text != "" {
			own.files = append(own.files, &file{Document: d, of: own})
		}
	}
	return own
}

// each calls do for each of n things on all workers. Find reports a context that has ended.
func (c *class) each(n int, do func(i int)) {
	_ = parallel.Each(context.WithoutCancel(c.ctx), c.workers, n, do)
}

// eachFile visits the files that have a text, those of one voice together.
func (c *class) eachFile(visit func(f *file)) {
	for _, voice := range c.voices {
		for _, s := range voice {
			for _, f := range s.files {
				if f.text != nil {
					visit(f)
				}
			}
		}
	}
}

var lexers reuse.Pool[lex.Lexer]

func (f *file) read() *text {
	lexer := lexers.Get()
	defer lexers.Put(lexer)
	return newText(lexer, *f.Document)
}

// readTexts cuts each different text into steps, but for those that are claimed whole.
func (c *class) readTexts() {
	type content struct {
		kind           document.Kind
		language, text string
	}
	first := map[content]*file{}
	var different, all []*file
	for _, s := range c.students {
		for _, f := range s.files {
			if key := (content{f.Kind, f.Language, f.Text}); f.claims == nil {
				if all = append(all, f); first[key] == nil {
					first[key], different = f, append(different, f)
				}
			}
		}
	}
	c.each(len(different), func(i int) { different[i].text = different[i].read() })
	for _, f := range all {
		f.text = first[content{f.Kind, f.Language, f.Text}].text
		f.aside = make([]bool, len(f.steps))
	}
	c.findVoices()
	seen := make(map[*text]bool, len(different))
	c.eachFile(func(f *file) {
		if !seen[f.text] {
			c.texts, seen[f.text] = append(c.texts, f.text), true
		}
	})
}

// content identifies what a student handed in.
func (s *student) content() (sum uint64) {
	for _, f := range s.files {
		if !f.beside {
			sum += uint64(fnv.Of(f.Text))<<32 + uint64(len(f.Text))
		}
	}
	return sum
}

func (c *class) findVoices() {
	same, contents := union.New[int](len(c.students)), make([]uint64, len(c.students))
	c.each(len(contents), func(i int) { contents[i] = c.students[i].content() })
	byOwner, byContent := map[string]int{}, map[uint64]int{}
	for i, s := range c.students {
		if other, seen := byOwner[s.Owner]; seen && s.Owner != "" {
			same.Join(i, other)
		}
		if other, seen := byContent[contents[i]]; seen {
			same.Join(i, other)
		}
		byOwner[s.Owner], byContent[contents[i]] = i, i
	}
	// In order of content, no sum and no choice depends on a name.
	order := slices.Clone(c.students)
	slices.SortStableFunc(order, func(a, b *student) int { return cmp.Compare(contents[a.place], contents[b.place]) })
	voiceOf := map[int]int32{}
	for _, s := range order {
		set := same.Find(int(s.place))
		if voiceOf[set] == 0 {
			c.voices = append(c.voices, nil)
			voiceOf[set] = int32(len(c.voices))
		}
		s.voice = voiceOf[set]
		c.voices[s.voice-1] = append(c.voices[s.voice-1], s)
	}
}

// countHolders numbers the runs, counts their holders, and finds each student's own work.
func (c *class) countHolders() {
	c.numberRuns()
	c.eachGram(func(*file) bool { return true }, func(f *file, g *gram, hash uint64) {
		if g.latest != f.of.voice {
			g.hash, g.holders, g.latest = hash, g.holders+1, f.of.voice
		}
	})
	c.each(len(c.texts), func(k int) {
		t := c.texts[k]
		t.own = t.tokens - t.tokensIn(cover(nil, t.blind, c.heldBy(2)))
	})
	c.eachFile(func(f *file) {
		if !f.beside {
			f.of.own += f.text.own
		}
	})
	var amounts []int
	for _, voice := range c.voices {
		if own := slices.MaxFunc(voice, func(a, b *student) int { return a.own - b.own }).own; own >= leastOwn {
			amounts = append(amounts, own)
		}
	}
	c.usualOwn = numeric.Median(amounts)
	c.findSlots()
	c.eachGram(c.witnesses, func(f *file, g *gram, _ uint64) {
		if g.latestWitness != f.of.voice {
			g.witnesses, g.latestWitness = g.witnesses+1, f.of.voice
		}
	})
}

// eachGram visits the runs of the chosen files in order: those by spelling and those by shape at once.
func (c *class) eachGram(chosen func(*file) bool, visit func(f *file, g *gram, hash uint64)) {
	c.each(2, func(k int) {
		c.eachFile(func(f *file) {
			if k == 1 && f.Kind != document.Code || !chosen(f) {
				return
			}
			for _, r := range [...][]run{f.exact, f.blind}[k] {
				if r.gram != 0 {
					visit(f, &c.grams[r.gram], r.hash)
				}
			}
		})
	})
}

func (c *class) heldBy(voices int) func(int32) bool {
	return func(n int32) bool { return int(c.grams[n].holders) >= voices }
}

// witnesses reports whether a file's holder has about the usual amount of own work:
// in that file, if it is one that the class writes, or else anywhere.
func (c *class) witnesses(f *file) bool {
	if f.slot.isWorked() && f.Kind == document.Code {
		return f.text.own >= max(leastOwn, f.slot.usualOwn/2)
	}
	// An essay that is mostly others' words is no witness that those are a set text.
	return f.of.own >= max(leastOwn, c.usualOwn/2) && (f.Kind != document.Prose || f.beside || 2*f.of.own >= f.tokens)
}

// needed returns how many witnesses show that something was given.
func (c *class) needed() int { return max(3, min(fewestWitnesses, len(c.voices))) }

// many reports whether so many are more than a ring that each did its own work too:
// half the class, or a dozen and an eighth of it.
func (c *class) many(n int) bool { return 2*n >= len(c.voices) || n >= 12 && 8*n >= len(c.voices) }

func (f *file) name() string { return strings.ToLower(path.Base(f.Path)) }
