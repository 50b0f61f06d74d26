package makespantest

import (
	"slices"

	"example.com/swale/solver/internal/model"
)

// shortest tries every list of tasks that follows the links, with every choice of modes. Each task
// starts as soon as it can after the one before it. It returns model.Never if none fits.
func shortest(m *model.Model) int64 {
	b := brute{Model: m, s: m.NewSolution(), best: model.Never}
	b.extend(0, 0)
	return b.best
}

type brute struct {
	*model.Model
	s    *model.Solution
	list []int32
	best int64
}

func (b *brute) extend(from, makespan int64) {
	if len(b.list) == len(b.Tasks) {
		b.best = makespan
		return
	}
	for t := range int32(len(b.Tasks)) {
		task := &b.Tasks[t]
		if slices.Contains(b.list, t) || slices.ContainsFunc(task.In, func(l int32) bool { return !slices.Contains(b.list, b.Links[l].From) }) {
			continue
		}
		for k, mode := range task.Modes {
			for start := max(from, task.StartMin, task.EndMin-mode.MinWork); start <= task.StartMax; start++ {
				end := start + mode.MinWork
				if max(makespan, end) >= b.best || end > task.EndMax {
					break
				}
				b.s.Start[t], b.s.End[t], b.s.Mode[t] = start, end, int32(k)
				if b.fits(t) {
					b.list = append(b.list, t)
					b.extend(start, max(makespan, end))
					b.list = b.list[:len(b.list)-1]
					break
				}
			}
		}
	}
}

func (b *brute) fits(t int32) bool {
	for _, l := range b.Tasks[t].In {
		if link := b.Links[l]; b.s.Point(t, link.ToEnd)-b.s.Point(link.From, link.FromEnd) < link.Min {
			return false
		}
	}
	return !slices.ContainsFunc(b.uses(t), func(use model.Use) bool { return !b.hasRoom(t, use) })
}

func (b *brute) uses(t int32) []model.Use { return b.Tasks[t].Modes[b.s.Mode[t]].Uses }

func (b *brute) hasRoom(t int32, use model.Use) bool {
	r, s := &b.Resources[use.Resource], b.s
	budget := r.Kind == model.Budget
	if !budget && s.Start[t] == s.End[t] {
		return true
	}
	load, family, free := use.Min, r.Initial, int64(0)
	for _, other := range b.list {
		for _, held := range b.uses(other) {
			if held.Resource != use.Resource || !budget && s.Start[other] == s.End[other] {
				continue
			}
			family, free = b.Tasks[other].Family, s.End[other]
			if budget || free > s.Start[t] {
				load += held.Min
			}
		}
	}
	return load <= r.Capacity && (r.Setups == nil || free+r.Setup(family, b.Tasks[t].Family) <= s.Start[t])
}
