// Package away is the rule that some units of a resource are missing for a time, as if a task took them.
package away

import (
	"cmp"
	"slices"
	"sort"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/plan"
)

// A Rule has, by resource, the times when some of it is missing: in order, and apart from each other.
type Rule [][]plan.Absence

// Read returns the absences of a plan, and whether it has any.
func Read(ix *plan.Index, m *model.Model) (rule Rule, used bool) {
	rule = make(Rule, len(m.Resources))
	for r := range ix.Plan.Resources {
		rule[r] = added(ix.Plan.Resources[r].Away)
		used = used || len(rule[r]) > 0
	}
	return rule, used
}

// added adds up absences that overlap.
func added(absences []plan.Absence) (steps []plan.Absence) {
	var changes []plan.Absence
	for _, a := range absences {
		changes = append(changes, plan.Absence{From: max(0, a.From), Amount: a.Amount}, plan.Absence{From: max(0, a.To), Amount: -a.Amount})
	}
	slices.SortFunc(changes, func(a, b plan.Absence) int { return cmp.Compare(a.From, b.From) })
	var missing int64
	for i := 0; i+1 < len(changes); i++ {
		missing += changes[i].Amount
		if from, to := changes[i].From, changes[i+1].From; from < to && missing > 0 {
			steps = append(steps, plan.Absence{From: from, To: to, Amount: missing})
		}
	}
	return steps
}

// during returns those of a resource's absences that overlap [from, to).
func (rule Rule) during(resource int32, from, to int64) []plan.Absence {
	all := rule[resource]
	all = all[sort.Search(len(all), func(i int) bool { return all[i].To > from }):]
	return all[:sort.Search(len(all), func(i int) bool { return all[i].From >= to })]
}

// Features returns model.Away.
func (Rule) Features() model.Features { return model.Away }

// AddTimes adds the instants when units leave and come back.
func (rule Rule) AddTimes(times *model.Times) {
	for _, absences := range rule {
		for _, a := range absences {
			times.Last = max(times.Last, a.To)
			times.Grain.Add(a.From, a.To)
		}
	}
}

// Cut keeps the absences that a free task could meet.
func (rule Rule) Cut(w *model.Window) model.Rule {
	part := make(Rule, len(rule))
	for r := range rule {
		part[r] = rule.during(int32(r), w.Seen.From, w.Seen.To)
	}
	if !slices.ContainsFunc(part, func(absences []plan.Absence) bool { return len(absences) > 0 }) {
		return nil
	}
	return part
}
