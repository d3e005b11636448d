package fit

import (
	"cmp"
	"maps"
	"math"
	"math/rand/v2"
	"slices"

	"simil/internal/weigh/judge"
)

// A Plan is the choices that shape a fit. They were made by cross-validation.
type Plan struct {
	Grounds, Conditions int
	// Flagging all of a group's honest students has a price, where missing all its
	// copiers costs the group's weight. It begins at Price, and moves between the other
	// two until the group has as many flagged as it is allowed.
	Price, Cheapest, Dearest float64
	// Similarity and Exclusive are the least weights of the codec's similarity and of
	// the exclusive bits. The loss cares only for the line, and without them the net
	// learns to do without either, and does worse on new tasks.
	Similarity, Exclusive float64
	// Ranking is what the order of a group's pairs weighs, beside its copiers.
	Ranking float64
	// Decay pulls each weight towards 0, so that no input carries a ground alone.
	Decay float64
	// Unfindable is the share of labelled copies that are taken to show nothing, and
	// Unlabelled that of close honest pairs that are taken for real copies.
	Unfindable, Unlabelled float64
	// Line is the score that flags.
	Line float32
}

// plans has one for each kind of work. Prose and data have few sources to learn from, so their nets are smaller.
var plans = [judge.Kinds]Plan{
	judge.Code:  {Grounds: 6, Conditions: 2, Price: 3, Cheapest: 0.5, Dearest: 40, Ranking: 10, Similarity: 18, Exclusive: 0.6, Decay: 0.003, Unfindable: 0.03, Unlabelled: 0.1, Line: 1.5},
	judge.Prose: {Grounds: 3, Conditions: 2, Price: 10, Cheapest: 2, Dearest: 30, Ranking: 5, Similarity: 8, Decay: 0.001, Unfindable: 0.03, Unlabelled: 0.03, Line: 0.4},
	judge.Data:  {Grounds: 2, Conditions: 1, Price: 10, Cheapest: 5, Dearest: 40, Similarity: 8, Exclusive: 0.1, Decay: 0.003, Unfindable: 0.1, Unlabelled: 0.1, Line: 1},
}

// Adam takes so many steps of about this size, and the honest examples are chosen anew after every few.
const steps, rate, reconsider = 300, 0.05, 15

// An example is a pair that the loss counts.
type example struct {
	in *judge.Inputs
	// weight is negative for an honest pair. noise is the chance that its label is wrong.
	weight, noise float64
}

// A trainer fits one net, by Adam on inputs of mean 0 and deviation 1.
type trainer struct {
	Plan
	samples []*Sample
	inputs  int
	// prices holds what each group's honest students now weigh.
	prices       map[string]float64
	random       *rand.Rand
	mean, spread []float64
	// w holds, for each condition, its weights and then its bias.
	w [][]float64
}

// train returns a net over the first inputs.
func train(samples []*Sample, inputs int, plan Plan) judge.Net {
	t := &trainer{Plan: plan, samples: samples, inputs: inputs, prices: map[string]float64{}, random: rand.New(rand.NewPCG(0, 1))}
	copies := t.copies()
	t.standardize(copies)
	var first, second [][]float64
	for range plan.Grounds * plan.Conditions {
		w := make([]float64, inputs+1)
		for i := range inputs {
			w[i] = 0.4 * t.random.Float64() * t.random.Float64()
		}
		t.w, first, second = append(t.w, w), append(first, make([]float64, inputs+1)), append(second, make([]float64, inputs+1))
	}
	var examples []example
	var contests []contest
	for step := range steps {
		if step%reconsider == 0 {
			examples, contests = append(t.honest(step > reconsider), copies...), t.contests()
		}
		rate, n := rate*min(1, 2.2-2.1*float64(step)/steps), float64(step+1)
		for c, gradient := range t.gradient(examples, contests) {
			for i, g := range gradient {
				first[c][i], second[c][i] = 0.9*first[c][i]+0.1*g, 0.99*second[c][i]+0.01*g*g
				t.w[c][i] -= rate * first[c][i] / (1 - math.Pow(0.9, n)) / (math.Sqrt(second[c][i]/(1-math.Pow(0.99, n))) + 1e-7)
				if i < inputs {
					t.w[c][i] = max(t.least(i)*t.spread[i], t.w[c][i])
				}
			}
		}
	}
	return t.net()
}

// least returns the least weight of an input.
func (t *trainer) least(input int) float64 {
	switch {
	case input == judge.InSimilarity:
		return t.Similarity
	case input >= judge.InExclusive && input < judge.InExclusive+4:
		return t.Exclusive
	}
	return 0
}

// copies returns the copied pairs. Each copier weighs the same within a group, however large their ring.
func (t *trainer) copies() (examples []example) {
	copiers, partners := map[string]float64{}, make([]map[int32]float64, len(t.samples))
	for k, s := range t.samples {
		partners[k] = map[int32]float64{}
		for _, p := range s.Pairs {
			if p.Copied {
				partners[k][p.A]++
				partners[k][p.B]++
			}
		}
		copiers[s.Group] += float64(len(partners[k]))
	}
	for k, s := range t.samples {
		for i := range s.Pairs {
			// The pairs of a large ring are much alike, so a few stand for all.
			p := &s.Pairs[i]
			if every := 1 + int(partners[k][p.A])/4; p.Copied && s.Weight > 0 && i%every == 0 {
				weight := s.Weight * float64(every) * (1/partners[k][p.A] + 1/partners[k][p.B]) / copiers[s.Group]
				examples = append(examples, example{&p.In, weight, t.Unfindable})
			}
		}
	}
	return examples
}

