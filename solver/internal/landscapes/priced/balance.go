package priced

import "example.com/swale/solver/internal/model"

// A balance is priced as a pool of all that it can ever get. What adds to it holds its amount of that
// pool from the beginning until it comes, and what takes from it holds its amount from then on.
// A link that no chain holds is a balance too: its first task adds 1 after the lag, and the second takes 1.

// A tie is a change to a balance at one side of a node.
type tie struct {
	meter int32
	adds  bool
	share float64
}

// A withheld is a share of a row that no task can have between two open times.
type withheld struct {
	row      int32
	from, to int64
	share    float64
}

// mostBalanceCells is few, as each choice spans half of them.
const mostBalanceCells = 128

// addBalanceRow returns false where there is no time to price.
func (r *relaxation) addBalanceRow(key rowKey, from, to int64, units float64) (int32, bool) {
	w := row{key: key, from: from, to: min(r.until, to), units: units}
	if w.from >= w.to {
		return 0, false
	}
	span := float64(w.to - w.from)
	w.coarsest, w.finest = r.cellOf(span/firstCells), r.cellOf(span/mostBalanceCells)
	r.rows = append(r.rows, w)
	return int32(len(r.rows) - 1), true
}

// addTie lets a point, after a lag, add a share to a balance, or take one where that is negative.
func (r *relaxation) addTie(row int32, at point, lag int64, share float64) {
	n, wanted := &r.nodes[at.node], meter{row, -lag}
	if last := len(r.meters) - 1; last < 0 || r.meters[last] != wanted {
		r.meters = append(r.meters, wanted)
	}
	n.ties[at.side] = append(n.ties[at.side], tie{int32(len(r.meters) - 1), share > 0, max(share, -share)})
	r.chains[n.chain].bills++
}

// addLinkRow prices the rule that one point, with a lag, is no later than another.
func (r *relaxation) addLinkRow(from, to point, lag int64) {
	first, second := r.nodes[from.node].cost[from.side], r.nodes[to.node].cost[to.side]
	if len(first) == 0 || len(second) == 0 {
		return
	}
	if row, priced := r.addBalanceRow(rowKey{kind: linkRow, from: from, to: to}, second.First(), first.Last()+lag, 1); priced {
		r.addTie(row, from, lag, 1)
		r.addTie(row, to, 0, -1)
	}
}

func (r *relaxation) addBalance(number int, changes Balance) {
	var all, assured, taken, takers float64
	from, to := model.Never, int64(0)
	for _, c := range changes {
		amount, last := float64(c.Amount), c.At
		if c.Task != model.None {
			times := r.nodes[c.Task].cost[sideOf(c.AtEnd)]
			if len(times) == 0 {
				continue
			}
			c.At, last = times.First(), times.Last()
		}
		switch {
		case amount < 0:
			from, taken, takers = min(from, c.At), taken-amount, takers+1
		case c.Task == model.None && c.At == 0:
			all, assured = all+amount, assured+amount
		default:
			all, to = all+amount, max(to, last)
		}
	}
	if taken <= assured || all == 0 {
		return
	}
	if taken > all {
		to = model.Never // some that take must be left out
	}
	row, priced := r.addBalanceRow(rowKey{kind: balanceRow, number: number}, from, to, all*takers/taken)
	for _, c := range changes {
		switch share := float64(c.Amount) / all; {
		case !priced || c.Amount == 0:
		case c.Task != model.None:
			r.addTie(row, point{c.Task, sideOf(c.AtEnd)}, 0, share)
		case c.Amount > 0:
			r.withheld = append(r.withheld, withheld{row, -model.Never, c.At, share})
		default:
			r.withheld = append(r.withheld, withheld{row, c.At, model.Never, -share})
		}
	}
}

// addParts adds the rows of the rules, and one for each job that must take one of its routes.
func (r *relaxation) addParts() {
	var balances int
	for _, part := range r.parts {
		for _, a := range part.Absences {
			if resource := &r.m.Resources[a.Resource]; resource.Capacity > 0 {
				share := min(1, float64(a.Amount)/float64(resource.Capacity))
				r.withheld = append(r.withheld, withheld{a.Resource, resource.Calendar.Worked(a.From), resource.Calendar.Worked(a.To), share})
			}
		}
		for _, changes := range part.Balances {
			r.addBalance(balances, changes)
			balances++
		}
	}
	for j := range int32(len(r.m.Jobs)) {
		if job := &r.m.Jobs[j]; job.Routes > 1 && job.Route == 0 && !job.MaySkip {
			r.addRouteRow(j)
		}
	}
}

// addRouteRow lets all routes of a job but one be left out, as if each spent a budget by that.
func (r *relaxation) addRouteRow(j int32) {
	job, id := &r.m.Jobs[j], int32(len(r.rows))
	var work int64
	for _, t := range job.Tasks {
		if r.m.Tasks[t].Route != 0 {
			c := &r.chains[r.nodes[t].chain]
			c.skipUse, work = use{row: id, share: 1 / float64(job.Routes-1)}, work+c.longest
			c.bills++
		}
	}
	r.rows = append(r.rows, row{key: rowKey{kind: routeRow, number: int(j)}, to: 1, coarsest: 1, finest: 1, units: float64(work + r.grain)})
}
