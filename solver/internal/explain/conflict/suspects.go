package conflict

import (
	"example.com/swale/solver/internal/rule/link"
	"example.com/swale/solver/internal/rule/tell"
	"example.com/swale/solver/plan"
)

func pinnedTasks(ix *plan.Index) (tasks []int) {
	for _, pin := range ix.Plan.Pins {
		if pin.Task != "" {
			tasks = append(tasks, ix.Task(pin.Task))
		} else {
			tasks = append(tasks, ix.TasksOf(ix.Job(pin.Job))...)
		}
	}
	return tasks
}

func tasksWithDeadlines(ix *plan.Index) (tasks []int) {
	for t := range ix.Plan.Tasks {
		if j := ix.JobOf(t); ix.Plan.Tasks[t].Deadline != nil || j >= 0 && ix.Plan.Jobs[j].Deadline != nil {
			tasks = append(tasks, t)
		}
	}
	return tasks
}

// notAwaited lists the tasks that are not among some, and that none of those waits for.
func notAwaited(ix *plan.Index, tasks []int) (others []part) {
	awaited, before := make([]bool, len(ix.Plan.Tasks)), link.Predecessors(ix)
	for i := 0; i < len(tasks); i++ {
		if t := tasks[i]; !awaited[t] {
			awaited[t], tasks = true, append(tasks, before[t]...)
		}
	}
	for t := range awaited {
		if !awaited[t] {
			others = append(others, part{tell.Tasks, t})
		}
	}
	return others
}
