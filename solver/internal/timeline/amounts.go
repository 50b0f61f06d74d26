package timeline

import (
	"cmp"
	"math"
	"slices"

	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/outline"
	"example.com/swale/solver/internal/terrain"
)

// Amounts is the method for tasks that are paid by how much of a pool they get.
// A move shrinks a few neighbours to their least amounts. Each in turn then takes
// the time and the amount that suit it best, while all other tasks stay.
type Amounts struct {
	*board
	claims  []claim
	byPool  [][]int32 // claims, in about the order of their starts
	terrain *terrain.Terrain
	cooling method.Cooling
	hot     float64

	best           *model.Solution
	cost, bestCost float64
	adopted        bool
	kept           int
	fragment       []relaxed
	edges          []int64
}

const (
	amountsHot, amountsCold = 0.3, 0.01 // times Scale
	mostNeighbours          = 8
)

// A claim is a priced amount of a pool that a task may choose.
type claim struct {
	task, pool, price int32
	place             int32 // in byPool
}

type relaxed struct {
	*claim
	use    *model.Use
	was    spot
	amount int64
	rank   float64
}

// SuitsAmounts reports whether costs add up and some task is priced by its amount of a pool.
func SuitsAmounts(o *outline.Outline) bool {
	return o.Additive && o.Makespan == 0 && len(claimsOf(o)) > 0
}

func claimsOf(o *outline.Outline) (claims []claim) {
	for p, price := range o.Prices {
		if v := price.Of; v.Kind == model.Height && o.Resources[v.Other].Kind == model.Pool {
			claims = append(claims, claim{task: v.Of, pool: v.Other, price: int32(p)})
		}
	}
	return claims
}

// NewAmounts returns the method. It needs a schedule to adopt before it runs.
func NewAmounts(o *outline.Outline) *Amounts {
	a := &Amounts{board: newBoard(o), claims: claimsOf(o), byPool: make([][]int32, len(o.Resources)), best: o.NewSolution(), bestCost: math.Inf(1)}
	for c, claim := range a.claims {
		a.byPool[claim.pool] = append(a.byPool[claim.pool], int32(c))
	}
	a.cooling = method.Cooling{First: 10_000 * int64(len(a.claims)), Longest: 200_000_000 * int64(len(a.claims))}
	return a
}

// Moves lists its one move.
func (*Amounts) Moves() []method.Move { return []method.Move{{Name: "share out a pool", LNS: true}} }

// UseLandscapes gives it landscapes to read, or with nil takes them away.
func (a *Amounts) UseLandscapes(t *terrain.Terrain) { a.terrain = t }

// Adopt takes a better schedule, for the next cycle or the end of this one.
func (a *Amounts) Adopt(s *model.Solution, cost float64) {
	a.best.CopyFrom(s)
	a.bestCost, a.adopted = cost, true
}

// Run anneals for a turn.
func (a *Amounts) Run(turn *method.Turn) {
	for turn.Going() {
		progress := a.cooling.Progress(turn)
		if progress >= 1 {
			a.cooling.Next(turn)
			progress = 0
			a.hot = float64(amountsHot*a.Scale) * min(1, math.Sqrt(math.Sqrt(float64(a.cooling.Length())/float64(2e6*float64(len(a.claims))))))
		}
		if progress == 0 || progress > 0.9 && a.adopted {
			a.startFromBest()
		}
		heat := method.Between(a.hot, amountsCold*a.Scale, progress)
		for i := 0; i < 8 && turn.Going(); i++ {
			gain := a.move(turn, float64(heat*turn.Rand.Exp()))
			turn.Count(0, a.work, gain)
			a.cooling.Spend(a.work)
			a.work = 0
		}
	}
}

func (a *Amounts) startFromBest() {
	a.empty()
	copy(a.Heights, a.best.Heights)
	for t := range int32(len(a.Tasks)) {
		a.put(t, spot{a.best.Mode[t], a.best.Start[t], a.best.End[t]})
	}
	a.cost, a.adopted = a.bestCost, false
	a.sortClaims()
}

func (a *Amounts) sortClaims() {
	for _, claims := range a.byPool {
		slices.SortStableFunc(claims, func(x, y int32) int { return cmp.Compare(a.Start[a.claims[x].task], a.Start[a.claims[y].task]) })
		for place, c := range claims {
			a.claims[c].place = int32(place)
		}
	}
	a.kept, a.work = 0, a.work+int64(40*len(a.claims))
}

// move returns how much it lowered the current cost.
func (a *Amounts) move(turn *method.Turn, slack float64) float64 {
	a.relax(turn.Rand)
	var rise float64
	for i := range a.fragment {
		rise += a.resize(&a.fragment[i], a.fragment[i].was, a.fragment[i].use.Min)
	}
	for i := range a.fragment {
		rise += a.refit(&a.fragment[i], turn.Rand)
	}
	for i := range a.fragment {
		f := &a.fragment[i]
		if room := a.Resources[f.pool].Capacity - a.pools[f.pool].Peak(a.Start[f.task], a.End[f.task]); room > 0 {
			rise += a.resize(f, a.spotOf(f.task), a.bestAmount(f, a.Amount(f.use)+room))
		}
	}
	if rise > slack || !a.fragmentHolds() {
		a.undo()
		return 0
	}
	if a.cost, a.kept = a.cost+rise, a.kept+1; a.kept > len(a.claims) {
		a.sortClaims()
	}
	if method.Below(a.cost, a.bestCost) {
		a.best.CopyFrom(a.Solution)
		a.bestCost, a.work = a.cost, a.work+int64(len(a.Tasks))
		turn.Offer(a.best, a.cost)
	}
	return -rise
}

