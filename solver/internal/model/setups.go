package model

import "example.com/swale/solver/plan"

// denseFamilies is the most families for which a resource keeps a full table.
const denseFamilies = 1024

// Setups are one resource's changeover times.
type Setups struct {
	Longest int64

	families int32
	table    []int64
	rules    map[[2]int32]int64 // None stands for any family
}

// Between returns the time to change from one family to another.
func (s *Setups) Between(from, to int32) int64 {
	if s.table != nil {
		return s.table[from*s.families+to]
	}
	return s.lookUp(from, to)
}

func (s *Setups) lookUp(from, to int32) int64 {
	if time, ok := s.rules[[2]int32{from, to}]; ok || from == to {
		return time
	}
	for _, key := range [...][2]int32{{from, None}, {None, to}, {None, None}} {
		if time, ok := s.rules[key]; ok {
			return time
		}
	}
	return 0
}

// SetupTableCells is the room that a model has for one kind of table.
const SetupTableCells = 1 << 23

// NewSetups returns nil when no changeover takes time. room is the number of
// table cells that the model may still spend.
func NewSetups(rules []plan.Setup, families map[string]int32, room *int) *Setups {
	s := &Setups{families: int32(len(families)), rules: make(map[[2]int32]int64, len(rules))}
	number := func(name string) (int32, bool) {
		if name == plan.AnyFamily {
			return None, true
		}
		family, used := families[name]
		return family, used
	}
	for _, rule := range rules {
		from, fromUsed := number(rule.From)
		to, toUsed := number(rule.To)
		if fromUsed && toUsed {
			s.rules[[2]int32{from, to}] = rule.Time
			s.Longest = max(s.Longest, rule.Time)
		}
	}
	if s.Longest == 0 {
		return nil
	}
	if cells := len(families) * len(families); len(families) <= denseFamilies && cells <= *room {
		*room -= cells
		table := make([]int64, cells)
		for cell := range int32(cells) {
			table[cell] = s.lookUp(cell/s.families, cell%s.families)
		}
		s.table = table
	}
	return s
}

// Setup returns the open time between a run of one family and the very next.
// A run with no predecessor has from = Initial.
func (r *Resource) Setup(from, to int32) int64 {
	if r.Setups == nil || from == None {
		return 0
	}
	return r.Setups.Between(from, to)
}

// SetupReach widens a stretch of time to hold every run that is within a setup of it.
func (r *Resource) SetupReach(from, to int64) (first, last int64) {
	if r.Setups == nil {
		return from, to
	}
	return r.Calendar.Before(from, r.Setups.Longest), r.Calendar.After(to, r.Setups.Longest)
}

// ReadyFor returns when the resource can start one family, after a run of another that ends at some time.
func (r *Resource) ReadyFor(end int64, from, to int32) int64 {
	if r.Setups == nil {
		return end
	}
	return r.Calendar.After(end, r.Setup(from, to))
}

// NeededBy returns when one family must end, before a run of another that starts at some time.
func (r *Resource) NeededBy(start int64, from, to int32) int64 {
	if r.Setups == nil || start >= Never {
		return start
	}
	return r.Calendar.Before(start, r.Setup(from, to))
}

// A Family is one that a resource may run.
type Family struct {
	ID    int32
	Tasks int   // how many may use the resource
	Work  int64 // the least of any of them, and at least 1
}

// FamiliesOn returns those of a resource's users.
func (m *Model) FamiliesOn(resource int32) (all []Family) {
	places := map[int32]int{}
	for _, t := range m.Resources[resource].Users {
		task := &m.Tasks[t]
		if _, listed := places[task.Family]; !listed {
			places[task.Family], all = len(all), append(all, Family{ID: task.Family, Work: Never})
		}
		f := &all[places[task.Family]]
		f.Tasks, f.Work = f.Tasks+1, min(f.Work, max(1, task.Shortest()))
	}
	return all
}

// LeastSetupInto returns the shortest setup into a family from any other of some, or the longest there is if they have no other.
func (r *Resource) LeastSetupInto(to int32, among []Family) int64 {
	if r.Setups == nil {
		return 0
	}
	least := r.Setups.Longest
	for i := 0; i < len(among) && least > 0; i++ {
		if among[i].ID != to {
			least = min(least, r.Setup(among[i].ID, to))
		}
	}
	return least
}
