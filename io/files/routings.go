package files

import (
	"errors"
	"fmt"
	"reflect"
	"slices"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/fault"
	"example.com/swale/io/internal/grid"
	"example.com/swale/io/internal/sheet"
	"example.com/swale/solver/plan"
)

// routings are an export's tables, kept so that they can be read again with one more order.
type routings struct {
	sheets  []*grid.Sheet
	options sheet.Options
}

// Order returns the work that the file's routings and bills of materials give for a quantity of an item,
// as a plan that has only that job. It returns nil, and no error, if the file has no routings.
func (o *Opened) Order(id, item string, quantity float64) (*plan.Plan, error) {
	if o.routings == nil {
		return nil, nil
	}
	options := o.routings.options
	options.Extra = &sheet.Order{ID: id, Item: item, Quantity: quantity}
	reading, err := sheet.Read(o.routings.sheets, options)
	if list, ok := errors.AsType[*fault.Error](err); ok && len(list.Problems) > 0 {
		return nil, errors.New(list.Problems[0].Message) // without its place, which is another order's
	} else if err != nil {
		return nil, err
	}
	p := reading.Plan
	if !reflect.DeepEqual(p.Resources, o.Plan.Resources) || !reflect.DeepEqual(p.Groups, o.Plan.Groups) {
		return nil, fmt.Errorf("%s needs machines or changeovers that no open order does: add its order to the export", words.Quote(item))
	}
	order, own := &plan.Plan{}, map[string]bool{}
	for _, job := range p.Jobs {
		if job.ID == id {
			job.Labels = &plan.Labels{{Name: "item", Value: item}, plan.NumberLabel("quantity", quantity)}
			order.Jobs = append(order.Jobs, job)
		}
	}
	for _, task := range p.Tasks {
		if task.Job == id {
			task.Gives = slices.DeleteFunc(task.Gives, func(given plan.Portion) bool { return o.Index.Stock(given.Stock) < 0 })
			order.Tasks, own[task.ID] = append(order.Tasks, task), true
		}
	}
	order.Links = slices.DeleteFunc(p.Links, func(l plan.Link) bool { return !own[l.To] })
	return order, nil
}
