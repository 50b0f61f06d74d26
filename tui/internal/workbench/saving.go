package workbench

import (
	"context"
	"errors"
	"path/filepath"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"example.com/swale/tui/internal/desk"
	"example.com/swale/tui/internal/dialog"
)

func (m *Model) save() { m.saveThen(false, func() {}) }

func (m *Model) saveThen(force bool, then func()) {
	m.orderThen("Saving", func(_ context.Context, d *desk.Desk) (desk.Outcome, error) { return d.Save(force) }, func(outcome desk.Outcome, err error) {
		switch {
		case errors.Is(err, desk.ErrSavedElsewhere):
			m.askToOverwrite(then)
		case err != nil:
			m.warn(sentence(err.Error()) + " The old file is as it was. Press x to write the work somewhere else.")
		default:
			m.tell(outcome, nil)
			then()
		}
	})
}

func (m *Model) askToOverwrite(then func()) {
	m.show(&dialog.Question{
		Title: "Not saved",
		Text:  m.state.Source.WorkPath() + " holds work that you have not seen. Someone else may have saved it.",
		Answers: []dialog.Answer{
			{Key: "l", Label: "load theirs (u brings yours back)", Do: m.loadSaved},
			{Key: "k", Label: "keep both: write yours under another name", Do: func() { m.exportAs("-mine.swale.json") }},
			{Key: "o", Label: "overwrite theirs", Do: func() { m.saveThen(true, then) }},
		},
	})
}

func (m *Model) loadSaved() {
	m.pause()
	m.order("Loading", func(ctx context.Context, d *desk.Desk) (desk.Outcome, error) { return d.LoadSaved(ctx) })
}

var exports = []struct{ name, about, ending string }{
	{"xlsx", "A workbook: tasks, a dispatch list for each resource, and jobs", "-schedule.xlsx"},
	{"csv", "Tasks with their dates, for any spreadsheet", "-schedule.csv"},
	{"csv of jobs", "Jobs with their lateness and cost", "-jobs.csv"},
	{"csv of dispatch lists", "What each resource does, in order", "-dispatch.csv"},
	{"html", "One page to send or print: Gantt, late orders and landscapes", "-schedule.html"},
	{"svg", "The Gantt as a picture", "-schedule.svg"},
	{"toml", "The plan itself, with your pins and changes", "-changed.toml"},
	{"json", "The schedule with your pins and changes, for solve --start", "-schedule.json"},
}

func (m *Model) export() {
	var items []dialog.Item
	for _, kind := range exports {
		items = append(items, dialog.Item{Name: kind.name, About: kind.about, Do: func() { m.exportAs(kind.ending) }})
	}
	m.show(dialog.NewList("Export", items))
}

func (m *Model) exportAs(ending string) {
	suggestion := strings.TrimSuffix(m.state.Source.WorkPath(), ".swale.json") + ending
	m.prompt("Write which file?", "", suggestion, func(text string) (dialog.Reading, error) {
		if text == "" || text == "-" {
			return dialog.Reading{}, errors.New("give the file a name")
		}
		path := expandHome(text)
		if filepath.Ext(path) == "" {
			path += filepath.Ext(ending)
		}
		write := func() {
			m.order("Writing "+path, func(_ context.Context, d *desk.Desk) (desk.Outcome, error) { return d.State().Export(path) })
		}
		if !exists(path) {
			return dialog.Reading{Means: "a new file", Accept: write}, nil
		}
		return dialog.Reading{Means: "it exists", Accept: func() {
			m.show(&dialog.Question{Title: "The file exists", Answers: []dialog.Answer{{Key: "o", Label: "overwrite " + path, Do: write}}})
		}}, nil
	})
}

// whenIdle pauses, and does something once all that was ordered before has been done.
func (m *Model) whenIdle(then func()) {
	m.pause()
	m.orderThen("", func(context.Context, *desk.Desk) (desk.Outcome, error) { return desk.Outcome{}, nil }, func(desk.Outcome, error) { then() })
}

// leave goes on from the open plan to something else, asking first if that would lose work.
func (m *Model) leave(what string, then func()) {
	if m.state == nil {
		then()
		return
	}
	m.whenIdle(func() {
		if !m.state.Unsaved {
			then()
			return
		}
		m.show(&dialog.Question{Title: "Unsaved work", Text: "The work on " + m.state.Source.Name() + " is not saved.", Escape: "stay", Answers: []dialog.Answer{
			{Key: "w", Label: "save, then " + what, Do: func() { m.saveThen(false, then) }},
			{Key: "d", Label: "discard it, and " + what, Do: func() {
				m.keeper.discard(m.state)
				then()
			}},
		}})
	})
}

func (m *Model) quit() {
	if m.opening {
		m.cancelOrders()
	}
	m.leave("quit", func() { m.ask(tea.Quit) })
}

// interrupt is quit that waits for nothing. Pressed at a question it leaves at once, and unsaved work is offered back next time.
func (m *Model) interrupt() {
	if _, asking := m.dialog.(*dialog.Question); asking || m.interrupted && !m.orders.Idle() {
		m.ask(tea.Quit)
		return
	}
	m.cancelOrders()
	m.dialog, m.unasked, m.interrupted = nil, nil, true
	m.quit()
}
