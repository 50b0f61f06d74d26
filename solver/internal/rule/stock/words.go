package stock

import (
	"fmt"
	"slices"

	"example.com/swale/internal/words"
	"example.com/swale/solver/internal/check"
	"example.com/swale/solver/internal/rule/tell"
	"example.com/swale/solver/plan"
)

// Words speak of a plan's stocks. Each has two parts: that it has a capacity, and that it is counted at all.
type Words struct{ ix *plan.Index }

// NewWords returns the words for a plan, and whether it needs them.
func NewWords(ix *plan.Index) (Words, bool) { return Words{ix}, len(ix.Plan.Stocks) > 0 }

// Parts keeps them all.
func (w Words) Parts(c *tell.Conflict) { c.Only(tell.Stocks, 2*len(w.ix.Plan.Stocks), tell.Any) }

func partsOf(kept []bool, stock int) (capped, counted bool) { return kept[2*stock], kept[2*stock+1] }

// totals returns what some tasks take and give of each stock, in thousandths.
func (w Words) totals(tasks []plan.Task) []flow {
	sums := make([]flow, len(w.ix.Plan.Stocks))
	for t := range tasks {
		for _, f := range flowsOf(w.ix, &tasks[t]) {
			sums[f.stock].take += f.take
			sums[f.stock].give += f.give
		}
	}
	return sums
}

// Loosen has what the missing tasks would give there from the start, and makes room for what they would move.
func (w Words) Loosen(c *tell.Conflict, loose *plan.Plan) {
	kept := c.Kept[tell.Stocks]
	all, left := w.totals(w.ix.Plan.Tasks), w.totals(loose.Tasks)
	for s, stock := range w.ix.Plan.Stocks {
		capped, counted := partsOf(kept, s)
		given, taken := units(all[s].give-left[s].give), units(all[s].take-left[s].take)
		stock.Level += given
		if stock.Capacity != nil && capped {
			stock.Capacity = new(*stock.Capacity + given + taken)
		} else {
			stock.Capacity = nil
		}
		if counted {
			loose.Stocks = append(loose.Stocks, stock)
		}
	}
	uncounted := func(portion plan.Portion) bool {
		_, counted := partsOf(kept, w.ix.Stock(portion.Stock))
		return !counted
	}
	for t := range loose.Tasks {
		task := &loose.Tasks[t]
		task.Takes, task.Gives = slices.DeleteFunc(slices.Clone(task.Takes), uncounted), slices.DeleteFunc(slices.Clone(task.Gives), uncounted)
	}
}

func units(thousandths int64) float64 { return float64(thousandths) / 1000 }

func quantity(thousandths int64) string { return words.Quantity(units(thousandths)) }

// Say writes what each kept stock has, and what some tasks take and give of it.
func (w Words) Say(out *tell.Writer) {
	kept, tasks := out.Kept[tell.Stocks], out.Positions(tell.Tasks)
	all := w.totals(w.ix.Plan.Tasks)
	for s := range w.ix.Plan.Stocks {
		capped, counted := partsOf(kept, s)
		if !counted {
			continue
		}
		var takes, gives []string
		var sum flow
		for _, t := range tasks {
			task := &w.ix.Plan.Tasks[t]
			for _, f := range flowsOf(w.ix, task) {
				if int(f.stock) == s && f.take > 0 {
					takes, sum.take = append(takes, quantity(f.take)+" for "+words.Safe(task.ID)), sum.take+f.take
				}
				if int(f.stock) == s && f.give > 0 {
					gives, sum.give = append(gives, quantity(f.give)+" when "+words.Safe(task.ID)+" ends"), sum.give+f.give
				}
			}
		}
		if others := all[s].give - sum.give; others > 0 {
			gives = append(gives, "at most "+quantity(others)+" from other tasks")
		}
		out.Say("%s", w.supply(&w.ix.Plan.Stocks[s], capped, gives))
		if name := words.Safe(w.ix.Plan.Stocks[s].ID); len(takes) > 1 {
			out.Say("%s of %s is needed: %s", quantity(sum.take), name, words.Few(takes))
		} else if len(takes) == 1 {
			out.Say("%s is needed: %s", name, takes[0])
		}
	}
}

func (w Words) supply(stock *plan.Stock, capped bool, gives []string) string {
	var comes, goes []string
	for _, receipt := range stock.Receipts {
		switch text := words.Quantity(max(receipt.Amount, -receipt.Amount)) + " at " + words.ClockOf(w.ix.Plan).Instant(receipt.At); {
		case receipt.Amount > 0:
			comes = append(comes, text)
		case receipt.Amount < 0:
			goes = append(goes, text)
		}
	}
	text := words.Safe(stock.ID) + " has " + words.Quantity(stock.Level) + " on hand"
	comes = append(comes, gives...)
	if len(comes) > 0 {
		text += ", and gets " + words.Few(comes)
	} else {
		text += ", and gets no more"
	}
	if len(goes) > 0 {
		text += "; it loses " + words.Few(goes)
	}
	if stock.Capacity != nil && capped {
		text += "; it holds at most " + words.Quantity(*stock.Capacity)
	}
	return text
}

// Holds blames the last time before a task's start when there was too little for it,
// and the last before its end when there was no room for what it gives.
func (w Words) Holds(s *tell.Schedule) tell.Holds {
	movements := check.Movements(w.ix, s.Slots)
	return func(holds []tell.Hold, t int) []tell.Hold {
		slot := s.Slots[t]
		for _, f := range flowsOf(w.ix, &s.Plan.Tasks[t]) {
			stock := &s.Plan.Stocks[f.stock]
			if by, found := lastRelief(movements[f.stock], slot.Start, 1, -f.take); found && f.take > 0 {
				holds = append(holds, tell.Until(by.At, func() string {
					return fmt.Sprintf("%s waits for %s of %s, %s.", s.Task(t), quantity(f.take), words.Safe(stock.ID), w.arrival(by, s.Clock))
				}))
			}
			if stock.Capacity == nil || f.give <= f.take {
				continue
			}
			by, found := lastRelief(movements[f.stock], slot.End, -1, plan.Thousandths(*stock.Capacity)-f.give)
			if from := slot.Start - (slot.End - by.At); found && from > 0 {
				holds = append(holds, tell.Until(from, func() string {
					return fmt.Sprintf("%s waits for room in %s, which has none for %s more until %s.", s.Task(t), words.Safe(stock.ID), quantity(f.give), s.Clock.Instant(by.At))
				}))
			}
		}
		return holds
	}
}

// lastRelief follows a margin, which each movement changes by its amount with a sign. It finds
// the last instant, up to a limit, before which the margin was negative, and what raised it then.
func lastRelief(movements []check.Movement, limit plan.Time, sign, margin int64) (relief check.Movement, found bool) {
	short := false
	for i, m := range movements {
		if m.At > limit {
			break
		}
		if i > 0 && m.At > movements[i-1].At {
			short = margin < 0
		}
		margin += sign * m.Amount
		if short && sign*m.Amount > 0 {
			relief, found = m, true
		}
	}
	return relief, found
}

func (w Words) arrival(m check.Movement, clock words.Clock) string {
	if m.Task < 0 {
		return "due in at " + clock.Instant(m.At)
	}
	return "which " + words.Safe(w.ix.Plan.Tasks[m.Task].ID) + " gives at " + clock.Instant(m.At)
}
