package cp

import "example.com/swale/solver/internal/model"

type builder struct {
	*Space
	jobSpans [][2]View // start and end, made when first needed
}

// newSpace returns a model's space before any propagation, and false if it is plainly empty.
func newSpace(m *model.Model) (*Space, bool) {
	b := builder{Space: &Space{Model: m}}
	b.reserve()
	b.Thorough = true
	b.Always = b.newView(1, 1, 0)
	b.addJobs()
	b.addTasks()
	b.addPinnedJobs()
	b.addPriced()
	for t := range b.Tasks {
		b.addLength(int32(t))
	}
	b.postRules()
	b.addCostRule()
	return b.Space, b.open()
}

// reserve spares large plans the copying of growing slices.
func (b *builder) reserve() {
	uses := 0
	for r := range b.Model.Resources {
		uses += len(b.Model.Resources[r].Users)
	}
	variables := 1 + 3*len(b.Model.Tasks) + uses + len(b.Model.Jobs)
	b.owners, b.firstArc, b.firstWatch = make([][2]View, 0, variables), make([]int32, 0, 2*variables), make([]int32, 0, variables)
	b.arcs, b.watches = make([]arc, 0, 6*len(b.Model.Tasks)+2*len(b.Model.Links)), make([]watch, 0, 2*uses+len(b.Model.Vars))
}

func (b *builder) addJobs() {
	b.presence, b.jobSpans = make([]View, b.Model.Presences()), make([][2]View, len(b.Model.Jobs))
	for j := range b.Model.Jobs {
		b.presence[j], b.jobSpans[j] = b.Always, [2]View{NoView, NoView}
		if b.Model.Jobs[j].MaySkip {
			b.presence[j] = b.newView(0, 1, b.Always)
			b.Add(arrival{int32(j), b.presence[j]}, false, b.presence[j])
		}
		b.addRoutes(int32(j))
	}
}

func (b *builder) newInstant(owner View) View { return b.newView(0, max(0, b.Model.Horizon), owner) }

func (b *builder) addTasks() {
	b.Resources = make([]Resource, len(b.Model.Resources))
	for r := range b.Resources {
		from := &b.Model.Resources[r]
		b.Resources[r] = Resource{Resource: from, ID: int32(r), Claims: make([]Claim, 0, len(from.Users))}
	}
	b.Tasks = make([]TaskVars, len(b.Model.Tasks))
	for i := range b.Tasks {
		t, from := &b.Tasks[i], &b.Model.Tasks[i]
		t.Present, t.Number = b.Always, NoView
		if from.Job != model.None {
			t.Present = b.presence[b.Model.PresenceOf(int32(i))]
		}
		t.Start, t.End = b.newInstant(t.Present), b.newInstant(t.Present)
		if from.Rigid() {
			t.Length = b.newView(from.Modes[0].MinWork, from.Modes[0].MinWork, t.Present)
		} else {
			t.Length = b.newInstant(t.Present)
		}
		for range from.Values {
			t.Values = append(t.Values, b.newInstant(t.Present))
		}
		for k := range from.Modes {
			if len(from.Modes) > 1 {
				t.Modes = append(t.Modes, b.newView(0, 1, t.Present))
			}
			for _, use := range from.Modes[k].Uses {
				b.addAmount(int32(i), use)
			}
		}
	}
}

func (b *builder) addAmount(i int32, use model.Use) {
	t, r := &b.Tasks[i], &b.Resources[use.Resource]
	if len(r.Claims) > 0 && r.Claims[len(r.Claims)-1].Task == i {
		return
	}
	if len(b.Model.Tasks[i].Modes) > 1 {
		use.Min, use.Max = 0, model.Never
	}
	x := b.newView(use.Min, use.Max, t.Present)
	t.Amounts = append(t.Amounts, Amount{use.Resource, x})
	r.Claims = append(r.Claims, Claim{t.Start, t.End, t.Length, x, t.Present, i})
}

func (b *builder) addLength(i int32) {
	t, from := &b.Tasks[i], &b.Model.Tasks[i]
	if t.Present != b.Always || t.Modes != nil || len(from.Modes) == 1 && (from.Modes[0].Picks || from.Modes[0].MinWork == 0 && from.Modes[0].MaxWork > 0) {
		b.Flexible = append(b.Flexible, i)
	}
	if from.Rigid() {
		b.connect(after(t.Start, t.End, b.Min(t.Length)))
		b.connect(after(t.End, t.Start, -b.Min(t.Length)))
	} else {
		b.connectGap(gap{t.Start, t.End, t.Length})
	}
}

// Point returns a task's end or its start.
func (t *TaskVars) Point(end bool) View {
	if end {
		return t.End
	}
	return t.Start
}

func (s *Space) point(t int32, end bool) View { return s.Tasks[t].Point(end) }

// addPinnedJobs gives a start and an end to the jobs that have limits on those.
func (b *builder) addPinnedJobs() {
	for j := range b.Model.Jobs {
		if job := &b.Model.Jobs[j]; job.StartMax < model.Never || job.EndMin > 0 {
			b.jobPoint(int32(j), false)
			b.jobPoint(int32(j), true)
		}
	}
}
