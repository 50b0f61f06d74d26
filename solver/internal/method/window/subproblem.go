package window

import (
	"slices"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
	"example.com/swale/solver/internal/rule/mode"
	"example.com/swale/solver/plan"
)

// A subproblem is a window as a model of its own. Its first tasks are free. The
// others are fixed: those that take up resources around it, and those that its prices need.
type subproblem struct {
	model.Model
	start *model.Solution

	first, last      int   // positions in Board.byTime
	startFrom, endBy int64 // where free tasks must stay
	startBy          int64
	seenFrom, seenTo int64 // what runs within this can be in their way

	tasks    []int32 // of the whole model, by place
	free     int
	prices   []int32
	vars     []int32 // of the whole model
	read     []int32 // every task that it relies on
	readsAll bool
	commits  uint32
}

func (w *Whole) frame(first, last int) *subproblem {
	p := &subproblem{first: first, last: last, commits: w.commits, startBy: w.Horizon, endBy: w.Horizon}
	if first > 0 {
		p.startFrom = w.keys[w.byTime[first]]
	}
	if last < len(w.byTime) {
		p.startBy = w.keys[w.byTime[last]]
		p.endBy = p.startBy + min(w.longest, int64(2*w.MeanWork))
		for _, t := range w.byTime[first:last] {
			if w.schedule.Mode[t] != model.None {
				p.endBy = max(p.endBy, w.schedule.End[t])
			}
		}
	}
	p.seenFrom, p.seenTo = w.Reach(p.startFrom, p.endBy)
	return p
}

// A role is why a task is in a subproblem.
type role uint8

const (
	free role = iota
	inTheWay
	pricedWith
)

func (w *Whole) fill(p *subproblem) {
	p.Model, p.start = *w.Model, &model.Solution{}
	p.Tasks, p.Jobs, p.Links, p.Heights, p.Vars, p.Terms, p.Drift, p.Rules = nil, nil, nil, 0, nil, nil, nil, nil
	p.Resources = slices.Clone(w.Resources)
	for r := range p.Resources {
		p.Resources[r].Users = nil
	}
	for _, t := range w.byTime[p.first:p.last] {
		if job := w.Tasks[t].Job; job == model.None || w.Jobs[job].Listed || w.Jobs[job].StartMax == model.Never && w.Jobs[job].EndMin == 0 {
			w.addTask(p, t, free)
		}
	}
	p.free = len(p.tasks)
	w.addNeighbours(p)
	w.addPrices(p)
	w.addJobs(p)
	w.addRules(p)
	p.Connect()
	p.read = append(p.read, p.tasks...)
	for _, t := range p.tasks {
		w.places[t] = 0
	}
}

// addRules has every rule cut itself to the window.
func (w *Whole) addRules(p *subproblem) {
	window := model.Window{
		Whole: w.Model, Schedule: w.schedule, Part: &p.Model, Start: p.start, Tasks: p.tasks, Free: p.free, From: p.startFrom, To: p.endBy,
		Seen:  plan.Span{From: p.startFrom, To: p.endBy},
		Place: func(t int32) int32 { return w.places[t] - 1 },
	}
	for _, rule := range w.Rules {
		if part := rule.Cut(&window); part != nil {
			p.Rules = append(p.Rules, part)
		}
	}
	p.read, p.readsAll = append(p.read, window.Reads...), window.ReadsAll
}

func (w *Whole) addNeighbours(p *subproblem) {
	from := p.first
	for from > 0 && w.keys[w.byTime[from-1]]+w.longest > p.seenFrom {
		from--
	}
	for _, t := range w.byTime[from:] {
		if w.keys[t] > p.seenTo {
			break
		}
		if w.schedule.Mode[t] != model.None && w.schedule.End[t] > p.seenFrom {
			w.addTask(p, t, inTheWay)
		}
	}
	for _, rule := range w.Rules {
		if far, needs := rule.(model.NeighbourRule); needs {
			for _, t := range far.Neighbours(w.Model, w.schedule, p.startFrom, p.endBy) {
				w.addTask(p, t, inTheWay)
			}
		}
	}
}

// addTask returns a task's place in the subproblem.
func (w *Whole) addTask(p *subproblem, t int32, as role) int32 {
	if w.places[t] > 0 {
		return w.places[t] - 1
	}
	s, task := w.schedule, w.Tasks[t]
	chosen := s.Mode[t]
	task.In, task.Out = nil, nil
	if as == free {
		task.StartMin, task.StartMax, task.EndMax = max(task.StartMin, p.startFrom), min(task.StartMax, p.startBy), min(task.EndMax, p.endBy)
		task.Modes = slices.Clone(task.Modes)
	} else {
		task.StartMin, task.StartMax, task.EndMin, task.EndMax = s.Start[t], s.Start[t], s.End[t], s.End[t]
		task.Modes, chosen = []model.Mode{{MinWork: s.End[t] - s.Start[t], MaxWork: s.End[t] - s.Start[t]}}, min(chosen, 0)
		if as == inTheWay {
			task.Modes[0] = mode.Settled(w.Model, s, t)
		}
	}
	for k := range task.Modes {
		task.Modes[k].Uses = p.ownUses(task.Modes[k].Uses, s)
	}
	task.Values = slices.Clone(task.Values)
	for i, v := range task.Values {
		task.Values[i] = p.ownHeight(s.Heights[v])
	}
	p.tasks, p.Tasks = append(p.tasks, t), append(p.Tasks, task)
	p.start.Start, p.start.End, p.start.Mode = append(p.start.Start, s.Start[t]), append(p.start.End, s.End[t]), append(p.start.Mode, chosen)
	w.places[t] = int32(len(p.tasks))
	return w.places[t] - 1
}

