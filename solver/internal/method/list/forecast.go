package list

// A forecast carries the landscapes back through the current order, so that
// every task knows roughly what its own delay would cost the jobs behind it.
// It is allowed to go a little out of date, as it only ever chooses what to try.
type forecast struct {
	*timedList
	shop   *shopTimer // nil for any other plan
	guide  *guide
	delays []delayCost // by task, with the heads
	madeAt int         // the list's changes at the last update
	since  int64       // work since then
}

// A delayCost is what hangs on the end of one task.
type delayCost struct {
	// job and machine are what one unit of delay costs at once, through the
	// next task of its job and through the next on its machine.
	job, machine float64
	// own is the dearest delay that reaches through its job, slack included, and all through its machine too.
	own, all ramp
	// pull is what one unit later would save the early jobs that it holds back.
	pull float64
}

// A ramp is a cost that is nothing up to a time, and then rises evenly.
type ramp struct {
	rate float64
	from int64
}

// updateEvery is the work, for each task, after which a stale forecast is made again.
const updateEvery = 100

func (r ramp) at(end int64) float64 { return float64(r.rate * float64(max(0, end-r.from))) }

// before returns the ramp as a task sees it that ends some time sooner.
func (r ramp) before(gap int64) ramp { return ramp{r.rate, r.from - gap} }

// dearer returns the ramp that is higher at a time.
func dearer(a, b ramp, end int64) ramp {
	if a.rate == 0 || b.rate > 0 && b.rate*float64(end-b.from) > a.rate*float64(end-a.from) {
		return b
	}
	return a
}

// applies holds in shops whose jobs are priced at their ends. Where most tasks have a price, the forecast guesses badly.
func (f *forecast) applies() bool {
	return f.guide.on() && f.shop != nil && !f.isExact() && f.hasJobs() && !pricesMostTasks(f.Graph)
}

// ready reports whether there is a forecast to read, and brings it up to date.
func (f *forecast) ready() bool {
	if !f.applies() || f.now.overrun > 0 {
		return false
	}
	if f.delays == nil || f.madeAt != f.changes && f.since > updateEvery*int64(len(f.order)) {
		f.update()
	}
	return true
}

func (f *forecast) update() {
	if f.delays == nil {
		f.delays = make([]delayCost, len(f.pos))
	}
	for p := len(f.order) - 1; p >= 0; p-- {
		f.delays[f.order[p]] = f.delayCostOf(f.order[p])
	}
	for _, t := range f.order {
		f.passPullOn(t)
	}
	f.effort += int64(10*len(f.order) + 20*len(f.guide.priced))
	f.madeAt, f.since = f.changes, 0
}

// typicalDelay is the delay at which ramps are compared.
func (f *forecast) typicalDelay() int64 { return max(1, int64(f.MeanWork)) }

// delayCostOf needs the delay costs of the tasks that follow t.
func (f *forecast) delayCostOf(t int32) delayCost {
	tasks, delays, next := f.shop.tasks, f.delays, f.rings[t].next
	task, own := &tasks[t], f.ownDelayCost(t)
	delayed := task.early + f.typicalDelay()
	if f.isTask(task.after) {
		after, on := &tasks[task.after], &delays[task.after]
		if task.early+after.lag+after.work == after.early {
			own.job += on.job + on.machine
		}
		own.own = dearer(own.own, on.all.before(after.work+after.lag), delayed)
	}
	own.own = dearer(own.own, ramp{own.job, task.early}, delayed)
	own.all = own.own
	if f.isTask(next) {
		behind, on := &tasks[next], &delays[next]
		// A task that its job holds up just as much has been counted there.
		if task.early+behind.setup+behind.work == behind.early && tasks[behind.before].early+behind.lag+behind.work != behind.early {
			own.machine = on.job + on.machine
		}
		own.all = dearer(own.all, on.all.before(behind.work+behind.setup), delayed)
		own.all = dearer(own.all, ramp{own.job + own.machine, task.early}, delayed)
	}
	return own
}

// ownDelayCost reads a task's own landscape.
func (f *forecast) ownDelayCost(t int32) (own delayCost) {
	curve, task := &f.guide.of[t], &f.shop.tasks[t]
	if curve.Landscape == nil || f.choices[t].absent {
		return own
	}
	from := max(task.early, curve.best.Max)
	own.own = ramp{f.rateAfter(curve, from), from}
	if task.early > curve.best.Max {
		own.job = own.own.rate
	}
	if task.late < curve.best.Min {
		_, slope := curve.Slopes(task.late)
		own.pull = -slope
	}
	return own
}

// rateAfter returns how steeply a landscape rises over a typical delay.
func (f *forecast) rateAfter(curve *taskLandscape, from int64) float64 {
	return curve.rise(from, f.typicalDelay()) / float64(f.typicalDelay())
}

// passPullOn hands an early task's pull to the task that keeps it from ending later.
func (f *forecast) passPullOn(t int32) {
	tasks, delays, next := f.shop.tasks, f.delays, f.rings[t].next
	task, pull := &tasks[t], delays[t].pull
	switch behind, after := &tasks[next], &tasks[task.after]; {
	case pull == 0:
	case f.isTask(next) && task.late+behind.setup+behind.work == behind.late:
		delays[next].pull += pull
	case f.isTask(task.after) && task.late+after.lag+after.work == after.late:
		delays[task.after].pull += pull
	}
}
