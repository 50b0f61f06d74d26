package group

import "example.com/swale/solver/internal/landscapes/priced"

// PricedPart lets a task buy its members' time. Teams are left out.
func (rule *Rule) PricedPart() priced.Part {
	return priced.Part{Picks: func(task, mode int32) (picks []priced.Pick) {
		for _, wanted := range rule.needs[task][mode].demands {
			picks = append(picks, priced.Pick{Count: wanted.count, Among: wanted.among})
		}
		return picks
	}}
}
