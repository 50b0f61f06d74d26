package conflict

import (
	"slices"

	"example.com/swale/solver/internal/rule"
	"example.com/swale/solver/internal/rule/tell"
	"example.com/swale/solver/plan"
)

// A part is one of a kind, by its position.
type part struct {
	kind tell.Kind
	of   int
}

// A selection is a conflict with the words of its plan's rules. The limits on time, the pins and the tasks are its own parts.
type selection struct {
	tell.Conflict
	words []rule.Words
}

func everything(ix *plan.Index) *selection {
	s := &selection{tell.Conflict{Index: ix}, rule.WordsOf(ix)}
	s.Only(tell.Tasks, len(ix.Plan.Tasks), tell.Any)
	s.dropIdle()
	return s
}

func (s *selection) set(parts []part, kept bool) {
	for _, p := range parts {
		s.Kept[p.kind][p.of] = kept
	}
}

func (s *selection) list(k tell.Kind) (parts []part) {
	for _, i := range s.Positions(k) {
		parts = append(parts, part{k, i})
	}
	return parts
}

func hasJob(c *tell.Conflict, j int) bool { return slices.ContainsFunc(c.Index.TasksOf(j), c.HasTask) }

func hasSubject(c *tell.Conflict, pin *plan.Pin) bool {
	if pin.Task != "" {
		return c.HasTask(c.Index.Task(pin.Task))
	}
	return hasJob(c, c.Index.Job(pin.Job))
}

// dropIdle takes away the parts that bear on no kept task.
func (s *selection) dropIdle() {
	c, p := &s.Conflict, s.Index.Plan
	c.FindUsers()
	c.Only(tell.Horizon, 1, func(int) bool { return p.Horizon != nil })
	c.Only(tell.Now, 1, func(int) bool { return p.Now > 0 })
	c.Only(tell.JobReleases, len(p.Jobs), func(j int) bool { return p.Jobs[j].Release > 0 && hasJob(c, j) })
	c.Only(tell.JobDeadlines, len(p.Jobs), func(j int) bool { return p.Jobs[j].Deadline != nil && hasJob(c, j) })
	c.Only(tell.TaskReleases, len(p.Tasks), func(t int) bool { return p.Tasks[t].Release > 0 && c.HasTask(t) })
	c.Only(tell.TaskDeadlines, len(p.Tasks), func(t int) bool { return p.Tasks[t].Deadline != nil && c.HasTask(t) })
	c.Only(tell.Pins, len(p.Pins), func(i int) bool { return hasSubject(c, &p.Pins[i]) })
	for _, w := range s.words {
		w.Parts(c)
	}
}
