package advice

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/solver"
	"example.com/swale/solver/plan"
)

// A Question asks what would help.
type Question struct {
	Job string // the late order to help; "" for the whole plan
	// HourCost is the price of one resource for one more hour. Remedies are ranked by what they save beyond that.
	HourCost float64
}

// Advice is what would help.
type Advice struct {
	// Unchanged is the best schedule found with no change at all. Every remedy is measured against it.
	Unchanged Outcome
	Remedies  []Remedy // the best first
}

// A Remedy is something that a planner can do, and what it brings.
type Remedy struct {
	Outcome
	Saves   float64
	Hours   float64 // of resources: opened, or worked by one that is added
	Certain bool    // a bound proves that no schedule is as good without it
}

const (
	newcomers    = 10 // candidates that are tried in a round
	mostRemedies = 5  // and one order to let go late
	mostOfAKind  = 2
	// leastGain is the share of a figure that a remedy must gain, unless it is certain.
	leastGain = 0.01
)

// Advise looks for changes that would help a valid schedule. Prices, and what the costly jobs wait for, pick
// the candidates. Each is searched, and what it gains is tried without it too.
func Advise(ctx context.Context, ix *plan.Index, schedule plan.Schedule, q Question, options Options, found func(*Advice)) (*Advice, error) {
	a, err := newAdviser(ix, schedule, q)
	if err != nil {
		return nil, err
	}
	ctx, r, cancel := newRounds(ctx, ix, options)
	defer cancel()
	advice, err := a.advice()
	var prices *solver.Prices
	for err == nil && a.leavesAnythingToGain() && r.next(ctx) {
		if r.done == 2 {
			prices = r.price(ctx, a.base)[0]
		}
		fresh := a.admit(ctx, r, prices)
		a.race(ctx, r)
		if !r.whole(ctx) {
			break
		}
		advice, err = a.advice()
		if err == nil {
			tell(found, advice)
		}
		if r.done > 1 && fresh == 0 && (len(a.kept) == 0 || a.base.settled() && allSettled(entriesOf(a.kept))) {
			break
		}
	}
	return advice, cmp.Or(err, r.err)
}

type adviser struct {
	Question
	start *entry // the plan and the schedule that were asked about
	base  *entry // the plan as it is searched
	job   int    // or -1
	tried map[string]bool
	kept  []*contender
}

// A contender is a candidate that is being searched.
type contender struct {
	candidate
	*entry
	gain  gain
	was   *solver.Report // what it is measured against
	hours float64
	// debit is what it costs beside its hours: the lateness of the order that it lets go late.
	debit float64
}

func (c *contender) letsGoLate() bool { return c.changes[0].Kind == plan.SetDue }

func entriesOf(contenders []*contender) (entries []*entry) {
	for _, c := range contenders {
		entries = append(entries, c.entry)
	}
	return entries
}

func newAdviser(ix *plan.Index, schedule plan.Schedule, q Question) (*adviser, error) {
	start, err := given(ix, schedule)
	a := &adviser{Question: q, start: start, job: ix.Job(q.Job), tried: map[string]bool{}}
	switch {
	case err != nil:
		return nil, err
	case !(q.HourCost >= 0) || math.IsInf(q.HourCost, 1):
		return nil, fmt.Errorf("the cost of an hour is %v, but must be 0 or more", q.HourCost)
	case q.Job == "":
		a.base = new(*start)
		return a, nil
	case a.job < 0:
		return nil, fmt.Errorf("the plan has no job %s", words.Quote(q.Job))
	}
	// The other late jobs become due when they now end. What they gain then counts for nothing, and what they lose still does.
	var changes []plan.Change
	for j, job := range start.report.Jobs {
		if j != a.job && job.Lateness > 0 {
			changes = append(changes, dueLater(&ix.Plan.Jobs[j], job.End)...)
		}
	}
	focused, err := changed(ix, changes...)
	if err == nil {
		a.base, err = given(focused, schedule)
	}
	return a, err
}

func dueLater(job *plan.Job, due plan.Time) []plan.Change {
	changes := []plan.Change{{Kind: plan.SetDue, Job: job.ID, Time: due}}
	if job.Early != 0 {
		changes = append(changes, plan.Change{Kind: plan.SetEarly, Job: job.ID})
	}
	return changes
}

