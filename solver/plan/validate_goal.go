package plan

import (
	"regexp"
	"slices"
	"sync"
)

func (v *validator) goal(g *Goal) {
	choice(v, "measure", g.Measure, Measures()...)
	switch {
	case g.Measure == "":
		v.fail("measure", `needs a measure, such as "late-jobs" or "lateness"`)
	case g.Measure == TotalCost && v.Plan.Objective.Maximise:
		v.fail("measure", `a goal is to be least, so "cost" needs sense = "min"`)
	case len(g.Where.All()) > 0 && slices.Contains(Measures(), g.Measure) && !g.Measure.CountsJobs():
		v.fail("where", "%s is a measure of the whole schedule, and takes no where", g.Measure)
	}
	v.labels("where", g.Where)
}

var decimal = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^-?(0|[1-9]\d*)(\.\d+)?$`) })

func (v *validator) labels(key string, labels *Labels) {
	all := labels.All()
	if len(all) > MaxLabels {
		v.count(key, len(all), MaxLabels)
		return
	}
	for i, label := range all {
		switch {
		case label.Name == "":
			v.fail(key, "a label needs a name")
		case slices.ContainsFunc(all[:i], func(other Label) bool { return other.Name == label.Name }):
			v.fail(key, "has the label %s twice", quote(label.Name))
		case label.Number && !decimal().MatchString(label.Value):
			v.fail(key, "the label %s is %s, which is no number in decimal digits", quote(label.Name), quote(label.Value))
		}
	}
}
