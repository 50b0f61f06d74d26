package search

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"example.com/swale/solver/internal/landscapes/priced"
	"example.com/swale/solver/internal/method/window"

	"example.com/swale/solver/internal/landscapes"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

// A worker gives turns to its own instances of the methods.
type worker struct {
	search    *Search
	graph     *precedence.Graph
	id        int
	turn      method.Turn
	best      *model.Solution // never changed, so it can be shared
	instances []instance      // parallel to methods
	bandit    *method.Bandit
	spent     int64 // on the methods
	moves     int64 // not yet published
	checkAt   int64 // of spent: when the best schedule is next checked
	drops     int   // as in State
	fining    fining
	pricing   pricing
}

// An instance is a method at one worker. It is made when it first gets a turn.
type instance struct {
	method  method.Method
	moves   []method.Move
	tallies []method.Tally
	knows   float64        // the best cost that it has found or been told of
	credit  float64        // work that it is owed
	prices  *priced.Prices // whose aims it has
	current bool           // it has the present focus and landscapes
}

// Turns start short, so that early gains are shared at once, and grow.
const (
	shortestTurn = 250_000
	longestTurn  = 4_000_000
)

func newWorker(s *Search, id int) *worker {
	w := &worker{search: s, graph: s.graph, id: id, instances: make([]instance, len(methods))}
	w.turn = method.Turn{Rand: method.NewRand(s.config.Seed, uint64(id)), Stop: &s.stop, Best: math.Inf(1), Bound: math.Inf(-1), Found: &model.Solution{}}
	w.pricing.shared = math.Inf(1)
	w.bandit = method.NewBandit(make([]float64, len(methods)), 0.75, 40*longestTurn)
	return w
}

func (w *worker) configure() {
	for i := range w.instances {
		w.instances[i].current = false
	}
}

func (w *worker) catchUp(state State) {
	if state.Drops != w.drops {
		w.drops = state.Drops
		w.forget() // any method may have built on the faulty schedule
	}
	w.notePrices(state)
	if state.Cost < w.turn.Best && !w.alone() {
		w.best, w.turn.Best = state.Best, state.Cost
	}
	w.turn.Bound = max(w.turn.Bound, state.Bound)
	if state.Nearest.beats(w.fining.nearest) {
		w.fining.nearest = state.Nearest
	}
	w.fining.settled = w.fining.settled || state.NearestSettled
}

func (w *worker) forget() {
	clear(w.instances)
	w.best, w.turn.Best, w.turn.Improved = nil, math.Inf(1), false
}

func (w *worker) settled() bool {
	if w.search.approaching {
		return w.fining.settled
	}
	state := State{Best: w.best, Cost: w.turn.Best, Bound: w.turn.Bound}
	return state.Settled()
}

// turnLength also grows with the plan, since each gain is copied whole.
func (w *worker) turnLength() int64 {
	return max(shortestTurn, min(longestTurn, w.spent/16), int64(300*len(w.graph.Tasks)))
}

// takeTurn runs the method that is owed most, and returns the moves and work that it took.
func (w *worker) takeTurn(work, moves int64, done float64) (int64, int64) {
	if spent := w.price(work); spent > 0 {
		return 0, spent
	}
	if made, spent := w.fine(work, moves); spent > 0 {
		return made, spent
	}
	chosen := w.choose()
	if chosen < 0 {
		w.turn.Stop.Store(true)
		return 0, 0
	}
	in, before := w.prepare(chosen), w.turn.Best
	w.turn.Work, w.turn.MovesLeft, w.turn.Done = work, moves, done
	in.method.Run(&w.turn)
	moves, work = moves-w.turn.MovesLeft, max(work/16, work-w.turn.Work)
	w.account(chosen, before, moves, work)
	return moves, work
}

func (w *worker) choose() int {
	w.setPriors()
	chosen := -1
	for i := range w.instances {
		if w.bandit.Share(i) > 0 && (chosen < 0 || w.instances[i].credit+w.bandit.Share(i) > w.instances[chosen].credit+w.bandit.Share(chosen)) {
			chosen = i
		}
	}
	return chosen
}

func (w *worker) setPriors() {
	// Only the general searches of the whole plan can keep to a focus, though any method may find a first schedule.
	general := listMethod
	if !w.search.config.Kinds.Light {
		general = lnsMethod
	}
	focused, replaced := w.search.focus != nil && w.best != nil, false
	for i, e := range slices.Backward(methods) {
		var prior float64
		if w.search.suited()[i] && (i == general && !replaced || i != general && !focused) {
			prior = e.prior(w)
		}
		replaced = replaced || e.replacesList && prior > 0 && w.best != nil
		w.bandit.SetPrior(i, prior)
	}
}

func (w *worker) prepare(i int) *instance {
	in := &w.instances[i]
	if in.method == nil {
		in.method, in.knows, in.current, in.prices = methods[i].make(w), math.Inf(1), false, nil
		in.moves = in.method.Moves()
		in.tallies = append(in.tallies, make([]method.Tally, len(in.moves)-len(in.tallies))...)
	}
	if w.turn.Best < in.knows {
		in.method.Adopt(w.best, w.turn.Best)
		in.knows = w.turn.Best
	}
	if !in.current {
		if m, ok := in.method.(interface{ Focus([]int32) }); ok {
			m.Focus(w.search.focus)
		}
		if m, ok := in.method.(interface{ UseLandscapes(*landscapes.Set) }); ok {
			m.UseLandscapes(w.landscapes())
		}
		in.current = true
	}
	w.aim(in)
	w.turn.Tallies = in.tallies
	return in
}

func (w *worker) landscapes() *landscapes.Set {
	if source := w.search.config.Landscapes; source != nil {
		return source()
	}
	return nil
}

func (w *worker) account(chosen int, before float64, moves, work int64) {
	var gain float64
	if w.turn.Best < before && w.refuses(w.turn.Found) {
		w.turn.Best, w.instances[chosen] = before, instance{credit: w.instances[chosen].credit}
	}
	if w.turn.Best < before {
		w.best = w.turn.Found.Clone()
		w.turn.Best = w.graph.Cost(w.best)
		w.instances[chosen].knows = w.turn.Best
		if !math.IsInf(before, 1) {
			gain = max(0, before-w.turn.Best)
		}
	}
	for i := range w.instances {
		w.instances[i].credit += float64(w.bandit.Share(i) * float64(work))
	}
	w.instances[chosen].credit -= float64(work)
	w.bandit.Reward(chosen, gain, work)
	w.spent, w.moves = w.spent+work, w.moves+moves
}

// stepWork ends a step that takes far longer than any should.
const stepWork = 2_000_000_000

func (w *worker) step(name string) (method.Step, error) {
	if len(w.graph.Tasks) == 0 || !w.search.suited()[stepMethod] {
		return method.Step{}, errors.New("the plan has no task that a step could move")
	}
	in, before := w.prepare(stepMethod), w.turn.Best
	kind := slices.Index(in.moves, method.Move{Name: name, LNS: true})
	if name != "" && kind < 0 {
		return method.Step{}, fmt.Errorf("no step can be made with the neighbourhood %q just now", name)
	}
	stepper, _ := in.method.(*window.Stepper)
	stepper.Adopt(w.best, before)
	w.turn.Work, w.turn.MovesLeft = stepWork, 1
	step := stepper.Step(&w.turn, kind)
	w.account(stepMethod, before, 1, stepWork-w.turn.Work)
	return step, nil
}
