package cli

import (
	"encoding/json"
	"unicode"

	"example.com/swale/landscape"
	"example.com/swale/solver"
	"example.com/swale/solver/plan"
)

type variableJSON struct {
	Name   string     `json:"name"`
	Domain [2]int64   `json:"domain"`
	Exact  bool       `json:"exact"`
	Reason string     `json:"reason,omitempty"`
	Points [][2]any   `json:"points"`
	Holes  [][2]any   `json:"holes,omitempty"`
	Gaps   [][2]int64 `json:"gaps,omitempty"`
	Cuts   []cutJSON  `json:"cuts,omitempty"`
	Start  *markJSON  `json:"start,omitempty"`
}

type cutJSON struct {
	Z      float64  `json:"z"`
	Bounds [2]int64 `json:"bounds"`
}

type markJSON struct {
	Value    int64    `json:"value"`
	Level    float64  `json:"level"`
	NoWorse  [2]int64 `json:"no_worse"`
	Gain     float64  `json:"gain"`
	Risk     float64  `json:"risk"`
	GainRate float64  `json:"gain_rate"`
	RiskRate float64  `json:"risk_rate"`
}

// printLandscapeJSON leaves prices out when they are nil.
func (a *app) printLandscapeJSON(floor float64, variables []*solver.Variable, prices []pricesJSON, schedule plan.Schedule, f *landscapeFlags) error {
	listed := make([]variableJSON, len(variables))
	for i, v := range variables {
		l := v.Landscape
		listed[i] = variableJSON{
			Name: v.Name, Domain: ends(l.Domain()), Exact: v.Exact && !f.step, Reason: v.Reason,
			Points: pairs(f.pointsOf(l)), Holes: pairs(l.Holes()),
		}
		if v.Priced && !f.step && l.Holes() != nil {
			listed[i].Points, listed[i].Holes = listed[i].Holes, nil
		}
		for _, gap := range l.Gaps() {
			listed[i].Gaps = append(listed[i].Gaps, ends(gap))
		}
		if f.cuts {
			for _, cut := range l.Cuts() {
				listed[i].Cuts = append(listed[i].Cuts, cutJSON{cut.Z, ends(cut.Bounds)})
			}
		}
		if value, at, ok := standing(v, schedule); ok {
			listed[i].Start = &markJSON{value, at.Level, ends(at.NoWorse), at.Gain, at.Risk, at.GainRate, at.RiskRate}
		}
	}
	return a.printJSON(struct {
		Floor     float64        `json:"floor"`
		Variables []variableJSON `json:"variables"`
		Prices    []pricesJSON   `json:"prices,omitzero"`
	}{floor, listed, prices})
}

func (f *landscapeFlags) pointsOf(l *landscape.Landscape) []landscape.Point {
	if f.step {
		return l.StepPoints()
	}
	return l.Points()
}

func ends(i landscape.Interval) [2]int64 { return [2]int64{i.Min, i.Max} }

func pairs(points []landscape.Point) [][2]any {
	listed := make([][2]any, len(points))
	for i, point := range points {
		listed[i] = [2]any{point.Value, point.Level}
	}
	return listed
}

// printJSON also escapes the control characters that JSON allows and a terminal would obey.
func (a *app) printJSON(value any) error {
	text, err := json.Marshal(value)
	if err != nil {
		return err
	}
	for _, r := range string(text) {
		if unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) {
			a.printf(`\u%04x`, r)
		} else {
			_, _ = a.out.WriteRune(r)
		}
	}
	a.printf("\n")
	return nil
}
