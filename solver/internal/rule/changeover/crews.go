package changeover

import (
	"cmp"
	"slices"
	"sort"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/plan"
)

// Crews is the rule that a changeover needs some resources of its own, at some time between its two runs.
type Crews struct {
	tables  []table[*work]
	values  [][]value        // by task
	members []int32          // every resource that is in a crew
	away    [][]plan.Absence // by resource; the builder has these from their own rule
	busy    [][]plan.Absence // by resource: taken by what lies outside a window
	times   model.Times
}

// A work is what one kind of changeover takes. It pauses while its calendar is closed.
type work struct {
	time     int64
	crew     []share
	calendar *model.Calendar
}

type share struct {
	resource int32
	amount   int64
}

// A value says where, in Task.Values, a task has the start of its changeover on a resource.
// The next is its end, which only propagation uses. All the tasks of a batch have the same.
type value struct{ resource, position int32 }

// ReadCrews returns the crews of a plan's changeovers, and whether it has any.
// They all become pools, since a lane has no room for anything but tasks.
func ReadCrews(ix *plan.Index, m *model.Model) (*Crews, bool) {
	c := &Crews{}
	var used bool
	c.tables, used = tablesOf(ix, m, func(r int32, s plan.Setup) (*work, bool) { return c.workOf(ix, m, r, s) })
	if !used {
		return nil, false
	}
	c.values, c.away, c.busy = make([][]value, len(m.Tasks)), make([][]plan.Absence, len(m.Resources)), make([][]plan.Absence, len(m.Resources))
	for _, r := range c.members {
		m.Resources[r].Kind, c.away[r] = model.Pool, ix.Plan.Resources[r].Away
	}
	longest := c.longestOn(7 * plan.Day.Seconds() / ix.Plan.Unit.Seconds())
	for t := range m.Tasks {
		task := &m.Tasks[t]
		for _, mode := range task.Modes {
			for _, use := range mode.Uses {
				if c.tables[use.Resource].numbers != nil && c.position(int32(t), use.Resource) == model.None {
					c.values[t] = append(c.values[t], value{use.Resource, int32(len(task.Values))})
					task.Values = append(task.Values, m.NewHeight(), m.NewHeight())
					c.times.Waits += longest[use.Resource]
				}
			}
		}
	}
	return c, true
}

func (c *Crews) workOf(ix *plan.Index, m *model.Model, machine int32, s plan.Setup) (*work, bool) {
	if s.Time == 0 || len(s.Uses.All()) == 0 {
		return nil, false
	}
	w := &work{time: s.Time, calendar: m.Resources[machine].Calendar}
	for _, use := range s.Uses.All() {
		r := int32(ix.Resource(use.Resource))
		w.crew, w.calendar = append(w.crew, share{r, use.Amount.Min}), w.calendar.And(m.Resources[r].Calendar)
		if !slices.Contains(c.members, r) {
			c.members = append(c.members, r)
		}
	}
	if w.calendar != nil {
		c.times.Grain.Add(1) // a pause has strict limits
	}
	return w, true
}

// longestOn bounds, by resource, how long a changeover can hold up all else.
func (c *Crews) longestOn(week int64) []float64 {
	longest := make([]float64, len(c.tables))
	for r, t := range c.tables {
		for _, w := range t.entails {
			if w != nil && w.calendar != nil {
				longest[r] = max(longest[r], w.calendar.Stretch(w.time)+float64(week))
			}
		}
	}
	return longest
}

// position returns where a task has the start of its changeover on a resource, or model.None.
func (c *Crews) position(t, resource int32) int32 {
	for _, v := range c.values[t] {
		if v.resource == resource {
			return v.position
		}
	}
	return model.None
}

// start returns the place in a solution of the start of a task's changeover on a resource.
func (c *Crews) start(m *model.Model, s *model.Solution, t, resource int32) *int64 {
	return &s.Heights[m.Tasks[t].Values[c.position(t, resource)]]
}

// Features returns model.Setters.
func (*Crews) Features() model.Features { return model.Setters }

// AddTimes adds the waits for a crew's shifts.
func (c *Crews) AddTimes(times *model.Times) {
	times.Waits += c.times.Waits
	times.Grain.Add(int64(c.times.Grain))
}

