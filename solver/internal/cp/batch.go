package cp

import "example.com/swale/solver/internal/model"

func (s *Space) joinBatch(a, b int32) {
	for _, end := range [...]bool{false, true} {
		s.post(after(s.point(a, end), s.point(b, end), 0))
		s.post(after(s.point(b, end), s.point(a, end), 0))
	}
}

// joined reports whether arcs make two tasks start together.
func (s *Space) joined(a, b *Claim) bool {
	return s.Posted(a.Start, b.Start, 0) && s.Posted(b.Start, a.Start, 0) && s.Posted(a.End, b.End, 0) && s.Posted(b.End, a.End, 0)
}

// mayJoin reports whether nothing yet keeps two tasks out of one batch.
func (s *Space) mayJoin(r *Resource, a, b *Claim) bool {
	meet := func(x, y View) bool { return s.Min(x) <= s.Max(y) && s.Min(y) <= s.Max(x) }
	return r.Kind == model.Batch && s.Model.Tasks[a.Task].Family == s.Model.Tasks[b.Task].Family &&
		s.Min(a.Amount)+s.Min(b.Amount) <= r.Capacity &&
		meet(a.Length, b.Length) && meet(a.Start, b.Start) && meet(a.End, b.End) &&
		!s.noted(notedApart, min(a.Task, b.Task), max(a.Task, b.Task)) &&
		!s.Posted(a.End, b.Start, 0) && !s.Posted(b.End, a.Start, 0)
}

// sameRun reports whether the candidate has two tasks in one batch.
func (s *Space) sameRun(a, b *Claim) bool {
	return s.Min(a.Start) == s.Min(b.Start) && s.Min(a.End) == s.Min(b.End) && s.Model.Tasks[a.Task].Family == s.Model.Tasks[b.Task].Family
}

// splitBatch resolves a batch that is over capacity. Two of its tasks must part, unless all are tied to the first.
func (t *tree) splitBatch(r *Resource, batch []*Claim) Decision {
	first := batch[0]
	for _, other := range batch[1:] {
		if !t.joined(first, other) {
			return t.separate(r, first, other)
		}
	}
	return DeadEnd
}
