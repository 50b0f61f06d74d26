package cp

import "example.com/swale/solver/internal/model"

func (s *space) joinBatch(a, b int32) {
	for _, end := range [...]bool{false, true} {
		s.post(after(s.point(a, end), s.point(b, end), 0))
		s.post(after(s.point(b, end), s.point(a, end), 0))
	}
}

// joined reports whether arcs make two tasks start together.
func (s *space) joined(a, b *claim) bool {
	return s.posted(a.start, b.start, 0) && s.posted(b.start, a.start, 0) && s.posted(a.end, b.end, 0) && s.posted(b.end, a.end, 0)
}

// mayJoin reports whether nothing yet keeps two tasks out of one batch.
func (s *space) mayJoin(r *resource, a, b *claim) bool {
	meet := func(x, y view) bool { return s.min(x) <= s.max(y) && s.min(y) <= s.max(x) }
	return r.Kind == model.Batch && s.m.Tasks[a.task].Family == s.m.Tasks[b.task].Family &&
		s.min(a.amount)+s.min(b.amount) <= r.Capacity &&
		meet(a.length, b.length) && meet(a.start, b.start) && meet(a.end, b.end) &&
		!s.noted(notedApart, min(a.task, b.task), max(a.task, b.task)) &&
		!s.posted(a.end, b.start, 0) && !s.posted(b.end, a.start, 0)
}

// sameRun reports whether the candidate has two tasks in one batch.
func (s *space) sameRun(a, b *claim) bool {
	return s.min(a.start) == s.min(b.start) && s.min(a.end) == s.min(b.end) && s.m.Tasks[a.task].Family == s.m.Tasks[b.task].Family
}

// splitBatch resolves a batch that is over capacity. Two of its tasks must part, unless all are tied to the first.
func (t *tree) splitBatch(r *resource, batch []*claim) decision {
	first := batch[0]
	for _, other := range batch[1:] {
		if !t.joined(first, other) {
			return t.separate(r, first, other)
		}
	}
	return deadEnd
}
