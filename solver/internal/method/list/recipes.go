package list

import (
	"encoding/binary"

	"example.com/swale/solver/internal/model"
)

// recipesOf numbers the tasks so that the same step of jobs with the same recipe
// shares a number. It returns nil if no two jobs do.
func (s *sequence) recipesOf() []int32 {
	numbers, firsts, shared := make([]int32, len(s.order)), map[string][]int32{}, false
	var recipe []byte
	for _, job := range s.Groups {
		recipe = recipe[:0]
		for _, t := range job {
			recipe = s.appendStep(recipe, &s.Tasks[t])
		}
		first, known := firsts[string(recipe)]
		switch {
		case !s.isChain(job):
			first = job
		case known:
			shared = true
		default:
			first, firsts[string(recipe)] = job, job
		}
		for i, t := range job {
			numbers[t] = first[i]
		}
	}
	if !shared {
		return nil
	}
	return numbers
}

func (s *sequence) appendStep(recipe []byte, task *model.Task) []byte {
	recipe = binary.AppendVarint(binary.AppendVarint(recipe, int64(task.Family)), int64(len(task.Modes)))
	for k := range task.Modes {
		mode := &task.Modes[k]
		recipe = binary.AppendVarint(binary.AppendVarint(recipe, int64(s.headOf(mode))), mode.MinWork)
	}
	return recipe
}

// swapLikeJobs lets two jobs with the same recipe take each other's places and
// machines, for all their steps or for some. Hardly any other task notices.
func swapLikeJobs(m *mover) bool {
	t := m.anyTask()
	places := m.distance()
	way, other := max(-1, min(1, places)), t
	for p := int(m.pos[t]) + way; places != 0 && p >= 0 && p < len(m.order); p += way {
		if m.recipes[m.order[p]] == m.recipes[t] {
			other, places = m.order[p], places-way
		}
	}
	if other == t || m.choices[t].absent || m.choices[other].absent {
		return false
	}
	a, b := m.groupOf(t), m.groupOf(other)
	first, last := 0, len(a)-1
	if m.rng.Coin() {
		first, last = stepsAround(m, t, a, b)
	}
	for i := first; i <= last; i++ {
		x, y := m.choose(a[i]), m.choose(b[i])
		x.mode, y.mode = y.mode, x.mode
		x.awaited, y.awaited = y.awaited, x.awaited
		m.setMode(a[i], x.mode)
		m.setMode(b[i], y.mode)
		m.exchange(a[i], b[i])
	}
	return true
}

// stepsAround returns a stretch of steps, t's among them, that two chains can swap and stay in order.
func stepsAround(m *mover, t int32, a, b []int32) (first, last int) {
	canPart := func(i int) bool { return m.pos[a[i-1]] < m.pos[b[i]] && m.pos[b[i-1]] < m.pos[a[i]] }
	for a[first] != t {
		first++
	}
	last = first
	for first > 0 && (!canPart(first) || m.rng.Coin()) {
		first--
	}
	for last < len(a)-1 && (!canPart(last+1) || m.rng.Coin()) {
		last++
	}
	return first, last
}
