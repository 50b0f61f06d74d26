package list

import (
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
)

// A move is either light, changing the list in one go, or an LNS move that relaxes a fragment.
type move struct {
	name string
	// propose changes the list, or returns false if it has nothing to try.
	propose func(*mover) bool
	// fragment chooses the tasks to relax.
	fragment func(*lns)
	// remake is an LNS move with a completion of its own.
	remake func(s *Search, limit float64)
	// suits says whether the plan gives it anything to do. Nil means always.
	suits func(*Search) bool
	// guided says that it reads landscapes, and narrow that it reorders only the tasks that it picks.
	guided, narrow bool
	// whole says that it moves whole jobs.
	whole bool
	// prior is its claim on the work, where that is not the usual one for its kind.
	prior float64
	// work replaces moveWork, where a proposal looks at many places.
	work int64
}

// moves is the one list of what the search can do to a list.
var moves = []move{
	{name: "shift a task", propose: shiftTask, narrow: true},
	{name: "carry a task", propose: carryTask, suits: hasLinks},
	{name: "swap two tasks", propose: swapTasks, suits: hasMachines},
	{name: "shift a run", propose: shiftRun, suits: hasRuns},
	{name: "job beside job", propose: jobBesideJob, suits: hasChains, whole: true},
	{name: "shift a job", propose: shiftJob, suits: hasChains, whole: true},
	{name: "swap two jobs", propose: swapJobs, suits: hasChains, whole: true},
	{name: "swap like jobs", propose: swapLikeJobs, suits: sharesRecipes},
	{name: "change a mode", propose: changeMode, suits: hasModes, narrow: true},
	{name: "trade modes", propose: tradeModes, suits: hasModes},
	{name: "join a batch", propose: joinBatch, suits: hasBatches},
	{name: "trade batches", propose: tradeBatches, suits: hasBatches},
	{name: "gather a batch", propose: gatherBatch, suits: hasBatches},
	{name: "wait or not", propose: toggleWait, suits: hasBatches},
	{name: "move a batch", propose: moveBatch, suits: hasBatches},
	{name: "change a length", propose: changeLength, suits: hasLengths, narrow: true},
	{name: "change an amount", propose: changeAmount, suits: hasAmounts, narrow: true},
	{name: "change an aim", propose: changeAim, suits: hasAims, narrow: true},
	{name: "take or drop a job", propose: toggleJob, suits: hasOptions, narrow: true},
	{name: "change a route", propose: changeRoute, suits: hasRoutes, narrow: true},
	{name: "towards its best time", propose: towardsBest, guided: true, suits: canSteer},
	{name: "to its priced time", propose: toPricedTime, guided: true, suits: followsPrices},
	{name: "time window", fragment: (*lns).timeWindow, narrow: true},
	{name: "nearby jobs", fragment: (*lns).nearbyJobs, narrow: true},
	{name: "one machine", fragment: (*lns).oneMachine, suits: hasMachines, narrow: true},
	{name: "trade jobs", remake: trade, suits: canTrade, prior: 10, work: 1500},
	{name: "reinsert a job", remake: reinsert, suits: canForecast, prior: 4, work: 500},
	{name: "most to gain", fragment: (*lns).mostToGain, guided: true, narrow: true, suits: seesTimes},
}

func seesTimes(s *Search) bool     { return s.guide.on() }
func sharesRecipes(s *Search) bool { return s.recipes != nil && !s.isExact() }
func hasLinks(s *Search) bool      { return len(s.Links) > 0 }
func hasMachines(s *Search) bool   { return s.Has(model.Machines | model.Batches) }
func hasChains(s *Search) bool     { return s.hasJobs() }
func hasModes(s *Search) bool      { return s.Has(model.Modes) && !s.isExact() }
func hasBatches(s *Search) bool    { return s.Has(model.Batches) }
func hasLengths(s *Search) bool    { return s.Has(model.Lengths) && !s.isExact() }
func hasAmounts(s *Search) bool    { return len(s.heights) > 0 }
func hasRoutes(s *Search) bool     { return s.Has(model.Routes) }
func hasOptions(s *Search) bool    { return s.Has(model.OptionalJobs) && !s.isExact() }

func canTrade(s *Search) bool    { return s.trader.applies() }
func canForecast(s *Search) bool { return s.filter.forecast.applies() }

func trade(s *Search, limit float64) { s.trader.tradeJobs(limit) }

func reinsert(s *Search, limit float64) { s.reinserter.reinsertJob(limit) }

// canSteer leaves out plain shops, where blind moves are so cheap that these do not pay.
func canSteer(s *Search) bool { return s.guide.on() && !s.isShop() }

func hasRuns(s *Search) bool { return hasMachines(s) && (s.Has(model.SetupTimes) || !hasLinks(s)) }

func hasAims(s *Search) bool {
	_, general := s.timer.(*generalTimer)
	return general && s.Pulls
}

// Moves lists every kind of move, whether or not this plan has a use for it.
func (*Search) Moves() []method.Move { return Moves() }

// Moves lists every kind of move that a Search has.
func Moves() []method.Move {
	listed := make([]method.Move, len(moves))
	for i := range moves {
		listed[i] = method.Move{Name: moves[i].name, LNS: moves[i].propose == nil}
	}
	return listed
}

// Can reports whether the search would now make a kind of move.
func (s *Search) Can(kind int) bool {
	m := &moves[kind]
	return (m.suits == nil || m.suits(s)) && (!m.guided || s.guide.landscapes != nil) && (m.narrow || !s.focused)
}

func (s *Search) prior(kind int) float64 {
	m := &moves[kind]
	switch {
	case !s.Can(kind) || !s.allowed.Allow(method.Move{LNS: m.propose == nil}), s.cycle.jobsOnly && !m.whole:
		return 0
	case m.prior > 0:
		return m.prior
	case m.fragment != nil:
		return 0.1
	default:
		return 1
	}
}

func (s *Search) priors() []float64 {
	priors := make([]float64, len(moves))
	for kind := range moves {
		priors[kind] = s.prior(kind)
	}
	return priors
}

func (s *Search) setPriors() {
	for kind := range moves {
		s.bandit.SetPrior(kind, s.prior(kind))
	}
}

// Share returns the part of its work that the search now gives to a kind of move.
func (s *Search) Share(kind int) float64 { return s.bandit.Share(kind) }
