package desk

import (
	"fmt"
	"slices"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/board"
)

// news is what a planner wants to know of a new export.
type news struct {
	added, done, changed, late []string // jobs
	finished, remaining        int      // tasks
	moved                      []int    // tasks that have another machine or person
}

// newsOf compares a board with the schedule before it, on the same clock. Without the board of that, it cannot tell what was changed.
func newsOf(b *board.Board, before plan.Schedule, old *board.Board) news {
	var n news
	endedAt := map[string]plan.Time{}
	for i := range before {
		was, t := &before[i], b.Index.Task(before[i].Task)
		switch {
		case was.Absent:
		case t < 0:
			n.finished++
		default:
			job := b.Plan.Tasks[t].Job
			n.remaining, endedAt[job] = n.remaining+1, max(endedAt[job], was.End)
			if b.Runs(t) && (was.ModeIndex() != b.Schedule[t].ModeIndex() || anyNew(was.Uses, b.Schedule[t].Uses)) {
				n.moved = append(n.moved, t)
			}
		}
	}
	for j, job := range b.Plan.Jobs {
		end, known := endedAt[job.ID]
		wasLate := known && job.Due != nil && end > *job.Due
		if !known {
			n.added = append(n.added, job.ID)
		} else if old != nil && old.Index.Job(job.ID) >= 0 {
			wasLate = old.Rows[old.Index.Job(job.ID)].Late()
			n.changed = append(n.changed, changesTo(b, old, job)...)
		}
		if row := &b.Rows[j]; row.Late() && !wasLate {
			n.late = append(n.late, job.ID+" by "+b.Clock().Length(row.To-*row.Due))
		}
	}
	n.done = goneJobs(b, before, old)
	return n
}

// anyNew reports whether a task has a resource that it did not have.
func anyNew(was, is map[string]int64) bool {
	for resource := range is {
		if len(was) > 0 && was[resource] == 0 {
			return true
		}
	}
	return false
}

func changesTo(b, old *board.Board, job plan.Job) (changes []string) {
	was, clock, oldClock := old.Plan.Jobs[old.Index.Job(job.ID)], words.ClockOf(b.Plan), words.ClockOf(old.Plan)
	if job.Due != nil && was.Due != nil && !clock.Wall(*job.Due).Equal(oldClock.Wall(*was.Due)) {
		changes = append(changes, fmt.Sprintf("%s is due %s, not %s", job.ID, clock.Due(*job.Due), oldClock.Due(*was.Due)))
	}
	for _, label := range job.Labels.All() {
		if before, had := was.Labels.Get(label.Name); had && before != label && label.Name != "status" {
			changes = append(changes, fmt.Sprintf("%s has the %s %s, not %s", job.ID, label.Name, label.Value, before.Value))
		}
	}
	return changes
}

// goneJobs goes by the old board, or else by the ids of an export's tasks, which are JOB/STEP.
func goneJobs(b *board.Board, before plan.Schedule, old *board.Board) (jobs []string) {
	for _, slot := range before {
		job := slot.Task[:max(strings.LastIndexByte(slot.Task, '/'), 0)]
		if old != nil {
			job = old.Plan.Tasks[old.Index.Task(slot.Task)].Job
		}
		if job != "" && b.Index.Task(slot.Task) < 0 && b.Index.Job(job) < 0 {
			jobs = append(jobs, job)
		}
	}
	return slices.Compact(jobs)
}

func (n *news) brief() string {
	return fmt.Sprintf("Orders: %d new, %d done, %d newly late.", len(n.added), len(n.done), len(n.late))
}

func (n *news) lines() (lines []string) {
	for _, list := range []struct {
		heading string
		names   []string
	}{{"Newly late", n.late}, {"New", n.added}, {"Done or gone", n.done}, {"Changed", n.changed}} {
		if len(list.names) > 0 {
			lines = append(lines, words.Safe(list.heading+": "+Some(list.names, manyNames)+"."))
		}
	}
	return append(lines, fmt.Sprintf("%s done. Of the %s left, %s changed machine or person.",
		words.Count(n.finished, "task"), words.Int(n.remaining), words.Int(len(n.moved))))
}
