package dialog

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"
)

// A Queue is the open dialog, and those that wait for it to close.
type Queue struct {
	open    Model
	waiting []Model
}

// Open returns the open dialog, or nil.
func (q *Queue) Open() Model { return q.open }

// Show opens a dialog, or has it wait its turn.
func (q *Queue) Show(d Model) {
	if q.open != nil {
		q.waiting = append(q.waiting, d)
		return
	}
	q.open = d
}

// Update passes a message to the open dialog, and closes that once it is done.
func (q *Queue) Update(msg tea.Msg) {
	if q.open == nil {
		return
	}
	if then := q.open.Update(msg); then != nil {
		q.close(then)
	}
}

// Dismiss closes the open dialog unanswered.
func (q *Queue) Dismiss() { q.close(func() {}) }

// close lets a dialog that follows from the answer go before those that wait.
func (q *Queue) close(then func()) {
	q.open = nil
	then()
	if q.open == nil && len(q.waiting) > 0 {
		q.open = q.waiting[0]
		q.waiting = slices.Delete(q.waiting, 0, 1)
	}
}
