package explain

import (
	"cmp"
	"encoding/binary"
	"slices"

	"example.com/swale/internal/words"
	"example.com/swale/solver/internal/check"
	"example.com/swale/solver/internal/rule"
	"example.com/swale/solver/internal/rule/group"
	"example.com/swale/solver/plan"
)

// A shop is a schedule, indexed for asking what comes just before a task.
type shop struct {
	ix    *plan.Index
	plan  *plan.Plan
	clock words.Clock
	slots []*plan.Slot // by task; nil when absent

	links     [][]link    // by task: those at either end of it
	previous  []int       // by task: the one before it in its job, or none
	ends      []plan.Time // by job
	taskPins  map[int][]*plan.Pin
	jobPins   map[int][]*plan.Pin
	uses      [][]use // by task
	lanes     []lane  // by resource
	calendars map[string]*check.Calendar
	waits     []ruleWait
}

type ruleWait struct {
	of     func(task int) (ready plan.Time, why string) // see rule.Words
	queues bool
}

type link struct {
	*plan.Link
	from, to int
}

// A use is an amount that one task takes of one resource.
type use struct {
	task, resource int
	amount         int64
}

var plainLink = &plan.Link{}

func newShop(ix *plan.Index, schedule plan.Schedule) *shop {
	p := ix.Plan
	s := &shop{
		ix: ix, plan: p, slots: check.Slots(ix, schedule), links: make([][]link, len(p.Tasks)),
		ends:     make([]plan.Time, len(p.Jobs)),
		taskPins: map[int][]*plan.Pin{}, jobPins: map[int][]*plan.Pin{}, calendars: map[string]*check.Calendar{},
	}
	for k := range p.Links {
		s.addLink(link{&p.Links[k], ix.Task(p.Links[k].From), ix.Task(p.Links[k].To)})
	}
	var finish plan.Time
	for t, slot := range s.slots {
		for _, id := range p.Tasks[t].After {
			s.addLink(link{plainLink, ix.Task(id), t})
		}
		if slot == nil {
			continue
		}
		finish = max(finish, slot.End)
		if j := ix.JobOf(t); j != none {
			s.ends[j] = max(s.ends[j], slot.End)
		}
	}
	s.clock = words.ClockOf(p).Until(finish)
	for k := range p.Pins {
		if pin := &p.Pins[k]; pin.Task != "" {
			s.taskPins[ix.Task(pin.Task)] = append(s.taskPins[ix.Task(pin.Task)], pin)
		} else {
			s.jobPins[ix.Job(pin.Job)] = append(s.jobPins[ix.Job(pin.Job)], pin)
		}
	}
	s.orderJobs()
	s.listUses()
	for _, w := range rule.WordsOf(ix) {
		_, queues := w.(group.Words)
		s.waits = append(s.waits, ruleWait{w.Waits(s.slots, s.clock), queues})
	}
	return s
}

func (s *shop) addLink(l link) {
	if l.from == l.to || s.slots[l.from] == nil || s.slots[l.to] == nil {
		return
	}
	s.links[l.to] = append(s.links[l.to], l)
	if l.Max != nil {
		s.links[l.from] = append(s.links[l.from], l)
	}
}

func (s *shop) orderJobs() {
	s.previous = slices.Repeat([]int{none}, len(s.slots))
	var tasks []int
	for j := range s.plan.Jobs {
		order := s.plan.Jobs[j].Order
		tasks = slices.DeleteFunc(append(tasks[:0], s.ix.TasksOf(j)...), func(t int) bool {
			return s.slots[t] == nil || order == plan.ByLinks || order == plan.AnyOrder && s.slots[t].End <= s.slots[t].Start
		})
		if order == plan.AnyOrder {
			slices.SortStableFunc(tasks, func(a, b int) int { return cmp.Compare(s.slots[a].Start, s.slots[b].Start) })
		}
		for k := 1; k < len(tasks); k++ {
			s.previous[tasks[k]] = tasks[k-1]
		}
	}
}

// listUses leaves out milestones, which take no room and ignore closed times.
func (s *shop) listUses() {
	s.uses, s.lanes = make([][]use, len(s.slots)), make([]lane, len(s.plan.Resources))
	all := make([]use, 0, len(s.slots))
	for t, slot := range s.slots {
		if slot == nil || slot.End <= slot.Start {
			continue
		}
		first := len(all)
		for _, u := range s.ix.UsesOf(t, slot) {
			r, amount := s.ix.Resource(u.Resource), min(u.Amount.Min, plan.MaxAmount)
			all = append(all, use{t, r, amount})
			s.lanes[r].byEnd = append(s.lanes[r].byEnd, stay{slot.Start, slot.End, amount, t})
		}
		s.uses[t] = all[first:]
	}
}

// calendarOf returns when the resources of some uses are all open.
func (s *shop) calendarOf(uses ...use) *check.Calendar {
	var key []byte
	var closing []int
	for _, u := range uses {
		if r := &s.plan.Resources[u.resource]; len(r.Closed)+len(r.Shifts) > 0 {
			key, closing = binary.AppendVarint(key, int64(u.resource)), append(closing, u.resource)
		}
	}
	if len(closing) > 0 && s.calendars[string(key)] == nil {
		s.calendars[string(key)] = check.NewCalendar(s.ix, closing)
	}
	return s.calendars[string(key)]
}

func (s *shop) spanOf(t int) plan.Span { return plan.Span{From: s.slots[t].Start, To: s.slots[t].End} }

func (s *shop) point(t int, end bool) plan.Time {
	if end {
		return s.slots[t].End
	}
	return s.slots[t].Start
}
