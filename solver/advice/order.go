package advice

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/swale/internal/near"
	"example.com/swale/internal/words"
	"example.com/swale/solver/plan"
)

// A Request is one more order: like a job of the plan, or for an item.
type Request struct {
	Like, Item string  // exactly one. An item is a job's label "item", or one that Routing knows
	Quantity   float64 // 0 keeps that of the job it is like. A job with no label "quantity" counts as one piece
	ID         string  // of the new job; "" makes one up
	// Routing, such as the method Order of an opened file, gives the exact work for a quantity of an item.
	// It may be nil or return nil: the job that the order is like is then scaled.
	Routing func(id, item string, quantity float64) (*plan.Plan, error)
}

func itemOf(job *plan.Job) string {
	label, _ := job.Labels.Get("item")
	return label.Value
}

// quantityOf returns 0 for a job that has none.
func quantityOf(job *plan.Job) float64 {
	label, _ := job.Labels.Get("quantity")
	quantity, _ := strconv.ParseFloat(label.Value, 64)
	return max(0, quantity)
}

// orderFor returns the requested work, free of the dates of the job that it is like.
func orderFor(ix *plan.Index, q Request) (*plan.Plan, error) {
	like := ix.Job(q.Like)
	switch {
	case (q.Like == "") == (q.Item == ""):
		return nil, errors.New("an order is either like a job or for an item")
	case !(q.Quantity >= 0 && q.Quantity <= float64(plan.MaxAmount)):
		return nil, fmt.Errorf("the quantity must be above 0, and at most %s", words.Int(plan.MaxAmount))
	case q.Like != "" && like < 0:
		return nil, fmt.Errorf("the plan has no job %s", words.Quote(q.Like))
	case q.Like == "":
		like = wholeOrderOf(ix, q.Item)
	}
	q.ID = cmp.Or(q.ID, unusedName(ix, "new"))
	if ix.Job(q.ID) >= 0 {
		return nil, fmt.Errorf("there is already a job %s", words.Quote(q.ID))
	}
	if like >= 0 {
		q.Item, q.Quantity = itemOf(&ix.Plan.Jobs[like]), cmp.Or(q.Quantity, quantityOf(&ix.Plan.Jobs[like]))
	}
	order, err := routed(ix, q, like)
	if order == nil && like >= 0 {
		order, err = scaledCopy(ix, q, like)
	}
	if order == nil {
		return nil, cmp.Or(err, noSuchItem(ix, q.Item))
	}
	job := &order.Jobs[0]
	job.Release, job.Deadline, job.Skip = 0, nil, nil
	for t := range order.Tasks {
		order.Tasks[t].Release, order.Tasks[t].Deadline = 0, nil
	}
	return order, nil
}

func routed(ix *plan.Index, q Request, like int) (*plan.Plan, error) {
	if q.Routing == nil || q.Item == "" {
		return nil, nil
	}
	order, err := q.Routing(q.ID, q.Item, cmp.Or(q.Quantity, 1))
	if order == nil || err != nil {
		return nil, err
	}
	if q.Quantity == 0 {
		return nil, fmt.Errorf("no order for %s tells a quantity, so one must be given", words.Quote(q.Item))
	}
	if _, err := ix.Plan.Apply(plan.Change{Kind: plan.AddOrder, Order: order}); err != nil {
		return nil, err
	}
	job := &order.Jobs[0]
	if q.Like != "" {
		model := &ix.Plan.Jobs[like]
		job.Due, job.Early, job.Late, job.Flow, job.Labels = model.Due, model.Early, model.Late, model.Flow, withQuantity(model.Labels, q.Quantity)
	} else if slices.ContainsFunc(ix.Plan.Jobs, func(j plan.Job) bool { return j.Due != nil }) {
		job.Due = new(plan.Time) // an offer sets it
	}
	return order, nil
}

func noSuchItem(ix *plan.Index, item string) error {
	var items []string
	for j := range ix.Plan.Jobs {
		items = append(items, itemOf(&ix.Plan.Jobs[j]))
	}
	return fmt.Errorf("the plan has no order and no routing for the item %s%s", words.Quote(item), near.Hint(item, slices.Values(items)))
}

// wholeOrderOf returns the order for an item that has most tasks still to begin, or -1.
func wholeOrderOf(ix *plan.Index, item string) int {
	best, most, begun := -1, -1, begunTasks(ix)
	for j := range ix.Plan.Jobs {
		if itemOf(&ix.Plan.Jobs[j]) != item {
			continue
		}
		if waiting := len(slices.DeleteFunc(slices.Clone(ix.TasksOf(j)), func(t int) bool { return begun[t] })); waiting > most {
			best, most = j, waiting
		}
	}
	return best
}

