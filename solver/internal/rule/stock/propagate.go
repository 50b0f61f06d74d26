package stock

import (
	"example.com/swale/solver/internal/cp"
	"example.com/swale/solver/internal/model"
)

// Post keeps each stock from running short. The room that a tank has left is
// a second stock, which tasks take when they give and give when they take.
func (rule *Rule) Post(s *cp.Space) {
	levels, rooms := make([]reservoir, len(rule.stocks)), make([]reservoir, len(rule.stocks))
	for t, flows := range rule.flows {
		task := &s.Tasks[t]
		for _, f := range flows {
			level, room := &levels[f.stock], &rooms[f.stock]
			if taking := (event{task.Start, task.Present, f.take, int32(t)}); f.take > 0 {
				level.out, room.in = append(level.out, taking), append(room.in, taking)
			}
			if giving := (event{task.End, task.Present, f.give, int32(t)}); f.give > 0 {
				level.in, room.out = append(level.in, giving), append(room.out, giving)
			}
		}
	}
	for i, own := range rule.stocks {
		levels[i].fixed = own.receipts.entries
		levels[i].post(s)
		if own.capacity < model.Never {
			rooms[i].fixed = []entry{{-1, own.capacity}}
			for _, e := range own.receipts.entries {
				rooms[i].fixed = append(rooms[i].fixed, entry{e.at, -e.amount})
			}
			rooms[i].post(s)
		}
	}
}

// A reservoir is a level that must not fall below 0.
type reservoir struct {
	fixed   []entry
	in, out []event
	level   ledger // scratch
}

// An event is a task's start or end, and the amount that moves then.
type event struct {
	at, present cp.View
	amount      int64
	task        int32
}

func (r *reservoir) post(s *cp.Space) {
	id := s.Add(r, true)
	for _, events := range [...][]event{r.in, r.out} {
		for _, e := range events {
			s.Watch(id, e.at, e.present)
		}
	}
	s.Branch(r)
}

// fill finds the level with all that may come at its earliest, and all that must go at its earliest or its latest.
func (r *reservoir) fill(s *cp.Space, leaves func(cp.View) int64) {
	entries := r.level.entries[:0]
	entries = append(entries, r.fixed...)
	for _, e := range r.in {
		if !s.RuledOut(e.present) {
			entries = append(entries, entry{s.Min(e.at), e.amount})
		}
	}
	for _, e := range r.out {
		if s.Holds(e.present) {
			entries = append(entries, entry{leaves(e.at), -e.amount})
		}
	}
	r.level = ledgerOf(entries)
}

// Propagate works on the highest level that each instant can have. Nothing may
// go before that has room for it, and what it cannot do without must come in time.
func (r *reservoir) Propagate(s *cp.Space) bool {
	r.fill(s, s.Max)
	if r.firstShortage() < model.Never {
		return false
	}
	for _, e := range r.out {
		// One that is sure is in the level from its latest time on.
		counted, ready := model.Never, int64(0)
		if s.Holds(e.present) {
			counted = s.Max(e.at)
		}
		r.level.backTo(s.Min(e.at), func(during stretch) bool {
			if during.from < counted && during.level < e.amount {
				ready = min(during.to, counted)
			}
			return ready == 0
		})
		if !s.Raise(e.at, ready) {
			return false
		}
	}
	return r.hasten(s)
}

// hasten has what the level cannot do without come before it is missed.
func (r *reservoir) hasten(s *cp.Space) bool {
	for _, e := range r.in {
		needed, from := model.Never, s.Min(e.at)
		r.level.backTo(from, func(during stretch) bool {
			if during.level < e.amount {
				needed = max(from, during.from)
			}
			return true
		})
		if needed < model.Never && !s.RuledOut(e.present) && (!s.Raise(e.present, 1) || !s.Lower(e.at, needed)) {
			return false
		}
	}
	return true
}

func (r *reservoir) firstShortage() int64 {
	var level int64
	for _, e := range r.level.entries {
		level += e.amount
		if level < 0 {
			return e.at
		}
	}
	return model.Never
}

// Fault finds the candidate's first shortage. The last of the tasks that have taken by then needs
// something that has yet to come, so one of them must wait for a receipt or for a task that gives.
func (r *reservoir) Fault(s *cp.Space) (cp.Decision, int64, bool) {
	r.fill(s, s.Min)
	at := r.firstShortage()
	if at == model.Never {
		return cp.DeadEnd, 0, false
	}
	receipt := model.Never
	for _, e := range r.fixed {
		if e.at > at && e.amount > 0 {
			receipt = min(receipt, e.at)
		}
	}
	best, most := cp.DeadEnd, int64(-1)
	for _, taker := range r.out {
		if !s.Holds(taker.present) || s.Min(taker.at) > at {
			continue
		}
		if spare := s.Max(taker.at) - receipt; spare > most {
			best, most = cp.AtLeast(taker.at, receipt, taker.task), spare
		}
		for _, giver := range r.in {
			switch spare := s.Max(taker.at) - s.Min(giver.at); {
			case spare <= most || s.Min(giver.at) <= at || s.RuledOut(giver.present) || !s.MayFollow(giver.at, taker.at):
			case s.Holds(giver.present):
				best, most = cp.Follow(giver.at, taker.at, giver.task, taker.task), spare
			default:
				best, most = cp.AtLeast(giver.present, 1, giver.task), spare
			}
		}
	}
	return best, at, true
}
