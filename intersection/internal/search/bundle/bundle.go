// Package bundle minimizes the Lagrangian dual. It works in floats, and only ever advises.
//
// Source: the proximal bundle method (Lemaréchal; Kiwiel, 1990). A set gives a cutting plane: its gain, plus each
// limit's slack times that limit's multiplier. The dual function is the highest of all planes, and so is convex. The
// bundle holds the few planes met lately. It proposes the point that is lowest under them, less a penalty for straying
// from the stability center. The planes that meet there have weights, and their sets, combined by those, come close to
// a fractional solution.
//
// Invariant: the center is the best point so far, to within seriousShare, and Bound is the dual function there.
//
// Complexity: a step takes O(capacity·m + capacity³) for m limits, and one evaluation by the caller.
package bundle

import (
	"math"
	"slices"
)

const (
	// capacity is the most planes that are held.
	capacity = 24
	// A step is serious, and moves the center, if it brings this share of the predicted decrease. Otherwise it is a null
	// step.
	seriousShare = 0.01
	// The step size grows after a step that brings goodShare, and twice over after fullShare. It shrinks if the bound
	// rises by as much as it was to fall, or after maxNullSteps.
	goodShare, fullShare = 0.25, 0.95
	growth, shrinkage    = 2, 0.8
	maxNullSteps         = 8
	// Before it gives up, a proposal tries a step size that is longer by reach, so many times.
	reach, reaches = 3, 2
)

// Plane is a set, as the bound sees it.
type Plane struct {
	Set   []int32
	Gain  float64
	Slack []float64 // of each limit
	// Weight is the set's part in the fractional solution.
	Weight float64

	height float64 // at the center
}

// Height returns the plane's value at some multipliers.
func (p *Plane) Height(multipliers []float64) float64 { return p.Gain + dot(p.Slack, multipliers) }

// Bundle is the search so far.
type Bundle struct {
	// Center has the best multipliers, and Bound is their bound.
	Center []float64
	Bound  float64
	// StepSize is how far a multiplier moves for each unit by which the fractional solution violates its limit.
	StepSize float64
	Planes   []*Plane

	trial     []float64
	predicted float64
	nullSteps int
	master    master
}

// New starts at a center, with the plane that is highest there.
func New(center []float64, stepSize float64, highest *Plane) *Bundle {
	b := &Bundle{Center: center, StepSize: stepSize, trial: make([]float64, len(center))}
	b.master.start(highest.Slack)
	b.master.pin(nil, center, stepSize)
	b.Add(highest)
	b.Bound, highest.Weight = highest.height, 1
	return b
}

// Add offers any plane. If the bundle is full, the one that counts least makes way.
func (b *Bundle) Add(p *Plane) {
	p.height, p.Weight = p.Height(b.Center), 0
	at := len(b.Planes)
	if at < capacity {
		b.Planes = append(b.Planes, p)
	} else {
		at = b.weakest()
		rest := 1 - b.Planes[at].Weight
		b.Planes[at] = p
		for _, kept := range b.Planes {
			kept.Weight /= rest
		}
	}
	b.master.enter(b.Planes, at)
}

func (b *Bundle) weakest() (at int) {
	for i, p := range b.Planes {
		if least := b.Planes[at]; p.Weight < least.Weight || p.Weight == least.Weight && p.height < least.height {
			at = i
		}
	}
	return at
}

// Propose returns the multipliers to try next, or nil if the predicted decrease is not enough. The next call reuses
// the list.
func (b *Bundle) Propose(enough float64) []float64 {
	stepSize := b.StepSize
	// A short step predicts little even where much is to be had, so longer ones are tried too.
	for range reaches + 1 {
		slack := b.master.weigh(b.Planes, b.Center, stepSize)
		height := 0.0
		for _, p := range b.Planes {
			height += p.Weight * p.height
		}
		for j, at := range b.Center {
			b.trial[j] = max(0, at-stepSize*slack[j])
			height += slack[j] * (b.trial[j] - at)
		}
		b.predicted = b.Bound - height
		if b.predicted > enough {
			b.StepSize = stepSize
			return b.trial
		}
		stepSize *= reach
	}
	return nil
}

// Learn takes the plane that is highest at the latest proposal.
func (b *Bundle) Learn(p *Plane) {
	decrease := b.Bound - p.Gain - dot(p.Slack, b.trial)
	b.nullSteps++
	if decrease >= seriousShare*b.predicted {
		b.nullSteps = 0
		b.Center, b.Bound = slices.Clone(b.trial), b.Bound-decrease
		for _, held := range b.Planes {
			held.height = held.Height(b.Center)
		}
	}
	switch {
	case decrease >= fullShare*b.predicted:
		b.StepSize *= growth * growth
	case decrease >= goodShare*b.predicted:
		b.StepSize *= growth
	case -decrease >= b.predicted || b.nullSteps > maxNullSteps:
		b.StepSize *= shrinkage
	}
	b.Add(p)
}

