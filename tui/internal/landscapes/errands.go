package landscapes

import (
	"context"
	"slices"
	"strings"

	"example.com/swale/solver"
	"example.com/swale/tui/internal/board"
	"example.com/swale/tui/internal/errand"
)

type surveyed struct {
	board   *board.Board
	subject solver.Subject
	beside  string
}

// survey lets an errand under way finish, or a quick run on a large plan would cancel every one.
func (m *Model) survey() {
	state, selection, beside := m.session.State, m.session.Selection, slices.Clone(m.beside)
	wanted := surveyed{state.Board, selection.Subject(), strings.Join(beside, "\n")}
	if wanted == m.surveyed || m.surveyor.Busy() {
		return
	}
	m.surveyed = wanted
	last := m.unpinned
	m.surveyor.Start(m.session.Runner, func(ctx context.Context, post func(errand.Reply)) {
		unpinned := Unpin(ctx, state.Board, selection, last)
		survey := Take(state.Solver.Landscapes(), unpinned, state.Board, selection, beside)
		post(func() {
			m.unpinned = unpinned
			m.picture.Show(survey)
		})
	})
}

const (
	whatIfPoints = 12
	// Above this many tasks a what-if curve is too dear to compute unasked.
	eagerTasks = 2000
)

// priceEnds computes the what-if curve while the desk is at rest.
func (m *Model) priceEnds() {
	s, p, inquiry := m.session, &m.picture, m.picture.Inquiry()
	eager := !m.lazy && len(s.State.Board.Plan.Tasks) <= eagerTasks && m.place.Shown()
	if inquiry.Board != s.State.Board || s.Search.Running() {
		inquiry = Inquiry{}
	}
	if inquiry == p.Asked() {
		return
	}
	m.pricer.Cancel()
	if inquiry.Board == nil || !s.Orders.Idle() || !m.place.InUse && !eager {
		p.Ask(Inquiry{})
		return
	}
	p.Ask(inquiry)
	searcher := s.State.Solver
	ends := inquiry.Ends(inquiry.Board.Round(float64(inquiry.View.Max-inquiry.View.Min) / whatIfPoints))
	m.pricer.Start(s.Runner, func(ctx context.Context, post func(errand.Reply)) {
		err := searcher.WhatIf(ctx, inquiry.Subject, ends, func(found solver.Alternative) {
			post(func() { p.Answer(found) })
		})
		if err != nil {
			post(func() { s.Fail(err) })
		}
	})
}
