package capacity

import (
	"example.com/swale/solver/internal/cp"
	"example.com/swale/solver/internal/model"
)

// A timetable adds up the parts that tasks occupy wherever they start, from
// latest start to earliest end, and keeps each task off the times too full for it.
type timetable struct {
	*cp.Resource
	rises, falls cp.Ranking
	own          []part // by claim
	steps        []step
	near         [][2]int32 // by claim: the steps at which its start and its end were last found
}

type part struct{ from, to, height int64 }

func newTimetable(r *cp.Resource) *timetable {
	n := len(r.Claims)
	return &timetable{Resource: r, rises: cp.NewRanking(n), falls: cp.NewRanking(n), own: make([]part, n), near: make([][2]int32, n)}
}

func (t *timetable) Propagate(s *cp.Space) bool {
	highest := t.addUp(s)
	if highest > t.Capacity {
		return false
	}
	for i := 0; highest > 0 && i < len(t.Claims); i++ {
		c := &t.Claims[i]
		if s.Max(c.Amount)+highest <= t.Capacity || s.Min(c.Length) == 0 || s.RuledOut(c.Present) {
			continue
		}
		if !t.fit(s, i) {
			return false
		}
	}
	return true
}

// addUp builds the steps and returns the highest.
func (t *timetable) addUp(s *cp.Space) (highest int64) {
	parts := 0
	for i := range t.Claims {
		c := &t.Claims[i]
		p := part{from: s.Max(c.Start), to: s.Min(c.End)}
		if p.from < p.to {
			p.height = s.Takes(c)
			parts++
		}
		t.own[i] = p
	}
	if parts == 0 {
		return 0
	}
	for i := range t.rises {
		t.rises[i].Key, t.falls[i].Key = t.own[t.rises[i].Item].from, t.own[t.falls[i].Item].to
	}
	t.rises.Sort()
	t.falls.Sort()
	t.steps = append(t.steps[:0], step{from: -model.Never})
	rises := t.rises
	for _, fall := range t.falls {
		if t.own[fall.Item].height == 0 {
			continue
		}
		for ; len(rises) > 0 && rises[0].Key < fall.Key; rises = rises[1:] {
			if height := t.own[rises[0].Item].height; height > 0 {
				highest = max(highest, t.change(rises[0].Key, height))
			}
		}
		t.change(fall.Key, -t.own[fall.Item].height)
	}
	t.steps = append(t.steps, step{from: model.Never})
	return highest
}

func (t *timetable) change(at, by int64) (height int64) {
	last := &t.steps[len(t.steps)-1]
	height = last.level + by
	if last.from == at {
		last.level = height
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
		return t.Capacity - step.level
	}
	return t.Capacity - t.steps[i].level + own.height
}

func (t *timetable) fit(s *cp.Space, i int) bool {
	c, own, near := &t.Claims[i], t.own[i], &t.near[i]
	need := s.Min(c.Amount)
	if !s.Fixed(c.Amount) && !t.limitAmount(s, c, own, near[0]) {
		return false
	}
	if need == 0 || own.height > 0 && s.Fixed(c.Start) && s.Fixed(c.End) {
		return true
	}
	return s.Raise(c.Start, t.firstStart(s, c, own, need, &near[0])) && s.Lower(c.End, t.lastEnd(s, c, own, need, &near[1]))
}

func (t *timetable) firstStart(s *cp.Space, c *cp.Claim, own part, need int64, near *int32) int64 {
	start, length := s.Min(c.Start), s.Min(c.Length)
	for i := t.stepNear(start, near); t.steps[i].from < max(start+length, own.to) && start <= own.from; i++ {
		if t.room(i, own) < need {
			start = t.steps[i+1].from
		}
	}
	return start
}

func (t *timetable) lastEnd(s *cp.Space, c *cp.Claim, own part, need int64, near *int32) int64 {
	end, length := s.Max(c.End), s.Min(c.Length)
	for i := t.stepNear(end-1, near); i >= 0 && t.steps[i+1].from > min(end-length, own.from) && end >= own.to; i-- {
		if t.room(i, own) < need {
			end = t.steps[i].from
		}
	}
	return end
}

// limitAmount caps an amount by the room where the task is sure to run, and rules out
// the resource for a task that may do without it and finds no place on it.
func (t *timetable) limitAmount(s *cp.Space, c *cp.Claim, own part, near int32) bool {
	most := t.Capacity
	for i := t.stepAt(own.from); own.from < own.to && t.steps[i].from < own.to; i++ {
		most = min(most, t.room(i, own))
	}
	if s.Min(c.Amount) == 0 && t.firstStart(s, c, own, 1, &near) > own.from {
		most = 0
	}
	return s.Lower(c.Amount, most)
}
