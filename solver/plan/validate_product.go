package plan

import (
	"cmp"
	"math"
	"slices"
	"sort"
)

const negativeInProduct = `can be negative, and combine = "product" needs terms that never are`

// endless stands for no bound, and is far enough for any falling line to pass 0.
const endless = math.MaxInt64 / 4

// product checks that no term can be negative at a value that its variable's
// own bounds allow. The plan must be valid otherwise.
func (v *validator) product() {
	each(v, "job", v.Plan.Jobs, func(j *Job) {
		flow, due := valueOr(j.Flow, 0), valueOr(j.Due, 0)
		curve := Cost{Points: []Point{{X: due, Y: flow * float64(due)}}, Slopes: [2]float64{flow, flow}}
		if j.Due != nil {
			curve.Slopes = [2]float64{flow - j.Early, flow + j.LateWeight()}
		}
		if v.id = j.ID; valueOr(j.Skip, 0) < 0 || curve.dipsBelowZero(v.reach(OnEnd, v.tasksOf[v.position])) {
			v.fail("", "its cost "+negativeInProduct)
		}
	})
	each(v, "task", v.Plan.Tasks, func(t *Task) {
		for k, mode := range t.Modes {
			if v.id, v.item = t.ID, k; valueOr(mode.Cost, 0) < 0 {
				v.fail("mode", "its cost "+negativeInProduct)
			}
		}
	})
	var lags map[Link]Range
	each(v, "cost", v.Plan.Costs, func(c *Cost) {
		if !c.dipsBelowZero(Range{-endless, endless}) {
			return
		}
		if c.On == OnLag && lags == nil {
			lags = v.linkedLags()
		}
		if c.dipsBelowZero(v.domain(c, lags)) {
			v.fail("", "it "+negativeInProduct)
		}
	})
}

func (c *Cost) dipsBelowZero(within Range) bool {
	const noise = 1e-9
	switch {
	case within.Min > within.Max:
		return false
	case c.Exponential != nil:
		return c.Exponential.Scale < 0
	case c.Quadratic != nil:
		return valueOr(c.Quadratic.Cap, 0) < 0 || c.Quadratic.Weight < 0 && within.Max > c.Quadratic.From
	}
	dips := c.lineAt(within.Min) < -noise || c.lineAt(within.Max) < -noise
	for _, point := range c.Points {
		for x := max(point.X-1, within.Min); point.Y < 0 && x <= min(point.X, within.Max); x++ {
			dips = dips || c.lineAt(x) < -noise
		}
	}
	return dips
}

func (c *Cost) lineAt(x int64) float64 {
	next := sort.Search(len(c.Points), func(i int) bool { return c.Points[i].X > x })
	from, slope := c.Points[max(0, next-1)], c.Slopes[min(next, 1)]
	if next > 0 && next < len(c.Points) {
		slope = (c.Points[next].Y - from.Y) / float64(c.Points[next].X-from.X)
	}
	return from.Y + float64(slope*float64(x-from.X))
}

// domain bounds a cost's variable without any search.
func (v *validator) domain(c *Cost, lags map[Link]Range) Range {
	switch {
	case c.On == OnLag:
		horizon := valueOr(v.Plan.Horizon, endless)
		lag, linked := lags[Link{From: c.From, To: c.To, Type: cmp.Or(c.Type, FinishStart)}]
		if !linked {
			lag = Range{-horizon, horizon}
		}
		from, to := v.Task(c.From), v.Task(c.To)
		job := v.jobOf[from]
		if job >= 0 && job == v.jobOf[to] && from < to && cmp.Or(v.Plan.Jobs[job].Order, Listed) == Listed ||
			slices.Contains(v.Plan.Tasks[to].After, c.From) {
			lag.Min = max(lag.Min, 0)
		}
		return Range{lag.Min, min(lag.Max, horizon)}
	case c.On == OnHeight:
		return heights(&v.Plan.Tasks[v.Task(c.Task)], c.Resource)
	case c.Task != "":
		return v.reach(c.On, []int{v.Task(c.Task)})
	default:
		return v.reach(c.On, v.tasksOf[v.Job(c.Job)])
	}
}

func (v *validator) linkedLags() map[Link]Range {
	lags := map[Link]Range{}
	for _, link := range v.Plan.Links {
		lags[Link{From: link.From, To: link.To, Type: cmp.Or(link.Type, FinishStart)}] = Range{link.Min, valueOr(link.Max, endless)}
	}
	return lags
}

func heights(t *Task, resource string) Range {
	all := Range{Min: endless}
	for _, mode := range t.Modes {
		var amount Range
		if u := slices.IndexFunc(mode.Uses, func(u Use) bool { return u.Resource == resource }); u >= 0 {
			amount = mode.Uses[u].Amount
		}
		all = Range{min(all.Min, amount.Min), max(all.Max, amount.Max)}
	}
	return all
}

// reach bounds the start, end or length of some tasks taken together.
func (v *validator) reach(on Variable, tasks []int) Range {
	start, end, length := Range{Min: endless}, Range{}, Range{}
	for _, t := range tasks {
		task := &v.Plan.Tasks[t]
		release, deadline := max(0, task.Release), min(valueOr(task.Deadline, endless), valueOr(v.Plan.Horizon, endless))
		if j := v.jobOf[t]; j >= 0 {
			release, deadline = max(release, v.Plan.Jobs[j].Release), min(deadline, valueOr(v.Plan.Jobs[j].Deadline, endless))
		}
		work := Range{Min: endless}
		for _, mode := range task.Modes {
			work = Range{min(work.Min, mode.Duration.Min), max(work.Max, mode.Duration.Max)}
		}
		start = Range{min(start.Min, release), max(start.Max, deadline-work.Min)}
		end = Range{max(end.Min, release+work.Min), max(end.Max, deadline)}
		if length = (Range{max(length.Min, work.Min), work.Max}); task.Pause || len(tasks) > 1 {
			length.Max = end.Max - start.Min
		}
	}
	switch on {
	case OnStart:
		return start
	case OnEnd:
		return end
	default:
		return length
	}
}
