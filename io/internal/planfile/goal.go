package planfile

import (
	"strconv"

	"example.com/swale/io/internal/tree"
	"example.com/swale/solver/plan"
)

// Goal reads one goal.
func (r *Reader) Goal(table tree.Value) (goal plan.Goal) {
	for key, v := range table.Fields() {
		switch key {
		case "measure":
			goal.Measure = plan.Measure(r.Text(v))
		case "where":
			goal.Where = r.labels(v)
		default:
			r.unknown(key, v, "measure", "where")
		}
	}
	return goal
}

func (r *Reader) labels(table tree.Value) *plan.Labels {
	if table.Kind() != tree.Table {
		r.Wrong(table, `a table of names and values, such as { customer = "Ostwerk" }`)
	}
	var labels plan.Labels
	for name, v := range table.Fields() {
		labels = append(labels, r.label(name, v))
	}
	if len(labels) == 0 {
		return nil
	}
	return &labels
}

func (r *Reader) label(name string, v tree.Value) plan.Label {
	if v.Kind() != tree.Number {
		if v.Kind() != tree.Text && v.Kind() != tree.Date {
			r.Wrong(v, "text or a number")
		}
		return plan.Label{Name: name, Value: v.String()}
	}
	// An order number may have more digits than a float holds.
	if n, err := strconv.ParseInt(v.String(), 10, 64); err == nil {
		return plan.Label{Name: name, Value: strconv.FormatInt(n, 10), Number: true}
	}
	return plan.NumberLabel(name, r.Float(v))
}

// Goal writes a goal's keys.
func (w Writer) Goal(g *plan.Goal) {
	w.Word("measure", string(g.Measure))
	w.labels("where", g.Where)
}

func (w Writer) labels(key string, labels *plan.Labels) {
	if len(labels.All()) == 0 {
		return
	}
	w.Key(key).Table(func() {
		for _, label := range labels.All() {
			w.Key(label.Name)
			w.label(label)
		}
	})
}

func (w Writer) label(label plan.Label) {
	whole, notWhole := strconv.ParseInt(label.Value, 10, 64)
	number, notNumber := strconv.ParseFloat(label.Value, 64)
	switch {
	case !label.Number || notNumber != nil:
		w.Text(label.Value)
	case notWhole == nil:
		w.Int(whole)
	default:
		w.Float(number)
	}
}
