package workbench

import (
	"context"
	"slices"
	"strings"

	"example.com/swale/solver"
	"example.com/swale/tui/internal/board"
	"example.com/swale/tui/internal/errand"
	"example.com/swale/tui/internal/gantt"
	"example.com/swale/tui/internal/jobs"
	"example.com/swale/tui/internal/price"
)

// following is the errands that keep the panes up with the state, and what each was last asked.
type following struct {
	listing, survey, whatIf, report errand.Latest

	listed   jobs.Query
	surveyed surveyed
	unpinned *price.Unpinned
}

type surveyed struct {
	board   *board.Board
	subject solver.Subject
	beside  string
}

func (f *following) cancel() {
	for _, e := range []*errand.Latest{&f.listing, &f.survey, &f.whatIf, &f.report} {
		e.Cancel()
	}
}

// follow starts errands for whatever is out of date.
func (m *Model) follow() {
	if m.state != nil {
		m.followListing()
		m.followSurvey()
		m.followWhatIf()
		m.followWhy()
	}
}

// An errand under way is let finish, or a quick run on a large plan would cancel every one.
func (m *Model) followListing() {
	m.query.Board, m.query.Baseline = m.state.Board, m.baseline()
	f, query := m.following, m.query
	if query == f.listed || f.listing.Busy() {
		return
	}
	f.listed = query
	f.listing.Start(m.runner, func(_ context.Context, post func(errand.Reply)) {
		listing := jobs.List(query)
		post(func() { m.table.Listing = listing })
	})
}

func (m *Model) followSurvey() {
	f, state, selection, beside := m.following, m.state, m.selection, slices.Clone(m.beside)
	wanted := surveyed{state.Board, selection.Subject(), strings.Join(beside, "\n")}
	if wanted == f.surveyed || f.survey.Busy() {
		return
	}
	f.surveyed = wanted
	last := f.unpinned
	f.survey.Start(m.runner, func(ctx context.Context, post func(errand.Reply)) {
		unpinned := price.Unpin(ctx, state.Board, selection, last)
		survey := price.Take(state.Solver.Landscapes(), unpinned, state.Board, selection, beside)
		post(func() {
			f.unpinned = unpinned
			m.price.Show(survey)
		})
	})
}

const (
	whatIfPoints = 12
	// Above this many tasks a what-if curve is too dear to compute unasked.
	eagerTasks = 2000
)

// followWhatIf prices the selection's ends while the desk is at rest.
func (m *Model) followWhatIf() {
	f, inquiry := m.following, m.price.Inquiry()
	eager := !m.settings.LazyWhatIf && len(m.state.Board.Plan.Tasks) <= eagerTasks && !m.areas.of[pricePane].Empty()
	if inquiry.Board != m.state.Board || m.run != nil {
		inquiry = price.Inquiry{}
	}
	if inquiry == m.price.Asked() {
		return
	}
	f.whatIf.Cancel()
	if inquiry.Board == nil || !m.orders.Idle() || m.focus != pricePane && !eager {
		m.price.Ask(price.Inquiry{})
		return
	}
	m.price.Ask(inquiry)
	s := m.state.Solver
	ends := inquiry.Ends(gantt.Round(inquiry.Board.Plan, float64(inquiry.View.Max-inquiry.View.Min)/whatIfPoints))
	f.whatIf.Start(m.runner, func(ctx context.Context, post func(errand.Reply)) {
		err := s.WhatIf(ctx, inquiry.Subject, ends, func(found solver.Alternative) {
			post(func() { m.price.Answer(found) })
		})
		if err != nil {
			post(func() { m.fail(err) })
		}
	})
}
