package sheet

import (
	"slices"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/io/internal/sheet/report"
	"example.com/swale/io/internal/sheet/table"
	"example.com/swale/io/internal/sheet/value"
	"example.com/swale/solver/plan"
)

// closeHolidays closes a work centre or a person, or everybody, for each row's days.
func closeHolidays(tables []*table.Table, machines *machineList, clock *timeline) {
	entries := 0
	for _, t := range tables {
		for at := range t.Data(machines.log) {
			span, ok := holidayOf(at, clock)
			if !ok {
				continue
			}
			for _, m := range closedOn(at, machines) {
				m.Closed = append(m.Closed, span)
				entries++
			}
			if entries > plan.MaxRules {
				machines.log.Blame(at, "the holidays come to more than %s, which is the limit", words.Count(plan.MaxRules, "closed time"))
				return
			}
		}
	}
}

// holidayOf reads a row's time. ok is false for one that is bad or past.
func holidayOf(at table.Place, clock *timeline) (span plan.Span, ok bool) {
	from, to := clock.values.Moment(at.In(header.From), false), clock.values.Moment(at.In(header.To), true)
	if from.Kind != value.OnDate {
		clock.log.Blame(at.In(header.From), "the date is missing")
		return span, false
	}
	if to.Kind == value.Never {
		const day = 86400
		to = value.Moment{Kind: value.OnDate, Seconds: (from.Seconds/day + 1) * day}
	}
	span = plan.Span{From: clock.instant(from, false), To: clock.instant(to, true)}
	if span.To < span.From {
		clock.log.Blame(at.In(header.To), "it ends before it begins")
	}
	return plan.Span{From: max(span.From, 0), To: span.To}, span.To > 0 && span.To > span.From
}

func closedOn(at table.Place, machines *machineList) (closed []*machine) {
	everybody := true
	for _, role := range []header.Role{header.Machine, header.Operator} {
		text := machines.values.Name(at.In(role))
		if cell.IsNone(text) || isWildcard(text) {
			continue
		}
		everybody = false
		names := []string{text}
		if machines.called(text) == nil {
			names = cell.List(text)
		}
		for _, name := range names {
			called := machines.called(name)
			if called == nil {
				machines.log.CountName(report.Warning+"holidays of machines or people that the plan does not have", name)
			}
			for _, m := range called {
				closed = append(closed, m.units()...)
			}
		}
	}
	if everybody {
		machines.log.CountRow("closed for everybody", at)
		return slices.DeleteFunc(slices.Clone(machines.list), (*machine).isGroup)
	}
	return closed
}
