package model

import (
	"slices"

	"example.com/swale/solver/plan"
)

// addPins folds the pins into bounds, and then `now`, which spares tasks pinned in time.
func (b *builder) addPins() {
	placed := make([]bool, len(b.Tasks))
	for _, pin := range b.ix.Plan.Pins {
		if pin.Task == "" {
			j := b.ix.Job(pin.Job)
			b.pinJob(&b.Jobs[j], pin)
			b.Jobs[j].pinRoute(int32(slices.Index(b.ix.RoutesOf(j), pin.Route) + 1))
			continue
		}
		t := b.ix.Task(pin.Task)
		b.Tasks[t].pin(pin)
		placed[t] = placed[t] || pin.Start != nil || pin.End != nil
		if job := b.Tasks[t].Job; job != None {
			b.Jobs[job].MaySkip = false
			b.Jobs[job].pinRoute(b.Tasks[t].Route)
		}
	}
	for t := range b.Tasks {
		if !placed[t] {
			b.Tasks[t].StartMin = max(b.Tasks[t].StartMin, b.ix.Plan.Now)
		}
	}
}

func (t *Task) pin(pin plan.Pin) {
	if pin.Start != nil {
		t.StartMin, t.StartMax = max(t.StartMin, pin.Start.Min), min(t.StartMax, pin.Start.Max)
	}
	if pin.End != nil {
		t.EndMin, t.EndMax = max(t.EndMin, pin.End.Min), min(t.EndMax, pin.End.Max)
	}
	if pin.Mode != 0 {
		t.Modes = slices.DeleteFunc(t.Modes, func(mode Mode) bool { return int(mode.Number) != pin.Mode-1 })
	}
}

func (b *builder) pinJob(job *Job, pin plan.Pin) {
	if pin.Present != nil && !*pin.Present {
		job.MayRun = false
		return
	}
	job.MaySkip = false
	for _, t := range job.Tasks {
		if task := &b.Tasks[t]; pin.Start != nil {
			task.StartMin = max(task.StartMin, pin.Start.Min)
		}
		if task := &b.Tasks[t]; pin.End != nil {
			task.EndMax = min(task.EndMax, pin.End.Max)
		}
	}
	if pin.Start != nil {
		job.StartMax = min(job.StartMax, pin.Start.Max)
	}
	if pin.End != nil {
		job.EndMin = max(job.EndMin, pin.End.Min)
	}
	if job.Listed {
		first, last := &b.Tasks[job.Tasks[0]], &b.Tasks[job.Tasks[len(job.Tasks)-1]]
		first.StartMax, last.EndMin = min(first.StartMax, job.StartMax), max(last.EndMin, job.EndMin)
	}
}
