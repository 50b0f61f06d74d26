// Package window improves a large plan piece by piece. A stretch of time is cut
// out as a small plan of its own, with all else fixed, searched, and written
// back. A move then costs what its window costs, whatever the plan's size.
package window

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/outline"
)

// A Board is the whole schedule that windows are cut from. Workers may share
// one: a piece is written back only if nothing that it relied on has changed.
type Board struct {
	*outline.Outline
	discounted bool // see isDiscounted

	mu       sync.Mutex
	schedule *model.Solution
	cost     float64
	byTime   []int32
	keys     []int64 // by task: its start, or while it is absent about when it could run
	longest  int64   // no task is longer
	commits  uint32
	loaded   uint32   // commits when the schedule was last replaced whole
	changed  []uint32 // by task: commits when it last changed
	open     []*piece
	places   []int32 // scratch, by task: its place in the piece being cut, from 1
}

// NewBoard returns a board that waits for a schedule.
func NewBoard(o *outline.Outline) *Board {
	return &Board{Outline: o, discounted: isDiscounted(o), cost: math.Inf(1)}
}

// Suits reports whether a change within a window can be priced on its own.
func Suits(o *outline.Outline) bool { return o.Additive && o.Sign*o.Makespan >= 0 }

// Loose reports whether, at some cost, most tasks are about where they want to
// be. Distant ones then hardly affect each other, and small windows do best.
func Loose(o *outline.Outline, cost float64) bool {
	return o.Excess(cost) < 0.3*o.Scale
}

func (b *Board) adopt(s *model.Solution, cost float64) (work int64) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if !method.Below(cost+float64(1e-9*math.Abs(cost)), b.cost) {
		return 0
	}
	if n := len(b.Tasks); b.schedule == nil {
		b.schedule, b.byTime = &model.Solution{}, slices.Clone(b.Order)
		b.keys, b.changed, b.places = make([]int64, n), make([]uint32, n), make([]int32, n)
	}
	b.schedule.CopyFrom(s)
	b.commits++
	b.cost, b.loaded, b.longest = cost, b.commits, 0
	for t := range b.keys {
		if b.keys[t] = b.Of[t].Earliest; s.Mode[t] != model.None {
			b.keys[t], b.longest = s.Start[t], max(b.longest, s.End[t]-s.Start[t])
		}
	}
	b.sort(b.byTime)
	return int64(150 * len(b.keys))
}

func (b *Board) sort(tasks []int32) {
	slices.SortFunc(tasks, func(x, y int32) int { return cmp.Or(cmp.Compare(b.keys[x], b.keys[y]), cmp.Compare(x, y)) })
}

// offer gives a turn the board's schedule, if that beats its best.
func (b *Board) offer(turn *method.Turn) {
	b.mu.Lock()
	defer b.mu.Unlock()
	turn.Offer(b.schedule, b.cost)
}

// cut returns the piece whose free tasks stand at some positions in order of time,
// or nil while another worker has one that overlaps it.
func (b *Board) cut(first, last int) *piece {
	b.mu.Lock()
	defer b.mu.Unlock()
	p := b.frame(first, last)
	for _, other := range b.open {
		if other.seenFrom <= p.seenTo && p.seenFrom <= other.seenTo {
			return nil
		}
	}
	b.fill(p)
	b.open = append(b.open, p)
	return p
}

// commit closes a piece. It writes a solution of it back, if there is one and that is no worse, and returns the gain.
func (b *Board) commit(p *piece, solved *model.Solution) float64 {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.open = slices.DeleteFunc(b.open, func(other *piece) bool { return other == p })
	if solved == nil || b.loaded > p.commits || b.Has(model.Budget) && b.commits > p.commits ||
		slices.ContainsFunc(p.read, func(t int32) bool { return b.changed[t] > p.commits }) {
		return 0
	}
	before := b.costAround(p)
	p.write(b.Model, solved, b.schedule)
	gain := before - b.costAround(p)
	if gain < 0 {
		p.write(b.Model, p.start, b.schedule)
		return 0
	}
	b.commits++
	b.cost -= gain
	for _, t := range p.tasks[:p.free] {
		if b.changed[t] = b.commits; b.schedule.Mode[t] != model.None {
			b.keys[t], b.longest = b.schedule.Start[t], max(b.longest, b.schedule.End[t]-b.schedule.Start[t])
		}
	}
	b.sort(b.byTime[p.first:p.last])
	return gain
}

// costAround returns the part of the cost that a piece can change.
func (b *Board) costAround(p *piece) (cost float64) {
	for _, price := range p.prices {
		cost += b.In(&b.Prices[price], b.schedule)
	}
	if b.Makespan != 0 {
		var latest int64
		for i := len(b.byTime) - 1; i >= 0 && (i >= p.first && p.last == len(b.byTime) || b.keys[b.byTime[i]]+b.longest > latest); i-- {
			if t := b.byTime[i]; b.schedule.Mode[t] != model.None {
				latest = max(latest, b.schedule.End[t])
			}
		}
		cost += float64(float64(b.Sign*b.Makespan) * float64(latest))
	}
	return cost
}
