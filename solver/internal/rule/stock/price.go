package stock

import (
	"example.com/swale/solver/internal/landscapes/priced"
	"example.com/swale/solver/internal/model"
)

// PricedPart has a balance for each stock's level, and one for the room that is left in a tank.
func (rule *Rule) PricedPart() (part priced.Part) {
	levels := make([]priced.Balance, len(rule.stocks))
	for i := range rule.stocks {
		for _, e := range rule.stocks[i].receipts.entries {
			levels[i] = append(levels[i], priced.Change{Amount: e.amount, Task: model.None, At: e.at})
		}
	}
	for t, flows := range rule.flows {
		for _, f := range flows {
			if f.take > 0 {
				levels[f.stock] = append(levels[f.stock], priced.Change{Amount: -f.take, Task: int32(t)})
			}
			if f.give > 0 {
				levels[f.stock] = append(levels[f.stock], priced.Change{Amount: f.give, Task: int32(t), AtEnd: true})
			}
		}
	}
	part.Balances = levels
	for i, level := range levels {
		if rule.stocks[i].capacity == model.Never {
			continue
		}
		room := priced.Balance{{Amount: rule.stocks[i].capacity, Task: model.None}}
		for _, change := range level {
			change.Amount = -change.Amount
			room = append(room, change)
		}
		part.Balances = append(part.Balances, room)
	}
	return part
}
