package piecewise

// extend appends a piece, or lengthens the last one where both are on one level.
func extend(dst Func, p Piece) Func {
	if n := len(dst) - 1; p.Slope == 0 && n >= 0 && dst[n].Y == p.Y && dst[n].Slope == 0 && dst[n].To+1 == p.From {
		dst[n].To = p.To
		return dst
	}
	return append(dst, p)
}

// Clip returns f from lo to hi.
func Clip(dst, f Func, lo, hi int64) Func {
	dst = append(dst[:0], f.Around(lo, hi)...)
	if len(dst) > 0 {
		dst[0] = dst[0].Part(max(lo, dst[0].From), dst[0].To)
		dst[len(dst)-1].To = min(hi, dst.Last())
	}
	return dst
}

// Add returns f + k·g, which is finite where both are.
func Add(dst, f, g Func, k float64) Func {
	dst = dst[:0]
	if len(f) == 0 {
		return dst
	}
	for i, j := 0, g.search(f.First()); i < len(f) && j < len(g); {
		p, q := &f[i], &g[j]
		if from, to := max(p.From, q.From), min(p.To, q.To); from <= to {
			dst = append(dst, Piece{from, to, p.At(from) + float64(k*q.At(from)), p.Slope + float64(k*q.Slope)})
		}
		if p.To <= q.To {
			i++
		}
		if q.To <= p.To {
			j++
		}
	}
	return dst
}

// Min returns the lesser of f and g at each x.
func Min(dst, f, g Func) Func {
	lower := envelope{out: dst[:0]}
	next := -2 * Far // all before it is written
	for len(f) > 0 && len(g) > 0 {
		p, q := &f[0], &g[0]
		if q.From < p.From {
			p, q = q, p
		}
		from, to := max(next, p.From), min(p.To, q.To)
		if from < q.From {
			to = min(p.To, q.From-1)
			lower.take(p, from, to)
		} else {
			lower.takeLower(p, q, from, to)
		}
		next = to + 1
		if f[0].To < next {
			f = f[1:]
		}
		if g[0].To < next {
			g = g[1:]
		}
	}
	for _, rest := range [2]Func{f, g} {
		for i := range rest {
			lower.take(&rest[i], max(next, rest[i].From), rest[i].To)
		}
	}
	return lower.out
}

// An envelope joins parts of one piece again, where the other function's corners have cut it up.
type envelope struct {
	out  Func
	last *Piece
}

func (e *envelope) take(p *Piece, from, to int64) {
	if p == e.last {
		e.out[len(e.out)-1].To = to
		return
	}
	e.out, e.last = extend(e.out, p.Part(from, to)), p
}

func (e *envelope) takeLower(p, q *Piece, from, to int64) {
	lead := q.At(from) - p.At(from)
	if lead < 0 {
		p, q, lead = q, p, -lead
	}
	if closing := p.Slope - q.Slope; float64(closing*float64(to-from)) > lead {
		last := min(to-1, from+int64(lead/closing))
		e.take(p, from, last)
		e.take(q, last+1, to)
		return
	}
	e.take(p, from, to)
}

// AtLeast returns the greater of f and a level, where f is finite.
func AtLeast(dst, f Func, level float64) Func {
	dst = dst[:0]
	for _, p := range f {
		first, last := p.Y, p.At(p.To)
		switch {
		case first >= level && last >= level:
			dst = extend(dst, p)
		case first <= level && last <= level:
			dst = extend(dst, Piece{From: p.From, To: p.To, Y: level})
		case first > level:
			cross := min(p.To-1, p.From+int64((level-first)/p.Slope))
			dst = extend(append(dst, p.Part(p.From, cross)), Piece{From: cross + 1, To: p.To, Y: level})
		default:
			cross := min(p.To-1, p.From+int64((level-first)/p.Slope))
			dst = append(extend(dst, Piece{From: p.From, To: cross, Y: level}), p.Part(cross+1, p.To))
		}
	}
	return dst
}