// begunTasks may be shorter than their routing says.
func begunTasks(ix *plan.Index) map[int]bool {
	begun := map[int]bool{}
	for _, pin := range ix.Plan.Pins {
		if pin.Start != nil && pin.Task != "" {
			begun[ix.Task(pin.Task)] = true
		}
	}
	return begun
}

func scaledCopy(ix *plan.Index, q Request, like int) (*plan.Plan, error) {
	p := ix.Plan
	if len(ix.TasksOf(like)) == 0 {
		return nil, fmt.Errorf("job %s has no tasks", words.Quote(p.Jobs[like].ID))
	}
	with, err := p.Apply(plan.Change{Kind: plan.CopyJob, Job: p.Jobs[like].ID, Copy: q.ID})
	if err != nil {
		return nil, err
	}
	order := (&plan.Plan{
		Jobs: with.Jobs[len(p.Jobs):], Tasks: with.Tasks[len(p.Tasks):],
		Links: with.Links[len(p.Links):], Costs: with.Costs[len(p.Costs):], Same: with.Same[len(p.Same):],
	}).Clone()
	factor := q.Quantity / cmp.Or(quantityOf(&p.Jobs[like]), 1)
	if factor == 0 || factor == 1 {
		return order, nil
	}
	order.Jobs[0].Labels = withQuantity(order.Jobs[0].Labels, q.Quantity)
	for i, t := range ix.TasksOf(like) {
		setup, _ := setupOf(ix, t)
		scale(&order.Tasks[i], setup, factor)
	}
	return order, nil
}

func withQuantity(old *plan.Labels, quantity float64) *plan.Labels {
	labels := slices.DeleteFunc(slices.Clone(old.All()), func(l plan.Label) bool { return l.Name == "quantity" })
	return new(plan.Labels(append(labels, plan.NumberLabel("quantity", quantity))))
}

func scale(task *plan.Task, setup plan.Time, factor float64) {
	for k := range task.Modes {
		for _, d := range []*plan.Time{&task.Modes[k].Duration.Min, &task.Modes[k].Duration.Max} {
			fixed := min(setup, *d)
			*d = fixed + plan.Time(min(math.Ceil(float64(float64(*d-fixed)*factor)-1e-9), float64(plan.MaxTime)))
		}
	}
	for _, portions := range [][]plan.Portion{task.Takes, task.Gives} {
		for i := range portions {
			portions[i].Amount = float64(plan.Thousandths(portions[i].Amount*factor)) / 1000
		}
	}
}

// setupOf returns the part of a task's time that does not grow with the quantity.
// It draws a line through the same step of the smallest and the largest order for the item.
func setupOf(ix *plan.Index, t int) (setup plan.Time, known bool) {
	type lot struct{ quantity, length float64 }
	p, begun := ix.Plan, begunTasks(ix)
	step := func(t int) string { return strings.TrimPrefix(p.Tasks[t].ID, p.Tasks[t].Job) }
	item := itemOf(&p.Jobs[ix.JobOf(t)])
	var lots []lot
	for j := range p.Jobs {
		if item == "" || itemOf(&p.Jobs[j]) != item || quantityOf(&p.Jobs[j]) == 0 {
			continue
		}
		for _, other := range ix.TasksOf(j) {
			if step(other) == step(t) && !begun[other] {
				lots = append(lots, lot{quantityOf(&p.Jobs[j]), float64(p.Tasks[other].Modes[0].Duration.Min)})
			}
		}
	}
	slices.SortFunc(lots, func(a, b lot) int { return cmp.Compare(a.quantity, b.quantity) })
	if len(lots) == 0 || lots[0].quantity == lots[len(lots)-1].quantity {
		return 0, false
	}
	small, large := lots[0], lots[len(lots)-1]
	each := max(0, large.length-small.length) / (large.quantity - small.quantity)
	return plan.Time(max(0, math.Round(small.length-float64(each*small.quantity)))), true
}

// lacking names the materials of which all stock, receipts and orders together leave too little for the plan's last job.
func lacking(ix *plan.Index) (short []string) {
	left := make([]int64, len(ix.Plan.Stocks))
	for k, stock := range ix.Plan.Stocks {
		left[k] = plan.Thousandths(stock.Level)
		for _, receipt := range stock.Receipts {
			left[k] += plan.Thousandths(receipt.Amount)
		}
	}
	for t, task := range ix.Plan.Tasks {
		for _, portion := range task.Gives {
			left[ix.Stock(portion.Stock)] += plan.Thousandths(portion.Amount)
		}
		for _, portion := range task.Takes {
			if j := ix.JobOf(t); task.Route == "" && (j < 0 || ix.Plan.Jobs[j].Skip == nil) {
				left[ix.Stock(portion.Stock)] -= plan.Thousandths(portion.Amount)
			}
		}
	}
	for k, amount := range left {
		if amount < 0 {
			short = append(short, words.Quantity(float64(-amount)/1000)+" more of "+ix.Plan.Stocks[k].ID)
		}
	}
	return short
}
