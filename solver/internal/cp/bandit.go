package cp

import "example.com/swale/solver/internal/method"

// A bandit shares work among some arms: a part evenly, and the rest by their recent gain for their work.
type bandit []arm

type arm struct{ tries, gain, work float64 }

const (
	evenPart   = 0.4
	forgetting = 0.95
)

func newBandit(arms int) bandit { return make(bandit, arms) }

func (a arm) rate() float64 { return a.gain / (a.work + 1) }

func (b bandit) pick(rng *method.Rand) int {
	rates := 0.0
	for i, a := range b {
		if a.tries == 0 {
			return i
		}
		rates += a.rate()
	}
	chance := func(a arm) float64 {
		share := evenPart / float64(len(b))
		if rates > 0 {
			share += (1 - evenPart) * a.rate() / rates
		}
		return share * a.tries / (a.work + 1)
	}
	total := 0.0
	for _, a := range b {
		total += chance(a)
	}
	drawn := float64(total * rng.Float())
	for i, a := range b {
		if drawn -= chance(a); drawn < 0 {
			return i
		}
	}
	return 0
}

func (b bandit) learn(i int, gain float64, work int64) {
	a := b[i]
	b[i] = arm{float64(a.tries*forgetting) + 1, float64(a.gain*forgetting) + gain, float64(a.work*forgetting) + float64(work)}
}
