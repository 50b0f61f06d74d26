package link

import (
	"fmt"

	"example.com/swale/solver/internal/rule/tell"
	"example.com/swale/solver/plan"
)

// Words speak of a plan's links, whose least and most lag are a part each, and of the order of each job.
type Words struct {
	ix    *plan.Index
	links []stated
}

// NewWords returns the words for a plan. Every plan needs them.
func NewWords(ix *plan.Index) (Words, bool) { return Words{ix, statedIn(ix)}, true }

// Parts keeps those that lie between two of the conflict's tasks.
func (w Words) Parts(c *tell.Conflict) {
	jobs := w.ix.Plan.Jobs
	c.Only(tell.Orders, len(jobs), func(j int) bool { return jobs[j].Order != plan.ByLinks && len(c.Among(w.ix.TasksOf(j))) > 1 })
	c.Only(tell.MinLags, len(w.links), func(i int) bool { return w.links[i].within(c) })
	c.Only(tell.MaxLags, len(w.links), func(i int) bool { return w.links[i].within(c) && w.links[i].Max != nil })
}

func (l stated) within(c *tell.Conflict) bool { return c.HasTask(l.from) && c.HasTask(l.to) }

// Loosen leaves the kept orders, and the kept sides of each link. A most with no least is a least the other way round.
func (w Words) Loosen(c *tell.Conflict, loose *plan.Plan) {
	for i := range loose.Jobs {
		if !c.Kept[tell.Orders][w.ix.Job(loose.Jobs[i].ID)] {
			loose.Jobs[i].Order = plan.ByLinks
		}
	}
	for t := range loose.Tasks {
		loose.Tasks[t].After = nil
	}
	for i, l := range w.links {
		from, to := w.ix.Plan.Tasks[l.from].ID, w.ix.Plan.Tasks[l.to].ID
		switch least, most := c.Kept[tell.MinLags][i], c.Kept[tell.MaxLags][i]; {
		case !l.within(c):
		case least:
			loose.Links = append(loose.Links, plan.Link{From: from, To: to, Type: l.Type, Min: l.Min, Max: tell.When(most, l.Max)})
		case most:
			loose.Links = append(loose.Links, plan.Link{From: to, To: from, Type: reversed[l.Type], Min: -*l.Max})
		}
	}
}

var reversed = map[plan.LinkType]plan.LinkType{
	"": plan.StartFinish, plan.FinishStart: plan.StartFinish, plan.StartFinish: plan.FinishStart,
	plan.StartStart: plan.StartStart, plan.FinishFinish: plan.FinishFinish,
}

// Say writes a line for each kept order, and for each kept side of a link.
func (w Words) Say(out *tell.Writer) {
	sayOrders(out)
	for i, l := range w.links {
		if out.Kept[tell.MinLags][i] {
			sayLag(out, l, l.Min, "at least", "at most", "no earlier than")
		}
		if out.Kept[tell.MaxLags][i] {
			sayLag(out, l, *l.Max, "at most", "at least", "no later than")
		}
	}
}

func sayOrders(w *tell.Writer) {
	for _, j := range w.Positions(tell.Orders) {
		switch tasks := w.Among(w.Index.TasksOf(j)); {
		case w.Ordered:
		case w.Index.Plan.Jobs[j].Order == plan.AnyOrder:
			w.Say("job %s runs %s one at a time", w.Job(j), w.Tasks(tasks))
		case len(tasks) == 2:
			w.Say("job %s runs %s before %s", w.Job(j), w.Task(tasks[0]), w.Task(tasks[1]))
		default:
			w.Say("job %s runs %s in that order", w.Job(j), w.Tasks(tasks))
		}
	}
}

// sayLag takes the words for a limit above, below and at zero.
func sayLag(w *tell.Writer, l stated, limit plan.Time, above, below, zero string) {
	fromEnd, toEnd := l.Type.Ends()
	relation := zero
	if limit > 0 {
		relation = fmt.Sprintf("%s %s after", above, w.Clock.Length(limit))
	} else if limit < 0 {
		relation = fmt.Sprintf("%s %s before", below, w.Clock.Length(-limit))
	}
	w.Say("%s must %s %s %s %ss", w.Task(l.to), verb(toEnd), relation, w.Task(l.from), verb(fromEnd))
}

func verb(end bool) string {
	if end {
		return "end"
	}
	return "start"
}

// MaxLags returns the kept ones of a conflict.
func MaxLags(c *tell.Conflict) (lags []plan.Time) {
	links := statedIn(c.Index)
	for _, i := range c.Positions(tell.MaxLags) {
		lags = append(lags, *links[i].Max)
	}
	return lags
}

// Predecessors returns, by task, those that a link leads from, and the one before it in its job.
func Predecessors(ix *plan.Index) [][]int {
	before := make([][]int, len(ix.Plan.Tasks))
	for _, link := range statedIn(ix) {
		before[link.to] = append(before[link.to], link.from)
	}
	for j := range ix.Plan.Jobs {
		for tasks := ix.TasksOf(j); len(tasks) > 1; tasks = tasks[1:] {
			before[tasks[1]] = append(before[tasks[1]], tasks[0])
		}
	}
	return before
}
