package schedulefile

import "example.com/swale/solver/plan"

// order carries an added order's dates, lengths and weights. Its curves of cost stay as they were written.
func (r rebase) order(old *plan.Plan) *plan.Plan {
	if old == nil {
		return nil
	}
	p := old.Clone()
	for j := range p.Jobs {
		job := &p.Jobs[j]
		job.Release, job.Early = r.release(job.Release), r.weight(job.Early)
		convert(r.instant, job.Due, job.Deadline)
		convert(r.weight, job.Late, job.Flow)
	}
	for t := range p.Tasks {
		task := &p.Tasks[t]
		task.Release = r.release(task.Release)
		convert(r.instant, task.Deadline)
		for k := range task.Modes {
			convert(r.length, &task.Modes[k].Duration.Min, &task.Modes[k].Duration.Max)
		}
	}
	for k := range p.Links {
		convert(r.length, &p.Links[k].Min, p.Links[k].Max)
	}
	return p
}

func (r rebase) release(t plan.Time) plan.Time {
	if t == 0 { // none was given
		return 0
	}
	return max(0, r.instant(t))
}

func convert[T any](to func(T) T, values ...*T) {
	for _, v := range values {
		if v != nil {
			*v = to(*v)
		}
	}
}
