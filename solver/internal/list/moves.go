package list

import (
	"strings"

	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/tune"
)

// A move is either light, changing the list in one go, or an LNS move that relaxes a fragment.
type move struct {
	name string
	// propose changes the list, or returns false if it has nothing to try.
	propose func(*Search) bool
	// fragment chooses the tasks to relax.
	fragment func(*Search)
	// remake is an LNS move with a completion of its own.
	remake func(s *Search, limit float64)
	// suits says whether the plan gives it anything to do. Nil means always.
	suits func(*Search) bool
	// guided says that it reads landscapes, and narrow that it reorders only the tasks that it picks.
	guided, narrow bool
}

// moves is the one list of what the search can do to a list.
var moves = []move{
	{name: "shift a task", propose: (*Search).shiftTask, narrow: true},
	{name: "carry a task", propose: (*Search).carryTask, suits: hasLinks},
	{name: "swap two tasks", propose: (*Search).swapTasks, suits: hasMachines},
	{name: "shift a run", propose: (*Search).shiftRun, suits: hasRuns},
	{name: "job beside job", propose: (*Search).jobBesideJob, suits: hasChains},
	{name: "shift a job", propose: (*Search).shiftJob, suits: hasChains},
	{name: "swap two jobs", propose: (*Search).swapJobs, suits: hasChains},
	{name: "change a mode", propose: (*Search).changeMode, suits: hasModes, narrow: true},
	{name: "trade modes", propose: (*Search).tradeModes, suits: hasModes},
	{name: "join a batch", propose: (*Search).joinBatch, suits: hasBatches},
	{name: "wait or not", propose: (*Search).toggleWait, suits: hasBatches},
	{name: "move a batch", propose: (*Search).moveBatch, suits: hasBatches},
	{name: "change a length", propose: (*Search).changeLength, suits: hasLengths, narrow: true},
	{name: "change an amount", propose: (*Search).changeAmount, suits: hasAmounts, narrow: true},
	{name: "change an aim", propose: (*Search).changeAim, suits: hasAims, narrow: true},
	{name: "take or drop a job", propose: (*Search).toggleJob, suits: hasOptions, narrow: true},
	{name: "towards its best time", propose: (*Search).towardsBest, guided: true, suits: seesTimes},
	{name: "make room", propose: (*Search).makeRoom, guided: true, suits: seesLengths},
	{name: "by steepness", propose: (*Search).bySteepness, guided: true, suits: seesTimes},
	{name: "time window", fragment: (*Search).timeWindow, narrow: true},
	{name: "nearby jobs", fragment: (*Search).nearbyJobs, narrow: true},
	{name: "one machine", fragment: (*Search).oneMachine, suits: hasMachines, narrow: true},
	{name: "trade jobs", remake: (*Search).tradeJobs, suits: canTrade},
	{name: "most to gain", fragment: (*Search).mostToGain, guided: true, narrow: true, suits: seesTimes},
}

// grip returns how a move that may be made under a focus carries tasks.
func (s *Search) grip() grip {
	if s.focused {
		return queued
	}
	return linked
}

func seesTimes(s *Search) bool   { return s.guide.on() }
func seesLengths(s *Search) bool { return len(s.guide.lengths) > 0 }
func hasLinks(s *Search) bool    { return len(s.Links) > 0 }
func hasMachines(s *Search) bool { return s.Has(model.Machine) || s.Has(model.Batch) }
func hasChains(s *Search) bool   { return len(s.Groups) < len(s.order) }
func hasModes(s *Search) bool    { return s.HasChoices && !s.isExact() }
func hasBatches(s *Search) bool  { return s.Has(model.Batch) }
func hasLengths(s *Search) bool  { return s.HasRanges && !s.isExact() }
func hasAmounts(s *Search) bool  { return len(s.heights) > 0 }
func hasOptions(s *Search) bool  { return s.HasOptions && !s.isExact() }

func hasRuns(s *Search) bool { return hasMachines(s) && (s.HasSetups || !hasLinks(s)) }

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
	return (m.suits == nil || m.suits(s)) && (!m.guided || s.guide.terrain != nil) && (m.narrow || !s.focused)
}

