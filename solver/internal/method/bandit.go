package method

import "math"

// A Bandit shares work between choices by what each has lately gained per unit of work.
type Bandit struct {
	arms    []arm
	floor   float64
	pending int64
	period  int64
	uneven  bool
}

type arm struct {
	prior             float64
	gain, work, tries float64 // fading sums
	share             float64 // of the work
}

// fading is how much of its record an arm keeps at each update.
const fading = 0.9

// NewBandit returns a bandit that learns again after each period of work.
// floor is the part of the work that follows the priors whatever it learns.
// An arm whose prior is 0 is never picked.
func NewBandit(priors []float64, floor float64, period int64) *Bandit {
	b := &Bandit{arms: make([]arm, len(priors)), floor: floor, period: period}
	for i, prior := range priors {
		b.arms[i].prior = prior
	}
	b.learn()
	return b
}

// ForUnevenTries makes Pick allow for choices whose tries differ in work, so that their shares of the work still hold.
func (b *Bandit) ForUnevenTries() *Bandit {
	b.uneven = true
	return b
}

// SetPrior changes how much an arm is trusted.
func (b *Bandit) SetPrior(choice int, prior float64) {
	if b.arms[choice].prior != prior {
		b.arms[choice].prior = prior
		b.learn()
	}
}

// Pick returns a choice, or -1 when every prior is 0.
func (b *Bandit) Pick(rng *Rand) int {
	left, last := rng.Float(), -1
	if b.uneven {
		total := 0.0
		for i := range b.arms {
			total += b.odds(i)
		}
		left = float64(left * total)
	}
	for i := 0; i < len(b.arms) && left >= 0; i++ {
		if b.arms[i].share > 0 {
			left, last = left-b.odds(i), i
		}
	}
	return last
}

// odds favour a choice that has had no try yet, where tries are uneven.
func (b *Bandit) odds(choice int) float64 {
	a := &b.arms[choice]
	if !b.uneven || a.tries == 0 {
		return a.share
	}
	return a.share * a.tries / (a.work + 1)
}

// Share returns a choice's part of the work.
func (b *Bandit) Share(choice int) float64 { return b.arms[choice].share }

// Reward records what a choice gained for some work.
func (b *Bandit) Reward(choice int, gain float64, work int64) {
	b.arms[choice].tries++
	b.arms[choice].gain += gain
	b.arms[choice].work += float64(work)
	b.pending += work
	if b.pending >= b.period {
		b.pending = 0
		b.learn()
		for i := range b.arms {
			b.arms[i].tries *= fading
			b.arms[i].gain *= fading
			b.arms[i].work *= fading
		}
	}
}

func (b *Bandit) learn() {
	var priors, merits float64
	for i := range b.arms {
		a := &b.arms[i]
		a.share = float64(math.Sqrt(a.prior)*a.gain) / (a.work + 1)
		priors, merits = priors+a.prior, merits+a.share
	}
	for i := range b.arms {
		switch a := &b.arms[i]; {
		case a.prior == 0:
			a.share = 0
		case merits > 0 && merits < 1e300:
			a.share = b.floor*a.prior/priors + (1-b.floor)*a.share/merits
		default:
			a.share = a.prior / priors
		}
	}
}
