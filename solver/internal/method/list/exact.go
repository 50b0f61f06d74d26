package list

import (
	"math"
	"slices"

	"example.com/swale/solver/internal/method/list/flow"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

// An exactTimer finds the best times and lengths for the order on each machine,
// where costs are convex and piecewise linear. It keeps the modes and the
// absent jobs of the valid schedule that it starts from.
type exactTimer struct {
	*sequence
	from     *model.Solution
	builder  flow.Builder
	net      flow.Network
	tasks    []exactTask // and the heads
	primed   []int32     // heads of machines whose first task needs a setup
	scale    float64
	log      []exactChange
	spans    []span  // by head
	machines []int32 // the heads of those that the move has touched
	relinks  []relink
}

type exactTask struct {
	first, last flow.Node // the same unless its length may vary
	offset      int64     // of its end from last
	in, out     flow.Port // for its neighbours on the machine
	next        int32     // to which its arc is in the network, or None
}

type exactChange struct {
	task int32
	next int32
}

// A span is the stretch of a machine from the first task that a move has touched to the last.
type span struct{ first, last int32 }

// A relink is an arc to add from a task to the next on its machine.
type relink struct {
	task     int32
	pressure int64
}

// suitsExact reports whether an exactTimer can time a plan.
func suitsExact(g *precedence.Graph) bool {
	if !g.HasOnly(exactFeatures) || !oneLaneEach(g) {
		return false
	}
	for t := range g.Tasks {
		for _, mode := range g.Tasks[t].Modes {
			if mode.MinWork == 0 && mode.MaxWork > 0 && len(mode.Uses) > 0 {
				return false // as a milestone it would leave the machine's order
			}
		}
	}
	for p := range g.Prices {
		if kind := g.Prices[p].Of.Kind; kind != model.ModeNumber && kind != model.Height && !convex(&g.Prices[p]) {
			return false
		}
	}
	return true
}

func convex(p *precedence.Price) bool {
	pieces := p.Curve.Pieces
	for i := 1; i < len(pieces); i++ {
		before, after := pieces[i-1], pieces[i]
		reached := before.Y + float64(before.Slope*float64(after.From-before.From))
		if math.Abs(reached-after.Y) > 1e-9*(1+math.Abs(after.Y)) || p.Sign*after.Slope < p.Sign*before.Slope {
			return false
		}
	}
	return p.Curve.Shape == model.Linear
}

func newExactTimer(s *sequence) *exactTimer {
	total := math.Abs(s.Makespan)
	for _, price := range s.Prices {
		for _, piece := range price.Curve.Pieces {
			total += math.Abs(piece.Slope)
		}
	}
	return &exactTimer{sequence: s, from: s.NewSolution(), tasks: make([]exactTask, len(s.pos)), spans: make([]span, len(s.pos)), scale: wholeScale(total, 1<<12)}
}

func (et *exactTimer) nextOf(t int32) int32 {
	if next := et.rings[t].next; et.isTask(next) {
		return next
	}
	return model.None
}

func (et *exactTimer) change(t int32) *exactTask {
	et.log = append(et.log, exactChange{t, et.tasks[t].next})
	return &et.tasks[t]
}

func (et *exactTimer) joinNext(t int32, pressure int64) {
	if next := et.nextOf(t); next != et.tasks[t].next {
		task := et.change(t)
		task.next = next
		et.net.Join(task.out, et.tasks[next].in, task.offset+et.setupBefore(next), pressure)
	}
}

func (et *exactTimer) cutNext(t int32) {
	if task := &et.tasks[t]; task.next != model.None {
		et.net.Cut(task.out)
		et.change(t).next = model.None
	}
}

func (et *exactTimer) try(limit float64) (score, bool) {
	et.guessPressures()
	changed := [...][]int32{et.touched, et.primed}
	for _, r := range et.relinks {
		et.cutNext(r.task)
	}
	for _, tasks := range changed {
		for _, t := range tasks {
			if et.tasks[t].next != et.nextOf(t) {
				et.cutNext(t)
			}
		}
	}
	for _, r := range et.relinks {
		et.joinNext(r.task, r.pressure)
	}
	for _, tasks := range changed {
		for _, t := range tasks {
			et.joinNext(t, 0)
		}
	}

	et.effort += int64(20*len(et.touched) + 40*len(et.relinks))
	ok := et.net.Settle(limit * et.scale)
	return et.score(), ok
}

// guessPressures lists the arcs along each reordered stretch, with the pressures
// that leave every task feeling the same net force as before. Most of the flow
// then stands, and the cost of the move is known nearly at once.
func (et *exactTimer) guessPressures() {
	et.machines, et.relinks = et.machines[:0], et.relinks[:0]
	for _, t := range et.touched {
		head := et.rings[t].head
		switch sp := &et.spans[head]; {
		case head == et.nowhere:
		case !slices.Contains(et.machines, head):
			*sp, et.machines = span{t, t}, append(et.machines, head)
		case et.pos[t] < et.pos[sp.first]:
			sp.first = t
		case et.pos[t] > et.pos[sp.last]:
			sp.last = t
		}
	}
	for _, head := range et.machines {
		var pressure int64
		sp := et.spans[head]
		if et.isTask(et.rings[sp.first].prev) {
			pressure = et.net.PressureInto(et.tasks[sp.first].in)
		}
		for t := sp.first; t != sp.last; t = et.rings[t].next {
			task := &et.tasks[t]
			was := et.net.Pressure(task.out)
			pressure += was - et.net.PressureInto(task.in)
			if task.next != et.rings[t].next || was != max(0, pressure) {
				et.relinks = append(et.relinks, relink{t, max(0, pressure)})
			}
		}
	}
}

func (et *exactTimer) score() score { return score{cost: et.net.Cost / et.scale} }

func (et *exactTimer) keep() {
	et.net.Keep()
	et.finish()
}

func (et *exactTimer) undo() {
	et.net.Undo()
	for i := len(et.log) - 1; i >= 0; i-- {
		et.tasks[et.log[i].task].next = et.log[i].next
	}
	et.finish()
}

func (et *exactTimer) finish() {
	et.effort += et.net.Work
	et.log, et.net.Work = et.log[:0], 0
}

func (et *exactTimer) start(t int32) int64 {
	if et.choices[t].absent {
		return et.Of[t].Earliest
	}
	return et.net.Time(et.tasks[t].first)
}

func (et *exactTimer) end(t int32) int64 {
	if et.choices[t].absent {
		return et.Of[t].Earliest
	}
	return et.net.Time(et.tasks[t].last) + et.tasks[t].offset
}

// write takes up the slack of tasks that gain nothing from waiting.
func (et *exactTimer) write(into *model.Solution) {
	et.writeChoices(into)
	for _, t := range et.order {
		start, length := et.start(t), et.end(t)-et.start(t)
		if !et.Of[t].Drawn && !et.HasWaits && !et.HasLoose && !et.choices[t].absent {
			startMin, endMin := precedence.Raise(into, et.Of[t].Before, et.Tasks[t].StartMin, et.Tasks[t].EndMin)
			start = max(startMin, endMin-length, et.setupBefore(t))
			if prev := et.rings[t].prev; et.isTask(prev) {
				start = max(start, into.End[prev]+et.setupBefore(t))
			}
		}
		into.Start[t], into.End[t] = start, start+length
	}
}

func (et *exactTimer) length(t int32) int64  { return et.end(t) - et.start(t) }
func (et *exactTimer) sortKey(t int32) int64 { return et.start(t) }
