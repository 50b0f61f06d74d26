package model

import "example.com/swale/solver/plan"

// Features is a set of the things that a model may use. A method of search lists
// those that it supports, so it is never given one that was added after it.
type Features uint32

// The features of the model's own fields.
const (
	Machines Features = 1 << iota // one for each Kind of resource that a task uses, in their order
	Pools
	Batches
	Budgets
	Calendars
	SetupTimes
	Links
	MaximumLags
	Modes        // a task has several
	Lengths      // a task's length is a range
	Amounts      // an amount is a range
	OptionalJobs // a job may be left out, or must be
	JobPins      // on the start or the end of a job whose first or last task is not known
	Terms        // or drift
	Combined     // terms do not add up
	EarlyFinish  // the latest end costs
	LateFinish   // the latest end pays

	Routes // part of the model too, but no part of Core

	// Each of these comes with a Rule.

	Away
	Groups // members are picked as tasks are placed, or must agree; a group that is only a choice of machine becomes Modes
	Stock
	SetupCosts
	Setters
	Limits // on the goals that rank before the model's cost
)

// Core is every feature of format 1.
const Core = LateFinish<<1 - 1

// Has reports whether the model uses any of some features.
func (m *Model) Has(some Features) bool { return m.Features&some != 0 }

// HasOnly reports whether the model uses no feature but some.
func (m *Model) HasOnly(supported Features) bool { return m.Features&^supported == 0 }

// FindFeatures fills Features and CostRules.
func (m *Model) FindFeatures() {
	m.Features, m.CostRules = 0, nil
	m.numberRoutes()
	add := func(f Features, used bool) {
		if used {
			m.Features |= f
		}
	}
	for r := range m.Resources {
		resource := &m.Resources[r]
		add(Machines<<resource.Kind, len(resource.Users) > 0)
		add(Calendars, len(resource.Users) > 0 && resource.Calendar != nil)
		add(SetupTimes, len(resource.Users) > 0 && resource.Setups != nil)
	}
	for t := range m.Tasks {
		modes := m.Tasks[t].Modes
		add(Modes, len(modes) > 1)
		for k := range modes {
			add(Lengths, modes[k].MinWork < modes[k].MaxWork)
		}
	}
	for _, job := range m.Jobs {
		add(OptionalJobs, job.MaySkip || !job.MayRun)
		add(Routes, job.Routes > 0)
		add(JobPins, !job.Listed && (job.StartMax < Never || job.EndMin > 0))
	}
	for _, link := range m.Links {
		add(Links, true)
		add(MaximumLags, link.Max < Never)
	}
	add(Amounts, m.Heights > 0)
	add(Terms, len(m.Terms)+len(m.Drift) > 0)
	add(Combined, m.Combine != plan.Sum && len(m.Terms) > 1)
	add(EarlyFinish, m.Sign*m.Makespan > 0)
	add(LateFinish, m.Sign*m.Makespan < 0)
	for _, rule := range m.Rules {
		m.Features |= rule.Features()
		if priced, ok := rule.(CostRule); ok {
			m.CostRules = append(m.CostRules, priced)
		}
	}
}
