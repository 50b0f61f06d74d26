package explain

import (
	"fmt"
	"slices"

	"example.com/swale/solver/plan"
)

// waiting says why a task that no rule holds starts late: the last in a chain.
func (s *shop) waiting(r chainStep, chain []chainStep) (Kind, string) {
	task, could := s.task(r.task), "could start sooner, with the tasks that it is tied to"
	if slack := s.slots[r.task].Start - r.ready; slack > 0 {
		could = "could start " + s.clock.Length(slack) + " sooner"
	}
	for _, job := range []int{s.ix.JobOf(r.task), s.ix.JobOf(chain[0].task)} {
		if s.avoidsBeingEarly(job) && (job == s.ix.JobOf(chain[0].task) || s.runsIntoEnd(r.task, job)) {
			return Early, fmt.Sprintf("%s %s, but waits so that %s is not early: it is due %s.",
				task, could, s.job(job), s.clock.Due(*s.plan.Jobs[job].Due))
		}
	}
	if s.timingIsPriced(r.task) {
		return Free, fmt.Sprintf("%s %s. No rule holds it, but the plan puts a price on its timing.", task, could)
	}
	return Free, fmt.Sprintf("%s %s: no rule holds it.", task, could)
}

func (s *shop) avoidsBeingEarly(job int) bool {
	if job == none {
		return false
	}
	j := &s.plan.Jobs[job]
	saves := j.Early
	if j.Flow != nil {
		saves -= *j.Flow
	}
	return j.Due != nil && saves > 0 && !s.plan.Objective.Maximise && s.ends[job] <= *j.Due
}

// runsIntoEnd reports whether a job's work goes on without a gap from a task to its end.
// After a gap, starting the task sooner would not make the job end sooner.
func (s *shop) runsIntoEnd(task, job int) bool {
	from := s.ends[job]
	for _, t := range slices.Backward(s.ix.TasksOf(job)) {
		if s.slots[t] != nil && s.slots[t].End == from && t != task {
			from = s.slots[t].Start
		}
	}
	return s.slots[task].End >= from
}

func (s *shop) timingIsPriced(t int) bool {
	task := &s.plan.Tasks[t]
	for _, cost := range s.plan.Costs {
		if cost.On != plan.OnHeight && (cost.Task == task.ID || cost.From == task.ID || cost.To == task.ID || cost.Job != "" && cost.Job == task.Job) {
			return true
		}
	}
	return false
}
