package group

import (
	"slices"

	"example.com/swale/solver/internal/build"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

// NewPlacer returns a placer that picks members and keeps teams together, or nil if every group has become modes.
func (rule *Rule) NewPlacer(g *precedence.Graph) build.Placer {
	if rule.Features() == 0 {
		return nil
	}
	pl := &placer{Rule: rule}
	if len(rule.teams) > 0 {
		pl.booked = make([]bool, len(g.Tasks))
	}
	return pl
}

type placer struct {
	*Rule
	booked     []bool // by task, if there are teams
	mismatches int64  // pairs of a team's booked tasks that differ

	picking    bool
	match      matcher
	candidates []candidate
}

// A candidate is a member that a task could take.
type candidate struct {
	standing standing
	end      int64 // of the task, with this member
	free     int64 // since when it has had nothing to do
	sought   int   // by how many tasks
	use      int32
}

// A standing goes before all times.
type standing uint8

const (
	required standing = iota // the task's team has it
	kept                     // the task had it, and chooses for its team
	open
	barred // the task's team does without it
)

// before prefers the member that lets the task end soonest. Among those it leaves the
// least idle time, and then spares the ones that most tasks can use.
func (c *candidate) before(other *candidate) bool {
	switch {
	case c.standing != other.standing:
		return c.standing < other.standing
	case c.end != other.end:
		return c.end < other.end
	case c.free != other.free:
		return c.free > other.free
	default:
		return c.sought < other.sought
	}
}

func (pl *placer) Reset(*build.Bookings) {
	clear(pl.booked)
	pl.mismatches = 0
}

func (pl *placer) CopyFrom(other build.Placer) {
	from := other.(*placer)
	copy(pl.booked, from.booked)
	pl.mismatches = from.mismatches
}

// Pick takes one member at a time, each the best beside those taken before.
func (pl *placer) Pick(b *build.Bookings, p *build.Placement, from int64) {
	mode, n := &b.Tasks[p.Task].Modes[p.Mode], &pl.needs[p.Task][p.Mode]
	pl.candidates = pl.candidates[:0]
	for u := range mode.Uses {
		use := &mode.Uses[u]
		if resource := &b.Resources[use.Resource]; use.Picked {
			pl.candidates = append(pl.candidates, candidate{standing: pl.standingOf(b, p.Task, use), sought: len(resource.Users), use: int32(u)})
			b.Heights[use.Height] = 0
		} else if resource.Kind == model.Machine && b.Last != nil {
			from = max(from, resource.ReadyFor(b.Last[use.Resource].End, b.Last[use.Resource].Family, p.Family))
		}
	}
	pl.match.reset(n, len(mode.Uses))
	for open := mode.Calendar; pl.match.taken < n.total; {
		if b.Last == nil && pl.try(b, p, from, model.Never-1) {
			from = p.Start // no member makes it sooner
		}
		pl.weighAll(b, p, from, open)
		taken := pl.takeBest()
		use := &mode.Uses[taken.use]
		b.Heights[use.Height] = 1
		if pl.match.taken < n.total {
			from, open = max(from, taken.free), open.And(b.Resources[use.Resource].Calendar)
		}
	}
}

// takeBest drops the best candidates until the demands have room for one, and returns that.
func (pl *placer) takeBest() candidate {
	for {
		best := 0
		for i := 1; i < len(pl.candidates); i++ {
			if pl.candidates[i].before(&pl.candidates[best]) {
				best = i
			}
		}
		c := pl.candidates[best]
		pl.candidates = slices.Delete(pl.candidates, best, best+1)
		if pl.match.add(c.use) {
			return c
		}
	}
}

// weighAll weighs the candidates. Where any of them would do, it does not follow one past the end of the best so far.
func (pl *placer) weighAll(b *build.Bookings, p *build.Placement, from int64, open *model.Calendar) {
	best := candidate{standing: barred, end: model.Never - 1}
	for i := range pl.candidates {
		c, limit := &pl.candidates[i], model.Never-1
		if len(pl.match.demands) == 1 && c.standing >= best.standing {
			limit = best.end
		}
		pl.weigh(b, p, c, from, limit, open)
		if c.end < model.Never && c.before(&best) {
			best = *c
		}
	}
}

// weigh finds when a task could end with one more member. In a queue, a person or a machine
// is simply free after its last run. Anything else takes a trial.
func (pl *placer) weigh(b *build.Bookings, p *build.Placement, c *candidate, from, limit int64, open *model.Calendar) {
	use := &b.Tasks[p.Task].Modes[p.Mode].Uses[c.use]
	if resource := &b.Resources[use.Resource]; b.Last != nil && resource.Kind == model.Machine && !b.Has(model.Away) {
		c.free = resource.ReadyFor(b.Last[use.Resource].End, b.Last[use.Resource].Family, p.Family)
		c.end = max(from, c.free) + p.Work
		if pl.hoursDiffer {
			_, c.end = open.And(resource.Calendar).Earliest(max(from, c.free), p.Work, p.Pause)
		}
		return
	}
	b.Heights[use.Height], c.end = 1, model.Never
	if pl.try(b, p, from, limit) {
		c.end = p.End
	}
	b.Heights[use.Height] = 0
}

// try times a placement with the members picked so far, whatever its teams have.
func (pl *placer) try(b *build.Bookings, p *build.Placement, from, limit int64) bool {
	pl.picking = true
	b.Resolve(p, p.Task, p.Mode, p.Work)
	found := b.Try(p, from, limit)
	pl.picking = false
	return found
}

func (pl *placer) standingOf(b *build.Bookings, t int32, use *model.Use) standing {
	result := open
	for _, i := range pl.teamsOf[t] {
		tm := &pl.teams[i]
		member := slices.Index(tm.members, use.Resource)
		if member < 0 {
			continue
		}
		switch has, decided := pl.teamHas(b, tm, member); {
		case decided && has:
			return required
		case decided:
			return barred
		case b.Heights[use.Height] > 0:
			result = kept
		}
	}
	return result
}

func (pl *placer) teamHas(b *build.Bookings, tm *team, member int) (has, decided bool) {
	if tm.settled != nil {
		return tm.settled[member], true
	}
	for _, mate := range tm.tasks {
		if pl.booked[mate] {
			return pl.has(b.Model, b.Solution, mate, b.Mode[mate], tm.members[member]), true
		}
	}
	return false, false
}

// mismatchesOf counts the booked tasks that a placement differs from, and the teams that are settled otherwise.
func (pl *placer) mismatchesOf(b *build.Bookings, p *build.Placement) (count int64) {
	for _, i := range pl.teamsOf[p.Task] {
		tm := &pl.teams[i]
		differs := func(other func(member int) bool) int64 {
			for member, r := range tm.members {
				if pl.has(b.Model, b.Solution, p.Task, p.Mode, r) != other(member) {
					return 1
				}
			}
			return 0
		}
		if tm.settled != nil {
			count += differs(func(member int) bool { return tm.settled[member] })
		}
		for _, mate := range tm.tasks {
			if mate != p.Task && pl.booked[mate] {
				count += differs(func(member int) bool { return pl.has(b.Model, b.Solution, mate, b.Mode[mate], tm.members[member]) })
			}
		}
	}
	return count
}

func (pl *placer) Earliest(b *build.Bookings, p *build.Placement) int64 {
	if pl.booked != nil && !pl.picking && b.Last == nil && pl.mismatchesOf(b, p) > 0 {
		return model.Never
	}
	return p.Start
}

func (pl *placer) Latest(b *build.Bookings, p *build.Placement) int64 {
	if pl.Earliest(b, p) != p.Start {
		return -model.Never
	}
	return p.End
}

func (pl *placer) Book(b *build.Bookings, p *build.Placement, sign int64) {
	if pl.booked != nil {
		pl.mismatches += sign * pl.mismatchesOf(b, p)
		pl.booked[p.Task] = sign > 0
	}
}

func (pl *placer) Breach(b *build.Bookings) float64 {
	return float64(float64(pl.mismatches) * b.MeanWork)
}
