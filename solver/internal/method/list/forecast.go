package list

// A forecast carries the jobs' own slopes back through the current order, so that
// every task knows roughly what its own delay would cost the jobs behind it.
// It is allowed to go a little out of date, as it only ever chooses what to try.
type forecast struct {
	*timedList
	shop   *shopTimer  // nil for any other plan
	priced bool        // some end has a price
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

func (f *forecast) applies() bool { return f.suits() && !f.isExact() }

// suits holds in shops whose jobs are priced at their ends. Where most tasks have a price, the forecast guesses badly,
// and a flow shop does better without it.
func (f *forecast) suits() bool {
	return f.priced && !f.flows && f.hasJobs() && !pricesMostTasks(f.Graph)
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
	f.effort += int64(10*len(f.order) + 10*len(f.Prices))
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

func newForecast(list *timedList) *forecast {
	f := &forecast{timedList: list}
	f.shop, _ = list.quick.(*shopTimer)
	for t := int32(0); f.shop != nil && f.isTask(t); t++ {
		f.priced = f.priced || f.isPriced(t)
	}
	return f
}

func (f *forecast) isPriced(t int32) bool {
	price := &f.shop.prices[t]
	return price.flow+price.tardy+price.eager > 0
}

// bestEnd returns the last end at which a task's own cost is lowest.
func (f *forecast) bestEnd(t int32) int64 { return min(f.Of[t].Aim, f.Of[t].Latest) }

// rise returns how much more a task's own cost is some time after an end.
func (f *forecast) rise(t int32, end, by int64) float64 {
	price := &f.shop.prices[t]
	late, early := max(end+by, price.due)-max(end, price.due), min(end, price.due)-min(end+by, price.due)
	return (float64(float64(price.flow)*float64(by)) + float64(float64(price.tardy)*float64(late)) + float64(float64(price.eager)*float64(early))) / f.shop.scale
}

// jobRise returns how much more a task's job costs if it ends some time later.
func (f *forecast) jobRise(t int32, by int64) float64 {
	last := f.lastOf(t)
	return f.rise(last, f.shop.end(last), by)
}

// ownDelayCost reads a task's own price.
func (f *forecast) ownDelayCost(t int32) (own delayCost) {
	if !f.isPriced(t) || f.choices[t].absent {
		return own
	}
	task, best := &f.shop.tasks[t], f.bestEnd(t)
	from := max(task.early, best)
	own.own = ramp{f.rateAfter(t, from), from}
	if task.early > best {
		own.job = own.own.rate
	}
	if task.late < best {
		own.pull = float64(task.eager) / f.shop.scale
	}
	return own
}

// rateAfter returns how steeply a task's own cost rises over a typical delay.
func (f *forecast) rateAfter(t int32, from int64) float64 {
	return f.rise(t, from, f.typicalDelay()) / float64(f.typicalDelay())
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
