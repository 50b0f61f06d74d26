package away

import "example.com/swale/solver/internal/landscapes/priced"

// PricedPart takes the absences off the capacity that is for sale.
func (rule Rule) PricedPart() (part priced.Part) {
	for r, absences := range rule {
		for _, a := range absences {
			part.Absences = append(part.Absences, priced.Absence{Resource: int32(r), From: a.From, To: a.To, Amount: a.Amount})
		}
	}
	return part
}
