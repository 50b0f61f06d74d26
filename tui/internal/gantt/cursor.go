package gantt

import (
	"cmp"
	"slices"

	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/board"
)

// cursor returns the row that the selection stands in, or -1.
func (c *Chart) cursor(s Scene) int {
	if c.ByJob {
		return s.Row(s.Selection)
	}
	return Lane(s)
}

// Lane returns the lane that the selection was picked in, else that of its task, else -1.
func Lane(s Scene) int {
	task := s.Task(s.Selection)
	if lane := s.Index.Resource(s.Selection.Resource); lane >= 0 {
		// A task may have moved to another machine since it was picked.
		if !s.Runs(task) || len(s.Lanes[lane].Tasks) == 0 {
			return lane
		}
		if _, there := s.Lanes[lane].Place(s.Schedule, task); there {
			return lane
		}
	}
	if !s.Runs(task) {
		return -1
	}
	if lanes := s.LanesOf(task); len(lanes) > 0 {
		return lanes[0]
	}
	return len(s.Lanes) - 1
}

// Down returns the selection some rows further down: the task there that is nearest in time.
func (c *Chart) Down(s Scene, rows int) board.Selection {
	return c.Enter(s, max(min(c.cursor(s)+rows, c.count(s)-1), 0))
}

// Enter returns the selection on going to a row.
func (c *Chart) Enter(s Scene, row int) board.Selection {
	if row >= c.count(s) || s.Schedule == nil {
		return s.Selection
	}
	if c.ByJob && s.Selection.Task == "" {
		return s.SelectRow(row)
	}
	at := plan.Time(c.from)
	if task := s.Task(s.Selection); s.Runs(task) {
		at = s.Schedule[task].Start + (s.Schedule[task].End-s.Schedule[task].Start)/2
	}
	return c.nearest(s, row, at)
}

// Along returns the selection some tasks further along its row.
func (c *Chart) Along(s Scene, tasks int) board.Selection {
	row, task := c.cursor(s), s.Task(s.Selection)
	if row < 0 || !s.Runs(task) {
		return s.Selection
	}
	lane := c.lane(s, row)
	if len(lane.Tasks) == 0 {
		return s.Selection
	}
	place, _ := lane.Place(s.Schedule, task)
	if s.Selection.Task == "" {
		tasks = 0 // The first press goes from the job to its last task.
	}
	return c.pick(s, row, lane.Tasks[max(min(place+tasks, len(lane.Tasks)-1), 0)])
}

func (c *Chart) nearest(s Scene, row int, at plan.Time) board.Selection {
	return c.pick(s, row, c.lane(s, row).Nearest(s.Schedule, at))
}

func (c *Chart) pick(s Scene, row, task int) board.Selection {
	selection := s.Selection
	switch {
	case task >= 0:
		selection = s.SelectTask(task)
	case c.ByJob:
		selection = s.SelectRow(row)
	}
	if !c.ByJob {
		selection.Resource = s.Lanes[row].Name
	}
	return selection
}

// lane returns a row's running tasks in order of time.
func (c *Chart) lane(s Scene, row int) *board.Lane {
	if !c.ByJob {
		return &s.Lanes[row]
	}
	tasks := slices.DeleteFunc(slices.Clone(s.Rows[row].Tasks), func(t int) bool { return !s.Runs(t) })
	slices.SortStableFunc(tasks, func(a, b int) int { return cmp.Compare(s.Schedule[a].Start, s.Schedule[b].Start) })
	return &board.Lane{Tasks: tasks}
}