func (s *Search) prior(kind int) float64 {
	m := &moves[kind]
	// Only light moves change lengths, amounts and aims, so a search of LNS moves alone keeps those.
	essential := m.narrow && m.suits != nil && m.propose != nil && m.name != "change a mode"
	switch {
	case !s.Can(kind) || !s.allowed.Allow(method.Move{LNS: m.propose == nil}) && !essential:
		return 0
	case m.remake != nil:
		return 10
	case m.fragment != nil:
		return tune.Get(strings.ReplaceAll(m.name, " ", "_"), tune.Get("lns", 0.1))
	default:
		return tune.Get(strings.ReplaceAll(m.name, " ", "_"), 1)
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

// anyTask returns a task that moves may choose, a present one if it soon finds one.
func (s *Search) anyTask() int32 {
	for range 4 {
		if t := s.pickable[s.rng.Intn(len(s.pickable))]; !s.choices[t].absent {
			return t
		}
	}
	return s.pickable[s.rng.Intn(len(s.pickable))]
}

// distance returns a number of places, in either direction: mostly small, now and then large.
func (s *Search) distance() int {
	bits := s.rng.Uint64()
	places := 1 + int(bits>>8&0xffff)&(1<<reaches[bits>>1&15]-1)
	if bits&1 == 0 {
		return -places
	}
	return places
}

// reaches are the powers of two from which distance draws.
var reaches = [16]uint{0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 3, 4, 5, 7}

// neighbour returns the task some places along t's machine, or along the list if it has none.
func (s *Search) neighbour(t int32, places int) int32 {
	if s.rings[t].head != s.nowhere {
		return s.along(t, places)
	}
	return s.order[max(0, min(len(s.order)-1, int(s.pos[t])+places*(1+s.rng.Intn(6))))]
}

func (s *Search) pass(t int32, with grip) bool {
	other := s.neighbour(t, s.distance())
	s.carryTo(t, int(s.pos[other]), with)
	return other != t
}

func (s *Search) shiftTask() bool { return s.pass(s.anyTask(), queued) }
func (s *Search) carryTask() bool { return s.pass(s.anyTask(), linked) }

func (s *Search) swapTasks() bool {
	t := s.anyTask()
	places := s.distance()
	other := s.along(t, places+max(-1, min(1, places)))
	return other != t && s.swap(t, other)
}

// swap exchanges two tasks of one machine, with what depends on them.
func (s *Search) swap(a, b int32) bool {
	if s.pos[a] > s.pos[b] {
		a, b = b, a
	}
	if len(s.Links) == 0 {
		s.exchange(a, b)
		return true
	}
	before := s.rings[b].prev
	s.putBefore(b, a, linked)
	if before != a {
		s.putAfter(a, before, linked)
	}
	return true
}

// shiftRun moves a few neighbours on a machine together, which keeps the setups between them.
func (s *Search) shiftRun() bool {
	first := s.anyTask()
	last := s.along(first, 1+s.rng.Intn(1+s.rng.Intn(8)))
	return s.passTogether(first, last, s.distance())
}

// passTogether moves the tasks from first to last on a machine some places along it.
func (s *Search) passTogether(first, last int32, places int) bool {
	if places > 0 {
		other := s.along(last, places)
		for t := last; other != last && t != s.rings[first].prev; t = s.rings[t].prev {
			s.putAfter(t, other, linked)
		}
		return other != last
	}
	other := s.along(first, places)
	for t := first; other != first && t != s.rings[last].next; t = s.rings[t].next {
		s.putBefore(t, other, linked)
	}
	return other != first
}

// Neighbourhoods lists the LNS moves that suit every plan.
func Neighbourhoods() (listed []method.Move) {
	for _, m := range moves {
		if m.fragment != nil && m.suits == nil && !m.guided {
			listed = append(listed, method.Move{Name: m.name, LNS: true})
		}
	}
	return listed
}

// Share returns the part of its work that the search now gives to a kind of move.
func (s *Search) Share(kind int) float64 { return s.bandit.Share(kind) }
