package list

import (
	"encoding/binary"

	"example.com/swale/solver/internal/model"
)

// recipesOf numbers the tasks so that the same step of jobs with the same recipe
// shares a number. It returns nil if no two jobs do.
func (s *Search) recipesOf() []int32 {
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

func (s *Search) appendStep(recipe []byte, task *model.Task) []byte {
	recipe = binary.AppendVarint(binary.AppendVarint(recipe, int64(task.Family)), int64(len(task.Modes)))
	for k := range task.Modes {
		mode := &task.Modes[k]
		recipe = binary.AppendVarint(binary.AppendVarint(recipe, int64(s.headOf(mode))), mode.MinWork)
	}
	return recipe
}

// swapLikeJobs lets two jobs with the same recipe take each other's places and
// machines, for all their steps or for some. Hardly any other task notices.
func (s *Search) swapLikeJobs() bool {
	t := s.anyTask()
	places := s.distance()
	way, other := max(-1, min(1, places)), t
	for p := int(s.pos[t]) + way; places != 0 && p >= 0 && p < len(s.order); p += way {
		if s.effort++; s.recipes[s.order[p]] == s.recipes[t] {
			other, places = s.order[p], places-way
		}
	}
	if other == t || s.choices[t].absent || s.choices[other].absent {
		return false
	}
	a, b := s.groupOf(t), s.groupOf(other)
	first, last := 0, len(a)-1
	if s.rng.Coin() {
		first, last = s.stepsAround(t, a, b)
	}
	for i := first; i <= last; i++ {
		x, y := s.choose(a[i]), s.choose(b[i])
		x.mode, y.mode = y.mode, x.mode
		x.awaited, y.awaited = y.awaited, x.awaited
		s.setMode(a[i], x.mode)
		s.setMode(b[i], y.mode)
		s.exchange(a[i], b[i])
	}
	return true
}

// stepsAround returns a stretch of steps, t's among them, that two chains can swap and stay in order.
func (s *Search) stepsAround(t int32, a, b []int32) (first, last int) {
	canPart := func(i int) bool { return s.pos[a[i-1]] < s.pos[b[i]] && s.pos[b[i-1]] < s.pos[a[i]] }
	for a[first] != t {
		first++
	}
	last = first
	for first > 0 && (!canPart(first) || s.rng.Coin()) {
		first--
	}
	for last < len(a)-1 && (!canPart(last+1) || s.rng.Coin()) {
		last++
	}
	return first, last
}
