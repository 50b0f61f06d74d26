package change

import (
	"math"
	"slices"
	"strconv"

	"example.com/swale/internal/words"
	"example.com/swale/solver/plan"
	"example.com/swale/tui/internal/ask"
	"example.com/swale/tui/internal/command"
	"example.com/swale/tui/internal/dialog"
	"example.com/swale/tui/internal/session"
)

var (
	needsTask     = command.When(func(s *session.Session) bool { return s.Selection.Task != "" }, "Select a task first.")
	needsReceipts = command.When(func(s *session.Session) bool {
		return slices.ContainsFunc(s.State.Board.Plan.Stocks, func(stock plan.Stock) bool { return len(stock.Receipts) > 0 })
	}, "No material is due in.")
)

func overtime(s *session.Session) {
	ask.Resource(s, "Open which resource?", func(id string) {
		b, from := s.State.Board, s.State.Board.Plan.Now
		span := plan.Span{From: from, To: from + b.Typical}
		if closed := b.Plan.Closed(b.Index.Resource(id), plan.Span{From: from, To: from + 1000*b.Typical}); len(closed) > 0 {
			span = plan.Span{From: closed[0].From, To: min(closed[0].To, closed[0].From+b.Round(2*float64(b.Typical)))}
		}
		ask.Span(s, "When is "+id+" open too?", span, func(span plan.Span) { change(s, plan.Change{Kind: plan.Open, Resource: id, Span: span}) })
	})
}

func changeShift(kind plan.ChangeKind, verb string) func(*session.Session) {
	return func(s *session.Session) {
		ask.Resource(s, "Change the shifts of which resource?", func(id string) {
			s.Prompt("When does "+id+" "+verb+"?", "Such as mon-fri 14:00-22:00 or sat 06:00-12:00.", "", func(text string) (dialog.Reading, error) {
				shift, err := words.ParseShift(text)
				return dialog.Reading{Accept: func() { change(s, plan.Change{Kind: kind, Resource: id, Shift: shift}) }}, err
			})
		})
	}
}

// unused returns a name with a number after it that makes it new.
func unused(name string, position func(string) int) string {
	n := 2
	for position(name+"-"+strconv.Itoa(n)) >= 0 {
		n++
	}
	return name + "-" + strconv.Itoa(n)
}

func addResource(s *session.Session) {
	ask.Resource(s, "Add one like which?", func(id string) {
		change(s, plan.Change{Kind: plan.CopyResource, Resource: id, Copy: unused(id, s.State.Board.Lane)})
	})
}

func dropResource(s *session.Session) {
	ask.Resource(s, "Do without which?", func(id string) { change(s, plan.Change{Kind: plan.DropResource, Resource: id}) })
}

func changeCapacity(s *session.Session) {
	ask.Resource(s, "Change the capacity of which resource?", func(id string) {
		b := s.State.Board
		ask.Number(s, "How many has "+id+"?", "", b.Lanes[b.Lane(id)].Limit, func(amount float64) {
			change(s, plan.Change{Kind: plan.SetCapacity, Resource: id, Amount: amount})
		})
	})
}

func changeReceipt(s *session.Session) {
	var items []dialog.Item
	for _, stock := range s.State.Board.Plan.Stocks {
		for _, receipt := range stock.Receipts {
			about := words.Quantity(receipt.Amount) + " on " + s.Clock().Instant(receipt.At)
			items = append(items, dialog.Item{Name: stock.ID, About: about, Do: func() { askReceipt(s, stock.ID, receipt) }})
		}
	}
	s.Dialogs.Show(dialog.NewList("Change which receipt?", items))
}

func askReceipt(s *session.Session, stock string, old plan.Receipt) {
	clock := s.Clock()
	s.Prompt("When does it come?", ask.Examples(s, "tue 08:00 or -1d", "450 or -60"), clock.Editable(old.At), func(text string) (dialog.Reading, error) {
		at, err := clock.ParseInstant(text, old.At)
		if err != nil {
			return dialog.Reading{}, err
		}
		return dialog.Reading{Means: ask.InFull(clock).Instant(at), Accept: func() {
			ask.Number(s, "How much?", "", math.Abs(old.Amount), func(amount float64) {
				var changes []plan.Change
				if amount != math.Abs(old.Amount) || at == old.At {
					changes = append(changes, plan.Change{Kind: plan.SetReceipt, Stock: stock, Time: old.At, Amount: math.Copysign(amount, old.Amount)})
				}
				if at != old.At {
					changes = append(changes, plan.Change{Kind: plan.MoveReceipt, Stock: stock, Span: plan.Span{From: old.At, To: at}})
				}
				change(s, changes...)
			})
		}}, nil
	})
}

func splitLot(s *session.Session) {
	task, clock := s.Selection.Task, s.Clock()
	s.Prompt("How much of "+task+" do both halves repeat?", "Such as its setting up.", "0", func(text string) (dialog.Reading, error) {
		repeated, err := clock.ParseLength(text)
		split := plan.Change{Kind: plan.SplitTask, Task: task, Copy: unused(task, s.State.Board.Index.Task), Time: repeated}
		return dialog.Reading{Accept: func() { change(s, split) }}, err
	})
}
