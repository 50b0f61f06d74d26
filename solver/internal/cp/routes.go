package cp

// addRoutes gives each route a presence of its own.
func (b *builder) addRoutes(j int32) {
	job := &b.Model.Jobs[j]
	if job.Routes == 0 {
		return
	}
	routes := b.presence[b.Model.RoutePresence(j, 1):][:job.Routes]
	for i := range routes {
		var most int64
		if job.MayTake(int32(i + 1)) {
			most = 1
		}
		routes[i] = b.newView(0, most, b.Always)
		b.Add(arrival{j, routes[i]}, false, routes[i])
	}
	b.Watch(b.Add(oneRoute{b.presence[j], routes}, false, b.presence[j]), routes...)
}

// oneRoute gives a present job exactly one of its routes, and an absent job none.
type oneRoute struct {
	job    View
	routes []View
}

func (r oneRoute) Propagate(s *Space) bool {
	taken, last, left := NoView, NoView, 0
	for _, route := range r.routes {
		if s.Holds(route) {
			taken = route
		}
		if !s.RuledOut(route) {
			last, left = route, left+1
		}
	}
	for _, route := range r.routes {
		if (s.RuledOut(r.job) || taken != NoView && route != taken) && !s.Lower(route, 0) {
			return false
		}
	}
	switch {
	case taken != NoView:
		return s.Raise(r.job, 1)
	case left == 0:
		return s.Lower(r.job, 0)
	default:
		return left > 1 || !s.Holds(r.job) || s.Raise(last, 1)
	}
}
