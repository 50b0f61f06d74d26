package engine

import "example.com/swale/solver/internal/method"

// A bandit picks among some arms, mostly by their recent gain for their work.
type bandit []arm

type arm struct{ gain, work float64 }

const (
	exploring  = 0.5
	forgetting = 0.98
)

func newBandit(arms int) bandit { return make(bandit, arms) }

func (a arm) rate() float64 { return a.gain / (a.work + 1) }

func (b bandit) pick(rng *method.Rand) int {
	total := 0.0
	for _, a := range b {
		total += a.rate()
	}
	if total > 0 && rng.Float() >= exploring {
		drawn := float64(total * rng.Float())
		for i, a := range b {
			if drawn -= a.rate(); drawn < 0 {
				return i
			}
		}
	}
	return rng.Intn(len(b))
}

func (b bandit) learn(i int, gain float64, work int64) {
	b[i] = arm{float64(b[i].gain*forgetting) + gain, float64(b[i].work*forgetting) + float64(work)}
}