// Fractional returns the value of each of n elements in the fractional solution.
func (b *Bundle) Fractional(n int) []float64 {
	fractional := make([]float64, n)
	for _, p := range b.Planes {
		for i := 0; p.Weight > 0 && i < len(p.Set); i++ {
			fractional[p.Set[i]] += p.Weight
		}
	}
	return fractional
}

func dot(a, b []float64) (sum float64) {
	b = b[:len(a)]
	for i, x := range a {
		sum += x * b[i]
	}
	return sum
}

// The weights only advise, and each proposal goes on from the last, so rough ones serve best.
const (
	movesPerPlane = 3
	accuracy      = 0.02
)

// master is the master problem, a small quadratic program, in its dual form. The planes' weights maximize their
// combined height, less half the step size times the squared norm of their combined slack.
//
// A multiplier that would fall below zero is pinned there, and its slack counts towards the height and not the norm.
// Which are pinned depends on the weights, so each proposal goes by the weights of the last.
type master struct {
	isFree          []float64                   // 1 for each multiplier that is not pinned, and else 0
	products        [capacity][capacity]float64 // of the planes' slacks, over those
	slack           []float64
	masked          []float64
	slopes, weights [capacity]float64
}

// start takes the slack of the only plane.
func (m *master) start(slack []float64) {
	m.slack, m.isFree, m.masked = slices.Clone(slack), make([]float64, len(slack)), make([]float64, len(slack))
}

// enter works out the products of a new plane.
func (m *master) enter(planes []*Plane, at int) {
	for j, slack := range planes[at].Slack {
		m.masked[j] = slack * m.isFree[j]
	}
	for i, p := range planes {
		product := dot(m.masked, p.Slack)
		m.products[at][i], m.products[i][at] = product, product
	}
}

// weigh sets the weights, and returns the mixed slack.
func (m *master) weigh(planes []*Plane, center []float64, stepSize float64) []float64 {
	m.pin(planes, center, stepSize)
	m.balance(planes, center, stepSize)
	m.mix(planes)
	return m.slack
}

func (m *master) mix(planes []*Plane) {
	clear(m.slack)
	for _, p := range planes {
		if p.Weight > 0 {
			for j, slack := range p.Slack {
				m.slack[j] += p.Weight * slack
			}
		}
	}
}

// pin also mends the products.
func (m *master) pin(planes []*Plane, center []float64, stepSize float64) {
	column := m.slopes[:len(planes)]
	for j, slack := range m.slack {
		isFree := 0.0
		if center[j] > stepSize*slack {
			isFree = 1
		}
		change := isFree - m.isFree[j]
		if change == 0 {
			continue
		}
		m.isFree[j] = isFree
		for i, p := range planes {
			column[i] = p.Slack[j]
		}
		for i, own := range column {
			for k := 0; own != 0 && k < len(column); k++ {
				m.products[i][k] += change * own * column[k]
			}
		}
	}
}

// slopesOf returns how fast more weight on each plane would raise what the weights maximize.
func (m *master) slopesOf(planes []*Plane, center []float64, stepSize float64) []float64 {
	slopes := m.slopes[:len(planes)]
	for i, p := range planes {
		slopes[i] = p.height
		for k, other := range planes {
			slopes[i] -= stepSize * other.Weight * m.products[i][k]
		}
	}
	for j, multiplier := range center {
		for i := 0; multiplier > 0 && m.isFree[j] == 0 && i < len(planes); i++ {
			slopes[i] -= multiplier * planes[i].Slack[j]
		}
	}
	return slopes
}

// balance moves weight to the plane of the greatest slope, until the slopes agree.
func (m *master) balance(planes []*Plane, center []float64, stepSize float64) {
	slopes, weights := m.slopesOf(planes, center, stepSize), m.weights[:len(planes)]
	for i, p := range planes {
		weights[i] = p.Weight
	}
	first := 0.0
	for range movesPerPlane * len(planes) {
		to, highest := 0, slopes[0]
		for i, slope := range slopes {
			if slope > highest {
				to, highest = i, slope
			}
		}
		// The giver is the one whose move could gain most, which takes far fewer moves than the least slope would.
		// That gain is rise²/bend, and is compared without dividing.
		from, rise, bend, ofTo := -1, 0.0, 1.0, m.products[to][:len(slopes)]
		for i, weight := range weights {
			if weight > 0 {
				ownRise, ownBend := highest-slopes[i], math.Abs(ofTo[to]+m.products[i][i]-2*ofTo[i])
				if ownRise*ownRise*bend > rise*rise*ownBend {
					from, rise, bend = i, ownRise, ownBend
				}
			}
		}
		first = max(first, rise)
		if from < 0 || rise < accuracy*first {
			break
		}
		amount := min(weights[from], rise/(stepSize*bend))
		moved := stepSize * amount
		weights[to] += amount
		weights[from] -= amount
		for i, product := range m.products[from][:len(slopes)] {
			slopes[i] -= moved * (ofTo[i] - product)
		}
	}
	for i, p := range planes {
		p.Weight = weights[i]
	}
}
