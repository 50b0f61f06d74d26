package project

import "example.com/swale/solver/internal/method"

// choices holds an option for each task, and what they leave of the budgets.
type choices struct {
	*project
	option    []int32
	left      []int64
	overspent int64 // over all budgets
}

func newChoices(p *project) *choices {
	c := &choices{project: p, option: make([]int32, len(p.Tasks)), left: make([]int64, len(p.Resources))}
	for r := range c.left {
		c.left[r] = p.Resources[r].Capacity
	}
	for t := range c.option {
		c.spend(&p.ways[t][0], 1)
	}
	return c
}

func (c *choices) spend(w *way, sign int64) {
	for i := range w.spends {
		left := &c.left[w.spends[i].Resource]
		c.overspent += min(0, *left)
		*left -= sign * w.spends[i].Min
		c.overspent -= min(0, *left)
	}
}

func (c *choices) set(t, option int32) {
	if option != c.option[t] {
		c.spend(&c.ways[t][c.option[t]], -1)
		c.spend(&c.ways[t][option], 1)
		c.option[t] = option
	}
}

func (c *choices) setAll(options []int32) {
	for _, t := range c.flexible {
		c.set(t, options[t])
	}
}

// change gives some task another option at random, and returns the task and the option that it had.
func (c *choices) change(rand *method.Rand) (t, old int32) {
	t = c.flexible[rand.Intn(len(c.flexible))]
	old = c.option[t]
	option := int32(rand.Intn(len(c.ways[t]) - 1))
	if option >= old {
		option++
	}
	c.set(t, option)
	return t, old
}

// repair changes options until the budgets hold or the tries run out.
// It seldom keeps a change that overspends more, but often enough to leave any dead end.
func (c *choices) repair(rand *method.Rand, tries int) {
	for ; c.overspent > 0 && tries > 0 && len(c.flexible) > 0; tries-- {
		before := c.overspent
		if t, old := c.change(rand); c.overspent > before && rand.Intn(16*len(c.flexible)) > 0 {
			c.set(t, old)
		}
	}
}
