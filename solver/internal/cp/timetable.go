package cp

import (
	"example.com/swale/solver/internal/model"
)

// A timetable adds up the parts that tasks occupy wherever they start, from
// latest start to earliest end, and keeps each task off the times too full for it.
type timetable struct {
	*resource
	rises, falls ranking
	own          []part // by claim
	steps        []step
	near         [][2]int32 // by claim: the steps at which its start and its end were last found
}

type part struct{ from, to, height int64 }

// A step holds its height until the next one.
type step struct{ from, height int64 }

func newTimetable(r *resource) *timetable {
	n := len(r.claims)
	return &timetable{resource: r, rises: newRanking(n), falls: newRanking(n), own: make([]part, n), near: make([][2]int32, n)}
}

func (t *timetable) propagate(s *space) bool {
	highest := t.addUp(s)
	if highest > t.Capacity {
		return false
	}
	for i := 0; highest > 0 && i < len(t.claims); i++ {
		c := &t.claims[i]
		if s.max(c.amount)+highest <= t.Capacity || s.min(c.length) == 0 || s.ruledOut(c.present) {
			continue
		}
		if !t.fit(s, i) {
			return false
		}
	}
	return true
}

// addUp builds the steps and returns the highest.
func (t *timetable) addUp(s *space) (highest int64) {
	s.work += 10 * int64(len(t.claims))
	parts := 0
	for i := range t.claims {
		c := &t.claims[i]
		p := part{from: s.store.Max(c.start.variable()), to: s.store.Min(c.end.variable())}
		if p.from < p.to {
			p.height = s.takes(c)
			parts++
		}
		t.own[i] = p
	}
	if parts == 0 {
		return 0
	}
	for i := range t.rises {
		t.rises[i].key, t.falls[i].key = t.own[t.rises[i].item].from, t.own[t.falls[i].item].to
	}
	s.work += t.rises.sort() + t.falls.sort() + 10*int64(parts)
	t.steps = append(t.steps[:0], step{from: -model.Never})
	rises := t.rises
	for _, fall := range t.falls {
		if t.own[fall.item].height == 0 {
			continue
		}
		for ; len(rises) > 0 && rises[0].key < fall.key; rises = rises[1:] {
			if height := t.own[rises[0].item].height; height > 0 {
				highest = max(highest, t.change(rises[0].key, height))
			}
		}
		t.change(fall.key, -t.own[fall.item].height)
	}
	t.steps = append(t.steps, step{from: model.Never})
	return highest
}

func (t *timetable) change(at, by int64) (height int64) {
	last := &t.steps[len(t.steps)-1]
	if height = last.height + by; last.from == at {
		last.height = height
	} else {
		t.steps = append(t.steps, step{at, height})
	}
	return height
}

func (t *timetable) stepAt(instant int64) int {
	lo, hi := 0, len(t.steps)-1
	for hi-lo > 1 {
		if mid := (lo + hi) / 2; t.steps[mid].from <= instant {
			lo = mid
		} else {
			hi = mid
		}
	}
	return lo
}

// stepNear is stepAt with a guess, which it corrects. The guess is mostly right or next to it.
func (t *timetable) stepNear(instant int64, guess *int32) int {
	i := min(int(*guess), len(t.steps)-2)
	if t.steps[i].from > instant {
		i--
	} else if t.steps[i+1].from <= instant {
		i++
	}
	if t.steps[i].from > instant || t.steps[i+1].from <= instant {
		i = t.stepAt(instant)
	}
	*guess = int32(i)
	return i
}

// room returns what a step leaves for a task, which may be part of it.
func (t *timetable) room(i int, own part) int64 {
	if step := t.steps[i]; step.from < own.from || step.from >= own.to {
		return t.Capacity - step.height
	}
	return t.Capacity - t.steps[i].height + own.height
}

func (t *timetable) fit(s *space, i int) bool {
	c, own, near := &t.claims[i], t.own[i], &t.near[i]
	need := s.min(c.amount)
	if !s.fixed(c.amount) && !t.limitAmount(s, c, own, near[0]) {
		return false
	}
	if need == 0 || own.height > 0 && s.fixed(c.start) && s.fixed(c.end) {
		return true
	}
	return s.raise(c.start, t.firstStart(s, c, own, need, &near[0])) && s.lower(c.end, t.lastEnd(s, c, own, need, &near[1]))
}

func (t *timetable) firstStart(s *space, c *claim, own part, need int64, near *int32) int64 {
	s.work += 15
	start, length := s.min(c.start), s.min(c.length)
	for i := t.stepNear(start, near); t.steps[i].from < max(start+length, own.to) && start <= own.from; i++ {
		if s.work += 3; t.room(i, own) < need {
			start = t.steps[i+1].from
		}
	}
	return start
}

func (t *timetable) lastEnd(s *space, c *claim, own part, need int64, near *int32) int64 {
	s.work += 15
	end, length := s.max(c.end), s.min(c.length)
	for i := t.stepNear(end-1, near); i >= 0 && t.steps[i+1].from > min(end-length, own.from) && end >= own.to; i-- {
		if s.work += 3; t.room(i, own) < need {
			end = t.steps[i].from
		}
	}
	return end
}

// limitAmount caps an amount by the room where the task is sure to run, and rules out
// the resource for a task that may do without it and finds no place on it.
func (t *timetable) limitAmount(s *space, c *claim, own part, near int32) bool {
	most := t.Capacity
	for i := t.stepAt(own.from); own.from < own.to && t.steps[i].from < own.to; i++ {
		most = min(most, t.room(i, own))
	}
	if s.min(c.amount) == 0 && t.firstStart(s, c, own, 1, &near) > own.from {
		most = 0
	}
	return s.lower(c.amount, most)
}
