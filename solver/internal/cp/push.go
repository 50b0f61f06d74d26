package cp

import (
	"math"

	"example.com/swale/solver/internal/model"
)

// A pusher tries out what making tasks later would cost. It carries earliest times along the
// arcs as propagation would, but changes no bound, so there is nothing to take back.
type pusher struct {
	*Space
	of     []pushed // by variable
	trial  uint32
	cost   float64 // of the trial so far
	raised []View
	queue  heap     // the raised views by their least before the trial, so that most are passed once
	chosen []Ranked // the bounds of the trial that was last remembered
}

// pushed is what a pusher knows of one variable.
type pushed struct {
	at     int64 // its least in a trial
	trial  uint32
	queued bool
	starts int32 // the task that begins with it, in a plan with calendars, or None

	// Its price climbs from bottom on. Of several prices, only the last counts.
	curve  *model.Curve
	sign   float64
	bottom int64
}

func (v *pushed) price(x int64) float64 { return float64(v.sign * v.curve.At(x)) }

func newPusher(s *Space) *pusher {
	p, m := &pusher{Space: s, of: make([]pushed, s.store.Len())}, s.Model
	for i := range p.of {
		p.of[i].starts = model.None
	}
	for t := 0; t < len(s.Tasks) && m.Has(model.Calendars); t++ {
		p.of[s.Tasks[t].Start.variable()].starts = int32(t)
	}
	for _, term := range m.Drift {
		p.addPrice(s.priced[term.Var], term.Curve, 1)
	}
	for _, term := range m.Terms {
		p.addPrice(s.priced[term.Var], term.Curve, m.Sign)
	}
	for i, v := range m.Vars {
		if v.Kind == model.LatestEnd {
			p.addPrice(s.priced[i], &model.Curve{Pieces: []model.Piece{{Slope: m.Makespan}}}, m.Sign)
		}
	}
	return p
}

func (p *pusher) addPrice(x View, curve *model.Curve, sign float64) {
	v := &p.of[x.variable()]
	v.curve, v.sign, v.bottom = curve, sign, p.Min(x)
	for _, corner := range curve.Corners(nil, p.Min(x), p.Max(x)) {
		if v.price(corner) <= v.price(v.bottom) {
			v.bottom = corner
		}
	}
}

// bottomOf returns the last value at which a variable costs least, or -Never if it has no price.
func (p *pusher) bottomOf(x View) int64 {
	if v := &p.of[x.variable()]; v.curve != nil {
		return v.bottom
	}
	return -model.Never
}

// excess returns how much more a value costs than the best one. NoView has no price.
func (p *pusher) excess(x View, value int64) float64 {
	if x == NoView || p.of[x.variable()].curve == nil {
		return 0
	}
	v := &p.of[x.variable()]
	return v.price(value) - v.price(v.bottom)
}

// shortfall returns what it costs a variable to get no further than some value.
func (p *pusher) shortfall(x View, most int64) float64 {
	if most >= p.bottomOf(x) {
		return 0
	}
	return p.excess(x, most)
}

// begin starts a trial from the bounds as they are.
func (p *pusher) begin() {
	p.trial++
	p.queue, p.raised, p.cost = p.queue[:0], p.raised[:0], 0
}

// least returns a variable's least value in the trial.
func (p *pusher) least(x View) int64 {
	if v := &p.of[x.variable()]; v.trial == p.trial {
		return v.at
	}
	return p.Min(x)
}

// raise makes a variable at least some value. One that cannot be costs +Inf.
func (p *pusher) raise(x View, to int64) {
	from := p.least(x)
	if to <= from {
		return
	}
	if to > p.Max(x) {
		p.cost = math.Inf(1)
		return
	}
	v := &p.of[x.variable()]
	if v.curve != nil && to > v.bottom {
		p.cost += v.price(to) - v.price(max(from, v.bottom))
	}
	if v.trial != p.trial {
		v.trial, v.queued, p.raised = p.trial, false, append(p.raised, x)
	}
	v.at = to
	if !v.queued {
		v.queued = true
		p.queue.push(Ranked{p.Min(x), int32(x)})
	}
}

// carry takes the raised bounds along the arcs, and reports whether that costs less than a limit. All delay comes from
// a source. If it gets back there, or takes a guard past the most that the source has allowed for, there is a cycle.
func (p *pusher) carry(limit float64, source, guard View, most int64) bool {
	at := p.least(source)
	for len(p.queue) > 0 && p.cost < limit {
		x := View(p.queue.pop().Item)
		v := &p.of[x.variable()]
		if x == source && v.at > at || x == guard && v.at > most {
			return false
		}
		v.queued = false
		p.pushFrom(x, v)
	}
	return p.cost < limit
}

func (p *pusher) pushFrom(x View, v *pushed) {
	at := v.at
	if v.starts != model.None {
		task := &p.Model.Tasks[v.starts]
		if k, only := p.ModeOf(v.starts); only {
			_, end := task.Modes[k].Calendar.Earliest(at, task.Modes[k].MinWork, task.Pause)
			p.raise(p.Tasks[v.starts].End, end)
		}
	}
	for i := p.firstArc[x]; i != noArc; i = p.arcs[i].next {
		a := &p.arcs[i]
		to := at + a.weight
		switch {
		case a.by != NoView:
			to = at + p.Min(a.by)
		case a.calendar != nil:
			to = a.calendar.After(at, a.weight)
		}
		if to > p.least(a.to) && p.Holds(p.owners[a.to.variable()][0]) {
			p.raise(a.to, to)
		}
	}
}

// remember keeps the trial's bounds.
func (p *pusher) remember() {
	p.chosen = p.chosen[:0]
	for _, x := range p.raised {
		p.chosen = append(p.chosen, Ranked{p.of[x.variable()].at, int32(x)})
	}
}

// apply sets the remembered bounds, which spares propagation from raising each many times.
func (p *pusher) apply() bool {
	for _, r := range p.chosen {
		if !p.Raise(View(r.Item), r.Key) {
			return false
		}
	}
	return true
}

// A heap gives the least key first. That of the standard library would allocate for each item.
type heap []Ranked

func (h *heap) push(r Ranked) {
	*h = append(*h, r)
	q, i := *h, len(*h)-1
	for ; i > 0 && q[(i-1)/2].Key > r.Key; i = (i - 1) / 2 {
		q[i] = q[(i-1)/2]
	}
	q[i] = r
}

func (h *heap) pop() Ranked {
	q, size := *h, len(*h)-1
	first, last, i := q[0], q[size], 0
	for child := 1; child < size; child = 2*i + 1 {
		if child+1 < size && q[child+1].Key < q[child].Key {
			child++
		}
		if q[child].Key >= last.Key {
			break
		}
		q[i], i = q[child], child
	}
	q[i], *h = last, q[:size]
	return first
}