// ownUses numbers a mode's heights for the subproblem.
func (p *subproblem) ownUses(uses []model.Use, s *model.Solution) []model.Use {
	if !slices.ContainsFunc(uses, func(use model.Use) bool { return use.Height != model.None }) {
		return uses
	}
	uses = slices.Clone(uses)
	for u := range uses {
		if use := &uses[u]; use.Height != model.None {
			use.Height = p.ownHeight(s.Heights[use.Height])
		}
	}
	return uses
}

func (p *subproblem) ownHeight(value int64) int32 {
	p.start.Heights = append(p.start.Heights, value)
	return p.NewHeight()
}

func (w *Whole) addPrices(p *subproblem) {
	for _, t := range p.tasks[:p.free] {
		p.prices = append(p.prices, w.Of[t].Prices...)
	}
	slices.Sort(p.prices)
	p.prices = slices.Compact(p.prices)
	var tasks []int32
	for _, number := range p.prices {
		price := &w.Prices[number]
		tasks = w.TasksOf(tasks[:0], price.Of)
		for _, t := range tasks {
			w.addTask(p, t, pricedWith)
		}
		term := price.Term
		term.Var, p.vars, p.Vars = int32(len(p.Vars)), append(p.vars, price.Var), append(p.Vars, w.ownVar(price))
		if int(number) < len(w.Terms) {
			p.Terms = append(p.Terms, term)
		} else {
			p.Drift = append(p.Drift, term)
		}
	}
}

// ownVar numbers a variable's tasks for the subproblem. addJobs numbers its job.
func (w *Whole) ownVar(price *precedence.Price) model.Var {
	v := price.Of
	if !ofJob(v) {
		v.Of = w.places[v.Of] - 1
	}
	if v.Kind == model.Lag {
		v.Other = w.places[v.Other] - 1
	}
	return v
}

func ofJob(v model.Var) bool { return v.Kind >= model.JobStart && v.Kind <= model.JobLength }

// addJobs gives the subproblem its part of each job. Only a job that is wholly free may come or go,
// and only one whose routes all are may change between them.
func (w *Whole) addJobs(p *subproblem) {
	numbers := map[int32]int32{}
	for place := range p.Tasks {
		j := p.Tasks[place].Job
		if j == model.None {
			continue
		}
		if _, known := numbers[j]; !known {
			numbers[j], p.Jobs = int32(len(p.Jobs)), append(p.Jobs, w.partOf(p, j))
		}
		p.Tasks[place].Job = numbers[j]
	}
	for i, v := range p.Vars {
		if ofJob(v) {
			p.Vars[i].Of = numbers[v.Of]
		}
	}
}

func (w *Whole) partOf(p *subproblem, j int32) model.Job {
	job, whole := w.Jobs[j], true
	job.Tasks, job.StartMax, job.EndMin = nil, model.Never, 0
	for _, t := range w.Jobs[j].Tasks {
		whole = whole && w.places[t] > 0 && int(w.places[t]) <= p.free
		if w.places[t] > 0 {
			job.Tasks = append(job.Tasks, w.places[t]-1)
		}
	}
	if !whole {
		job.MayRun = slices.ContainsFunc(job.Tasks, func(place int32) bool { return p.start.Mode[place] != model.None })
		job.MaySkip = !job.MayRun
	}
	if slices.ContainsFunc(w.Jobs[j].Tasks, func(t int32) bool { return w.Tasks[t].Route != 0 && (w.places[t] == 0 || int(w.places[t]) > p.free) }) {
		job.Route = w.RouteIn(j, w.schedule)
	}
	return job
}

// write copies the free tasks of one of the subproblem's solutions into the whole, and the values of all its tasks.
func (p *subproblem) write(m *model.Model, from, whole *model.Solution) {
	for place, t := range p.tasks {
		for i, v := range m.Tasks[t].Values {
			whole.Heights[v] = from.Heights[p.Tasks[place].Values[i]]
		}
	}
	for place, t := range p.tasks[:p.free] {
		k := from.Mode[place]
		whole.Start[t], whole.End[t], whole.Mode[t] = from.Start[place], from.End[place], k
		if k == model.None {
			continue
		}
		for u, use := range m.Tasks[t].Modes[k].Uses {
			if use.Height != model.None {
				whole.Heights[use.Height] = from.Heights[p.Tasks[place].Modes[k].Uses[u].Height]
			}
		}
	}
}
