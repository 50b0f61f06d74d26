package landscape_test

import (
	"fmt"

	"example.com/swale/landscape"
)

// An order is how much of each product a shop stocks. Each unit under demand
// loses a sale, and each unit over it goes to waste.
type order struct {
	products []product
	limit    float64
}

type product struct {
	name          string
	demand, shelf int64
	lost, wasted  float64
}

func (o *order) Range() (lo, hi float64) {
	for _, p := range o.products {
		hi += max(p.lost*float64(p.demand), p.wasted*float64(p.shelf-p.demand))
	}
	return 0, hi
}

func (o *order) Cut(z float64) bool {
	o.limit = z
	return z >= 0
}

// Bounds lets one product take up the whole limit, since the others can cost nothing.
func (o *order) Bounds(i int) landscape.Interval {
	p := o.products[i]
	return landscape.Interval{
		Min: max(0, p.demand-int64(o.limit/p.lost)),
		Max: min(p.shelf, p.demand+int64(o.limit/p.wasted)),
	}
}

// Landscapes need only a cut and bounds, so they serve any problem: here, how much to stock.
func Example() {
	o := &order{products: []product{{"milk", 120, 200, 2, 1}, {"fish", 30, 80, 3, 9}}}
	floor, landscapes := landscape.Compute(o, []landscape.Interval{{Max: 200}, {Max: 80}})
	fmt.Println("least cost:", floor)

	stocked := []int64{100, 35}
	for i, l := range landscapes {
		best, _ := l.Lowest()
		now := l.Indicators(stocked[i], l.Domain())
		fmt.Printf("%s: stock %d, not %d, to save about %.0f\n", o.products[i].name, best.Min, stocked[i], now.Gain)
	}
	// Output:
	// least cost: 0
	// milk: stock 120, not 100, to save about 40
	// fish: stock 30, not 35, to save about 45
}
