package plan

import "math"

// A Stock is a material. After all the changes of any one instant, its level is at
// least 0 and at most its capacity. Its amounts have up to three decimals.
type Stock struct {
	ID       string
	Level    float64 // at time 0
	Receipts []Receipt
	Capacity *float64
}

// A Receipt adds to a stock at a fixed time. A negative amount leaves.
type Receipt struct {
	At     Time // one that is overdue at time 0 counts from then
	Amount float64
}

// A Portion is how much of a stock a task takes or gives.
type Portion struct {
	Stock  string
	Amount float64
}

// Thousandths returns an amount of stock as a whole number, so that sums are exact.
func Thousandths(amount float64) int64 { return int64(math.Round(amount * 1000)) }

// Stock returns the position of a stock in the plan, or -1.
func (ix *Index) Stock(id string) int { return find(ix.stocks, id) }
