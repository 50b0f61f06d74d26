package insertion

import "example.com/swale/solver/internal/model"

// A gap is where a task of the lifted job might go, by the times that the others have without that job.
type gap struct {
	prev       int32
	start, end int64 // the first and the last
	latest     int64 // the last start that leaves a gap for each later task
	slack      int64 // the most that the tightest of those can have
}

// findGaps lists each task's gaps, from the job's end back, and keeps those from which the job can go on.
func (in *inserter) findGaps(tasks []int32) {
	for len(in.gaps) < len(tasks) {
		in.gaps = append(in.gaps, nil)
	}
	for i := len(tasks) - 1; i >= 0; i-- {
		t, gaps := tasks[i], in.gaps[i][:0]
		own := &in.tasks[t]
		for prev, more := own.machine, true; more; prev, more = in.tasks[prev].next, in.tasks[prev].next != own.machine {
			start, end := in.window(t, prev)
			if start > in.lastOf(own.start) {
				break
			}
			in.visits++
			if !in.fits(t, start, end) {
				continue
			}
			g := gap{prev, start, end, end - own.work, end - own.work - start}
			if i+1 < len(tasks) && own.follower == tasks[i+1] {
				in.lookAhead(&g, own, in.gaps[i+1])
			}
			if g.slack >= 0 {
				gaps = append(gaps, g)
			}
		}
		in.gaps[i] = gaps
	}
}

func (in *inserter) lookAhead(g *gap, own *task, next []gap) {
	latest, slack := -model.Never, -model.Never
	for i := range next {
		n := &next[i]
		start := n.latest - own.leastWait - own.work
		if both := min(n.slack, start-g.start, g.end+own.mostWait-n.start); both >= 0 {
			latest, slack = max(latest, start), max(slack, both)
		}
	}
	g.latest, g.slack = min(g.latest, latest), min(g.slack, slack)
	in.visits += int64(len(next) / 4)
}
