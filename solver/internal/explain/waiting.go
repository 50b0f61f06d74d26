package explain

import (
	"fmt"
	"slices"

	"example.com/swale/solver/plan"
)

// waiting says why a task that no rule holds starts late: the last in a chain.
func (s *shop) waiting(r chainStep, chain []chainStep) (Kind, string) {
	task, could := s.Task(r.task), "could start sooner, with the tasks that it is tied to"
	if slack := s.Slots[r.task].Start - r.Ready; slack > 0 {
		could = "could start " + s.Clock.Length(slack) + " sooner"
	}
	for _, job := range []int{s.Index.JobOf(r.task), s.Index.JobOf(chain[0].task)} {
		if s.avoidsBeingEarly(job) && (job == s.Index.JobOf(chain[0].task) || s.runsIntoEnd(r.task, job)) {
			return Early, fmt.Sprintf("%s %s, but waits so that %s is not early: it is due %s.",
				task, could, s.job(job), s.Clock.Due(*s.Plan.Jobs[job].Due))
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
	j := &s.Plan.Jobs[job]
	saves := j.Early
	if j.Flow != nil {
		saves -= *j.Flow
	}
	return j.Due != nil && saves > 0 && !s.Plan.Objective.Maximise && s.ends[job] <= *j.Due
}

// runsIntoEnd reports whether a job's work goes on without a gap from a task to its end.
// After a gap, starting the task sooner would not make the job end sooner.
func (s *shop) runsIntoEnd(task, job int) bool {
	from := s.ends[job]
	for _, t := range slices.Backward(s.Index.TasksOf(job)) {
		if s.Slots[t] != nil && s.Slots[t].End == from && t != task {
			from = s.Slots[t].Start
		}
	}
	return s.Slots[task].End >= from
}

func (s *shop) timingIsPriced(t int) bool {
	task := &s.Plan.Tasks[t]
	for _, cost := range s.Plan.Costs {
		if cost.On != plan.OnHeight && (cost.Task == task.ID || cost.From == task.ID || cost.To == task.ID || cost.Job != "" && cost.Job == task.Job) {
			return true
		}
	}
	return false
}
