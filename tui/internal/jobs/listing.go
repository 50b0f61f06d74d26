package jobs

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"example.com/swale/tui/internal/board"
)

// An Order is what the table is sorted by. The zero value is by cost.
type Order int

// The orders, worst or soonest first.
const (
	ByCost Order = iota
	ByLateness
	ByDue
	ByEnd
	ByName
	ByChange // against the baseline
)

func (o Order) String() string {
	return [...]string{"by cost", "by lateness", "by due date", "by end", "by name", "by change"}[o]
}

// Next returns the order after this one. ByChange has its turn only beside a baseline.
func (o Order) Next(comparing bool) Order {
	if o == ByChange || o == ByName && !comparing {
		return ByCost
	}
	return o + 1
}

// A Query says which jobs to list, and how.
type Query struct {
	Board, Baseline *board.Board
	Order           Order
	// Filter holds words that must all fit: late, early, pinned, changed, a resource, or part of a name or a label.
	Filter string
}

// A Listing is the answer to a query. It never changes.
type Listing struct {
	Query
	Rows   []int // of the board
	places []int // of each of the board's rows in Rows, or -1
}

// List answers a query, in time in step with the plan.
func List(q Query) *Listing {
	l := &Listing{Query: q, places: make([]int, len(q.Board.Rows))}
	terms, keys := strings.Fields(strings.ToLower(q.Filter)), make([]float64, len(q.Board.Rows))
	for row := range q.Board.Rows {
		l.places[row] = -1
		if !slices.ContainsFunc(terms, func(term string) bool { return !q.fits(row, term) }) {
			l.Rows, keys[row] = append(l.Rows, row), q.key(row)
		}
	}
	rows := q.Board.Rows
	slices.SortStableFunc(l.Rows, func(a, b int) int {
		if q.Order == ByName {
			return compareNames(rows[a].Name, rows[b].Name)
		}
		return cmp.Or(cmp.Compare(keys[a], keys[b]), cmp.Compare(rows[b].To, rows[a].To))
	})
	for place, row := range l.Rows {
		l.places[row] = place
	}
	return l
}

// Place returns where the selection is listed, or -1.
func (l *Listing) Place(s board.Selection) int {
	if row := l.Board.Row(s); row >= 0 {
		return l.places[row]
	}
	return -1
}

func (q *Query) was(row int) *board.Row {
	if q.Baseline == nil {
		return nil
	}
	return q.Baseline.Counterpart(q.Board, row)
}

func (q *Query) key(row int) float64 {
	r := &q.Board.Rows[row]
	switch was := q.was(row); {
	case q.Order == ByCost && q.Board.Plan.Objective.Maximise:
		return r.Cost
	case q.Order == ByCost:
		return -r.Cost
	case q.Order == ByChange && was == nil:
		return math.Inf(-1)
	case q.Order == ByChange:
		return -math.Abs(r.Cost - was.Cost)
	case q.Order == ByEnd && r.Last >= 0:
		return float64(r.To)
	case q.Order == ByDue && r.Due != nil:
		return float64(*r.Due)
	case q.Order == ByLateness && r.Due != nil && r.Last >= 0:
		return float64(*r.Due - r.To)
	default:
		return math.Inf(1)
	}
}

func (q *Query) fits(row int, term string) bool {
	b, r := q.Board, &q.Board.Rows[row]
	switch term {
	case "late":
		return r.Late()
	case "early":
		return r.Last >= 0 && r.Due != nil && r.To < *r.Due
	case "pinned":
		return r.Pinned
	case "changed":
		was := q.was(row)
		return q.Baseline != nil && (was == nil || was.Span != r.Span || was.Cost != r.Cost)
	}
	return strings.Contains(strings.ToLower(r.Name), term) || board.Fits(r.Labels, term) || slices.ContainsFunc(r.Tasks, func(t int) bool {
		return board.Fits(b.Plan.Tasks[t].Labels, term) || b.Runs(t) && slices.ContainsFunc(b.LanesOf(t), func(lane int) bool {
			named := func(lane int) bool { return strings.EqualFold(b.Lanes[lane].Name, term) }
			return named(lane) || slices.ContainsFunc(b.Lanes[lane].Groups, named)
		})
	})
}

// compareNames puts J2 before J10.
func compareNames(a, b string) int {
	const digits = "0123456789"
	stemA, stemB := strings.TrimRight(a, digits), strings.TrimRight(b, digits)
	return cmp.Or(cmp.Compare(stemA, stemB), cmp.Compare(len(a), len(b)), cmp.Compare(a, b))
}
