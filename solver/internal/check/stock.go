package check

import (
	"cmp"
	"slices"

	"example.com/swale/solver/plan"
)

// A Movement is one change of a stock, in thousandths.
type Movement struct {
	At     plan.Time
	Amount int64
	Task   int // -1 for the opening level and for a receipt
}

// Movements returns the changes of each stock in order of time. The first is its opening level.
// Within an instant, what comes stands before what goes.
func Movements(ix *plan.Index, slots []*plan.Slot) [][]Movement {
	all := make([][]Movement, len(ix.Plan.Stocks))
	for s, stock := range ix.Plan.Stocks {
		all[s] = []Movement{{0, plan.Thousandths(stock.Level), -1}}
		for _, receipt := range stock.Receipts {
			all[s] = append(all[s], Movement{max(0, receipt.At), plan.Thousandths(receipt.Amount), -1})
		}
	}
	move := func(t int, portions []plan.Portion, at plan.Time, sign int64) {
		for _, portion := range portions {
			s := ix.Stock(portion.Stock)
			all[s] = append(all[s], Movement{max(0, at), sign * plan.Thousandths(portion.Amount), t})
		}
	}
	for t, slot := range slots {
		if slot != nil {
			move(t, ix.Plan.Tasks[t].Takes, slot.Start, -1)
			move(t, ix.Plan.Tasks[t].Gives, slot.End, 1)
		}
	}
	for _, movements := range all {
		slices.SortStableFunc(movements[1:], func(a, b Movement) int {
			return cmp.Or(cmp.Compare(a.At, b.At), cmp.Compare(leaves(a), leaves(b)))
		})
	}
	return all
}

func leaves(m Movement) int {
	if m.Amount < 0 {
		return 1
	}
	return 0
}

// checkStocks blames each instant that takes a level out of its bounds, or further out.
func (c *checker) checkStocks() {
	if len(c.plan.Stocks) == 0 {
		return
	}
	for s, movements := range Movements(c.ix, c.slots) {
		stock := &c.plan.Stocks[s]
		var level int64
		for len(movements) > 0 {
			at, before, taker, giver := movements[0].At, level, -1, -1
			for ; len(movements) > 0 && movements[0].At == at; movements = movements[1:] {
				m := movements[0]
				level += m.Amount
				if m.Amount < 0 {
					taker = max(taker, m.Task)
				} else {
					giver = max(giver, m.Task)
				}
			}
			switch {
			case level < min(0, before):
				c.fault("%s is short by %s at %s%s", c.name(stock.ID), c.quantity(-level), c.instant(at), c.when(taker, "starts"))
			case stock.Capacity != nil && level > max(before, plan.Thousandths(*stock.Capacity)):
				c.fault("%s holds %s at %s%s, but has room for %s",
					c.name(stock.ID), c.quantity(level), c.instant(at), c.when(giver, "ends"), c.quantity(plan.Thousandths(*stock.Capacity)))
			}
		}
	}
}
