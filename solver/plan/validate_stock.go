package plan

import (
	"fmt"
	"math"
)

func (v *validator) stock(s *Stock) {
	v.identifyShared(s.ID, v.Stock(s.ID))
	if fault := quantityFault(s.Level); fault != "" {
		v.fail("level", "level %s", fault)
	}
	if fault := quantityFault(valueOr(s.Capacity, 0)); fault != "" {
		v.fail("capacity", "capacity %s", fault)
	}
	v.count("receipts", len(s.Receipts), MaxRules)
	for v.item = range s.Receipts {
		receipt := s.Receipts[v.item]
		v.time("receipts", receipt.At)
		if fault := quantityFault(math.Abs(receipt.Amount)); fault != "" {
			v.fail("receipts", "the amount of receipt %d %s", v.item+1, fault)
		}
		if receipt.At < 0 && receipt.Amount < 0 {
			v.fail("receipts", "receipt %d leaves before the plan begins; take it off the level", v.item+1)
		}
	}
}

func (v *validator) portions(key string, portions []Portion) {
	v.lists++
	for _, portion := range portions {
		v.name = portion.Stock
		if v.Stock(portion.Stock) < 0 && v.name != "" && v.reported(v.name) {
			continue
		}
		s := refer(v, key, portion.Stock, v.stocks, v.Plan.Stocks)
		if s >= 0 && v.repeats(len(v.Plan.Resources)+len(v.Plan.Groups)+s) {
			v.fail(key, "%s %s twice", key, quote(portion.Stock))
		}
		if fault := quantityFault(portion.Amount); fault != "" {
			v.fail(key, "the amount of %s %s", quote(portion.Stock), fault)
		}
	}
	v.name = ""
}

// quantityFault says what is wrong with an amount of stock, or "".
func quantityFault(amount float64) string {
	// A sum or a product of decimals is a little off in binary, which is no fourth decimal.
	rounding := 1e-9 + float64(1e-14*amount)
	switch {
	case amount < 0:
		return "cannot be negative"
	case !(amount <= float64(MaxAmount)):
		return fmt.Sprintf("is %g, past the limit of %.0e", amount, float64(MaxAmount))
	case math.Abs(amount-float64(Thousandths(amount))/1000) > rounding:
		return fmt.Sprintf("is %v, but can have at most three decimals; count it in a smaller unit", amount)
	default:
		return ""
	}
}
