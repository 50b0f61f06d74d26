package sheet

import (
	"example.com/swale/internal/words"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/solver/plan"
)

// stepLinks returns the links that order a job's tasks, where a plain list cannot: tasks with one step run side
// by side, a transfer quantity lets the next step start early, and one that has started waits for nothing.
func (b *builder) stepLinks(j *job) (links []link, listed bool) {
	listed = true
	for i, t := range j.tasks[1:] {
		listed = listed && t.step != j.tasks[i].step && !j.tasks[i].transfers() && t.progress.status != cell.Started
	}
	if listed {
		return nil, true
	}
	var before, next []*task
	for i, t := range j.tasks {
		if i > 0 && t.step != j.tasks[i-1].step {
			before, next = next, nil
		} else if i > 0 {
			b.log.Count("run side by side, having one step", func() string { return j.tasks[i-1].id + " and " + t.id })
		}
		if t.progress.status == cell.Started && len(next) == 0 {
			next = append(next, before...) // what follows must still wait for them
		}
		next = append(next, t)
		b.links += len(before)
		if b.links > plan.MaxRules {
			b.log.Blame(t.at.In(header.Step), "the steps come to more than %s, which is the limit", words.Count(plan.MaxRules, "link"))
			return nil, false
		}
		for _, from := range before {
			links = append(links, b.follow(from, t)...)
		}
	}
	return links, false
}

func (t *task) transfers() bool { return t.transfer > 0 && t.transfer < t.time.quantity }

// follow lets a task start once the first pieces are done, and end no sooner than it could work the last of them.
func (b *builder) follow(from, to *task) []link {
	if !from.transfers() {
		return []link{{from: from, to: to}}
	}
	b.log.Note("with a transfer quantity, the next step may start when that many pieces are done")
	first, _ := cell.RoundUp(from.minutesTo(from.transfer))
	last, _ := cell.RoundUp(to.time.of(from.transfer))
	return []link{{from, to, plan.StartStart, plan.Time(min(first, float64(plan.MaxTime)))}, {from, to, plan.FinishFinish, plan.Time(min(last, float64(plan.MaxTime)))}}
}
