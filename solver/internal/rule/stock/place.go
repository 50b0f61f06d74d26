package stock

import (
	"cmp"
	"slices"

	"example.com/swale/solver/internal/build"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

// NewPlacer returns a placer that keeps each stock's ledger.
func (rule *Rule) NewPlacer(*precedence.Graph) build.Placer {
	return &placer{Rule: rule, books: make([]book, len(rule.stocks))}
}

type placer struct {
	*Rule
	books  []book // by stock
	breach float64
	stale  bool // some book is

	givers [][]int32 // by stock, the most urgent first; made when first needed
	asked  []int     // by stock: how many of its givers have been named
	wanted []int64   // scratch, by stock
}

type book struct {
	ledger
	breach float64
	stale  bool
}

func (pl *placer) Reset(*build.Bookings) {
	for i := range pl.books {
		pl.books[i].copyFrom(&pl.stocks[i].receipts)
		pl.books[i].stale = true
	}
	pl.stale = true
	clear(pl.asked)
}

func (pl *placer) CopyFrom(other build.Placer) {
	from := other.(*placer)
	for i := range pl.books {
		pl.books[i].copyFrom(&from.books[i].ledger)
		pl.books[i].breach, pl.books[i].stale = from.books[i].breach, from.books[i].stale
	}
	pl.breach, pl.stale = from.breach, from.stale
}

// Earliest waits until what a task takes leaves enough for all that is booked after it, and
// until there is room for what it gives. Where the tasks booked never make room, later ones still may.
func (pl *placer) Earliest(_ *build.Bookings, p *build.Placement) int64 {
	for _, f := range pl.flows[p.Task] {
		if next := pl.supplied(p, f); next != p.Start {
			return next
		}
		if end := pl.roomFrom(p, f); end != p.End && end < model.Never {
			return max(p.Start+1, p.Calendar.StartToEndFrom(end, p.Work, p.Pause))
		}
	}
	return p.Start
}

// supplied returns the end of the last shortage that a placement would cause, or its start.
func (pl *placer) supplied(p *build.Placement, f flow) int64 {
	next := p.Start
	if f.take == 0 {
		return next
	}
	pl.books[f.stock].backTo(p.Start, func(s stretch) bool {
		taken := f.take
		if s.from >= p.End || p.Start == p.End {
			taken -= f.give
		}
		if taken > 0 && s.level < taken {
			next = s.to
		}
		return next == p.Start
	})
	return next
}

// roomFrom returns the end of the last overflow that a placement would cause, or its end.
func (pl *placer) roomFrom(p *build.Placement, f flow) int64 {
	end, most := p.End, pl.stocks[f.stock].capacity-(f.give-f.take)
	if f.give <= f.take || pl.stocks[f.stock].capacity == model.Never {
		return end
	}
	pl.books[f.stock].backTo(p.End, func(s stretch) bool {
		if s.level > most {
			end = s.to
		}
		return end == p.End
	})
	return end
}

// Latest has a task give before anything runs short, and take before anything overflows.
func (pl *placer) Latest(b *build.Bookings, p *build.Placement) int64 {
	end := p.End
	for _, f := range pl.flows[p.Task] {
		capacity := pl.stocks[f.stock].capacity
		if f.give == 0 && capacity == model.Never {
			continue
		}
		pl.books[f.stock].backTo(-1, func(s stretch) bool {
			if f.give > 0 && (s.level < 0 || s.level < f.take && s.to > p.Start && p.Start < p.End) {
				end = min(end, s.from)
			}
			if f.take > 0 && s.level > capacity && s.from < p.Start {
				end = min(end, p.End-1, p.Calendar.EndToStartBy(max(0, s.from), p.Work, p.Pause))
			}
			return true
		})
	}
	if end == p.End && pl.Earliest(b, p) != p.Start {
		return -model.Never
	}
	return end
}

func (pl *placer) Book(_ *build.Bookings, p *build.Placement, sign int64) {
	for _, f := range pl.flows[p.Task] {
		own := &pl.books[f.stock]
		own.add(p.Start, -sign*f.take)
		own.add(p.End, sign*f.give)
		own.stale, pl.stale = true, true
	}
}

// Breach counts each shortage and each overflow as one task's time, and adds how long and how large it is.
func (pl *placer) Breach(b *build.Bookings) float64 {
	if !pl.stale {
		return pl.breach
	}
	pl.breach, pl.stale = 0, false
	for i := range pl.books {
		own, limits := &pl.books[i], &pl.stocks[i]
		if own.stale {
			own.breach, own.stale = 0, false
			own.backTo(-1, func(s stretch) bool {
				if off := max(-s.level, s.level-limits.capacity); off > 0 {
					length := min(float64(s.to-s.from), float64(16*b.MeanWork))
					own.breach += b.MeanWork + float64(length*float64(off))/limits.typical
				}
				return true
			})
		}
		pl.breach += own.breach
	}
	return pl.breach
}

// NextSupplier names the most urgent task that gives a stock of which some tasks would take more than is booked.
func (pl *placer) NextSupplier(b *build.Bookings, tasks []int32) int32 {
	if pl.givers == nil {
		pl.listGivers(b)
	}
	supplier := int32(model.None)
	for _, t := range tasks {
		for _, f := range pl.flows[t] {
			pl.wanted[f.stock] += f.take
			givers, asked := pl.givers[f.stock], &pl.asked[f.stock]
			if supplier == model.None && pl.wanted[f.stock] > pl.books[f.stock].closing && *asked < len(givers) {
				supplier = givers[*asked]
				*asked++
			}
			pl.wanted[f.stock] -= f.give
		}
	}
	for _, t := range tasks {
		for _, f := range pl.flows[t] {
			pl.wanted[f.stock] = 0
		}
	}
	return supplier
}

func (pl *placer) listGivers(b *build.Bookings) {
	pl.givers, pl.asked, pl.wanted = make([][]int32, len(pl.stocks)), make([]int, len(pl.stocks)), make([]int64, len(pl.stocks))
	for _, t := range b.Order {
		for _, f := range pl.flows[t] {
			if f.give > f.take {
				pl.givers[f.stock] = append(pl.givers[f.stock], t)
			}
		}
	}
	for _, givers := range pl.givers {
		slices.SortStableFunc(givers, func(x, y int32) int { return cmp.Compare(b.Of[x].Due, b.Of[y].Due) })
	}
}
