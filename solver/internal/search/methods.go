package search

import (
	"slices"

	"example.com/swale/solver/internal/engine"
	"example.com/swale/solver/internal/flowshop"
	"example.com/swale/solver/internal/line"
	"example.com/swale/solver/internal/list"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/project"
	"example.com/swale/solver/internal/tabu"
	"example.com/swale/solver/internal/timeline"
	"example.com/swale/solver/internal/tune"
	"example.com/swale/solver/internal/window"
)

// An entry is a method, with the share of a worker's effort that it deserves
// before anything is learned. Shares follow the plan's structure.
type entry struct {
	make  func(*worker) method.Method
	prior func(*worker) float64
}

// listMethod is the place of the one method that can step and keep to a focus.
const listMethod = 0

var methods = []entry{
	listMethod: {
		func(w *worker) method.Method {
			return list.New(w.search.outline, w.search.draft, w.search.config.Kinds)
		},
		listPrior,
	},
	{func(w *worker) method.Method { return timeline.NewRules(w.search.outline) }, rulesPrior},
	{func(w *worker) method.Method { return engine.NewProver(w.search.outline.Model) }, proverPrior},
	{func(w *worker) method.Method { return engine.NewCompleter(w.search.outline.Model) }, completerPrior},
	{func(w *worker) method.Method { return tabu.New(w.search.outline.Model) }, tabuPrior},
	{func(w *worker) method.Method { return project.New(w.search.outline.Model) }, projectPrior},
	{func(w *worker) method.Method { return flowshop.New(w.search.outline.Model) }, flowshopPrior},
	{func(w *worker) method.Method { return line.New(w.search.outline) }, linePrior},
	{func(w *worker) method.Method { return timeline.NewAmounts(w.search.outline) }, amountsPrior},
	{newSweep, windowPrior},
}

// newSweep gives workers that run freely one board to share. In a counted run each has its own.
func newSweep(w *worker) method.Method {
	board := w.search.board
	if w.search.counted {
		board = window.NewBoard(w.search.outline)
	}
	return window.NewSweep(board, w.search.config.Kinds, float64(w.id)/float64(len(w.search.workers)))
}

func windowPrior(w *worker) float64 {
	if w.best == nil || !window.Suits(w.search.outline) || !w.search.suits.list {
		return 0
	}
	o := w.search.outline
	if len(o.Tasks) > int(tune.Get("big", 800)) || len(o.Tasks) > 250 && window.Loose(o, w.turn.Best) && !o.HasOptions && !o.HasRanges {
		return 1
	}
	return tune.Get("window", 0)
}

func amountsPrior(w *worker) float64 {
	if w.best == nil || !w.search.suits.amounts {
		return 0
	}
	return 20
}

func (w *worker) prior(i int) float64 {
	if w.search.focus != nil && w.best != nil && i != listMethod {
		return 0
	}
	return methods[i].prior(w)
}

func listPrior(w *worker) float64 {
	if !w.search.suits.list {
		return 0
	}
	if w.best != nil && w.search.focus == nil && tabuPrior(w)+projectPrior(w) > 0 {
		return 0
	}
	if windowPrior(w) > 0 && w.search.focus == nil {
		return tune.Get("list", 0.3) * float64(1-min(1, len(w.search.outline.Tasks)/2000))
	}
	return tune.Get("list", 1)
}

func tabuPrior(w *worker) float64 {
	if !w.search.suits.tabu || w.best == nil || !w.search.config.Kinds.Light {
		return 0
	}
	return 1
}

// projectPrior leaves shops to the tabu search, unless a task takes two machines, as in an open shop.
func projectPrior(w *worker) float64 {
	switch suits := w.search.suits; {
	case !suits.project || !w.search.config.Kinds.Light:
		return 0
	case !suits.tabu:
		return 1
	case slices.ContainsFunc(w.search.outline.Tasks[:1], func(t model.Task) bool { return len(t.Modes[0].Uses) > 1 }):
		return 0.5
	default:
		return 0
	}
}

func flowshopPrior(w *worker) float64 {
	if !w.search.suits.flowshop || !w.search.config.Kinds.Light {
		return 0
	}
	return 6
}

func linePrior(w *worker) float64 {
	if s := w.search; !s.suits.line || !s.config.Kinds.Light || line.NeedsLandscapes(s.outline) && s.config.Terrain == nil {
		return 0
	}
	return 30
}

func rulesPrior(w *worker) float64 {
	if rules, started := w.seats[1].method.(*timeline.Rules); w.id > 0 || started && rules.Spent() || len(w.search.outline.Drift) > 0 && w.best != nil {
		return 0
	}
	return 10
}

// proverPrior falls with the number of tasks, as the hope of a proof does. The last worker does the proving.
func proverPrior(w *worker) float64 {
	if w.id < len(w.search.workers)-1 {
		return 0
	}
	tasks := float64(len(w.search.outline.Tasks))
	switch {
	case w.best == nil || !w.search.suits.list:
		return 1
	case tasks > 150:
		return 0
	default:
		return min(2, 600/(float64(tasks*tasks)+1))
	}
}

func completerPrior(w *worker) float64 {
	switch o := w.search.outline; {
	case w.best == nil:
		return 1
	case !w.search.config.Kinds.LNS || !o.HasLoose:
		return 0
	case len(o.Prices) == 0:
		return 20
	default:
		return 0.2
	}
}
