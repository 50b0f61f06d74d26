package model

// A Grain is the greatest length that divides all the times added to it.
type Grain int64

// Add takes in some times, except Never.
func (g *Grain) Add(times ...int64) {
	for _, t := range times {
		if *g == 1 || t >= Never {
			continue
		}
		for t = max(t, -t); t != 0; {
			*g, t = Grain(t), int64(*g)%t
		}
	}
}

// AddResource takes in a resource's setups and the times when it opens and closes.
func (g *Grain) AddResource(r *Resource) {
	if r.Setups != nil {
		for _, time := range r.Setups.rules {
			g.Add(time)
		}
	}
	r.Calendar.Turns(g.Add)
}
