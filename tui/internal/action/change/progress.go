package change

import (
	"context"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/solver"
	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/ask"
	"example.com/swale/tui/internal/desk"
	"example.com/swale/tui/internal/dialog"
	"example.com/swale/tui/internal/session"
)

// reportProgress asks about the selected task, or the first of the selected job's that has not ended.
func reportProgress(s *session.Session) {
	b, clock := s.State.Board, s.Clock()
	tasks := slices.DeleteFunc(slices.Clone(b.Tasks(s.Selection)), func(t int) bool { return !b.Runs(t) })
	task := tasks[len(tasks)-1]
	if i := slices.IndexFunc(tasks, func(t int) bool { return b.Schedule[t].End > b.Plan.Now }); i >= 0 {
		task = tasks[i]
	}
	id := b.Plan.Tasks[task].ID
	help := ask.Examples(s, "45m or 25%", "45 or 25%") + " The schedule has " + clock.Length(desk.Left(b, task)) + " left. Press n first if it is later now."
	s.Prompt("How much of "+id+" is left at "+clock.Instant(b.Plan.Now)+"?", help, "done", func(text string) (dialog.Reading, error) {
		left, err := parseLeft(clock, text, b.Worked(task))
		means := clock.Length(left) + " left"
		if left == 0 {
			means = "it is done"
		}
		return dialog.Reading{Means: means, Accept: func() {
			s.Order("Repairing", func(ctx context.Context, d *desk.Desk) (desk.Outcome, error) { return d.Report(ctx, id, left) })
		}}, err
	})
}

func parseLeft(clock words.Clock, text string, whole plan.Time) (plan.Time, error) {
	if number, isShare := strings.CutSuffix(text, "%"); isShare {
		share, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
		if err != nil || !(share >= 0 && share <= 100) {
			return 0, errors.New("give a share from 0% to 100%")
		}
		return plan.Time(math.Ceil(float64(whole) * share / 100)), nil
	}
	if strings.EqualFold(text, "done") {
		return 0, nil
	}
	left, err := clock.ParseLength(text)
	if left < 0 {
		return 0, errors.New("less than nothing cannot be left")
	}
	return left, err
}

func setKeep(s *session.Session) {
	keep := func(keep solver.Keep) {
		s.Order("Repairing", func(ctx context.Context, d *desk.Desk) (desk.Outcome, error) { return d.SetKeep(ctx, keep) })
	}
	freeze := func() {
		clock, now := s.Clock(), s.State.Board.Plan.Now
		s.Prompt("Freeze the order for how long?", ask.Examples(s, "8h", "480"), "", func(text string) (dialog.Reading, error) {
			length, err := clock.ParseLength(text)
			return dialog.Reading{Means: "until " + clock.Instant(now+length), Accept: func() { keep(solver.Keep{Places: true, Until: now + length}) }}, err
		})
	}
	s.Dialogs.Show(&dialog.Question{Title: "What must a search keep of this schedule?", Answers: []dialog.Answer{
		{Key: "m", Label: "machines and people, but for a tenth of the tasks", Do: func() { keep(solver.Keep{Places: true}) }},
		{Key: "f", Label: "those, and the order in a frozen zone", Do: freeze},
		{Key: "n", Label: "nothing", Do: func() { keep(solver.Keep{}) }},
	}})
}
