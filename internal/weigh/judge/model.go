package judge

import "math"

// A Net turns inputs into a score: the log of the odds that a pair is a copy.
//
// It has a few grounds, of which the best stands, and a ground holds as far as the
// weakest of its conditions does. Both are softened. A condition is a sum of the
// inputs with no negative weight, so no input can lower the score (Sill, "Monotonic
// networks", 1997).
type Net struct {
	Grounds [][]Condition
	// Line is the score at which evidence is 1, and Step how much more makes it strong.
	Line, Step float32
}

// A Condition has a weight for each of the first inputs.
type Condition struct {
	Bias    float32
	Weights []float32
}

// Against returns the odds against a condition.
func (c *Condition) Against(in *Inputs) float64 {
	sum := c.Bias
	for i, weight := range c.Weights {
		sum += float32(weight * in[i])
	}
	return math.Exp(-max(-200, min(200, float64(sum))))
}

// Score returns the log of the odds, which add up over grounds as the odds against add up over conditions.
func (n *Net) Score(in *Inputs) float64 {
	odds := 0.0
	for _, ground := range n.Grounds {
		against := 0.0
		for k := range ground {
			against += ground[k].Against(in)
		}
		odds += 1 / against
	}
	return math.Log(odds)
}

// Evidence returns a score on the scale of evidence. Below the line each step takes
// away a like part, and above it each adds a like amount.
func (n *Net) Evidence(score float64) float32 {
	steps := (score - float64(n.Line)) / float64(n.Step)
	if steps < 0 {
		return float32(math.Pow(float64(StrongFrom), steps))
	}
	return float32(1 + steps*float64(StrongFrom-PossibleFrom))
}

// A Model weighs one kind of work. Screen sees only the rare runs and proposes the
// pairs that the codec measures, and Full weighs both.
type Model struct {
	Screen, Full Net
	// Reached holds the share of honest students whose best pair has at least some
	// evidence, by rising evidence. It ends where the data does.
	Reached []Reach
}

// A Reach is a point of that curve.
type Reach struct {
	Evidence Evidence
	Share    float32
}

// Models has one for each kind of work.
type Models [Kinds]Model

// Screened returns the evidence of a pair by the rare runs alone.
func (m *Model) Screened(in *Inputs) float32 { return m.Screen.Evidence(m.Screen.Score(in)) }

// Weigh returns the evidence of a pair that was proposed for reaching some evidence by
// the screen. It is no less than that, so a pair never falls for being proposed.
func (m *Model) Weigh(in *Inputs, proposedFrom float32) float32 {
	const tie = 0.05 // Just above it, the order of pairs is kept.
	e := m.Full.Evidence(m.Full.Score(in))
	if in.holdPassage() {
		e = max(e, float32(PossibleFrom))
	}
	if from := proposedFrom + tie; e < from {
		return proposedFrom + float32(tie*e)/from
	}
	return e
}

// holdPassage reports whether a pair has a passage that is worth a look however long the
// works are: some 30 lines that nobody else has, or most of one work in one stretch. The
// nets see too few long works to be trusted with that.
func (in *Inputs) holdPassage() bool {
	const long, most = 2.5, 0.75
	const structure, form = 0, 1
	if in[inHolds] < -part(0.3) {
		return false // The longer holds much of everyone's work.
	}
	return min(in[inStretch+structure], in[inStretch+form], in[InExclusive+structure], in[InExclusive+form]) >= long ||
		in[inCodecContained] >= most && in[inUnusedStretch] >= long && in[InExclusive+form] >= 1
}

// A pair is proposed from this evidence by the screen: the codec hardly ever lifts a
// lesser one to a flag. A class of few symbols can afford to have its order bettered further down.
const (
	ProposedFrom      = 0.7
	proposedFromIfFew = 0.25
	fewSymbols        = 100_000
)
