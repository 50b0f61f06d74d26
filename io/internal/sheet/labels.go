package sheet

import (
	"math"
	"strconv"
	"strings"

	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/io/internal/sheet/table"
	"example.com/swale/solver/plan"
)

// labels returns an order's item and quantity, and its row's other columns.
func (j *job) labels() *plan.Labels {
	var labels plan.Labels
	if j.item != "" {
		labels = append(labels, plan.Label{Name: "item", Value: j.item})
	}
	if j.hasQuantity {
		labels = append(labels, plan.NumberLabel("quantity", j.quantity))
	}
	for _, c := range j.at.Table.Columns {
		content, name := j.at.Row.At(c.Index), strings.ToLower(c.Text)
		_, taken := labels.Get(name)
		wanted := c.Use == table.LabelUse || c.Use != "" && (c.Role == header.Priority || c.Role == header.Status)
		if wanted && !taken && !content.Blank() && table.Unreadable(content) == nil && len(labels) < plan.MaxLabels {
			labels = append(labels, labelOf(name, readable(content, j.at.Table.Sheet)))
		}
	}
	if labels == nil {
		return nil
	}
	return &labels
}

func labelOf(name, text string) plan.Label {
	// Only what a number would write again is one: 007 is a name.
	if number, err := strconv.ParseFloat(text, 64); err == nil && math.Abs(number) < 1e15 && strconv.FormatFloat(number, 'f', -1, 64) == text {
		return plan.NumberLabel(name, number)
	}
	return plan.Label{Name: name, Value: text}
}
