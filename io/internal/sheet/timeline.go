package sheet

import (
	"cmp"
	"math"
	"slices"
	"time"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/sheet/answers"
	"example.com/swale/io/internal/sheet/book"
	"example.com/swale/io/internal/sheet/report"
	"example.com/swale/io/internal/sheet/value"
	"example.com/swale/solver/plan"
)

// A timeline turns a sheet's moments into the plan's minutes.
type timeline struct {
	input
	origin time.Time
	now    plan.Time
}

// newTimeline starts the plan where the options say, else when the export was taken, else at the earliest release.
func newTimeline(in input, b *book.Book, jobs []*job, options Options) *timeline {
	taken := takenAt(b, options)
	now, why := timeNow(in, b, jobs, taken, options)
	origin := now
	if !options.Origin.IsZero() {
		origin, why = options.Origin, "as given"
	}
	if origin.IsZero() {
		origin, why = earliestRelease(in.log, jobs), "the earliest release"
	}
	if origin.IsZero() {
		year, month, day := options.Today.Date()
		origin, why = time.Date(year, month, day, 0, 0, 0, 0, time.UTC), "the start of today; --origin sets another"
	}
	line := &timeline{input: in, origin: wall(origin)}
	in.log.Note("the plan starts on %s, %s", line.origin.Format("Mon 2006-01-02 at 15:04"), why)
	if !now.IsZero() {
		line.now = max(0, line.instant(value.Moment{Kind: value.OnDate, Seconds: wall(now).Unix()}, true))
	}
	return line
}

// takenAt returns when an export was taken, or zero if nobody says.
func takenAt(b *book.Book, options Options) time.Time {
	if options.Now.IsZero() && b.Export {
		return b.Stamp()
	}
	return options.Now
}

// wall keeps a time's reading on the wall clock, to the minute.
func wall(t time.Time) time.Time {
	year, month, day := t.Date()
	return time.Date(year, month, day, t.Hour(), t.Minute(), 0, 0, time.UTC)
}

// timeNow returns the time before which nothing starts, or zero for a sheet that has no such time.
func timeNow(in input, b *book.Book, jobs []*job, taken time.Time, options Options) (now time.Time, why string) {
	var latest time.Time
	for _, j := range jobs {
		for _, t := range j.tasks {
			if since := time.Unix(t.progress.since.Seconds, 0).UTC(); t.progress.since.Kind == value.OnDate && since.After(latest) {
				latest = since
			}
		}
	}
	now, why = taken, "when the export was taken"
	switch {
	case !now.IsZero() && latest.After(wall(now)):
		in.log.Warn("the feedback has a start on %s, which is after the time now", latest.Format("2006-01-02 at 15:04"))
	case now.IsZero() && options.Origin.IsZero() && (!latest.IsZero() || len(b.Holding(answers.Feedback)) > 0):
		now = slices.MaxFunc([]time.Time{wall(options.Today), latest}, time.Time.Compare)
		in.log.Warn("the export has feedback, and does not say when it was taken; --now says so")
		return now, "for want of a better time"
	}
	return now, why
}

// earliestRelease also warns where one job alone decides it.
func earliestRelease(log *report.Log, jobs []*job) time.Time {
	var released []*job
	for _, j := range jobs {
		if j.firstRelease() != math.MaxInt64 {
			released = append(released, j)
		}
	}
	if released == nil {
		return time.Time{}
	}
	slices.SortStableFunc(released, func(a, b *job) int { return cmp.Compare(a.firstRelease(), b.firstRelease()) })
	const week = 7 * 86400
	first := released[0]
	switch others := len(jobs) - len(released); {
	case others > 0:
		log.Warn("the release of %s starts the whole plan, and so holds for %s without one; --origin sets another start", words.Quote(first.id), words.Count(others, "job"))
	case len(released) > 1 && released[1].firstRelease()-first.firstRelease() > week:
		log.Warn("the release of %s starts the whole plan %s before any other; --origin sets another start",
			words.Quote(first.id), words.Count((released[1].firstRelease()-first.firstRelease())/86400, "day"))
	}
	return time.Unix(first.firstRelease(), 0).UTC()
}

// firstRelease returns the earliest date of its rows, in seconds, or the largest number.
func (j *job) firstRelease() int64 {
	first := int64(math.MaxInt64)
	if j.release.Kind == value.OnDate {
		first = j.release.Seconds
	}
	for _, t := range j.tasks {
		if t.release.Kind == value.OnDate {
			first = min(first, t.release.Seconds)
		}
	}
	return first
}

// instant places a moment in the plan, on the safe side of a whole minute.
func (l *timeline) instant(m value.Moment, up bool) plan.Time {
	seconds := m.Seconds
	switch m.Kind {
	case value.OnDate:
		seconds -= l.origin.Unix()
	case value.OnFirstDay:
		seconds -= int64(l.origin.Hour()*3600 + l.origin.Minute()*60)
	case value.Never, value.AfterOrigin:
	}
	spare := (seconds%60 + 60) % 60
	if spare != 0 {
		l.log.Note("releases are rounded up to whole minutes, and due dates down")
	}
	if spare != 0 && up {
		seconds += 60
	}
	return (seconds - spare) / 60
}
