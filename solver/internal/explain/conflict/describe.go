package conflict

import (
	"fmt"
	"slices"

	"example.com/swale/internal/words"
	"example.com/swale/solver/internal/rule/mode"
	"example.com/swale/solver/internal/rule/tell"
	"example.com/swale/solver/plan"
)

// A long conflict is cut short, as nobody reads it whole.
const mostLines, mostOfAKind = 12, 3

func (s *selection) describe() []string {
	w := tell.NewWriter(&s.Conflict)
	// The pins are written last, so that lengths come with the rules that they matter to, but shown first.
	others := [][]string{w.Section(longJob)}
	for _, own := range s.words {
		others = append(others, w.Section(own.Say))
	}
	others = append(others, w.Section(routes), w.Section(releases), w.Section(deadlines))
	sections := append([][]string{w.Section(pins)}, others...)
	lines := slices.Concat(sections...)
	switch {
	case len(lines) == 0:
		return []string{"the plan's rules cannot all hold"}
	case len(lines) > mostLines:
		for i := range sections {
			sections[i] = shortened(sections[i])
		}
	}
	return slices.Concat(sections...)
}

func shortened(lines []string) []string {
	if len(lines) <= mostOfAKind {
		return lines
	}
	return append(lines[:mostOfAKind-1], "and "+words.Count(len(lines)-mostOfAKind+1, "more rule")+" of that kind")
}

func pins(w *tell.Writer) {
	for _, i := range w.Positions(tell.Pins) {
		pin := &w.Index.Plan.Pins[i]
		subject := "job " + words.Safe(pin.Job)
		if pin.Task != "" {
			subject = w.Task(w.Index.Task(pin.Task))
		}
		var parts []string
		if pin.Start != nil {
			parts = append(parts, "to start "+window(w, *pin.Start))
		}
		if pin.End != nil {
			parts = append(parts, "to end "+window(w, *pin.End))
		}
		if pin.Mode != 0 {
			parts = append(parts, "to "+mode.Name(&w.Index.Plan.Tasks[w.Index.Task(pin.Task)], pin.Mode))
		}
		if pin.Member != "" {
			parts = append(parts, "to "+words.Safe(pin.Member))
		}
		if pin.Route != "" {
			parts = append(parts, "to route "+words.Safe(pin.Route))
		}
		if pin.Present != nil && !*pin.Present {
			parts = append(parts, "to be left out")
		} else if len(parts) == 0 {
			parts = append(parts, "to be done")
		}
		w.Say("%s is pinned %s", subject, words.List(parts, "and"))
	}
}

func window(w *tell.Writer, r plan.Range) string {
	switch text := w.Clock.Window(r); {
	case r.Min == r.Max:
		return "at " + text
	case r.Min <= 0 || r.Max >= plan.MaxTime:
		return text
	default:
		return "within " + text
	}
}

func releases(w *tell.Writer) {
	p, format := w.Index.Plan, "%s cannot start before %s"
	byInstant(w, format, w.Positions(tell.TaskReleases), w.Tasks, func(t int) plan.Time { return p.Tasks[t].Release })
	byInstant(w, format, w.Positions(tell.JobReleases), func(all []int) string { return jobs(w, all) }, func(j int) plan.Time { return p.Jobs[j].Release })
	placed := placedTasks(w.Index)
	if free := slices.DeleteFunc(w.Positions(tell.Tasks), func(t int) bool { return placed[t] }); w.Kept[tell.Now][0] && len(free) > 0 {
		w.Say("%s cannot start before now, %s", w.Tasks(free), w.Clock.Instant(p.Now))
	}
}

func deadlines(w *tell.Writer) {
	p, format := w.Index.Plan, "%s must end by %s"
	if w.Kept[tell.Horizon][0] {
		w.Say("%s must end by the plan's horizon, %s", w.Tasks(w.Positions(tell.Tasks)), w.Clock.Instant(*p.Horizon))
	}
	untold := slices.DeleteFunc(w.Positions(tell.TaskDeadlines), func(t int) bool { return w.Timed[t] })
	byInstant(w, format, untold, w.Tasks, func(t int) plan.Time { return *p.Tasks[t].Deadline })
	byInstant(w, format, w.Positions(tell.JobDeadlines), func(all []int) string { return jobs(w, all) }, func(j int) plan.Time { return *p.Jobs[j].Deadline })
}

// jobs names some jobs or, for one, also those of its kept tasks that have had no mention.
func jobs(w *tell.Writer, jobs []int) string {
	if len(jobs) > 1 {
		return "jobs " + words.List(tell.Some(jobs, "job", w.Job), "and")
	}
	tasks := slices.DeleteFunc(w.Among(w.Index.TasksOf(jobs[0])), func(t int) bool { return w.Named[t] })
	if len(tasks) == 0 {
		return "job " + w.Job(jobs[0])
	}
	return fmt.Sprintf("job %s, with %s,", w.Job(jobs[0]), w.Tasks(tasks))
}

// byInstant writes one line for all the tasks or jobs that share a limit.
func byInstant(w *tell.Writer, format string, subjects []int, name func([]int) string, limit func(int) plan.Time) {
	for _, group := range tell.Grouped(subjects, limit) {
		w.Say(format, name(group), w.Clock.Instant(limit(group[0])))
	}
}

// longJob leads with the total of a conflict's one job, where that has too many tasks to add up by eye.
func longJob(w *tell.Writer) {
	jobs := w.Positions(tell.Orders)
	if len(jobs) != 1 || len(w.Positions(tell.Capacities)) > 0 {
		return
	}
	if tasks := w.Among(w.Index.TasksOf(jobs[0])); len(tasks) > mostOfAKind {
		w.Say("job %s takes at least %s, as it runs %s one after another", w.Job(jobs[0]), w.WorkTime(w.WorkOf(tasks)), w.Tasks(tasks))
		w.Ordered = true
	}
}
