package plan

import (
	"cmp"
	"math"
	"slices"
)

// endless stands for no bound, and is far enough for any falling line to pass 0.
const endless = math.MaxInt64 / 4

// domain bounds a cost's variable without any search.
func (v *validator) domain(c *Cost) Range {
	switch {
	case c.On == OnLag:
		horizon := valueOr(v.Plan.Horizon, endless)
		lag, linked := v.linkedLags()[Link{From: c.From, To: c.To, Type: cmp.Or(c.Type, FinishStart)}]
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
		return v.heights(&v.Plan.Tasks[v.Task(c.Task)], c.Resource)
	case c.Task != "":
		return v.reach(c.On, []int{v.Task(c.Task)})
	default:
		return v.reach(c.On, v.tasksOf[v.Job(c.Job)])
	}
}

func (v *validator) linkedLags() map[Link]Range {
	if v.lags != nil {
		return v.lags
	}
	v.lags = map[Link]Range{}
	for _, link := range v.Plan.Links {
		v.lags[Link{From: link.From, To: link.To, Type: cmp.Or(link.Type, FinishStart)}] = Range{link.Min, valueOr(link.Max, endless)}
	}
	return v.lags
}

func (v *validator) heights(t *Task, resource string) Range {
	all := Range{Min: endless}
	for _, mode := range t.Modes {
		var amount Range
		if u := slices.IndexFunc(mode.Uses, func(u Use) bool { return u.Resource == resource }); u >= 0 {
			amount = mode.Uses[u].Amount
		}
		all = Range{min(all.Min, amount.Min), max(all.Max, amount.Max)}
	}
	if all.Max == 0 && v.mayUseAny(v.Task(t.ID), []string{resource}) {
		all.Max = 1 // as a member of a group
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
		if task.Route != "" && len(tasks) > 1 {
			release, work.Min = 0, 0 // the job may do without it
		}
		start = Range{min(start.Min, release), max(start.Max, deadline-work.Min)}
		end = Range{max(end.Min, release+work.Min), max(end.Max, deadline)}
		length = (Range{max(length.Min, work.Min), work.Max})
		if task.Pause || len(tasks) > 1 {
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
