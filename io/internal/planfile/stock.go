package planfile

import (
	"example.com/swale/io/internal/tree"
	"example.com/swale/solver/plan"
)

func (r *Reader) stock(table tree.Value) (stock plan.Stock) {
	for key, v := range table.Fields() {
		switch key {
		case "id":
			stock.ID = r.Text(v)
		case "level":
			stock.Level = r.Float(v)
		case "receipts":
			stock.Receipts = rows(r, v, "[time, amount]", r.receipt)
		case "capacity":
			stock.Capacity = new(r.Float(v))
		default:
			r.unknown(key, v, "id", "level", "receipts", "capacity")
		}
	}
	return stock
}

func (r *Reader) receipt(v tree.Value) plan.Receipt {
	at, amount, ok := r.Pair(v, "[time, amount]")
	if !ok {
		return plan.Receipt{}
	}
	return plan.Receipt{At: r.Instant(at), Amount: r.Float(amount)}
}

func (r *Reader) portions(table tree.Value) (portions []plan.Portion) {
	if table.Kind() != tree.Table {
		r.Wrong(table, "a table of stocks and amounts, such as { bar = 15 }")
	}
	for stock, v := range table.Fields() {
		portions = append(portions, plan.Portion{Stock: stock, Amount: r.Float(v)})
	}
	return portions
}

func (w Writer) stock(s *plan.Stock) {
	w.Word("id", s.ID)
	nonZero(w, "level", s.Level, w.quantity)
	given(w, "capacity", s.Capacity, w.quantity)
	if len(s.Receipts) > 0 {
		w.Key("receipts").Column(len(s.Receipts), func(i int) {
			w.row(func() { w.instant(s.Receipts[i].At) }, func() { w.quantity(s.Receipts[i].Amount) })
		})
	}
}

func (w Writer) portions(key string, portions []plan.Portion) {
	if len(portions) == 0 {
		return
	}
	w.Key(key).Table(func() {
		for _, portion := range portions {
			w.Key(portion.Stock)
			w.quantity(portion.Amount)
		}
	})
}

func (w Writer) quantity(amount float64) { w.Float(float64(plan.Thousandths(amount)) / 1000) }
