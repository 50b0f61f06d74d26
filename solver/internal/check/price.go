package check

import (
	"cmp"

	"example.com/swale/solver/plan"
)

// dearest caps a term, so that a wild schedule still has a price that can be written down.
const dearest = 1e300

func (c *checker) price() {
	terms := make([]float64, 0, len(c.Jobs)+len(c.plan.Costs))
	c.TaskCosts = make([]float64, len(c.plan.Tasks))
	charge := func(job, task int, term float64) {
		term = capped(term)
		if task >= 0 {
			c.TaskCosts[task] += term
		}
		terms = append(terms, term)
		if job >= 0 {
			c.Jobs[job].Cost += term
		}
	}
	for j := range c.Jobs {
		if job := &c.plan.Jobs[j]; job.HasTerm() {
			charge(j, -1, jobTerm(job, c.Jobs[j]))
		}
	}
	for t, slot := range c.slots {
		if task := &c.plan.Tasks[t]; slot != nil && task.HasTerm() {
			charge(c.ix.JobOf(t), t, orZero(task.Modes[slot.ModeIndex()].Cost))
		}
	}
	for i := range c.plan.Costs {
		if x, job, present := c.priced(&c.plan.Costs[i]); present {
			charge(job, c.ix.Task(cmp.Or(c.plan.Costs[i].To, c.plan.Costs[i].Task)), curveAt(&c.plan.Costs[i], x))
		}
	}
	c.Objective = float64(c.plan.MakespanWeight()*float64(c.Finish)) + combine(c.plan.Objective.Combine, terms) + c.SetupCost
}

func jobTerm(job *plan.Job, at Job) float64 {
	if !at.Present {
		return orZero(job.Skip)
	}
	var off plan.Time
	if job.Due != nil {
		off = at.End - *job.Due
	}
	return float64(job.Early*float64(max(0, -off))) + float64(job.LateWeight()*float64(max(0, off))) +
		float64(orZero(job.Flow)*float64(at.End))
}

// priced returns a cost's variable, and the job that bears it: for a lag, that of the task it leads to.
func (c *checker) priced(cost *plan.Cost) (x int64, job int, present bool) {
	if cost.On == plan.OnLag {
		to := c.ix.Task(cost.To)
		x, present = c.lag(c.ix.Task(cost.From), to, cost.Type)
		return x, c.ix.JobOf(to), present
	}
	var at Job
	if cost.Task == "" {
		job = c.ix.Job(cost.Job)
		at = c.Jobs[job]
	} else {
		t := c.ix.Task(cost.Task)
		job, at = c.ix.JobOf(t), c.spanOf([]int{t})
		if at.Present && cost.On == plan.OnHeight {
			return c.height(t, cost.Resource), job, true
		}
	}
	switch cost.On {
	case plan.OnStart:
		return at.Start, job, at.Present
	case plan.OnEnd:
		return at.End, job, at.Present
	default:
		return at.End - at.Start, job, at.Present
	}
}

func (c *checker) height(t int, resource string) int64 {
	for _, use := range c.ix.UsesOf(t, c.slots[t]) {
		if use.Resource == resource {
			return use.Amount.Min
		}
	}
	return 0
}

func combine(how plan.Combine, terms []float64) float64 {
	if len(terms) == 0 {
		return 0
	}
	total, lost := terms[0], 0.0
	for _, term := range terms[1:] {
		switch how {
		case plan.Max:
			total = max(total, term)
		case plan.Min:
			total = min(total, term)
		case plan.Product:
			total = capped(total * term)
		default:
			// Knuth's two-sum keeps what each addition rounds away.
			sum := total + term
			part := sum - total
			total, lost = sum, lost+((total-(sum-part))+(term-part))
		}
	}
	return total + lost
}

func capped(x float64) float64 { return max(-dearest, min(dearest, x)) }

func orZero(x *float64) float64 {
	if x == nil {
		return 0
	}
	return *x
}
