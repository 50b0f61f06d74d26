package table

import (
	"slices"

	"example.com/swale/internal/words"
	"example.com/swale/solver/advice"
)

// Scenarios is the table that swale compare prints, with numbers that can be added up. Lengths are in hours.
func Scenarios(standings []advice.Standing) Table {
	text := advice.Table(standings)
	headers := []string{"Scenario", "Late orders", "Lateness", "Changeovers", "Overtime", "Cost", "Bound", "Against the first"}
	timed := words.ClockOf(standings[0].Index.Plan).Timed()
	if timed {
		headers[2], headers[4] = "Lateness (hours)", "Overtime (hours)"
	}
	if standings[0].Index.Plan.Objective.Maximise {
		headers[5] = "Value"
	}
	var rows []Row
	for i, s := range standings {
		length := func(units int64) any {
			if timed {
				return money(float64(units) * float64(s.Index.Plan.Unit.Seconds()) / 3600)
			}
			return units
		}
		values := []any{s.Name, nil, nil, nil, nil, text[i+1][5], nil, text[i+1][7]}
		if r := s.Report; r != nil {
			copy(values[1:], []any{int64(r.Late), length(r.Lateness), int64(r.Setups), length(s.Overtime), money(r.Objective)})
		}
		if s.Bound != nil {
			values[6] = money(*s.Bound)
		}
		rows = append(rows, Row{Values: values})
	}
	return Table{"Scenarios", headers, slices.Values(rows)}
}