// each visits the changeovers of a solution that need a crew, with the first task of the run that follows.
func (c *Crews) each(m *model.Model, s *model.Solution, visit func(resource, task int32, w *work, span plan.Span)) {
	for r := range int32(len(c.tables)) {
		t := &c.tables[r]
		if t.numbers == nil {
			continue
		}
		family := t.initial
		for _, task := range runsOn(m, s, r) {
			if w := t.between(family, m.Tasks[task].Family); w != nil {
				from, to := w.calendar.Earliest(*c.start(m, s, task, r), w.time, true)
				visit(r, task, w, plan.Span{From: from, To: to})
			}
			family = m.Tasks[task].Family
		}
	}
}

// Neighbours returns the runs on either side of a window.
func (c *Crews) Neighbours(m *model.Model, s *model.Solution, from, to int64) []int32 {
	return neighbours(c.tables, m, s, from, to)
}

// Cut leaves the changeovers between a window's runs to it, and books all else that the crews do meanwhile.
func (c *Crews) Cut(w *model.Window) model.Rule {
	part := *c
	part.tables, part.values, part.busy = slices.Clone(c.tables), make([][]value, len(w.Tasks)), make([][]plan.Absence, len(c.busy))
	first := slices.Repeat([]int64{model.Never}, len(c.tables))
	inside := func(t, r int32) bool { return w.Place(t) != model.None && takes(w.Part, w.Start, w.Place(t), r) > 0 }
	last := w.To
	for place, t := range w.Tasks {
		part.values[place] = c.values[t]
		for _, v := range c.values[t] {
			if inside(t, v.resource) {
				first[v.resource], last = min(first[v.resource], w.Schedule.Start[t]), max(last, w.Schedule.Start[t])
			}
		}
	}
	earliest := w.From
	for r := range part.tables {
		switch t := &part.tables[r]; {
		case first[r] < w.From:
			t.initial, earliest = model.None, min(earliest, first[r])
		case t.numbers != nil && t.initial != model.None:
			earliest = 0
		}
	}
	book := func(r int32, from, to, amount int64) {
		if amount > 0 && from < last && to > earliest {
			part.busy[r] = append(part.busy[r], plan.Absence{From: from, To: to, Amount: amount})
		}
	}
	c.each(w.Whole, w.Schedule, func(r, t int32, done *work, span plan.Span) {
		if opens := w.Schedule.Start[t] == first[r] && first[r] < w.From; opens || !inside(t, r) {
			for _, member := range done.crew {
				book(member.resource, span.From, span.To, member.amount)
			}
		}
	})
	for _, r := range c.members {
		for _, t := range w.Whole.Resources[r].Users {
			if !inside(t, r) {
				book(r, w.Schedule.Start[t], w.Schedule.End[t], takes(w.Whole, w.Schedule, t, r))
			}
		}
	}
	w.ReadsAll = true
	w.Seen = plan.Span{From: min(w.Seen.From, earliest), To: max(w.Seen.To, last)}
	return &part
}

// WriteSlots lists the changeovers that need a crew.
func (c *Crews) WriteSlots(ix *plan.Index, m *model.Model, s *model.Solution, schedule plan.Schedule) {
	c.each(m, s, func(r, t int32, _ *work, span plan.Span) {
		schedule[t].Changeovers = append(schedule[t].Changeovers, plan.Changeover{Resource: ix.Plan.Resources[r].ID, Start: span.From, End: span.To})
	})
}

// ReadSlots gives each task the last changeover that ends by its start.
func (c *Crews) ReadSlots(ix *plan.Index, m *model.Model, schedule plan.Schedule, s *model.Solution) {
	stated := make([][]plan.Changeover, len(c.tables))
	for i := range schedule {
		for _, done := range schedule[i].Changeovers {
			if r := ix.Resource(done.Resource); r >= 0 {
				stated[r] = append(stated[r], done)
			}
		}
	}
	for _, all := range stated {
		slices.SortFunc(all, func(a, b plan.Changeover) int { return cmp.Compare(a.End, b.End) })
	}
	for t := range int32(len(c.values)) {
		for _, v := range c.values[t] {
			all := stated[v.resource]
			if ended := sort.Search(len(all), func(i int) bool { return all[i].End > s.Start[t] }); ended > 0 {
				*c.start(m, s, t, v.resource) = max(0, min(all[ended-1].Start, m.Horizon))
			}
		}
	}
}
