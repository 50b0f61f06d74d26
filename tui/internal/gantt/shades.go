package gantt

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sort"

	"example.com/swale/internal/words"
	"example.com/swale/solver"
	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/board"
	"example.com/swale/tui/internal/theme"
)

// shades are the prices of the resources, ready to be drawn. They never change.
type shades struct {
	of    [][]solver.Price // by resource
	worth []float64
	// dear is the price that gets the darkest shade. A tenth of all worth is dearer, so a few peaks do not pale the rest.
	dear float64
}

// shadesOf takes time in step with the plan.
func shadesOf(prices *solver.Prices, p *plan.Plan) *shades {
	s := &shades{of: make([][]solver.Price, len(p.Resources)), worth: make([]float64, len(p.Resources))}
	var total float64
	for r := range p.Resources {
		if p.Resources[r].Kind != plan.Budget {
			s.of[r], s.worth[r] = prices.OfResource(r), prices.Worth(r)
			total += s.worth[r]
		}
	}
	all := slices.Concat(s.of...)
	slices.SortFunc(all, func(a, b solver.Price) int { return cmp.Compare(b.Price, a.Price) })
	above := 0.0
	for i := 0; i < len(all) && above <= total/10; i++ {
		s.dear, above = all[i].Price, above+all[i].Price*float64(all[i].To-all[i].From)
	}
	return s
}

// shadeSigns rise with the price, so that they tell it without colour.
var shadeSigns = [theme.Shades]string{"▂", "▅", "█"}

// shadeOf returns the shade of the dearest price of a resource between two times, or -1 if that is next to nothing.
func (s *shades) shadeOf(resource int, from, to float64) int {
	const least = 0.05 // of dear
	prices, dearest := s.of[resource], 0.0
	first := sort.Search(len(prices), func(i int) bool { return float64(prices[i].To) > from })
	for i := first; i < len(prices) && float64(prices[i].From) < to; i++ {
		dearest = max(dearest, prices[i].Price)
	}
	if dearest <= least*s.dear {
		return -1
	}
	return min(int(dearest/s.dear*theme.Shades), theme.Shades-1)
}

// shade draws a lane's prices over all but the selected job and closed time. In colour, the bars keep their names.
func (p *painter) shade(a strip, lane *board.Lane) {
	resources := append([]int{lane.Resource}, lane.Members...)
	resources = slices.DeleteFunc(resources, func(r int) bool { return r < 0 || r >= len(p.Shades.of) })
	for x := range a {
		shade := -1
		for _, r := range resources {
			shade = max(shade, p.Shades.shadeOf(r, p.time(x), p.time(x+1)))
		}
		if shade < 0 || a[x].style == &p.theme.Selected || a.shows(x, "░") {
			continue
		}
		busy, idle := p.theme.Shade(shade)
		if p.theme.Coloured && a[x].style != nil {
			a[x].style = busy
		} else {
			a.write(x, shadeSigns[shade], idle)
		}
	}
}

// shadeLegend gives the prices that the shades stand for, by the hour where the plan knows hours.
func (p *painter) shadeLegend() string {
	dear, per := p.Shades.dear, p.Clock().Unit()
	if dear == 0 {
		return "no machine or person has a price of its own"
	}
	if unit := p.Plan.Unit.Seconds(); p.Clock().Timed() && unit < hour {
		dear, per = dear*hour/float64(unit), "hour"
	}
	sign := func(shade int) string {
		_, idle := p.theme.Shade(shade)
		return idle.Render(shadeSigns[shade])
	}
	from := func(shade int) string {
		price := dear * float64(shade) / theme.Shades
		if price >= 10 {
			price = math.Round(price)
		}
		return words.Number(price)
	}
	return fmt.Sprintf("each %s is worth: %s a little  %s over %s  %s over %s", per, sign(0), sign(1), from(1), sign(2), from(2))
}
