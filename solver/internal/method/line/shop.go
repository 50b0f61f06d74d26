package line

import (
	"math"
	"slices"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

const (
	// longestSequence is the most tasks for the searches whose moves each go through the whole sequence.
	longestSequence = 5000
	mostFamilies    = 1024
	// latestInstant keeps every time exact as a float.
	latestInstant = 1 << 50
)

// A shop is a plan read as one machine. All its tasks are released together, and none has a deadline that can bind.
type shop struct {
	*precedence.Graph
	machine *model.Resource
	release int64
	hinges  []hinge // by task
}

// A hinge is the cost of an end, but for a constant: slope·end + bend·max(0, end − due).
type hinge struct{ slope, bend, due float64 }

func (h *hinge) at(end float64) float64 {
	cost := float64(h.slope * end)
	if end > h.due {
		cost += float64(h.bend * (end - h.due))
	}
	return cost
}

// readShop returns nil for a plan of any other structure.
func readShop(g *precedence.Graph) *shop {
	if !g.HasOnly(Supports) || len(g.Tasks) < 2 || len(g.Prices) == 0 || g.Horizon > latestInstant || g.HasWaits {
		return nil
	}
	if slices.ContainsFunc(g.Jobs, func(j model.Job) bool { return len(j.Tasks) != 1 || j.StartMax < model.Never || j.EndMin > 0 }) {
		return nil
	}
	s := &shop{Graph: g, release: g.Tasks[0].StartMin, hinges: make([]hinge, len(g.Tasks))}
	for t := range g.Tasks {
		if !s.readMachine(t) || !s.readHinge(t) {
			return nil
		}
	}
	if g.Pulls && s.sharesOneDueDate() || !g.Pulls && s.onlyRises() {
		return s
	}
	return nil
}

func (s *shop) length(t int) int64 { return s.Of[t].Shortest }

func (s *shop) readMachine(t int) bool {
	task := &s.Tasks[t]
	if len(task.Modes) != 1 || len(task.Modes[0].Uses) != 1 || s.length(t) == 0 {
		return false
	}
	use := task.Modes[0].Uses[0]
	if t == 0 {
		s.machine = &s.Resources[use.Resource]
	}
	return s.machine == &s.Resources[use.Resource] && use.Min == 1 && task.StartMin == s.release && task.EndMin <= s.release+s.length(t)
}

// readHinge reports whether a task's prices come to a convex line with at most one bend.
func (s *shop) readHinge(t int) bool {
	h := &s.hinges[t]
	for _, p := range s.Of[t].Prices {
		price := &s.Prices[p]
		atEnd, isPoint := price.Point()
		if !isPoint {
			continue // a fixed length, amount or mode costs the same in every order
		}
		if price.Curve.Shape != model.Linear {
			return false
		}
		pieces := price.Curve.Pieces
		h.slope += float64(price.Sign * pieces[0].Slope)
		for i, piece := range pieces[1:] {
			before, due := pieces[i], float64(piece.From)
			if !atEnd {
				due += float64(s.length(t))
			}
			jump := before.Y + float64(before.Slope*float64(piece.From-before.From)) - piece.Y
			bend := float64(price.Sign * (piece.Slope - before.Slope))
			if math.Abs(jump) > 1e-9*math.Abs(piece.Y) || bend < 0 || bend > 0 && h.bend > 0 && h.due != due {
				return false
			}
			if bend > 0 {
				h.bend, h.due = h.bend+bend, due
			}
		}
	}
	return true
}

// onlyRises reports whether the local search can take the plan.
func (s *shop) onlyRises() bool {
	if len(s.Tasks) > longestSequence {
		return false
	}
	for t, h := range s.hinges {
		if h.slope < 0 && !s.alwaysLate(t) || s.machine.Setups != nil && s.Tasks[t].Family >= mostFamilies {
			return false
		}
	}
	return s.freeUntil(s.release + s.busy())
}

// alwaysLate reports whether a task cannot end before its cost has begun to rise.
func (s *shop) alwaysLate(t int) bool {
	h := s.hinges[t]
	return h.due <= float64(s.release+s.length(t)) && h.slope+h.bend >= 0
}

// sharesOneDueDate reports whether every cost is a V about the same time.
func (s *shop) sharesOneDueDate() bool {
	first := slices.IndexFunc(s.hinges, func(h hinge) bool { return h.bend > 0 })
	if first < 0 || s.machine.Setups != nil || s.Makespan != 0 {
		return false
	}
	due := s.hinges[first].due
	for _, h := range s.hinges {
		if h.slope > 0 || h.slope+h.bend < 0 || h.bend > 0 && h.due != due {
			return false
		}
	}
	return s.freeUntil(max(s.release, int64(due)) + s.busy())
}

// busy bounds the time that all the tasks and their setups take.
func (s *shop) busy() int64 {
	var total int64
	for t := range s.Tasks {
		total += s.length(t)
		if s.machine.Setups != nil {
			total += s.machine.Setups.Longest
		}
		total = min(total, model.Never)
	}
	return total
}

// freeUntil reports whether every task may end as late as a time.
func (s *shop) freeUntil(end int64) bool {
	for t := range s.Tasks {
		if s.Tasks[t].EndMax < end || s.Tasks[t].StartMax < end-s.length(t) {
			return false
		}
	}
	return end <= s.Horizon
}
