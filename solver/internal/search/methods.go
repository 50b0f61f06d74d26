package search

import (
	"example.com/swale/solver/internal/engine"
	"example.com/swale/solver/internal/flowshop"
	"example.com/swale/solver/internal/line"
	"example.com/swale/solver/internal/list"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/outline"
	"example.com/swale/solver/internal/project"
	"example.com/swale/solver/internal/tabu"
	"example.com/swale/solver/internal/timeline"
	"example.com/swale/solver/internal/window"
)

// An entry is one method of search.
type entry struct {
	name string
	// suits says whether it can work on a plan at all.
	suits func(*outline.Outline) bool
	make  func(*worker) method.Method
	// prior is the share of a worker's effort that it deserves just now, before
	// anything is learned. It follows the plan's structure.
	prior func(*worker) float64
	// ousts says that, once there is a schedule, the list search has nothing to add to it.
	ousts bool
	needs method.Kinds
}

// listMethod is the place of the one method that can step and keep to a focus.
const listMethod = 0

var (
	light = method.Kinds{Light: true}
	lns   = method.Kinds{LNS: true}
)

var methods = []entry{
	listMethod: {
		name: "list", suits: list.Suits, prior: listPrior, make: newList,
	},
	{
		name: "rules", suits: always, prior: rulesPrior,
		make: func(w *worker) method.Method { return timeline.NewRules(w.outline) },
	},
	{name: "windows", suits: suitsWindows, prior: windowPrior, make: newSweep},
	{
		name: "amounts", suits: timeline.SuitsAmounts, prior: improving(20), needs: lns,
		make: func(w *worker) method.Method { return timeline.NewAmounts(w.outline) },
	},
	{
		name: "line", suits: line.Suits, prior: linePrior, needs: light,
		make: func(w *worker) method.Method { return line.New(w.outline) },
	},
	{
		name: "tabu", prior: improving(1), needs: light, ousts: true,
		suits: func(o *outline.Outline) bool { return tabu.Suits(o.Model) },
		make:  func(w *worker) method.Method { return tabu.New(w.outline.Model) },
	},
	{
		name: "flow shop", prior: improving(6), needs: light,
		suits: func(o *outline.Outline) bool { return flowshop.Suits(o.Model) },
		make:  func(w *worker) method.Method { return flowshop.New(w.outline.Model) },
	},
	{
		name: "project", suits: suitsProject, prior: func(*worker) float64 { return 0.5 }, needs: light, ousts: true,
		make: func(w *worker) method.Method { return project.New(w.outline.Model) },
	},
	{
		name: "completer", suits: always, prior: completerPrior,
		make: func(w *worker) method.Method { return engine.NewCompleter(w.outline.Model) },
	},
	{
		name: "prover", suits: always, prior: proverPrior,
		make: func(w *worker) method.Method { return engine.NewProver(w.outline.Model) },
	},
}

func always(*outline.Outline) bool { return true }

func suitsWindows(o *outline.Outline) bool { return window.Suits(o) && list.Suits(o) }

// suitsProject leaves shops to the tabu search, unless tasks take two machines, as in an open shop.
func suitsProject(o *outline.Outline) bool {
	return project.Suits(o.Model) && (!tabu.Suits(o.Model) || len(o.Tasks[0].Modes[0].Uses) > 1)
}

// improving returns the prior of a method that needs a schedule to start from.
func improving(prior float64) func(*worker) float64 {
	return func(w *worker) float64 {
		if w.best == nil {
			return 0
		}
		return prior
	}
}

// A move in the whole list can cost as much as the plan is long. From manyTasks
// windows take most of the work, and from mostTasks all of it.
const (
	looseTasks = 250 // enough for windows, where distant tasks hardly affect each other
	manyTasks  = 800
	mostTasks  = 2000
)

func listPrior(w *worker) float64 {
	switch {
	case w.search.focus != nil || !window.Suits(w.outline) || windowPrior(w) == 0:
		return 1
	case len(w.outline.Tasks) < mostTasks:
		return 0.15
	default:
		return 0
	}
}

func windowPrior(w *worker) float64 {
	o := w.outline
	loose := len(o.Tasks) > looseTasks && window.Loose(o, w.turn.Best) && !o.HasOptions && !o.HasRanges
	if w.best != nil && (len(o.Tasks) > manyTasks && len(o.Prices) > 0 && len(o.Links) > 0 || len(o.Tasks) >= mostTasks || loose) {
		return 1
	}
	return 0
}

func newList(w *worker) method.Method {
	search := list.New(w.outline, w.search.draft, w.search.config.Kinds)
	if len(w.search.workers) > 1 {
		search.Temper([...]float64{1.25, 0.7}[w.id%2])
	}
	return search
}

// newSweep gives workers that run freely one board to share. In a counted run each has its own.
func newSweep(w *worker) method.Method {
	board := w.search.board
	if w.search.counted {
		board = window.NewBoard(w.outline)
	}
	return window.NewSweep(board, w.search.config.Kinds, float64(w.id)/float64(len(w.search.workers)))
}

func linePrior(w *worker) float64 {
	if line.NeedsLandscapes(w.outline) && w.search.config.Terrain == nil {
		return 0
	}
	return 30
}

// rulesPrior has the first worker try the rules before all else, unless the schedule is to stay near an old one.
func rulesPrior(w *worker) float64 {
	for i := range w.seats {
		if rules, ok := w.seats[i].method.(*timeline.Rules); ok && rules.Spent() {
			return 0
		}
	}
	if w.id > 0 || len(w.outline.Drift) > 0 && w.best != nil {
		return 0
	}
	return 100
}

// proverPrior falls with the number of tasks, as the hope of a proof does. The last worker does the proving.
func proverPrior(w *worker) float64 {
	switch tasks := len(w.outline.Tasks); {
	case w.id < len(w.search.workers)-1:
		return 0
	case w.best == nil || !w.search.suited()[listMethod]:
		return 1
	case tasks > 150:
		return 0
	default:
		return min(2, 600/float64(tasks*tasks+1))
	}
}

// completerPrior turns to propagation where lists do badly: for a first schedule, and under maximum lags.
func completerPrior(w *worker) float64 {
	switch {
	case w.best == nil:
		return 1
	case !w.search.config.Kinds.LNS || !w.outline.HasLoose || len(w.outline.Tasks) >= mostTasks:
		return 0
	case len(w.outline.Prices) == 0:
		return 20
	default:
		return 0.2
	}
}
