package advice

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/swale/internal/words"
	"example.com/swale/solver"
	"example.com/swale/solver/plan"
)

// An Offer is a date by which one more order can end. Its changes add the order and pin that date.
type Offer struct {
	Outcome
	Job  string
	End  plan.Time
	Late []string // the orders that are on time now, and would not be
	// Price is what the other jobs lose, against the best schedule found without the order. It is 0 for the first offer.
	Price float64
}

// ErrNoDate is wrapped by the error for an order that is proven not to fit: for want of material, or beside the work as it stands.
var ErrNoDate = errors.New("no date can be promised")

// soonerDates are tried between the soonest possible and the first offer.
const soonerDates = 3

// Promise says when one more order can end, given a valid schedule. The first offer moves no other task, and
// each further one ends sooner. With no offer the error wraps ErrNoDate, or solver.ErrNoSchedule if time ran out.
func Promise(ctx context.Context, ix *plan.Index, schedule plan.Schedule, q Request, options Options, found func([]Offer)) ([]Offer, error) {
	start, err := given(ix, schedule)
	if err != nil {
		return nil, err
	}
	order, err := orderFor(ix, q)
	if err != nil {
		return nil, err
	}
	ctx, r, cancel := newRounds(ctx, ix, options)
	defer cancel()
	p := &promiser{rounds: r, start: start, base: new(*start), order: order}
	offers, err := p.inTheGaps(ctx, found)
	if err != nil {
		return nil, err
	}
	if err := p.aim(ctx, offers[0].End); err != nil || len(p.sooner) == 0 {
		return offers, err
	}
	for all := append([]*entry{p.base}, p.sooner...); r.whole(ctx); r.exchange(ctx, all) {
		offers, err = p.offers(offers[0])
		if err != nil {
			return nil, err
		}
		tell(found, offers)
		last := offers[len(offers)-1]
		if free := r.done > 0 && last.End <= p.soonest && last.Price == 0 && len(last.Late) == 0; free || allSettled(all) || !r.next(ctx) {
			break
		}
	}
	return offers, r.err
}

type promiser struct {
	*rounds
	start, base *entry // without the order: as it was asked about, and at its best
	order       *plan.Plan
	soonest     plan.Time
	sooner      []*entry // with the order held to a date, the soonest first
}

// job returns the order's position in a plan that has it.
func (p *promiser) job() int { return len(p.start.ix.Plan.Jobs) }

// changes add the order, and promise it for a date.
func (p *promiser) changes(end plan.Time) []plan.Change {
	order := p.order.Clone()
	if order.Jobs[0].Due != nil {
		order.Jobs[0].Due = &end
	}
	return []plan.Change{{Kind: plan.AddOrder, Order: order}, {Kind: plan.AddPin, Pin: plan.Pin{Job: order.Jobs[0].ID, End: &plan.Range{Max: end}}}}
}

// rushing returns the plan with the order and some more pins, in which nothing counts but the order's end.
func (p *promiser) rushing(pins []plan.Pin) (*entry, error) {
	with, err := p.start.ix.Plan.Apply(plan.Change{Kind: plan.AddOrder, Order: p.order})
	if err != nil {
		return nil, err
	}
	with = with.Clone()
	with.Objective, with.Costs, with.Goals, with.Pins = plan.Objective{}, nil, nil, append(with.Pins, pins...)
	for j := range with.Jobs {
		job := &with.Jobs[j]
		job.Due, job.Early, job.Late, job.Flow = nil, 0, nil, nil
		if job.Skip != nil {
			with.Pins = append(with.Pins, plan.Pin{Job: job.ID, Present: &p.start.report.Jobs[j].Present})
		}
	}
	for _, task := range with.Tasks {
		for k := range task.Modes {
			task.Modes[k].Cost = nil
		}
	}
	for _, resource := range with.Resources {
		for k := range resource.Setups {
			resource.Setups[k].Cost = 0
		}
	}
	with.Jobs[p.job()].Flow = new(1.0)
	ix, err := with.Index()
	return &entry{ix: ix}, err
}

// inPlace pins every task to its times, its mode and its people.
func inPlace(e *entry) (pins []plan.Pin) {
	for t, slot := range e.schedule {
		if slot.Absent {
			continue
		}
		pins = append(pins, plan.Pin{Task: slot.Task, Start: new(plan.Exactly(slot.Start)), End: new(plan.Exactly(slot.End)), Mode: slot.ModeIndex() + 1})
		named := e.ix.Plan.Tasks[t].Modes[slot.ModeIndex()].Uses
		for _, use := range e.ix.UsesOf(t, &slot) {
			if !slices.ContainsFunc(named, func(own plan.Use) bool { return own.Resource == use.Resource }) {
				pins = append(pins, plan.Pin{Task: slot.Task, Member: use.Resource})
			}
		}
	}
	return pins
}

