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
	prices  *solver.Prices
}

// survey lets an errand under way finish, or a quick run on a large plan would cancel every one.
func (m *Model) survey() {
	state, selection, beside := m.session.State, m.session.Selection, slices.Clone(m.beside)
	wanted := surveyed{state.Board, selection.Subject(), strings.Join(beside, "\n"), state.Prices}
	if m.unpinned != nil {
		wanted.prices = m.unpinned.solver.Prices()
	}
	if wanted == m.surveyed || m.surveyor.Busy() {
		return
	}
	m.surveyed = wanted
	last := m.unpinned
	m.surveyor.Start(m.session.Runner, func(ctx context.Context, post func(errand.Reply)) {
		unpinned := Unpin(ctx, state, selection, last)
		survey := Take(state, unpinned, selection, beside)
		post(func() {
			m.priceUnpinned(unpinned)
			m.picture.Show(survey)
		})
	})
}

// priceUnpinned finds the prices of a plan without the selection's pins. Each reply leads to another survey.
func (m *Model) priceUnpinned(unpinned *Unpinned) {
	if unpinned == m.unpinned {
		return
	}
	m.unpinned = unpinned
	m.pricer.Cancel()
	if unpinned != nil && (!m.lazy || m.place.InUse) {
		m.pricer.Start(m.session.Runner, func(ctx context.Context, post func(errand.Reply)) {
			// With no prices, the plain landscape stays.
			_, _ = unpinned.solver.FindPrices(ctx, func(*solver.Prices) { post(func() {}) })
		})
	}
}

// Above this many tasks a what-if curve is too dear to compute unasked.
const eagerTasks = 2000

// tryEnds computes the what-if curve while the desk is at rest.
func (m *Model) tryEnds() {
	s, p, inquiry := m.session, &m.picture, m.picture.Inquiry()
	eager := !m.lazy && len(s.State.Board.Plan.Tasks) <= eagerTasks && m.place.Shown()
	if inquiry.Board != s.State.Board || s.Search.Running() {
		inquiry = Inquiry{}
	}
	if inquiry == p.Asked() {
		return
	}
	m.trier.Cancel()
	if inquiry.Board == nil || !s.Orders.Idle() || !m.place.InUse && !eager {
		p.Ask(Inquiry{})
		return
	}
	p.Ask(inquiry)
	searcher := s.State.Solver
	ends := inquiry.Ends(p.Quantity())
	m.trier.Start(s.Runner, func(ctx context.Context, post func(errand.Reply)) {
		err := searcher.WhatIf(ctx, inquiry.Subject, ends, func(found solver.Alternative) {
			answer := inquiry.answer(found)
			post(func() { p.Answer(answer) })
		})
		if err != nil {
			post(func() { s.Fail(err) })
		}
	})
}