// honest returns each student's closest pair that is no copy, by the net as it stands:
// a student is flagged by their closest, so that is the one to learn from. It also
// raises the price of each group that has more flagged than it is allowed, and
// lowers that of the others.
func (t *trainer) honest(adapt bool) (examples []example) {
	net, students, flagged, allowed := t.net(), map[string]float64{}, map[string]float64{}, map[string]float64{}
	bests := make([][]best, len(t.samples))
	for k, s := range t.samples {
		if s.Allowed == 1 {
			continue
		}
		bests[k], allowed[s.Group] = closest(s, net.Score), s.Allowed
		for _, b := range bests[k] {
			students[s.Group]++
			if !b.copier {
				flagged[s.Group] += 1 / (1 + math.Exp(-4*b.score))
			}
		}
	}
	for group, share := range allowed {
		price := cmp.Or(t.prices[group], t.Price)
		if adapt {
			price *= math.Pow(min(2, max(0.5, (flagged[group]+1)/(share*students[group]+1))), 0.7)
		}
		t.prices[group] = min(t.Dearest, max(t.Cheapest, price))
	}
	for k, s := range t.samples {
		weights := map[int]float64{}
		for _, b := range bests[k] {
			// The far ones hardly pull, so a few drawn by lot stand for them.
			if chance := min(1, 20*math.Exp(b.score)); b.pair >= 0 && t.random.Float64() < chance {
				// A small group must not weigh by its few students.
				weights[b.pair] += t.prices[s.Group] / max(students[s.Group], 400) / max(chance, 0.05)
			}
		}
		for _, i := range slices.Sorted(maps.Keys(weights)) {
			examples = append(examples, example{&s.Pairs[i].In, -weights[i], t.Unlabelled})
		}
	}
	return examples
}

// A best is a student's closest pair that is no copy, or -1, and its score.
type best struct {
	pair   int
	score  float64
	copier bool
}

func closest(s *Sample, score func(*judge.Inputs) float64) []best {
	bests := slices.Repeat([]best{{pair: -1, score: math.Inf(-1)}}, s.Students)
	for i := range s.Pairs {
		p, value := &s.Pairs[i], math.Inf(-1)
		if !p.Copied {
			value = score(&p.In)
		}
		for _, student := range [...]int32{p.A, p.B} {
			if int(student) >= len(bests) {
				continue
			}
			b := &bests[student]
			if b.copier = b.copier || p.Copied; value > b.score {
				b.pair, b.score = i, value
			}
		}
	}
	return bests
}

func (t *trainer) standardize(copies []example) {
	t.mean, t.spread = make([]float64, t.inputs), make([]float64, t.inputs)
	total := 0.0
	for _, e := range copies {
		total += e.weight
		for i := range t.mean {
			x := float64(e.in[i])
			t.mean[i], t.spread[i] = t.mean[i]+e.weight*x, t.spread[i]+e.weight*x*x
		}
	}
	for i := range t.mean {
		t.mean[i] /= total
		// An input that hardly varies among the copies is not blown up.
		t.spread[i] = math.Sqrt(max(t.spread[i]/total-t.mean[i]*t.mean[i], 0.01))
	}
}

// net returns the weights for inputs as they are measured, to four decimals.
func (t *trainer) net() (net judge.Net) {
	for ground := range slices.Chunk(t.w, t.Conditions) {
		var conditions []judge.Condition
		for _, w := range ground {
			c, bias := judge.Condition{Weights: make([]float32, t.inputs)}, w[t.inputs]
			for i := range c.Weights {
				c.Weights[i] = round(w[i] / t.spread[i])
				bias -= float64(c.Weights[i]) * t.mean[i]
			}
			c.Bias = round(bias)
			conditions = append(conditions, c)
		}
		net.Grounds = append(net.Grounds, conditions)
	}
	return net
}

func round(x float64) float32 { return float32(math.Round(x*1e4) / 1e4) }

// gradient is that of the log loss with noisy labels, which no wrong label can pull
// far, and of the contests' ranking.
func (t *trainer) gradient(examples []example, contests []contest) [][]float64 {
	gradient, net := make([][]float64, len(t.w)), t.net()
	for c := range gradient {
		gradient[c] = make([]float64, t.inputs+1)
	}
	against, sums := make([]float64, len(t.w)), make([]float64, t.Grounds)
	add := func(in *judge.Inputs, slopeAt func(odds float64) float64) {
		odds := 0.0
		for g, ground := range net.Grounds {
			sums[g] = 0
			for k := range ground {
				against[g*t.Conditions+k] = ground[k].Against(in)
				sums[g] += against[g*t.Conditions+k]
			}
			odds += 1 / sums[g]
		}
		slope := slopeAt(odds)
		for c, to := range gradient {
			sum := sums[c/t.Conditions]
			if d := slope / (sum * odds) * against[c] / sum; math.Abs(d) > 1e-8 {
				for i, x := range in[:t.inputs] {
					to[i] += d * float64(x)
				}
				to[t.inputs] += d
			}
		}
	}
	for _, e := range examples {
		add(e.in, func(odds float64) float64 {
			right := odds / (1 + odds)
			if e.weight < 0 {
				right = 1 - right
			}
			return -e.weight * (1 - e.noise) * right * (1 - right) / (e.noise + (1-e.noise)*right)
		})
	}
	for _, c := range contests {
		c.slopes(&net, func(in *judge.Inputs, slope float64) { add(in, func(float64) float64 { return slope }) })
	}
	for c, to := range gradient {
		for i := range t.inputs {
			to[i] = (to[i]-to[t.inputs]*t.mean[i])/t.spread[i] + 2*t.Decay*t.w[c][i]
		}
	}
	return gradient
}
