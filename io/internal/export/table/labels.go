package table

import (
	"slices"
	"strconv"
	"strings"

	"example.com/swale/io/internal/export/report"
	"example.com/swale/solver/plan"
)

const mostLabelColumns = 200

// labelColumns are the names of labels, in the order in which the plan first has them.
type labelColumns []string

func columnsFor(count int, labelsOf func(int) *plan.Labels) (names labelColumns) {
	for i := range count {
		for _, label := range labelsOf(i).All() {
			if len(names) < mostLabelColumns && !slices.Contains(names, label.Name) {
				names = append(names, label.Name)
			}
		}
	}
	return names
}

func taskLabels(r *report.Report) labelColumns {
	if r.Format < 2 {
		return nil
	}
	return columnsFor(len(r.Plan.Tasks), r.LabelsOf)
}

// after adds the columns to a table's own, and marks a name that one of those has too.
func (names labelColumns) after(headers []string) []string {
	own := slices.Clip(headers)
	for _, name := range names {
		if slices.ContainsFunc(own, func(header string) bool { return strings.EqualFold(header, name) }) {
			name += " (label)"
		}
		headers = append(headers, name)
	}
	return headers
}

func (names labelColumns) ofTask(r *report.Report, task int) []any {
	if len(names) == 0 {
		return nil
	}
	return names.values(r.LabelsOf(task))
}

func (names labelColumns) values(labels *plan.Labels) []any {
	values := make([]any, len(names))
	for i, name := range names {
		if label, found := labels.Get(name); found {
			values[i] = cellOf(label)
		}
	}
	return values
}

// cellOf keeps a number as text where a spreadsheet would round it.
func cellOf(label plan.Label) any {
	const mostDigits = 15
	if x, err := strconv.ParseFloat(label.Value, 64); label.Number && err == nil && len(label.Value) <= mostDigits {
		return quantity(x)
	}
	return label.Value
}
