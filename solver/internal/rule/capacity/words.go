package capacity

import (
	"slices"

	"example.com/swale/internal/words"
	"example.com/swale/solver/internal/rule/tell"
	"example.com/swale/solver/plan"
)

// Words speak of the capacities of a plan's resources, budgets too. Each resource is one part.
type Words struct{}

// NewWords returns the words for a plan. Every plan needs them.
func NewWords(*plan.Index) (Words, bool) { return Words{}, true }

// Parts keeps the resources that some task may use.
func (Words) Parts(c *tell.Conflict) {
	c.Only(tell.Capacities, len(c.Users), func(r int) bool { return len(c.Users[r]) > 0 })
}

// Loosen gives each other resource a capacity that holds all its tasks at once.
func (Words) Loosen(c *tell.Conflict, loose *plan.Plan) {
	for i := range loose.Resources {
		resource := &loose.Resources[i]
		r := c.Index.Resource(resource.ID)
		if c.Kept[tell.Capacities][r] {
			continue
		}
		demand := int64(2)
		for _, t := range c.Users[r] {
			demand += max(1, tell.AmountOf(&c.Index.Plan.Tasks[t], resource.ID).Max)
		}
		resource.Capacity, resource.Kind = &demand, tell.When(resource.Kind == plan.Budget, plan.Budget)
	}
}

// Say writes what the tasks need of each kept resource.
func (Words) Say(w *tell.Writer) {
	for _, r := range w.Positions(tell.Capacities) {
		sayOf(w, &w.Index.Plan.Resources[r], w.Users[r])
	}
}

func sayOf(w *tell.Writer, r *plan.Resource, users []int) {
	need, name := w.Need(users, r), words.Safe(r.ID)
	takesMore := func(t int) bool { return tell.AmountOf(&w.Index.Plan.Tasks[t], r.ID).Min > 1 }
	if r.Limit() == 1 && r.Kind != plan.Budget && !slices.ContainsFunc(users, takesMore) {
		w.Say("%s %s%s%s", need, name, w.CommonDeadline(users), tell.When(len(users) > 2 && !w.MayAvoid(users, r), ", for "+w.WorkTime(w.WorkOf(users))+" in all"))
		return
	}
	amounts := words.List(tell.Some(users, "amount", func(t int) string {
		amount := tell.AmountOf(&w.Index.Plan.Tasks[t], r.ID)
		return words.Int(amount.Min) + tell.When(amount.Max > amount.Min, " or more")
	}), "and")
	switch capacity := words.Int(r.Limit()); r.Kind {
	case plan.Budget:
		w.Say("%s %s: %s, of the %s that there is in all", need, name, amounts, capacity)
	case plan.Batch:
		w.Say("%s %s%s: %s, of the %s that it holds in a batch of one family and length", need, name, w.CommonDeadline(users), amounts, capacity)
	default:
		w.Say("%s %s%s: %s, of the %s that it has at a time", need, name, w.CommonDeadline(users), amounts, capacity)
	}
}

// Holds blames the last run before a task on a machine, and in a pool the task that made room for it.
func (Words) Holds(s *tell.Schedule) tell.Holds {
	return func(holds []tell.Hold, t int) []tell.Hold {
		for _, u := range s.Uses[t] {
			resource, lane := &s.Plan.Resources[u.Resource], s.Lane(u.Resource)
			before := lane.LastBy(s.Slots[t].Start)
			if resource.Kind != plan.Batch && resource.Limit() > 1 {
				room := lane.LastFull(s.Slots[t].Start, resource.Limit()-u.Amount)
				before = tell.Stay{Task: lane.LastBy(room).Task, End: room}
			}
			if before.Task != tell.None && resource.Kind != plan.Budget {
				holds = append(holds, tell.Hold{Ready: before.End, By: before.Task, Resource: u.Resource})
			}
		}
		return holds
	}
}