// relax chooses the fragment, and the order in which its tasks choose.
func (a *Amounts) relax(rng *method.Rand) {
	a.fragment = a.fragment[:0]
	centre := &a.claims[rng.Intn(len(a.claims))]
	near, size := a.byPool[centre.pool], 2+rng.Intn(mostNeighbours)
	first := max(0, int(centre.place)-rng.Intn(size))
	for _, c := range near[first:min(len(near), first+size+2)] {
		claim := &a.claims[c]
		use := a.useOf(claim)
		if use == nil || claim != centre && rng.Intn(5) == 0 || slices.ContainsFunc(a.fragment, func(f relaxed) bool { return f.task == claim.task }) {
			continue
		}
		f := relaxed{claim: claim, use: use, was: a.spotOf(claim.task), amount: a.Amount(use), rank: rng.Float()}
		if a.terrain != nil { // the steepest choose first, give or take
			_, slope := a.terrain.Of[a.Prices[claim.price].Var].Slopes(use.Min)
			f.rank = slope * (0.7 + f.rank)
		}
		a.fragment = append(a.fragment, f)
	}
	slices.SortFunc(a.fragment, func(x, y relaxed) int { return cmp.Or(cmp.Compare(x.rank, y.rank), cmp.Compare(x.task, y.task)) })
	a.work += int64(80 + 60*len(a.fragment))
}

// useOf returns the use behind a claim, or nil while its task has no amount to choose.
func (a *Amounts) useOf(c *claim) *model.Use {
	if a.Mode[c.task] == model.None || a.Start[c.task] == a.End[c.task] {
		return nil
	}
	uses := a.Tasks[c.task].Modes[a.Mode[c.task]].Uses
	for u := range uses {
		if uses[u].Resource == c.pool && uses[u].Height != model.None {
			return &uses[u]
		}
	}
	return nil
}

func (a *Amounts) costOf(t int32) (cost float64) {
	for _, p := range a.Of[t].Prices {
		cost += a.In(&a.Prices[p], a.Solution)
	}
	return cost
}

// resize gives a task on the board another spot and amount, and returns the rise in cost.
func (a *Amounts) resize(f *relaxed, at spot, amount int64) float64 {
	before := a.costOf(f.task)
	a.lift(f.task)
	a.Heights[f.use.Height] = amount
	a.put(f.task, at)
	return a.costOf(f.task) - before
}

// bestAmount returns the cheapest amount for a task, up to some room.
func (a *Amounts) bestAmount(f *relaxed, room int64) int64 {
	price, most := &a.Prices[f.price], min(room, f.use.Max)
	if pieces := price.Curve.Pieces; len(pieces) == 2 && pieces[1].From <= f.use.Min && price.Sign*pieces[1].Slope < 0 {
		return most
	}
	var corners [8]int64
	best := f.use.Min
	for _, amount := range price.Curve.Corners(corners[:0], f.use.Min, most) {
		if price.At(amount) < price.At(best) {
			best = amount
		}
	}
	return best
}

// mostEdges bounds the starts that a task tries.
const mostEdges = 16

// refit moves a shrunken task to its best spot: one that starts or ends where the pool's level changes.
func (a *Amounts) refit(f *relaxed, rng *method.Rand) float64 {
	t, pool := f.task, &a.pools[f.pool]
	before, work := a.costOf(t), a.Work(a.Solution, t)
	best := a.lift(t)
	w, length := a.windowOf(t), best.end-best.start
	first, last := max(w.startMin, w.endMin-length, best.start-4*length), min(w.startMax, w.endMax-length, best.start+4*length)
	a.edges = pool.Edges(append(a.edges[:0], best.start, first, last), first, last, mostEdges)
	ends := len(a.edges)
	a.edges = pool.Edges(a.edges, first+length, last+length, mostEdges)
	mode := &a.Tasks[t].Modes[best.mode]
	lowest, amount := math.Inf(1), f.use.Min
	for i, start := range a.edges {
		if i >= ends {
			start -= length
		}
		at, ok := spot{best.mode, start, start + length}, true
		if i > 0 && (len(mode.Uses) > 1 || mode.Calendar != nil) {
			w.startMin, w.startMax = start, start
			at, ok = a.earliest(t, best.mode, work, w)
		}
		if room := a.Resources[f.pool].Capacity - pool.Peak(at.start, at.end); ok && room >= f.use.Min {
			fit := a.bestAmount(f, room)
			// Chance breaks ties, and now and then lets a task leave the best spot to another.
			if score := a.Prices[f.price].At(fit) + a.OwnCost(t, at.start, at.end) + float64(float64(a.Scale*0.05)*rng.Float()); score < lowest {
				best, amount, lowest = at, fit, score
			}
		}
	}
	a.work += int64(35 * len(a.edges))
	a.Heights[f.use.Height] = amount
	a.put(t, best)
	return a.costOf(t) - before
}

func (a *Amounts) fragmentHolds() bool {
	for _, f := range a.fragment {
		if job := a.Tasks[f.task].Job; !a.soundAfterLifting(f.task, f.was) || a.Overrun(f.task, a.Solution) > 0 || job != model.None && a.JobOverrun(job, a.Solution) > 0 {
			return false
		}
	}
	return true
}

func (a *Amounts) undo() {
	for _, f := range a.fragment {
		a.lift(f.task)
	}
	for _, f := range a.fragment {
		a.Heights[f.use.Height] = f.amount
		a.put(f.task, f.was)
	}
}
