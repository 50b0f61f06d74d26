package cp

import (
	"slices"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/plan"
)

type builder struct {
	*space
	jobSpans [][2]view // start and end, made when first needed
	hull     []plan.Range
}

// newSpace returns a model's space before any propagation, and false if it is plainly empty.
func newSpace(m *model.Model) (*space, bool) {
	b := builder{space: &space{m: m}}
	b.reserve()
	b.thorough = true
	b.always = b.newView(1, 1, 0)
	b.addJobs()
	b.addTasks()
	b.addLinks()
	b.addPriced()
	for t := range b.tasks {
		b.addSpan(int32(t))
	}
	b.addResourceRules()
	b.addCostRule()
	return b.space, b.open()
}

// reserve spares large plans the copying of growing slices.
func (b *builder) reserve() {
	uses := 0
	for r := range b.m.Resources {
		uses += len(b.m.Resources[r].Users)
	}
	variables := 1 + 3*len(b.m.Tasks) + uses + len(b.m.Jobs)
	b.owners, b.firstArc, b.firstWatch = make([][2]view, 0, variables), make([]int32, 0, 2*variables), make([]int32, 0, variables)
	b.arcs, b.watches = make([]arc, 0, 6*len(b.m.Tasks)+2*len(b.m.Links)), make([]watch, 0, 2*uses+len(b.m.Vars))
}

func (b *builder) addJobs() {
	b.presence, b.jobSpans = make([]view, len(b.m.Jobs)), make([][2]view, len(b.m.Jobs))
	for j := range b.m.Jobs {
		b.presence[j], b.jobSpans[j] = b.always, [2]view{noView, noView}
		if b.m.Jobs[j].MaySkip {
			b.presence[j] = b.newView(0, 1, b.always)
			b.addRule(arrival{int32(j)}, false, b.presence[j])
		}
	}
}

func (b *builder) newInstant(owner view) view { return b.newView(0, max(0, b.m.Horizon), owner) }

func (b *builder) addTasks() {
	b.resources = make([]resource, len(b.m.Resources))
	for r := range b.resources {
		from := &b.m.Resources[r]
		b.resources[r] = resource{Resource: from, id: int32(r), claims: make([]claim, 0, len(from.Users))}
	}
	b.tasks = make([]task, len(b.m.Tasks))
	for i := range b.tasks {
		t, from := &b.tasks[i], &b.m.Tasks[i]
		if t.present, t.number = b.always, noView; from.Job != model.None {
			t.present = b.presence[from.Job]
		}
		t.start, t.end = b.newInstant(t.present), b.newInstant(t.present)
		if rigid(from) {
			t.length = b.newView(from.Modes[0].MinWork, from.Modes[0].MinWork, t.present)
		} else {
			t.length = b.newInstant(t.present)
		}
		for k := range from.Modes {
			if len(from.Modes) > 1 {
				t.modes = append(t.modes, b.newView(0, 1, t.present))
			}
			for _, use := range from.Modes[k].Uses {
				b.addAmount(int32(i), use)
			}
		}
	}
}

// rigid reports whether a task has one mode and one length.
func rigid(t *model.Task) bool {
	return len(t.Modes) == 1 && t.Modes[0].MinWork == t.Modes[0].MaxWork && (!t.Pause || t.Modes[0].Calendar == nil)
}

func (b *builder) addAmount(i int32, use model.Use) {
	t, r := &b.tasks[i], &b.resources[use.Resource]
	if len(r.claims) > 0 && r.claims[len(r.claims)-1].task == i {
		return
	}
	if len(b.m.Tasks[i].Modes) > 1 {
		use.Min, use.Max = 0, model.Never
	}
	x := b.newView(use.Min, use.Max, t.present)
	t.amounts = append(t.amounts, amount{use.Resource, x})
	r.claims = append(r.claims, claim{t.start, t.end, t.length, x, t.present, i})
}

func (b *builder) addSpan(i int32) {
	t, from := &b.tasks[i], &b.m.Tasks[i]
	if t.present != b.always || t.modes != nil || len(from.Modes) == 1 && from.Modes[0].MinWork == 0 && from.Modes[0].MaxWork > 0 {
		b.flexible = append(b.flexible, i)
	}
	if rigid(from) {
		b.connect(after(t.start, t.end, b.min(t.length)))
		b.connect(after(t.end, t.start, -b.min(t.length)))
		tooBig := func(a amount) bool { return b.max(a.view) > b.resources[a.resource].Capacity }
		if from.Modes[0].Calendar == nil && t.number == noView && !slices.ContainsFunc(t.amounts, tooBig) {
			return
		}
	} else {
		b.connectGap(gap{t.start, t.end, t.length})
	}
	id := b.addRule(span{i, &b.hull}, false, t.start, t.end, t.length, t.number)
	b.watch(id, t.modes...)
	for _, a := range t.amounts {
		b.watch(id, a.view)
	}
}

func (s *space) point(t int32, end bool) view {
	if end {
		return s.tasks[t].end
	}
	return s.tasks[t].start
}

func (b *builder) addLinks() {
	for _, link := range b.m.Links {
		from, to := b.point(link.From, link.FromEnd), b.point(link.To, link.ToEnd)
		b.connect(after(from, to, link.Min))
		if link.Max < model.Never {
			b.connect(after(to, from, -link.Max))
		}
	}
	for j := range b.m.Jobs {
		if job := &b.m.Jobs[j]; job.StartMax < model.Never || job.EndMin > 0 {
			b.jobPoint(int32(j), false)
			b.jobPoint(int32(j), true)
		}
	}
}
