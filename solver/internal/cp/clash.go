package cp

import (
	"slices"

	"example.com/swale/solver/internal/model"
)

// A clash is a place where the candidate breaks a resource's rules.
type clash struct {
	resource *Resource // nil for none
	fault    fault
	claims   []*Claim // in order of start
	at       int64
	rank     int     // of the last claim, by start
	blame    float64 // of its tasks, when the tree goes by that
}

type fault uint8

const (
	overfull  fault = iota // the claims overlap and exceed the capacity
	unbatched              // two claims overlap and are not one batch
	unready                // the last claim follows the other, or the start of time, with no room for a setup
)

// findClash finds the earliest clash or, going by blame, the one whose tasks have failed most.
func (t *tree) findClash() bool {
	t.clash.resource = nil
	for i := range t.Resources {
		if r := &t.Resources[i]; r.Kind != model.Budget && (len(r.Claims) > 1 || r.Setups != nil) {
			t.sweep(r)
		}
	}
	return t.clash.resource != nil
}

// sweep goes through a resource's runs in order of start, keeping those under way.
func (t *tree) sweep(r *Resource) {
	if r.byStart == nil {
		r.byStart = NewRanking(len(r.Claims))
	}
	for i := range r.byStart {
		r.byStart[i].Key = t.store.Min(r.Claims[r.byStart[i].Item].Start.variable())
	}
	r.byStart.Sort()
	run := underWay{claims: t.running[:0], firstEnd: model.Never}
	for rank, next := range r.byStart {
		if !t.byBlame && t.clash.resource != nil && next.Key >= t.clash.at {
			break
		}
		c := &r.Claims[next.Item]
		if t.Takes(c) == 0 {
			continue
		}
		run.advance(t.Space, next.Key)
		run.add(t.Space, c)
		switch first := run.claims[0]; {
		case r.Kind == model.Batch && !t.sameRun(first, c):
			t.report(r, unbatched, rank, first, c)
			run.drop(t.Space, len(run.claims)-1)
		case run.height > r.Capacity:
			t.report(r, overfull, rank, run.claims...)
			t.shed(&run, r)
		case r.Setups == nil || first != c || !t.lacksSetup(r, run.last, c):
		case run.last == nil:
			t.report(r, unready, rank, c)
		default:
			t.report(r, unready, rank, run.last, c)
		}
		run.last = c
	}
	t.running = run.claims
}

// shed drops the least blamed tasks until the rest fit, so that the sweep can go on.
func (t *tree) shed(run *underWay, r *Resource) {
	for run.height > r.Capacity {
		least := 0
		for i, c := range run.claims {
			if t.blame[c.Task] <= t.blame[run.claims[least].Task] {
				least = i
			}
		}
		run.drop(t.Space, least)
	}
}

func (t *tree) report(r *Resource, f fault, rank int, claims ...*Claim) {
	at, blame := r.byStart[rank].Key, 0.0
	if t.byBlame {
		if f == unready && len(claims) == 2 && t.Min(claims[0].End) > at {
			return // they overlap, which was reported
		}
		for _, c := range claims {
			blame += t.blame[c.Task]
		}
		blame /= float64(len(claims))
	}
	if t.clash.resource == nil || blame > t.clash.blame || blame == t.clash.blame && at < t.clash.at {
		t.clash = clash{r, f, append(t.clash.claims[:0], claims...), at, rank, blame}
	}
}

// underWay holds the tasks that run at one instant of a sweep.
type underWay struct {
	claims   []*Claim
	last     *Claim // to start before this instant
	height   int64
	firstEnd int64
}

func (u *underWay) add(s *Space, c *Claim) {
	u.claims = append(u.claims, c)
	u.height, u.firstEnd = u.height+s.Min(c.Amount), min(u.firstEnd, s.Min(c.End))
}

func (u *underWay) drop(s *Space, i int) {
	u.height -= s.Min(u.claims[i].Amount)
	u.claims = slices.Delete(u.claims, i, i+1)
}

func (u *underWay) advance(s *Space, to int64) {
	if u.firstEnd > to {
		return
	}
	before := u.claims
	u.claims, u.height, u.firstEnd = u.claims[:0], 0, model.Never
	for _, c := range before {
		if s.Min(c.End) > to {
			u.add(s, c)
		}
	}
}
