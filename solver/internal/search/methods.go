package search

import (
	"slices"

	"example.com/swale/solver/internal/cp"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/method/amounts"
	"example.com/swale/solver/internal/method/consensus"
	"example.com/swale/solver/internal/method/dispatch"
	"example.com/swale/solver/internal/method/flowshop"
	"example.com/swale/solver/internal/method/insertion"
	"example.com/swale/solver/internal/method/line"
	"example.com/swale/solver/internal/method/list"
	"example.com/swale/solver/internal/method/overlap"
	"example.com/swale/solver/internal/method/project"
	"example.com/swale/solver/internal/method/reinsert"
	"example.com/swale/solver/internal/method/tabu"
	"example.com/swale/solver/internal/method/window"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
	"example.com/swale/solver/internal/rule"
)

// An entry is one method of search.
type entry struct {
	name string
	// supports is every feature that it keeps to. It is offered no plan with another.
	supports model.Features
	// fits says whether such a plan has the structure that it needs. Nil means always.
	fits func(*precedence.Graph) bool
	make func(*worker) method.Method
	// prior is the share of a worker's effort that it deserves just now, before
	// anything is learned. It follows the plan's structure.
	prior func(*worker) float64
	// replacesList says that, once there is a schedule, the list search has nothing to add to it.
	replacesList bool
	needs        method.Kinds
}

// The places of some methods in the table.
const listMethod, windowMethod, lnsMethod, stepMethod = 0, 2, 3, 4

var (
	light = method.Kinds{Light: true}
	both  = method.Kinds{LNS: true, Light: true}
)

var methods = []entry{
	listMethod: {
		name: "list", supports: rule.Known(), fits: list.Suits, prior: wholePrior, make: newList, needs: light,
	},
	{
		name: "rules", supports: rule.Known(), prior: rulesPrior,
		make: func(w *worker) method.Method { return dispatch.New(w.graph) },
	},
	windowMethod: {name: "windows", supports: window.Supports(), fits: list.Suits, prior: windowPrior, make: newSweep},
	lnsMethod: {
		name: "completer", supports: rule.Known(), prior: completerPrior,
		make: func(w *worker) method.Method { return window.NewCompleter(w.graph) },
	},
	stepMethod: {
		name: "steps", supports: rule.Known(), prior: func(*worker) float64 { return 0 },
		make: func(w *worker) method.Method { return window.NewStepper(w.graph) },
	},
	{
		name: "amounts", supports: amounts.Supports, fits: amounts.Suits, prior: improving(20), needs: both,
		make: func(w *worker) method.Method { return amounts.New(w.graph) },
	},
	{
		name: "line", supports: line.Supports, fits: line.Suits, prior: func(*worker) float64 { return 30 }, needs: light,
		make: func(w *worker) method.Method { return line.New(w.graph) },
	},
	{
		name: "tabu", prior: improving(1), needs: light, replacesList: true,
		supports: tabu.Supports, fits: func(g *precedence.Graph) bool { return tabu.Suits(g.Model) },
		make: func(w *worker) method.Method { return tabu.New(w.graph.Model) },
	},
	{
		name: "flow shop", prior: improving(6), needs: light,
		supports: flowshop.Supports, fits: func(g *precedence.Graph) bool { return flowshop.Suits(g.Model) },
		make: func(w *worker) method.Method { return flowshop.New(w.graph.Model) },
	},
	{
		name: "project", supports: project.Supports, fits: suitsProject, prior: func(*worker) float64 { return 0.5 }, needs: light, replacesList: true,
		make: func(w *worker) method.Method { return project.New(w.graph.Model) },
	},
	{
		name: "insertion", supports: insertion.Supports, fits: insertion.Suits, prior: improving(100), needs: both,
		make: func(w *worker) method.Method { return insertion.New(w.graph) },
	},
	{
		name: "consensus", supports: consensus.Supports, fits: consensus.Suits, prior: consensusPrior, needs: light,
		make: func(w *worker) method.Method { return consensus.New(w.graph) },
	},
	{
		name: "chains", supports: reinsert.Supports, fits: reinsert.Suits, prior: chainsPrior, needs: both,
		make: func(w *worker) method.Method { return reinsert.New(w.graph) },
	},
	{
		name: "overlaps", supports: overlap.Supports, fits: overlap.Suits, prior: overlapPrior, needs: both,
		make: func(w *worker) method.Method { return overlap.New(w.graph) },
	},
	{
		name: "prover", supports: rule.Known(), prior: proverPrior,
		make: func(w *worker) method.Method { return cp.NewProver(w.graph.Model) },
	},
}

func (e *entry) suits(g *precedence.Graph) bool {
	return g.HasOnly(e.supports) && (e.fits == nil || e.fits(g))
}

// suitsProject leaves shops to the tabu search, unless tasks take two machines, as in an open shop.
func suitsProject(g *precedence.Graph) bool {
	return project.Suits(g.Model) && (!tabu.Suits(g.Model) || len(g.Tasks[0].Modes[0].Uses) > 1)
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
	quickTasks = 6000 // few enough for the whole list of a loaded plan, where a quick timer applies
)

// wholePrior is that of the general search of the whole plan: the list, or LNS where that is alone.
func wholePrior(w *worker) float64 {
	switch {
	case w.search.focus != nil || !w.graph.HasOnly(window.Supports()) || windowPrior(w) == 0:
		return 1
	case len(w.graph.Tasks) < mostTasks:
		return 0.15
	default:
		return 0
	}
}