// inTheGaps makes the first offer: at once by a repair, and again if a short search finds better machines or routes.
func (p *promiser) inTheGaps(ctx context.Context, found func([]Offer)) (offers []Offer, err error) {
	e, err := p.rushing(inPlace(p.start))
	if err != nil {
		return nil, err
	}
	if short := lacking(e.ix); len(short) > 0 {
		return nil, fmt.Errorf("%w: the order needs %s than stock, receipts and other orders leave", ErrNoDate, words.List(short, "and"))
	}
	const mostTries = 8
	for try := range mostTries {
		from := p.start
		if e.schedule != nil {
			from = e
		}
		if len(p.run(ctx, []trial{{e, from, p.first * (1<<try - 1)}})) > 0 {
			first, err := p.offer(e)
			if err != nil {
				return nil, err
			}
			first.Says = fmt.Sprintf("%s can end at %s, and nothing else moves.", first.Job, words.ClockOf(e.ix.Plan).Instant(first.End))
			first.Price = 0
			offers = []Offer{first}
			tell(found, offers)
		}
		if e.settled() || !p.whole(ctx) || offers != nil && try > 0 {
			break
		}
	}
	switch {
	case offers != nil || p.err != nil:
		return offers, p.err
	case e.status == solver.Infeasible:
		return nil, fmt.Errorf("%w: the order does not fit beside the other work as it stands", ErrNoDate)
	default:
		return nil, fmt.Errorf("%w for the order beside the other work as it stands", solver.ErrNoSchedule)
	}
}

// aim finds how soon the order can end if all else gives way, and makes an entry for some dates from then on.
func (p *promiser) aim(ctx context.Context, first plan.Time) error {
	rush, err := p.rushing(nil)
	if err != nil {
		return err
	}
	p.run(ctx, []trial{{rush, p.start, 2 * p.first}})
	if rush.report == nil {
		return p.err
	}
	p.soonest = rush.report.Jobs[p.job()].End
	for k := range min(soonerDates, first-p.soonest) {
		ix, err := changed(p.start.ix, p.changes(p.soonest+k*max(1, (first-p.soonest)/soonerDates))...)
		if err != nil {
			return err
		}
		p.sooner = append(p.sooner, &entry{ix: ix, status: solver.Unknown})
	}
	p.run(ctx, across(p.sooner, []*entry{p.start, rush}, 0))
	return p.err
}

func (p *promiser) offer(e *entry) (Offer, error) {
	end, was := e.report.Jobs[p.job()].End, p.start.ix.Plan
	outcome, err := outcomeOf(p.start.ix, p.changes(end), e.schedule)
	if err != nil {
		return Offer{}, err
	}
	others := outcome.Report.Objective
	if cmp.Or(was.Objective.Combine, plan.Sum) == plan.Sum {
		others -= outcome.Report.Jobs[p.job()].Cost
	}
	return Offer{
		Outcome: outcome, Job: p.order.Jobs[0].ID, End: end,
		Late: newlyLate(was, p.start.report, outcome.Report), Price: max(0, sign(was)*difference(others, p.base.report.Objective)),
	}, nil
}

// offers leaves out a date if a sooner one does no more harm.
func (p *promiser) offers(first Offer) ([]Offer, error) {
	var all, kept []Offer
	for _, e := range p.sooner {
		if e.report == nil {
			continue
		}
		offer, err := p.offer(e)
		if err != nil {
			return nil, err
		}
		offer.Says = p.says(offer, first)
		all = append(all, offer)
	}
	slices.SortStableFunc(all, func(a, b Offer) int { return cmp.Or(cmp.Compare(a.End, b.End), cmp.Compare(a.Price, b.Price)) })
	for _, offer := range all {
		if !slices.ContainsFunc(kept, func(sooner Offer) bool {
			return sooner.End == offer.End || sooner.Price <= offer.Price && len(sooner.Late) <= len(offer.Late)
		}) {
			kept = append(kept, offer)
		}
	}
	kept = append(kept, first)
	slices.Reverse(kept)
	return kept, nil
}

func (p *promiser) says(offer, first Offer) string {
	clock := words.ClockOf(offer.Index.Plan).Until(first.End)
	text := fmt.Sprintf("%s can end at %s, %s sooner: ", offer.Job, clock.Instant(offer.End), clock.Length(first.End-offer.End))
	if len(offer.Late) == 0 {
		text += "other work moves, no more orders are late"
	} else {
		text += "it makes " + words.Few(offer.Late) + " late"
	}
	if offer.Price > 0 {
		return text + ", and it costs " + words.Number(offer.Price) + "."
	}
	return text + ", and it costs nothing in all."
}
