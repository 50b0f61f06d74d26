package solver

import (
	"math"

	"example.com/swale/internal/words"
)

// TellShift reads a Shift out, such as "Ending Tue 14:00 saves this order 900 and costs others about 1,020, mostly on pack1."
func (p *Prices) TellShift(v *Variable, from, to int64) string {
	verb, subject := "end", "this order"
	if v.Kind == StartVariable {
		verb = "start"
	}
	if v.Job < 0 {
		subject = "this task"
	}
	clock := words.ClockOf(p.ix.Plan).Until(max(from, to))
	when := clock.Instant(to)
	if !clock.Dated() {
		when = "at " + when
	}
	shift, possible := p.Shift(v, from, to)
	if !possible {
		return "It cannot " + verb + " " + when + "."
	}
	text := map[string]string{"end": "Ending ", "start": "Starting "}[verb] + when
	switch own := roughly(shift.Saves, 6); {
	case own == "0":
		text += " costs " + subject + " no more"
	case shift.Saves > 0:
		text += " saves " + subject + " " + own
	default:
		text += " costs " + subject + " " + own + " more"
	}
	switch others := roughly(shift.CostsOthers, 3); {
	case others == "0":
		return text + " and costs others nothing."
	case shift.CostsOthers > 0:
		text += " and costs others about " + others
	default:
		text += " and saves others about " + others
	}
	if shift.Resource >= 0 {
		text += ", mostly on " + p.ix.Plan.Resources[shift.Resource].ID
	}
	return text + "."
}

// roughly writes the size of an amount with so many digits, and two decimals at most.
func roughly(amount float64, digits float64) string {
	amount = math.Abs(amount)
	unit := max(0.01, math.Pow(10, math.Floor(math.Log10(amount))+1-digits))
	return words.Number(math.Round(amount/unit) * unit)
}
