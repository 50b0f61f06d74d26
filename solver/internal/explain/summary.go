package explain

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/swale/internal/words"
	"example.com/swale/solver/plan"
)

const mostCauses = 3

// A cause is where some of a chain's time goes.
type cause struct {
	words  string
	length plan.Time
}

func (s *shop) summary(job int, chain []chainStep) string {
	pieces, end := s.pieces(job, chain), s.ends[job]
	text, root := s.outcome(job, end), pieces[len(pieces)-1]
	switch own := s.Index.JobOf(root.held) == job; {
	case root.Kind == Early && own:
		return text + " It waits so as not to be early."
	case root.Kind == Pin && own:
		return text + " A pin holds it."
	}
	causes, closed := s.causes(job, pieces)
	var shares []string
	for _, c := range causes[:min(len(causes), mostCauses)] {
		shares = append(shares, s.amount(c.length)+" "+c.words)
	}
	switch {
	case len(causes) == 0:
	case len(causes) == 1 && causes[0].words == ownWork && root.Kind != Rule:
		text += " No other work is in its way."
	default:
		text += " What holds it: " + words.List(shares, "and") + "."
	}
	if root.Kind == Pin || root.Kind == Rule || root.Kind == Now || root.Kind == Release && root.Span.To > 0 {
		text += " " + root.Text
	}
	if closed > 0 { // last, since nights and weekends are the longest part and the least news
		text += " It also has " + s.amount(closed) + " lost to closed times."
	}
	return text
}

func (s *shop) outcome(job int, end plan.Time) string {
	text := fmt.Sprintf("%s ends at %s", s.job(job), s.Clock.Instant(end))
	for _, t := range s.Index.TasksOf(job) {
		if route := s.Plan.Tasks[t].Route; route != "" && s.Slots[t] != nil {
			text += " by route " + name(route)
			break
		}
	}
	switch due := s.Plan.Jobs[job].Due; {
	case due == nil:
		return text + "."
	case end > *due:
		return text + ", " + s.Clock.Length(end-*due) + " late."
	case end < *due:
		return text + ", " + s.Clock.Length(*due-end) + " early."
	default:
		return text + ", on time."
	}
}

const ownWork = "of its own work"

// causes shares out the open time from a chain's root to its end, the longest first.
func (s *shop) causes(job int, pieces []piece) (causes []cause, closed plan.Time) {
	places := map[string]int{}
	add := func(words string, length plan.Time) {
		if _, known := places[words]; !known && length > 0 {
			places[words], causes = len(causes), append(causes, cause{words: words})
		}
		if length > 0 {
			causes[places[words]].length += length
		}
	}
	until := pieces[0].Span.To
	for _, p := range pieces {
		// Tasks in a chain may overlap, and no time counts twice.
		length := min(until, p.Span.To) - p.Span.From
		until = min(until, p.Span.From)
		lost := max(0, min(length, p.closed))
		closed += lost
		add(s.causeOf(job, p), length-lost)
	}
	slices.SortStableFunc(causes, func(a, b cause) int { return cmp.Compare(b.length, a.length) })
	return causes, closed
}

func (s *shop) causeOf(job int, p piece) string {
	switch {
	case p.plain && s.Index.JobOf(p.Tasks[0]) == job:
		return ownWork
	case p.Kind == Busy:
		return "of other work on " + name(s.centreOf(p.held, p.Resource))
	case p.Kind == Link:
		return "of other work that must come first"
	case p.Kind == Setup:
		return "of setups"
	case p.Kind == Lag:
		return "of waits that links demand"
	default:
		return "of waiting that no rule demands"
	}
}

func (s *shop) leftOut(job int) string {
	j := &s.Plan.Jobs[job]
	switch {
	case slices.ContainsFunc(s.jobPins[job], func(pin *plan.Pin) bool { return pin.Present != nil && !*pin.Present }):
		return s.job(job) + " is left out, and a pin keeps it so."
	case j.Skip != nil:
		return fmt.Sprintf("%s is left out, at a price of %s. Pin it in to see what doing it would take.", s.job(job), words.Number(*j.Skip))
	default:
		return s.job(job) + " is not in the schedule, though it must be."
	}
}
