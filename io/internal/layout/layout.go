// Package layout reads the public benchmarks' files. Each layout is one row of
// a table, and is recognised from the content.
package layout

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/fault"
	"example.com/swale/solver/plan"
)

const mostInstances = 10_000

// Options settle what a file leaves open.
type Options struct {
	Layout string // one of Names; "" recognises it
	Index  int    // of the instance, from 1
	H      string // the common due date's factor
}

// A Reading is one instance of a file.
type Reading struct {
	Plan      *plan.Plan
	Layout    string
	Note      string
	Warning   string   // "" unless the file could as well be another layout
	Instances []string // when the file has several
}

type instance struct {
	name     string
	plan     *plan.Plan
	needsDue bool
}

// Read reads a file. The error is a *fault.Error or a *fault.Question.
func Read(text string, options Options) (*Reading, error) {
	a, err := attemptOf(tidy(text), options.Layout)
	if err != nil {
		return nil, err
	}
	if !a.ok() {
		a.err.Problems[0].Message += " (read as " + a.name + ")"
		return nil, a.err
	}
	r, err := a.choose(options)
	if err == nil && a.name == "openshop" && options.Layout == "" && len(r.Plan.Jobs) == len(r.Plan.Resources) {
		r.Warning = "a flow shop with as many jobs as machines is written the same way; if this is one, say --format flowshop"
	}
	return r, err
}

func attemptOf(text, name string) (*attempt, error) {
	if i := slices.Index(Names(), name); i >= 0 {
		return try(&layouts[i], text, lookAt(text)), nil
	}
	return recognise(text, lookAt(text))
}

func (a *attempt) choose(options Options) (*Reading, error) {
	r := &Reading{Layout: a.name, Instances: a.names()}
	switch count := len(a.instances); {
	case options.Index == 0 && count > 1:
		return nil, &fault.Question{
			Topic: fault.WhichInstance, Choices: r.Instances,
			Text: "the file holds " + words.Count(count, "instance"), Hint: fmt.Sprintf("choose one with --index, from 1 to %d", count),
		}
	case options.Index < 0 || options.Index > count:
		return nil, fault.At(0, "there is no instance %d: the file holds %s", options.Index, words.Count(count, "instance"))
	}
	chosen := a.instances[max(options.Index, 1)-1]
	r.Plan, r.Note = chosen.plan, fmt.Sprintf("Read as %s (%s): %s", a.title, a.name, sizeOf(chosen.plan))
	r.Plan.Name = chosen.name
	if len(a.instances) > 1 {
		r.Note += fmt.Sprintf("; instance %d of %d", options.Index, len(a.instances))
	}
	if chosen.needsDue {
		due, err := setCommonDue(r.Plan, options.H)
		if err != nil {
			return nil, err
		}
		r.Note += "; all due at " + words.Int(due)
	}
	if a.variant != "" {
		r.Note += "; " + a.variant
	}
	if a.trailing != "" {
		r.Note += "; the number " + words.Quote(a.trailing) + " at the end is left out"
	}
	r.Note += "."
	return r, nil
}

// names are all different, since each begins with its number.
func (a *attempt) names() []string {
	var names []string
	for i := 0; i < len(a.instances) && len(a.instances) > 1; i++ {
		one := a.instances[i]
		names = append(names, words.Safe(fmt.Sprintf("%d: %s (%s)", i+1, cmp.Or(one.name, numbered("instance ", i+1)), sizeOf(one.plan))))
	}
	return names
}

func sizeOf(p *plan.Plan) string {
	if len(p.Jobs) == 0 {
		return words.Count(len(p.Tasks), "task") + ", " + words.Count(len(p.Resources), "resource")
	}
	return words.Count(len(p.Jobs), "job") + ", " + words.Count(len(p.Resources), "machine")
}

// setCommonDue makes every job due at floor(h × all the work). It uses
// fractions, since in floating point 0.6 × 5 may fall just short of 3.
func setCommonDue(p *plan.Plan, h string) (plan.Time, error) {
	if h == "" {
		return 0, &fault.Question{
			Topic: fault.WhichFactor, Choices: []string{"0.2", "0.4", "0.6", "0.8"},
			Text: "the common due date is a factor h times all the work, and the file does not give h", Hint: "set it with --h, such as --h 0.4",
		}
	}
	factor, valid := new(big.Rat), isNumber(h) && len(h) < 30
	if valid {
		_, valid = factor.SetString(strings.Replace(h, ",", ".", 1))
	}
	if !valid || factor.Sign() < 0 || factor.Cmp(big.NewRat(5, 1)) > 0 {
		return 0, fault.At(0, "h must be a decimal from 0 to 5, such as 0.4, not %s", words.Quote(h))
	}
	var work plan.Time
	for t := range p.Tasks {
		work += p.Tasks[t].Modes[0].Duration.Min
	}
	exact := factor.Mul(factor, big.NewRat(work, 1))
	due := new(big.Int).Quo(exact.Num(), exact.Denom()).Int64()
	for j := range p.Jobs {
		p.Jobs[j].Due = new(due)
	}
	return due, nil
}