func (a *adviser) leavesAnythingToGain() bool {
	r := a.base.report
	if a.job >= 0 {
		return r.Jobs[a.job].Lateness > 0 || !r.Jobs[a.job].Present
	}
	return r.Objective != 0 || r.Late+r.Skipped > 0 || slices.ContainsFunc(r.Goals, func(x float64) bool { return x != 0 })
}

// admit gives new candidates a short search, keeps the best of the old and the new, and returns how many it tried.
func (a *adviser) admit(ctx context.Context, r *rounds, prices *solver.Prices) int {
	var fresh []*contender
	for _, c := range candidatesFor(a.base, a.job, prices) {
		if a.tried[c.key] || len(fresh) == newcomers {
			continue
		}
		a.tried[c.key] = true
		// The plan may not allow it, as it does not for a lot with a cost of its own.
		if ix, err := changed(a.base.ix, c.changes...); err == nil {
			fresh = append(fresh, &contender{candidate: c, entry: &entry{ix: ix, status: solver.Unknown}})
		}
	}
	r.run(ctx, across(entriesOf(fresh), []*entry{a.base}, max(r.first, r.work/partToFit)))
	a.kept = a.ranked(append(a.kept, fresh...))
	return len(fresh)
}

// race searches the contenders and the unchanged plan with equal work. Then that tries their schedules, and they its.
func (a *adviser) race(ctx context.Context, r *rounds) {
	base, others := []*entry{a.base}, entriesOf(a.kept)
	r.run(ctx, own(append(base, others...), r.work))
	r.run(ctx, across(base, others, r.work/partToFit))
	gained := r.run(ctx, across(others, base, r.work/partToFit))
	r.run(ctx, across(base, gained, r.work/partToFit))
	a.kept = a.ranked(a.kept)
}

// ranked measures contenders, and returns the best few. No kind of remedy may crowd out the others.
func (a *adviser) ranked(all []*contender) (best []*contender) {
	all = slices.DeleteFunc(slices.Clone(all), func(c *contender) bool { return c.report == nil })
	for _, c := range all {
		a.measure(c)
	}
	net := func(c *contender) gain {
		return append(slices.Clone(c.gain[:len(c.gain)-1]), c.gain.saves()-c.debit-float64(a.HourCost*c.hours))
	}
	slices.SortStableFunc(all, func(x, y *contender) int {
		return cmp.Or(slices.Compare(net(y), net(x)), cmp.Compare(x.hours, y.hours))
	})
	kinds := map[plan.ChangeKind]int{}
	for _, c := range all {
		kind := c.changes[0].Kind
		room := kinds[kind] < mostOfAKind && len(best)-kinds[plan.SetDue] < mostRemedies
		if c.letsGoLate() {
			room = kinds[kind] == 0 && c.gain.lead() > 0
		}
		if room {
			best, kinds[kind] = append(best, c), kinds[kind]+1
		}
	}
	return best
}

func (a *adviser) measure(c *contender) {
	first, p := c.changes[0], c.ix.Plan
	c.was = a.base.report
	if c.letsGoLate() { // only what the other jobs gain by it counts
		c.was = solver.Check(c.ix, a.base.schedule)
		c.debit = max(0, gainOf(p, c.was, c.report).saves()-gainOf(p, a.base.report, solver.Check(a.base.ix, c.schedule)).saves())
	}
	extra := overtime(a.base.ix, c.ix, c.report.Finish)
	if first.Kind == plan.CopyResource || first.Kind == plan.SetCapacity {
		extra = c.report.Loads[c.ix.Resource(cmp.Or(first.Copy, first.Resource))].Busy
	}
	c.gain, c.hours = gainOf(p, c.was, c.report), float64(extra)*float64(p.Unit.Seconds())/3600
}

