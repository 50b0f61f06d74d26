package dispatch

import (
	"cmp"
	"math"
	"slices"
	"sync/atomic"

	"example.com/swale/solver/internal/build"
	"example.com/swale/solver/internal/landscapes"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

const (
	mostDraws, mostWork = 40, 60_000_000
	// redrawn is the share of the jobs for which a draw takes another of their priced times.
	redrawn = 0.25
)

// FollowsPrices reports whether ByPrices suits a plan: its tasks can be placed one by one.
func FollowsPrices(g *precedence.Graph) bool {
	return !g.HasLoose && !g.Has(model.OptionalJobs|model.Routes)
}

// ByPrices places the tasks in the order in which prices would run them. Each job takes its main
// priced time, and then some draw others, which they keep if that is cheaper. The solution is nil if none was valid.
func ByPrices(g *precedence.Graph, aims []landscapes.Aim, rng *method.Rand, stop *atomic.Bool) (best *model.Solution, cost float64, work int64) {
	d, tasks := build.NewDispatcher(g), slices.Clone(g.Order)
	kept, middles := make([]int64, len(tasks)), make([]int64, len(tasks))
	cost = math.Inf(1)
	for draw := 0; draw < mostDraws && (draw == 0 || d.Effort < mostWork && !stop.Load()); draw++ {
		copy(middles, kept)
		for _, job := range g.Groups {
			if chance := rng.Float(); draw == 0 || rng.Float() < redrawn {
				aimAt(middles, job, aims, draw == 0, chance)
			}
		}
		slices.SortFunc(tasks, func(x, y int32) int { return cmp.Or(cmp.Compare(middles[x], middles[y]), cmp.Compare(x, y)) })
		better := d.Follow(tasks) && g.Cost(d.Solution) < cost
		if better {
			best, cost = d.Clone(), g.Cost(d.Solution)
		}
		if better || draw == 0 {
			copy(kept, middles)
		}
	}
	return best, cost, d.Effort
}

// aimAt sets twice the middle of each task of a job, by its main share or by one drawn with some chance.
func aimAt(middles []int64, job []int32, aims []landscapes.Aim, main bool, chance float64) {
	for _, t := range job {
		aim := aims[t]
		if len(aim) == 0 {
			continue
		}
		share := aim[aim.Draw(chance)]
		if main {
			share = aim[aim.Main()]
		}
		middles[t] = share.Start + share.End
	}
}
