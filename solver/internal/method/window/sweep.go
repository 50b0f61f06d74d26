package window

import (
	"math"
	"slices"

	"example.com/swale/landscape"
	"example.com/swale/solver/internal/cp"
	"example.com/swale/solver/internal/landscapes"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/method/list"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

// A Sweep is the method that goes through the whole schedule window by window, from early
// to late, so that time saved in one is there for the next. Each pass spends longer on a window.
type Sweep struct {
	whole      *Whole
	kinds      method.Kinds
	aims       []landscapes.Aim
	landscapes *landscapes.Set
	next       int // position in order of time
	covered    int
	effort     int64 // for each free task
	owed       int64

	sub          *subproblem
	search       method.Method
	graph        *precedence.Graph // of sub
	experience   *cp.Experience    // where the windows are searched by LNS alone
	inner        method.Turn
	work, budget int64
}

// The work spent on each task of a window, in the first pass and at most. Less than the least is not worth starting.
const (
	leastEffort = 5_000
	firstEffort = 40_000
	mostEffort  = 5_000_000
)

// NewSweep returns the method. It starts some part of the way through the whole.
func NewSweep(whole *Whole, kinds method.Kinds, part float64) *Sweep {
	return &Sweep{whole: whole, kinds: kinds, next: int(part * float64(len(whole.Tasks))), effort: firstEffort, experience: cp.NewExperience(whole.Model)}
}

// Moves lists the moves that it makes within windows.
func (s *Sweep) Moves() []method.Move {
	if s.kinds.Light {
		return list.Moves()
	}
	return cp.Moves()
}

// Learned returns what its LNS has learned, or nil where it searches lists.
func (s *Sweep) Learned() *cp.Experience {
	if s.kinds.Light {
		return nil
	}
	return s.experience
}

// UseLandscapes gives it landscapes to read, or with nil takes them away.
func (s *Sweep) UseLandscapes(t *landscapes.Set) { s.landscapes = t }

// UseAims tells it where prices send each task, or with nil takes that away.
func (s *Sweep) UseAims(aims []landscapes.Aim) { s.aims = aims }

// Adopt replaces the whole schedule with a better one.
func (s *Sweep) Adopt(solution *model.Solution, cost float64) {
	s.owed += s.whole.adopt(solution, cost)
}

// leave gives up the window that it is working on.
func (s *Sweep) leave() {
	if s.sub != nil {
		s.whole.commit(s.sub, nil)
		s.sub, s.search = nil, nil
	}
}

// Run searches windows for a turn.
func (s *Sweep) Run(turn *method.Turn) {
	turn.Work, s.owed = max(1, turn.Work-s.owed), 0
	for turn.Going() {
		if s.sub == nil && !s.open(turn) {
			continue
		}
		inner := &s.inner
		work := min(turn.Work, 1+s.budget/32)
		inner.Rand, inner.Stop, inner.Tallies = turn.Rand, turn.Stop, turn.Tallies
		inner.Work, inner.MovesLeft, inner.Done = work, turn.MovesLeft, float64(s.work)/float64(s.budget)
		s.search.Run(inner)
		work -= inner.Work
		turn.Work, turn.MovesLeft, s.work = turn.Work-work, inner.MovesLeft, s.work+work

		if s.work >= s.budget || turn.MovesLeft <= 0 || math.IsInf(inner.Bound, 1) {
			s.close()
		}
	}
	s.whole.offer(turn)
}

func (s *Sweep) open(turn *method.Turn) bool {
	n := len(s.whole.Tasks)
	size := s.whole.windowSize(s.kinds.Light)
	size = size/2 + turn.Rand.Intn(size)
	if s.next >= n-size/2 {
		s.next = 0
	}
	first, last := s.next, min(n, s.next+size)
	step := max(1, size/2)
	s.next, s.covered = s.next+step, s.covered+step
	if s.covered >= n {
		s.covered, s.effort = 0, min(int64(s.whole.deepening()*float64(s.effort)), mostEffort)
	}
	turn.Work -= 2_000
	s.sub = s.whole.cut(first, last)
	if s.sub == nil {
		return false
	}
	p := s.sub
	turn.Work -= int64(1_500*len(p.Tasks) + 50*len(p.Resources))
	g := precedence.New(&p.Model)
	effort := int64(float64(s.effort) * s.whole.effortShare(g))
	if first == 0 { // every pass makes some moves, or a run that counts them might never end
		effort = s.effort
	}
	if p.free == 0 || effort < leastEffort || !list.Suits(g) {
		s.leave()
		return false
	}
	s.work, s.budget = 0, effort*int64(p.free)
	s.inner = method.Turn{Best: p.Cost(p.start), Found: &model.Solution{}}
	s.graph, s.search = g, s.searchOf(p, g)
	s.search.Adopt(p.start, s.inner.Best)

	return true
}

func (s *Sweep) searchOf(p *subproblem, g *precedence.Graph) method.Method {
	if !s.kinds.Light {
		return s.completerOf(p, g, nil)
	}
	search := list.New(g, p.start, s.kinds)
	search.Within(p.free, s.budget)
	search.UseLandscapes(s.landscapesOf(p))
	search.UseAims(s.aimsOf(p))
	return search
}

// completerOf returns the LNS for the free tasks of a window, or for those of them that are in focus.
func (s *Sweep) completerOf(p *subproblem, g *precedence.Graph, focus []int32) *cp.Completer {
	free := make([]int32, 0, p.free)
	for place, t := range p.tasks[:p.free] {
		if focus == nil || slices.Contains(focus, t) {
			free = append(free, int32(place))
		}
	}
	c := NewCompleter(g)
	c.Experience = s.experience
	c.Focus(free)
	c.Within(s.budget)
	c.UseAims(s.aimsOf(p))
	c.UseLandscapes(s.landscapesOf(p))
	return c
}

// NewCompleter returns the LNS for a plan, with the list's timers to time its orders where they could gain.
func NewCompleter(g *precedence.Graph) *cp.Completer {
	c := cp.NewCompleter(g)
	if (g.Pulls || g.Has(model.Lengths)) && list.Suits(g) {
		c.UseRetimer(list.NewRetimer(g).Retime)
	}
	return c
}

func (s *Sweep) landscapesOf(p *subproblem) *landscapes.Set {
	if s.landscapes == nil {
		return nil
	}
	own := &landscapes.Set{Floor: s.landscapes.Floor, Of: make([]*landscape.Landscape, len(p.vars)), Verdicts: make([]landscapes.Verdict, len(p.vars))}
	for i, v := range p.vars {
		own.Of[i], own.Verdicts[i] = s.landscapes.Of[v], s.landscapes.Verdicts[v]
	}
	return own
}

func (s *Sweep) aimsOf(p *subproblem) (aims []landscapes.Aim) {
	for i := 0; s.aims != nil && i < len(p.tasks); i++ {
		aims = append(aims, s.aims[p.tasks[i]])
	}
	return aims
}

func (s *Sweep) close() {
	if s.inner.Improved && s.graph.Holds(s.inner.Found) {
		s.whole.commit(s.sub, s.inner.Found)
		s.sub = nil
	}
	s.leave()
}