// windowKinds has LNS search the windows of a plan of middling size whose costs are discounted, where it beats the list.
func (w *worker) windowKinds() method.Kinds {
	kinds, g := w.search.config.Kinds, w.graph
	if kinds.LNS && len(g.Tasks) < manyTasks && g.HasOnly(window.SupportsLNS()) && window.Discounted(g) {
		kinds.Light = false
	}
	return kinds
}

func windowPrior(w *worker) float64 {
	g := w.graph
	switch alone := !w.windowKinds().Light; {
	case alone && !g.HasOnly(window.SupportsLNS()):
		return 0
	case alone && w.best != nil && window.PaysForLNS(g, w.turn.Best) && len(g.Prices) > 0:
		return 1
	}
	loaded := !g.Loose(min(w.turn.Best, w.pricing.shared))
	// In a loaded plan, time that a window saves is worth most to the jobs after it, which it cannot see.
	if (loaded || w.temper() > 1 && len(g.Tasks) <= list.ReheatTasks) && w.search.listsWhole() {
		return 0
	}
	loose := len(g.Tasks) > looseTasks && !loaded && !g.Has(model.OptionalJobs) && !g.Has(model.Lengths)
	if w.best != nil && (len(g.Tasks) > manyTasks && len(g.Prices) > 0 && len(g.Links) > 0 || len(g.Tasks) >= mostTasks || loose) {
		return 1
	}
	return 0
}

// suitsWholeList reports whether a loaded plan is better searched whole than in windows.
func (s *Search) suitsWholeList() bool {
	g := s.graph
	return s.config.Kinds.Light && len(g.Tasks) <= quickTasks && list.Suits(g) && list.TimesQuickly(g)
}

func newList(w *worker) method.Method {
	search := list.New(w.graph, w.search.draft, w.search.config.Kinds)
	search.Temper(w.temper())
	return search
}

// temper makes every other worker's list hotter, and the rest cooler.
func (w *worker) temper() float64 {
	if len(w.search.workers) == 1 {
		return 1
	}
	return [...]float64{1.25, 0.7}[w.id%2]
}

// newSweep gives workers that run freely one board to share. In a counted run, after a faulty schedule, or when it has started over, a worker has its own.
func newSweep(w *worker) method.Method {
	board := w.search.board
	if w.search.counted || w.drops > 0 || w.alone() {
		board = window.NewWhole(w.graph)
	}
	return window.NewSweep(board, w.windowKinds(), float64(w.id)/float64(len(w.search.workers)))
}

// rulesPrior has the first worker try the rules before all else, unless the schedule is to stay near an old one.
func rulesPrior(w *worker) float64 {
	if isSpent[*dispatch.Rules](w) || w.id > 0 || len(w.graph.Drift) > 0 && w.best != nil {
		return 0
	}
	return 100
}

// isSpent reports whether the worker's method of some type has no more to give.
func isSpent[M interface{ Spent() bool }](w *worker) bool {
	for i := range w.instances {
		if m, ok := w.instances[i].method.(M); ok {
			return m.Spent()
		}
	}
	return false
}

// consensusPrior has the first worker try it early, since what it finds outdates all that local moves have.
func consensusPrior(w *worker) float64 {
	if isSpent[*consensus.Search](w) || w.id > 0 || len(w.graph.Drift) > 0 {
		return 0
	}
	return 10
}

// overlapPrior lets it go on for a while beside another method's first schedule, which is seldom as near the due dates.
func overlapPrior(w *worker) float64 {
	switch {
	case w.best == nil && !isSpent[*overlap.Search](w):
		return 30
	case w.shiftsOverlaps() && len(w.graph.Prices) > 0 && len(w.graph.Drift) == 0:
		return 1
	default:
		return 0
	}
}

func (w *worker) shiftsOverlaps() bool {
	return slices.ContainsFunc(w.instances, func(in instance) bool {
		m, is := in.method.(*overlap.Search)
		return is && !m.Spent()
	})
}

func chainsPrior(w *worker) float64 {
	switch {
	case w.best == nil:
		return 10
	case w.id > 0 || len(w.graph.Prices) == 0 || len(w.graph.Drift) > 0 || isSpent[*reinsert.Search](w):
		return 0
	default:
		return 2
	}
}

// proverPrior falls with the number of tasks, as the hope of a proof does. The last worker does the proving.
func proverPrior(w *worker) float64 {
	switch tasks := len(w.graph.Tasks); {
	case w.id < len(w.search.workers)-1:
		return 0
	case w.best == nil || !w.search.suited()[listMethod] && w.search.config.Kinds.Light:
		return 1
	case tasks > 150:
		return 0
	default:
		return min(2, 600/float64(tasks*tasks+1))
	}
}

// completerPrior turns to propagation where lists do badly: for a first schedule, under maximum lags, and under held goals.
func completerPrior(w *worker) float64 {
	switch {
	case w.best == nil:
		return 1
	case !w.search.suited()[listMethod] && !w.search.suited()[windowMethod]: // some task that may be absent has no mode
		return 1
	case !w.search.config.Kinds.Light:
		return wholePrior(w)
	case !w.search.config.Kinds.LNS || len(w.graph.Tasks) >= mostTasks:
		return 0
	case !w.graph.HasLoose && !w.graph.Has(model.Limits):
		return 0
	case w.graph.Has(model.Limits):
		return 0.7
	case len(w.graph.Prices) == 0:
		return 20
	default:
		return 0.2
	}
}
