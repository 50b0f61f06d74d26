package sheet

import (
	"cmp"
	"slices"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/sheet/answers"
	"example.com/swale/io/internal/sheet/book"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/io/internal/sheet/report"
	"example.com/swale/io/internal/sheet/table"
	"example.com/swale/io/internal/sheet/value"
	"example.com/swale/solver/plan"
)

// materials reads the bills of materials, the stock and the receipts.
type materials struct {
	input
	components names[component]
	bills      map[string][]ingredient // by the parent's key
}

type component struct {
	id           string
	level        int64 // in thousandths, as are all amounts here
	receipts     []plan.Receipt
	supplied     bool
	taken, given int64
}

// An ingredient is a row of a bill of materials.
type ingredient struct {
	*component
	at      table.Place
	each    float64
	step    float64
	stepped bool
}

func (m *materials) read(b *book.Book, clock *timeline) {
	m.bills = map[string][]ingredient{}
	for _, t := range b.Holding(answers.Materials) {
		parent := ""
		for at := range t.Data(m.log) {
			parent = cmp.Or(m.values.Name(at.In(header.Parent)), parent)
			m.readIngredient(cell.Key(parent), at)
		}
	}
	for _, t := range b.Holding(answers.Stock) {
		for at := range t.Data(m.log) {
			if c := m.components.find(m.values.Name(at.In(header.Item))); c != nil {
				amount, _ := m.values.Signed(at.In(header.Stock))
				c.level, c.supplied = c.level+plan.Thousandths(amount), true
			}
		}
	}
	for _, t := range b.Holding(answers.Receipts) {
		for at := range t.Data(m.log) {
			if c := m.components.find(m.values.Name(at.In(header.Item))); c != nil {
				m.readReceipt(c, at, clock)
			}
		}
	}
}

func (m *materials) readIngredient(parent string, at table.Place) {
	name := m.values.Name(at.In(header.Component))
	each, ok := m.values.Amount(at.In(header.Usage))
	switch {
	case parent == "":
		m.log.Blame(at.In(header.Parent), "there is no parent here or in the row above")
	case name == "":
		m.log.Blame(at.In(header.Component), "the component is missing")
	case !ok:
		m.log.Blame(at.In(header.Usage), "the quantity is missing")
	}
	if base, _ := m.values.Amount(at.In(header.Base)); base > 0 {
		each /= base
	}
	row := ingredient{component: m.components.find(name), at: at, each: each}
	if row.component == nil {
		row.component = m.components.add(name, &component{id: name})
	}
	if step := at.In(header.Step); !cell.IsNone(step.Cell().Text) && step.Cell().Text != "0" {
		row.step, row.stepped = m.step(step), true
	}
	m.bills[parent] = append(m.bills[parent], row)
}

func (m *materials) readReceipt(c *component, at table.Place, clock *timeline) {
	amount, ok := m.values.Amount(at.In(header.Quantity))
	date := m.values.Moment(at.In(header.Date), false)
	if !ok {
		m.log.Blame(at.In(header.Quantity), "the quantity is missing")
	}
	if date.Kind == value.Never {
		m.log.Blame(at.In(header.Date), "the date is missing")
	}
	arrives := clock.instant(date, true)
	if arrives < 0 {
		m.log.CountRow("receipts that are overdue, and count from the start", at)
	}
	c.receipts, c.supplied = append(c.receipts, plan.Receipt{At: max(arrives, 0), Amount: float64(plan.Thousandths(amount)) / 1000}), true
	c.given += plan.Thousandths(amount)
}

// A portion is what a task takes or gives, in thousandths.
type portion struct {
	*component
	amount int64
}

// allot gives each task its materials. It comes before finished tasks are dropped, since those have had theirs.
func (m *materials) allot(jobs []*job) {
	for _, j := range jobs {
		made, bill := m.components.find(j.item), m.bills[cell.Key(j.item)]
		if made == nil && bill == nil {
			continue
		}
		if !j.hasQuantity {
			m.log.Blame(j.at.In(header.Quantity), "the quantity is missing, and the bill of materials needs it")
		}
		for _, row := range bill {
			i := slices.IndexFunc(j.tasks, func(t *task) bool { return !row.stepped || t.step == row.step })
			if i < 0 {
				m.log.Blame(row.at.In(header.Step), "%s has no such step", words.Quote(j.item))
				continue
			}
			j.tasks[i].take(row.component, plan.Thousandths(min(row.each*j.quantity, float64(plan.MaxAmount))))
		}
		if made != nil {
			made.supplied, j.gives = true, portion{made, plan.Thousandths(j.quantity)}
		}
	}
}

func (t *task) take(c *component, amount int64) {
	if i := slices.IndexFunc(t.takes, func(p portion) bool { return p.component == c }); i >= 0 {
		t.takes[i].amount += amount
	} else {
		t.takes = append(t.takes, portion{c, amount})
	}
}

// portions returns what a task takes and gives in the plan, and counts it.
func (m *materials) portions(t *task) (takes, gives []plan.Portion) {
	for _, p := range t.takes {
		if p.supplied && p.amount > 0 && t.progress.status == cell.Waiting {
			p.taken += p.amount
			takes = append(takes, plan.Portion{Stock: p.id, Amount: float64(p.amount) / 1000})
		}
	}
	if p := t.job.gives; p.amount > 0 && t == t.job.tasks[len(t.job.tasks)-1] {
		p.given += p.amount
		gives = []plan.Portion{{Stock: p.id, Amount: float64(p.amount) / 1000}}
	}
	return takes, gives
}

// avoid renames the stocks whose ids a machine has, since they share one set.
func (m *materials) avoid(machines *machineList) {
	for _, c := range m.components.list {
		for machines.find(c.id) != nil {
			c.id += " stock"
		}
	}
}

func (m *materials) stocks() (stocks []plan.Stock) {
	for _, c := range m.components.list {
		if !c.supplied {
			m.log.CountName("components that no table supplies, and that bind nothing", c.id)
			continue
		}
		if c.level < 0 {
			m.log.CountName(report.Warning+"stock below 0 is read as none", c.id)
		}
		level := max(c.level, 0)
		if short := c.taken - level - c.given; short > 0 {
			m.log.Count(report.Warning+"no schedule can exist, since the orders need more than stock, receipts and other orders give", func() string {
				return words.Quote(c.id) + " is short by " + words.Number(float64(short)/1000)
			})
		}
		stocks = append(stocks, plan.Stock{ID: c.id, Level: float64(level) / 1000, Receipts: c.receipts})
	}
	return stocks
}
