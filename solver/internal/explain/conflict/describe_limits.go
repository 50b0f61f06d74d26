package conflict

import (
	"fmt"
	"slices"

	"example.com/swale/internal/words"
	"example.com/swale/solver/plan"
)

func (w *writer) releases() {
	p, format := w.ix.Plan, "%s cannot start before %s"
	w.byInstant(format, w.kept.positions(taskRelease), w.tasks, func(t int) plan.Time { return p.Tasks[t].Release })
	w.byInstant(format, w.kept.positions(jobRelease), w.jobs, func(j int) plan.Time { return p.Jobs[j].Release })
	placed := placedTasks(w.ix)
	if free := slices.DeleteFunc(w.kept.positions(taskRule), func(t int) bool { return placed[t] }); w.kept.has[nowRule][0] && len(free) > 0 {
		w.say("%s cannot start before now, %s", w.tasks(free), w.clock.Instant(p.Now))
	}
}

func (w *writer) deadlines() {
	p, format := w.ix.Plan, "%s must end by %s"
	if w.kept.has[horizonRule][0] {
		w.say("%s must end by the plan's horizon, %s", w.tasks(w.kept.positions(taskRule)), w.clock.Instant(*p.Horizon))
	}
	untold := slices.DeleteFunc(w.kept.positions(taskDeadline), func(t int) bool { return w.timed[t] })
	w.byInstant(format, untold, w.tasks, func(t int) plan.Time { return *p.Tasks[t].Deadline })
	w.byInstant(format, w.kept.positions(jobDeadline), w.jobs, func(j int) plan.Time { return *p.Jobs[j].Deadline })
}

// jobs names some jobs or, for one, also those of its kept tasks that have had no mention.
func (w *writer) jobs(jobs []int) string {
	if len(jobs) > 1 {
		return "jobs " + words.List(some(jobs, "job", w.job), "and")
	}
	tasks := slices.DeleteFunc(w.kept.among(w.ix.TasksOf(jobs[0])), func(t int) bool { return w.named[t] })
	if len(tasks) == 0 {
		return "job " + w.job(jobs[0])
	}
	return fmt.Sprintf("job %s, with %s,", w.job(jobs[0]), w.tasks(tasks))
}

// byInstant writes one line for all the tasks or jobs that share a limit.
func (w *writer) byInstant(format string, subjects []int, name func([]int) string, limit func(int) plan.Time) {
	for _, group := range grouped(subjects, limit) {
		w.say(format, name(group), w.clock.Instant(limit(group[0])))
	}
}

// grouped puts together the items with the same key, in order of first appearance.
func grouped[K comparable](items []int, key func(int) K) (groups [][]int) {
	places := map[K]int{}
	for _, item := range items {
		k := key(item)
		if _, known := places[k]; !known {
			places[k], groups = len(groups), append(groups, nil)
		}
		groups[places[k]] = append(groups[places[k]], item)
	}
	return groups
}

// longJob leads with the total of a conflict's one job, where that has too many tasks to add up by eye.
func (w *writer) longJob() {
	jobs := w.kept.positions(orderRule)
	if len(jobs) != 1 || len(w.kept.positions(capacityRule)) > 0 {
		return
	}
	if tasks := w.kept.among(w.ix.TasksOf(jobs[0])); len(tasks) > mostOfAKind {
		w.say("job %s takes at least %s, as it runs %s one after another", w.job(jobs[0]), w.workTime(w.workOf(tasks)), w.tasks(tasks))
		w.longJobTold = true
	}
}
