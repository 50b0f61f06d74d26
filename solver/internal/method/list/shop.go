package list

import (
	"math"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

// A shopTimer is the quickest timer, for jobs that are chains of tasks on
// machines with a V-shaped cost on their ends. One pass forward finds the
// earliest times and so the tardiness; one pass back draws tasks to their due
// dates. It never makes a task late to save another's earliness. Each pass
// goes only as far as times change.
type shopTimer struct {
	*sequence
	weights *weights
	tasks   []shopTask // with the heads, at rest at 0
	prices  []vee
	scale   float64
	now     shopTotals
	was     shopTotals
	earlies []timeChange
	lates   []timeChange
}

type shopTask struct {
	early, late    int64 // ends
	work           int64
	lag, setup     int64 // after the task before it in its job, and on its machine
	endMin, endMax int64
	aim            int64
	before, after  int32
	vee
}

// A vee is a cost in whole numbers: base + flow·end + tardy·max(0, end−due) + eager·max(0, due−end).
type vee struct {
	due, flow, tardy, eager int64
	base                    float64
}

type shopTotals struct {
	rising, falling, overrun int64
	base                     float64
}

type timeChange struct {
	task int32
	was  int64
}

// suitsShop reports whether a shopTimer can time a plan.
func suitsShop(g *precedence.Graph) bool {
	if !g.HasOnly(shopFeatures) || !oneLaneEach(g) || !plainChains(g) {
		return false
	}
	for t := range g.Of {
		for _, p := range g.Of[t].Prices {
			if _, _, _, ok := slopesOf(&g.Prices[p]); !ok || len(g.Of[t].Prices) > 1 {
				return false
			}
		}
	}
	return true
}

func newShopTimer(s *sequence, j *weights) *shopTimer {
	st := &shopTimer{sequence: s, weights: j, tasks: make([]shopTask, len(s.pos)), prices: make([]vee, len(s.order))}
	var total float64
	span := s.Horizon + 1
	for p := range s.Prices {
		due, left, right, _ := slopesOf(&s.Prices[p])
		total, span = total+math.Abs(left)+right, max(span, due, -due)
	}
	st.scale = wholeScale(total, span)
	for t := range s.Of {
		for _, p := range s.Of[t].Prices {
			due, left, right, _ := slopesOf(&s.Prices[p])
			flow := max(0, left)
			base := s.Prices[p].At(due) - float64(flow*float64(due))
			st.prices[t] = vee{due, whole(flow, st.scale), whole(right-flow, st.scale), whole(flow-left, st.scale), base}
		}
	}
	return st
}

// refresh copies a task's choice and neighbours, and moves the totals by the difference.
func (st *shopTimer) refresh(t int32) {
	task, c, own := &st.tasks[t], &st.choices[t], &st.Tasks[t]
	st.now.add(task, -1)
	task.setup = 0
	if c.absent {
		task.work, task.lag, task.endMin, task.endMax, task.aim, task.vee = 0, 0, 0, model.Never, 0, vee{}
		for _, p := range st.Of[t].Prices {
			task.base = float64(st.Prices[p].Sign * st.Prices[p].Skip)
		}
	} else {
		task.work, task.vee, task.aim = c.work, st.prices[t], c.aim
		task.endMin, task.endMax = max(own.StartMin+c.work, own.EndMin), min(own.StartMax+c.work, own.EndMax)
		for _, arc := range st.Of[t].Before {
			task.lag = arc.Lag
		}
		task.setup = st.setupBefore(t)
	}
	st.now.add(task, 1)
}

// setupBefore returns the changeover that a task needs on its main machine.
func (s *sequence) setupBefore(t int32) int64 {
	r := s.rings[t]
	if r.head == s.nowhere {
		return 0
	}
	resource := &s.Resources[int(r.head)-len(s.order)]
	if resource.Setups == nil {
		return 0
	}
	from := resource.Initial
	if s.isTask(r.prev) {
		from = s.Tasks[r.prev].Family
	}
	return resource.Setup(from, s.Tasks[t].Family)
}

func (s *shopTotals) add(task *shopTask, sign int64) {
	s.rising += sign * (task.flow*task.early + task.tardy*max(0, task.early-task.due))
	s.falling += sign * task.eager * max(0, task.due-task.late)
	s.overrun += sign * max(0, task.early-task.endMax)
	s.base += float64(float64(sign) * task.base)
}

func (st *shopTimer) reset() score {
	st.now = shopTotals{}
	for t := range st.tasks {
		st.tasks[t] = shopTask{before: st.nowhere, after: st.nowhere}
		if !st.isTask(int32(t)) {
			st.tasks[t].late = model.Never
			continue
		}
		for _, arc := range st.Of[t].Before {
			st.tasks[t].before = arc.Other
		}
		for _, arc := range st.Of[t].After {
			st.tasks[t].after = arc.Other
		}
		st.refresh(int32(t))
	}
	last := len(st.order) - 1
	st.forward(0, last, math.Inf(1))
	st.backward(0, last)
	st.keep()
	return st.score()
}

func (st *shopTimer) score() score {
	return score{cost: st.now.base + float64(st.now.rising+st.now.falling)/st.scale, overrun: float64(st.now.overrun)}
}

func (st *shopTimer) try(limit float64) (score, bool) {
	lo, hi := len(st.order), -1
	for _, t := range st.touched {
		if len(st.choiceLog) > 0 {
			st.refresh(t)
			// A new length reaches the tasks before it even if its own end stays.
			lo = int(min(uint32(lo), uint32(st.pos[st.tasks[t].before]), uint32(st.pos[st.rings[t].prev])))
		} else {
			st.tasks[t].setup = st.setupBefore(t)
		}
		lo, hi = min(lo, int(st.pos[t])), max(hi, int(st.pos[t]))
	}
	st.effort += int64(8 * len(st.touched))
	hi, ok := st.forward(lo, hi, limit)
	if !ok {
		return score{}, false
	}
	st.backward(lo, hi)
	return st.score(), true
}

// forward returns the last position that it reached.
func (st *shopTimer) forward(lo, hi int, limit float64) (int, bool) {
	tasks, rings, pos, order, log := st.tasks, st.rings, st.pos, st.order, st.earlies
	rising, overrun := st.now.rising, st.now.overrun
	// Earliness is not known yet, so some of it may still be won back.
	room := float64(st.scale*(limit-st.now.base)) - float64(st.now.falling) + min(float64(st.now.falling), float64(st.scale*st.weights.recoverable))
	penalty, recoverable := float64(st.scale*st.weights.penalty), float64(st.scale*st.weights.recoverable)
	reach, p := int32(hi), lo
	for check := hi; p <= int(reach); check = p + 8 {
		for ; p <= min(check, int(reach)); p++ {
			t := order[p]
			task, r := &tasks[t], &rings[t]
			end := max(max(tasks[task.before].early+task.lag, tasks[r.prev].early+task.setup)+task.work, task.endMin)
			was := task.early
			if end == was {
				continue
			}
			log, task.early = append(log, timeChange{t, was}), end
			rising += task.flow*(end-was) + task.tardy*(max(end, task.due)-max(was, task.due))
			overrun += max(end, task.endMax) - max(was, task.endMax)
			reach = max(reach, pos[task.after], pos[r.next])
		}
		if p > int(reach) {
			recoverable = 0
		}
		if float64(rising)+float64(penalty*float64(overrun)) > room+recoverable {
			st.earlies = log
			st.effort += int64(3*(p-lo) + 3*len(log))
			return p, false
		}
	}
	st.earlies, st.now.rising, st.now.overrun = log, rising, overrun
	st.effort += int64(3*(p-lo) + 3*len(log))
	return int(reach), true
}

func (st *shopTimer) backward(lo, hi int) {
	if !st.Pulls && !st.Has(model.OptionalJobs) {
		return
	}
	tasks, rings, pos, order, log := st.tasks, st.rings, st.pos, st.order, st.lates
	falling, reach, p := st.now.falling, uint32(lo), hi
	for ; p >= int(reach); p-- {
		t := order[p]
		task, r := &tasks[t], &rings[t]
		after, next := &tasks[task.after], &tasks[r.next]
		end := max(task.early, min(after.late-after.work-after.lag, next.late-next.work-next.setup, task.aim, task.endMax))
		was := task.late
		if end == was {
			continue
		}
		log, task.late = append(log, timeChange{t, was}), end
		falling += task.eager * (min(was, task.due) - min(end, task.due))
		reach = min(reach, uint32(pos[task.before]), uint32(pos[r.prev])) // a head's -1 reads as the highest
	}
	st.lates, st.now.falling = log, falling
	st.effort += int64(4*(hi-p) + 3*len(log))
}

func (st *shopTimer) keep() {
	st.earlies, st.lates, st.was = st.earlies[:0], st.lates[:0], st.now
}

func (st *shopTimer) undo() {
	for _, change := range st.earlies {
		st.tasks[change.task].early = change.was
	}
	for _, change := range st.lates {
		st.tasks[change.task].late = change.was
	}
	for _, t := range st.touched {
		if len(st.choiceLog) > 0 {
			st.refresh(t)
		} else {
			st.tasks[t].setup = st.setupBefore(t)
		}
	}
	st.now = st.was
	st.keep()
}

func (st *shopTimer) end(t int32) int64 {
	if st.Of[t].Drawn {
		return st.tasks[t].late
	}
	return st.tasks[t].early
}

// write leaves tasks that gain nothing from waiting as early as the drawn ones let them be.
func (st *shopTimer) write(into *model.Solution) {
	st.writeChoices(into)
	for _, t := range st.order {
		task, end := &st.tasks[t], st.end(t)
		if st.isTask(task.before) {
			end = max(end, into.End[task.before]+task.lag+task.work)
		}
		if prev := st.rings[t].prev; st.isTask(prev) {
			end = max(end, into.End[prev]+task.setup+task.work)
		}
		into.Start[t], into.End[t] = end-task.work, end
	}
}

func (st *shopTimer) length(t int32) int64 { return st.choices[t].work }

func (st *shopTimer) sortKey(t int32) int64 {
	task := &st.tasks[t]
	return (task.early+max(task.early, min(st.Of[t].Latest, task.late)))/2 - task.work
}
