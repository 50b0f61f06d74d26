package cp

import (
	"slices"

	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
)

// Experience is what a completer has learned. That of one window serves the next.
type Experience struct {
	sizes         [][len(styles)][2]float64   // of fragments, in tasks: with nothing held, and with holds
	choice, style *method.Bandit              // of places in neighbourhoods and styles
	holding       [holdClasses]*method.Bandit // of places in holdShares; nil for a class that the plan lacks
	pulling       *method.Bandit              // of move.pulls
	commonest     int                         // class
}

const (
	firstFragment = 15 // tasks
	resizing      = 1.08
	// insertingOdds favours insertion, where it applies, over each search of a tree.
	insertingOdds = 4
)

// NewExperience starts with even odds, also of holding or not.
func NewExperience(m *model.Model) *Experience {
	even := func(choices int) []float64 { return slices.Repeat([]float64{1}, choices) }
	ways, how := even(len(neighbourhoods)), even(len(styles))
	for i, n := range neighbourhoods {
		if n.byJob && len(m.Terms) == 0 {
			ways[i] = 0
		}
	}
	for i, s := range styles {
		switch {
		case s.inserts == 0:
		case gainsByInserting(m):
			how[i] = insertingOdds
		default:
			how[i] = 0
		}
	}
	e := &Experience{choice: newBandit(ways), style: newBandit(how)}
	var counts [holdClasses]int
	for _, v := range m.Vars {
		if v.Kind != model.LatestEnd {
			counts[holdClass(v.Kind)]++
		}
	}
	e.commonest, e.pulling = slices.Index(counts[:], slices.Max(counts[:])), newHoldingBandit(even(2))
	for class, count := range counts {
		if count > 0 || class == e.commonest {
			priors := even(len(holdShares))
			priors[0] = float64(len(holdShares) - 1)
			e.holding[class] = newHoldingBandit(priors)
		}
	}
	e.sizes = make([][len(styles)][2]float64, len(neighbourhoods))
	for i := range e.sizes {
		for j := range e.sizes[i] {
			e.sizes[i][j] = [2]float64{firstFragment, firstFragment}
		}
	}
	return e
}

func newBandit(priors []float64) *method.Bandit {
	return method.NewBandit(priors, 0.4, 8_000_000).ForUnevenTries()
}

// newHoldingBandit remembers longer and may decide more firmly, as holding can do real harm.
func newHoldingBandit(priors []float64) *method.Bandit {
	return method.NewBandit(priors, 0.15, 32_000_000).ForUnevenTries()
}

// sizeOf returns how many tasks a move frees.
func (e *Experience) sizeOf(m *move, rng *method.Rand) int {
	if most := styles[m.style].inserts; most > 0 {
		return most - rng.Intn(most/2)
	}
	return int(*e.size(m))
}

// size is learned apart for moves that hold, as they can search far larger fragments.
func (e *Experience) size(m *move) *float64 {
	return &e.sizes[m.neighbourhood][m.style][min(1, m.holds[e.commonest])]
}

// chooseHolds decides what a move holds.
func (e *Experience) chooseHolds(m *move, rng *method.Rand) {
	m.pulls = e.pulling.Pick(rng)
	for class, bandit := range e.holding {
		if bandit != nil {
			m.holds[class] = bandit.Pick(rng)
		}
	}
}

func (e *Experience) rewardHolds(m *move, gain float64) {
	e.pulling.Reward(m.pulls, gain, m.work)
	for class, bandit := range e.holding {
		if bandit != nil {
			bandit.Reward(m.holds[class], gain, m.work)
		}
	}
}

// learn takes in what a move gained. Fragments grow while their searches finish, and shrink while they do not.
func (e *Experience) learn(m *move, gain float64, tasks int) {
	e.choice.Reward(m.neighbourhood, gain, m.work)
	e.style.Reward(m.style, gain, m.work)
	if m.pulls != model.None {
		e.rewardHolds(m, gain)
	}
	if size := e.size(m); m.finished {
		*size = min(float64(tasks), *size*resizing)
	} else {
		*size = max(2, *size/resizing)
	}
}

// Holding returns how often moves now hold the commonest class of variables, and the mean share that they then hold.
func (e *Experience) Holding() (chance, share float64) {
	bandit := e.holding[e.commonest]
	for choice := 1; choice < len(holdShares); choice++ {
		chance, share = chance+bandit.Share(choice), share+float64(bandit.Share(choice)*holdShares[choice])
	}
	return chance, share / chance
}
