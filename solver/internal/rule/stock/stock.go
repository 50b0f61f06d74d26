// Package stock is the rule that the level of a material stays between 0 and its capacity.
package stock

import (
	"cmp"
	"slices"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/plan"
)

// A Rule has all its amounts in thousandths.
type Rule struct {
	stocks  []stock
	flows   [][]flow // by task
	changes bool     // a task that takes or gives may be absent, so a window can change what comes after it
}

type stock struct {
	capacity int64 // or model.Never
	receipts ledger
	typical  float64 // the mean of what tasks take or give
}

// A flow is what one task takes of a stock at its start, and gives at its end.
type flow struct {
	stock      int32
	take, give int64
}

// Read returns the stocks of a plan, and whether it has any.
func Read(ix *plan.Index, m *model.Model) (*Rule, bool) {
	p := ix.Plan
	if len(p.Stocks) == 0 {
		return nil, false
	}
	rule := &Rule{stocks: make([]stock, len(p.Stocks)), flows: make([][]flow, len(p.Tasks))}
	for i, from := range p.Stocks {
		entries := []entry{{0, plan.Thousandths(from.Level)}}
		for _, receipt := range from.Receipts {
			entries = append(entries, entry{max(0, receipt.At), plan.Thousandths(receipt.Amount)})
		}
		rule.stocks[i] = stock{capacity: model.Never, receipts: ledgerOf(entries)}
		if from.Capacity != nil {
			rule.stocks[i].capacity = plan.Thousandths(*from.Capacity)
		}
	}
	counts := make([]float64, len(p.Stocks))
	for t := range int32(len(p.Tasks)) {
		rule.flows[t] = flowsOf(ix, &p.Tasks[t])
		for _, f := range rule.flows[t] {
			counts[f.stock]++
			rule.stocks[f.stock].typical += float64(max(f.take, f.give))
			rule.changes = rule.changes || m.MayBeAbsent(t)
		}
	}
	for i := range rule.stocks {
		rule.stocks[i].typical = max(1, rule.stocks[i].typical/max(1, counts[i]))
	}
	return rule, true
}

func flowsOf(ix *plan.Index, task *plan.Task) (flows []flow) {
	for _, portion := range task.Takes {
		flows = append(flows, flow{stock: int32(ix.Stock(portion.Stock)), take: plan.Thousandths(portion.Amount)})
	}
	for _, portion := range task.Gives {
		s := int32(ix.Stock(portion.Stock))
		i := slices.IndexFunc(flows, func(f flow) bool { return f.stock == s })
		if i < 0 {
			i, flows = len(flows), append(flows, flow{stock: s})
		}
		flows[i].give = plan.Thousandths(portion.Amount)
	}
	return slices.DeleteFunc(flows, func(f flow) bool { return f.take+f.give == 0 })
}

// Features returns model.Stock.
func (*Rule) Features() model.Features { return model.Stock }

// AddTimes adds the instants of receipts.
func (rule *Rule) AddTimes(times *model.Times) {
	for _, s := range rule.stocks {
		for _, e := range s.receipts.entries {
			times.Last = max(times.Last, e.at)
			times.Grain.Add(e.at)
		}
	}
}

// Cut turns what all other tasks take and give into receipts.
func (rule *Rule) Cut(w *model.Window) model.Rule {
	part := &Rule{flows: make([][]flow, len(w.Tasks))}
	number := make([]int32, len(rule.stocks)) // in the part, from 1
	var entries [][]entry
	for place, t := range w.Tasks[:w.Free] {
		for _, f := range rule.flows[t] {
			if whole := &rule.stocks[f.stock]; number[f.stock] == 0 {
				part.stocks, entries = append(part.stocks, *whole), append(entries, slices.Clone(whole.receipts.entries))
				number[f.stock] = int32(len(part.stocks))
			}
			part.flows[place] = append(part.flows[place], flow{number[f.stock] - 1, f.take, f.give})
		}
	}
	if len(part.stocks) == 0 {
		return nil
	}
	for t, flows := range rule.flows {
		for _, f := range flows {
			place, i := w.Place(int32(t)), number[f.stock]-1
			if i >= 0 && w.Schedule.Mode[t] != model.None && (place == model.None || int(place) >= w.Free) {
				entries[i] = append(entries[i], entry{w.Schedule.Start[t], -f.take}, entry{w.Schedule.End[t], f.give})
			}
		}
	}
	for i := range part.stocks {
		part.stocks[i].receipts = excerpt(entries[i], w.From, w.To)
	}
	w.ReadsAll = w.ReadsAll || rule.changes
	return part
}

// excerpt returns a ledger with the same levels from one instant to another, and the same lowest and highest after that.
func excerpt(entries []entry, from, to int64) ledger {
	for i := range entries {
		if entries[i].at < from {
			entries[i].at = from - 1
		}
	}
	l := ledgerOf(entries)
	later, _ := slices.BinarySearchFunc(l.entries, to+1, func(e entry, at int64) int { return cmp.Compare(e.at, at) })
	var change, lowest, highest int64
	for _, e := range l.entries[later:] {
		change += e.amount
		lowest, highest = min(lowest, change), max(highest, change)
	}
	return ledgerOf(append(l.entries[:later], entry{to + 1, highest}, entry{to + 2, lowest - highest}))
}
