package gantt

import (
	"cmp"
	"slices"

	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/board"
)

// cursor returns the row that the selection stands in, or -1.
func (c *chart) cursor(s scene) int {
	if c.byJob {
		return s.Row(s.Selection)
	}
	return c.listing(s, s.LaneOf(s.Selection))
}

// listing returns the lane that stands for another on the chart.
func (c *chart) listing(s scene, lane int) int {
	switch {
	case lane < 0 || c.lists(s, lane):
		return lane
	case c.byGroup:
		return s.Lanes[lane].Groups[0]
	default:
		return s.LaneOf(board.Selection{Job: s.Selection.Job, Task: s.Selection.Task})
	}
}

// down returns the selection some rows further down: the task there that is nearest in time.
func (c *chart) down(s scene, rows int) board.Selection {
	if c.count(s) == 0 {
		return s.Selection
	}
	return c.enter(s, c.order[max(min(c.placeOf(c.cursor(s))+rows, c.count(s)-1), 0)])
}

// enter returns the selection on going to a row.
func (c *chart) enter(s scene, row int) board.Selection {
	if row >= c.count(s) || s.Schedule == nil {
		return s.Selection
	}
	if c.byJob && s.Selection.Task == "" {
		return s.SelectRow(row)
	}
	at := plan.Time(c.from)
	if task := s.Task(s.Selection); s.Runs(task) {
		at = s.Schedule[task].Start + (s.Schedule[task].End-s.Schedule[task].Start)/2
	}
	return c.nearest(s, row, at)
}

// along returns the selection some tasks further along its row.
func (c *chart) along(s scene, tasks int) board.Selection {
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

func (c *chart) nearest(s scene, row int, at plan.Time) board.Selection {
	return c.pick(s, row, c.lane(s, row).Nearest(s.Schedule, at))
}

func (c *chart) pick(s scene, row, task int) board.Selection {
	selection := s.Selection
	switch {
	case task >= 0:
		selection = s.SelectTask(task)
	case c.byJob:
		selection = s.SelectRow(row)
	}
	if !c.byJob {
		selection.Resource = s.Lanes[row].Name
	}
	return selection
}

// lane returns a row's running tasks in order of time.
func (c *chart) lane(s scene, row int) *board.Lane {
	if !c.byJob {
		return &s.Lanes[row]
	}
	tasks := slices.DeleteFunc(slices.Clone(s.Rows[row].Tasks), func(t int) bool { return !s.Runs(t) })
	slices.SortStableFunc(tasks, func(a, b int) int { return cmp.Compare(s.Schedule[a].Start, s.Schedule[b].Start) })
	return &board.Lane{Tasks: tasks}
}
