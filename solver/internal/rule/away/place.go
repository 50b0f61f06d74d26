package away

import (
	"slices"

	"example.com/swale/solver/internal/build"
	"example.com/swale/solver/internal/model/precedence"
)

// NewPlacer returns the rule itself, since it need not remember any task.
func (rule Rule) NewPlacer(*precedence.Graph) build.Placer { return rule }

// Reset books the absences in the builder's profiles. For a pool that is all it takes.
func (rule Rule) Reset(b *build.Bookings) {
	for r, absences := range rule {
		for _, a := range absences {
			b.Pools[r].Add(a.From, a.To, a.Amount)
		}
	}
}

// Earliest keeps a task off a machine that is away, and out of a batch that what is left cannot hold.
func (rule Rule) Earliest(b *build.Bookings, p *build.Placement) int64 {
	for _, on := range p.Lanes {
		for _, a := range rule.during(on.Resource, p.Start, p.End) {
			switch room := on.Capacity - a.Amount; {
			case on.Amount > room:
				return a.To
			case on.Amount+b.BatchLoad(p, on.Resource) > room:
				return p.End
			}
		}
	}
	return p.Start
}

// Latest is Earliest with time reversed.
func (rule Rule) Latest(b *build.Bookings, p *build.Placement) int64 {
	for _, on := range p.Lanes {
		for _, a := range slices.Backward(rule.during(on.Resource, p.Start, p.End)) {
			switch room := on.Capacity - a.Amount; {
			case on.Amount > room:
				return a.From
			case on.Amount+b.BatchLoad(p, on.Resource) > room:
				return p.Start
			}
		}
	}
	return p.End
}

// CopyFrom has nothing to copy.
func (Rule) CopyFrom(build.Placer) {}

// Book has nothing to note.
func (Rule) Book(*build.Bookings, *build.Placement, int64) {}

// Breach is 0, since waiting always helps and lifting a task never hurts.
func (Rule) Breach(*build.Bookings) float64 { return 0 }