func (a *adviser) advice() (*Advice, error) {
	unchanged, err := outcomeOf(a.start.ix, nil, a.base.schedule)
	if err != nil {
		return nil, err
	}
	if was, _ := given(a.base.ix, a.start.schedule); gainOf(a.base.ix.Plan, was.report, a.base.report).lead() > 0 {
		unchanged.Says = "Reorder the work, and change nothing else: " + a.brings(was.report, a.base.report, 0) + "."
	}
	advice := &Advice{Unchanged: unchanged}
	for _, c := range a.kept {
		certain := !c.letsGoLate() && a.base.beatsBound(c.report)
		if !a.helps(c, certain) {
			continue
		}
		says, changes := c.says, c.changes
		if c.letsGoLate() {
			j := a.start.ix.Job(changes[0].Job)
			job, end, clock := &a.start.ix.Plan.Jobs[j], c.report.Jobs[j].End, words.ClockOf(a.start.ix.Plan)
			if end <= *job.Due {
				continue
			}
			changes = dueLater(job, end)
			says = fmt.Sprintf("Let %s go %s late, until %s, for the others' sake", job.ID, clock.Length(end-*job.Due), clock.Instant(end))
		}
		outcome, err := outcomeOf(a.start.ix, changes, c.schedule)
		if err != nil {
			return nil, err
		}
		outcome.Says = says + ": " + a.brings(c.was, c.report, c.hours) + "."
		if certain {
			outcome.Says += " The gain is certain."
		}
		advice.Remedies = append(advice.Remedies, Remedy{outcome, c.gain.saves(), c.hours, certain})
	}
	return advice, nil
}

func (a *adviser) helps(c *contender, certain bool) bool {
	if c.gain.lead() <= 0 {
		return false
	}
	if a.job >= 0 {
		was, is := c.was.Jobs[a.job], c.report.Jobs[a.job]
		return is.Present && (!was.Present || is.Lateness < was.Lateness)
	}
	return certain || c.gain.lead() > leastGain*math.Abs(c.gain.measure(c.was, c.gain.rank()))
}

// brings says what one schedule gains over another, with so many more hours of resources.
func (a *adviser) brings(was, is *solver.Report, hours float64) string {
	p := a.base.ix.Plan
	clock, g := words.ClockOf(p), gainOf(p, was, is)
	var parts []string
	switch {
	case a.job >= 0:
		parts = append(parts, a.jobGains(was, is))
	case was.Late != is.Late:
		parts = append(parts, fewerOrMore(was.Late-is.Late))
	case is.Lateness < was.Lateness:
		parts = append(parts, clock.Length(was.Lateness-is.Lateness)+" less lateness")
	}
	if k := g.rank(); k < len(p.Goals) {
		parts = append(parts, "goal "+words.Int(k+1)+" down to "+solver.TellGoal(p, p.Goals[k], is.Goals[k]))
	}
	saves, spent := g.saves(), float64(a.HourCost*hours)
	switch {
	case saves < 0:
		parts = append(parts, "costs "+words.Number(-saves)+" more")
	case p.Objective.Maximise:
		parts = append(parts, "gains "+words.Number(saves))
	default:
		parts = append(parts, "saves "+words.Number(saves))
	}
	switch length := words.Number(hours); {
	case hours == 0 || saves <= 0 || !clock.Timed():
	case spent > 0:
		parts = append(parts, fmt.Sprintf("or %s net of %s h at %s", words.Number(saves-spent), length, words.Number(a.HourCost)))
	default:
		parts = append(parts, fmt.Sprintf("or %s an hour for %s h", words.Number(saves/hours), length))
	}
	return strings.Join(parts, ", ")
}

func (a *adviser) jobGains(was, is *solver.Report) string {
	p := a.base.ix.Plan
	clock, old, job := words.ClockOf(p), was.Jobs[a.job], is.Jobs[a.job]
	var text string
	switch {
	case !job.Present:
		text = a.Job + " is still left out"
	case job.Lateness == 0:
		text = a.Job + " is on time"
	case old.Present && job.End < old.End:
		text = fmt.Sprintf("%s ends %s sooner and %s late", a.Job, clock.Length(old.End-job.End), clock.Length(job.Lateness))
	default:
		text = fmt.Sprintf("%s is %s late", a.Job, clock.Length(job.Lateness))
	}
	if losers := newlyLate(p, was, is); len(losers) > 0 {
		text += ", at the expense of " + words.Few(losers)
	}
	return text
}
