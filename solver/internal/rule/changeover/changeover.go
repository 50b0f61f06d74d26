// Package changeover has the two rules that look at which run follows which on a
// resource: that changeovers cost something, and that they need a crew.
// The time that they take is rule/setup.
package changeover

import (
	"cmp"
	"slices"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/plan"
)

// A table says what each changeover of one resource entails. The zero table has none.
type table[T any] struct {
	numbers *model.Setups // in place of a time, a position in entails
	entails []T           // the first is the zero T
	initial int32
}

// tablesOf returns a table for each resource, from what matters of each setup, and whether anything does.
func tablesOf[T any](ix *plan.Index, m *model.Model, read func(resource int32, s plan.Setup) (T, bool)) (tables []table[T], used bool) {
	tables, room := make([]table[T], len(m.Resources)), model.SetupTableCells
	for r := range ix.Plan.Resources {
		var nothing T
		numbered, entails := slices.Clone(ix.Plan.Resources[r].Setups), []T{nothing}
		for i, setup := range numbered {
			numbered[i].Time = 0
			if entailed, matters := read(int32(r), setup); matters {
				numbered[i].Time, entails = int64(len(entails)), append(entails, entailed)
			}
		}
		if numbers := model.NewSetups(numbered, m.Families, &room); numbers != nil {
			tables[r], used = table[T]{numbers, entails, m.Resources[r].Initial}, true
		}
	}
	return tables, used
}

// between takes model.None for a resource that is set up for nothing yet.
func (t *table[T]) between(from, to int32) (entailed T) {
	if t.numbers == nil || from == model.None {
		return entailed
	}
	return t.entails[t.numbers.Between(from, to)]
}

// runsOn returns the first task of each run of a resource, in order of time.
func runsOn(m *model.Model, s *model.Solution, r int32) []int32 {
	var tasks []int32
	for _, t := range m.Resources[r].Users {
		if takes(m, s, t, r) > 0 {
			tasks = append(tasks, t)
		}
	}
	slices.SortFunc(tasks, func(a, b int32) int { return cmp.Or(cmp.Compare(s.Start[a], s.Start[b]), cmp.Compare(a, b)) })
	return slices.CompactFunc(tasks, func(a, b int32) bool { return s.Start[a] == s.Start[b] })
}

// takes returns the room that a task takes on a resource: none if it is absent or a milestone.
func takes(m *model.Model, s *model.Solution, t, r int32) int64 {
	if s.Start[t] == s.End[t] {
		return 0
	}
	amount, _ := m.Value(model.Var{Kind: model.Height, Of: t, Other: r}, s)
	return amount
}

// neighbours returns the tasks of the last run before a stretch of time and of the first after it, on each resource with a table.
func neighbours[T any](tables []table[T], m *model.Model, s *model.Solution, from, to int64) (tasks []int32) {
	for r := range int32(len(tables)) {
		if tables[r].numbers == nil {
			continue
		}
		before, after := -model.Never, model.Never
		for _, t := range m.Resources[r].Users {
			switch {
			case s.End[t] <= from && s.End[t] > before && takes(m, s, t, r) > 0:
				before = s.End[t]
			case s.Start[t] >= to && s.Start[t] < after && takes(m, s, t, r) > 0:
				after = s.Start[t]
			}
		}
		for _, t := range m.Resources[r].Users {
			if (s.End[t] == before || s.Start[t] == after) && takes(m, s, t, r) > 0 {
				tasks = append(tasks, t)
			}
		}
	}
	return tasks
}
