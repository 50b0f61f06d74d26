package calendar

import (
	"encoding/binary"
	"fmt"
	"slices"

	"example.com/swale/solver/plan"
)

// tabledWindows are shared by all the calendars of a set.
const tabledWindows = 1 << 18

// A Set makes the calendars of a plan.
type Set struct {
	plan  *plan.Plan
	known map[string]*Calendar // by the resources that they combine, and by their hours
	made  []*Calendar
	// Week is the length of one in the plan's unit, once a calendar has shifts.
	Week int64
}

// NewSet returns a set that has made none yet.
func NewSet(p *plan.Plan) *Set { return &Set{plan: p, known: map[string]*Calendar{}} }

// Closes reports whether a resource has shifts or closed times.
func Closes(r *plan.Resource) bool { return len(r.Closed)+len(r.Shifts) > 0 }

// Of returns the times when some resources, given by their positions in the plan, are all open. It changes the list.
func (s *Set) Of(resources ...int) *Calendar {
	resources = slices.DeleteFunc(resources, func(r int) bool { return !Closes(&s.plan.Resources[r]) })
	if len(resources) == 0 {
		return nil
	}
	slices.Sort(resources)
	var key []byte
	for _, r := range resources {
		key = binary.AppendVarint(key, int64(r))
	}
	if _, known := s.known[string(key)]; !known {
		s.known[string(key)] = s.combine(resources)
	}
	return s.known[string(key)]
}

func (s *Set) combine(resources []int) *Calendar {
	var closed []plan.Span
	_, length := s.plan.Week(resources[0])
	open := []plan.Span{{To: length}}
	for _, r := range resources {
		closed = append(closed, s.plan.Resources[r].Closed...)
		if shifts, _ := s.plan.Week(r); len(shifts) > 0 {
			open = overlap(open, shifts)
		}
	}
	c := newCalendar(newWeek(open, length), closed)
	if c == nil {
		return nil
	}
	// Resources with the same hours share one calendar, which spares And its work.
	hours := fmt.Sprint(c.week, c.cuts)
	if s.known[hours] == nil {
		s.known[hours], s.made, s.Week = c, append(s.made, c), max(s.Week, c.week.length)
	}
	return s.known[hours]
}

// Empty reports whether all that it was asked for is always open.
func (s *Set) Empty() bool { return len(s.made) == 0 }

// Tabulate makes its calendars quick up to an instant. It comes before they are shared.
func (s *Set) Tabulate(until int64) {
	for _, c := range s.made {
		c.tabulateAll(until, min(64+len(s.plan.Tasks), tabledWindows/len(s.made)))
	}
}
