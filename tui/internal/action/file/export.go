package file

import (
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"example.com/swale/tui/internal/desk"
	"example.com/swale/tui/internal/dialog"
	"example.com/swale/tui/internal/session"
)

type export struct{ name, about, ending string }

var exports = []export{
	{"xlsx", "A workbook: tasks, a dispatch list for each resource, and jobs", "-schedule.xlsx"},
	{"csv", "Tasks with their dates, for any spreadsheet", "-schedule.csv"},
	{"csv of jobs", "Jobs with their lateness and cost", "-jobs.csv"},
	{"csv of dispatch lists", "What each resource does, in order", "-dispatch.csv"},
	{"html", "One page to send or print: Gantt, late orders and landscapes", "-schedule.html"},
	{"svg", "The Gantt as a picture", "-schedule.svg"},
	{"toml", "The plan itself, with your pins and changes", "-changed.toml"},
	{"json", "The schedule with your pins and changes, for solve --start", "-schedule.json"},
}

func (c *Controller) export() {
	var items []dialog.Item
	kinds, p := slices.Clone(exports), c.s.State.Board.Plan
	if len(p.Groups) > 0 {
		kinds = append(kinds, export{"csv by person", "What each member of a group does, in order", "-people.csv"})
	}
	if len(p.Stocks) > 0 {
		kinds = append(kinds, export{"csv of shortages", "The tasks that wait for material, and until when", "-shortages.csv"})
	}
	for _, kind := range kinds {
		items = append(items, dialog.Item{Name: kind.name, About: kind.about, Do: func() { c.exportAs(kind.ending) }})
	}
	c.s.Dialogs.Show(dialog.NewList("Export", items))
}

func (c *Controller) exportAs(ending string) {
	AskPath(c.s, ending, func(state *desk.State, path string) (desk.Outcome, error) { return state.Export(path) })
}

// AskPath asks which file to write, suggesting the plan's name with an ending, and has write do it away from the screen.
func AskPath(s *session.Session, ending string, write func(state *desk.State, path string) (desk.Outcome, error)) {
	suggestion := strings.TrimSuffix(s.State.Source.WorkPath(), ".swale.json") + ending
	s.Prompt("Write which file?", "", suggestion, func(text string) (dialog.Reading, error) {
		if text == "" || text == "-" {
			return dialog.Reading{}, errors.New("give the file a name")
		}
		path := expandHome(text)
		if filepath.Ext(path) == "" {
			path += filepath.Ext(ending)
		}
		order := func() {
			s.Order("Writing "+path, func(_ context.Context, d *desk.Desk) (desk.Outcome, error) { return write(d.State(), path) })
		}
		if !exists(path) {
			return dialog.Reading{Means: "a new file", Accept: order}, nil
		}
		return dialog.Reading{Means: "it exists", Accept: func() {
			s.Dialogs.Show(&dialog.Question{Title: "The file exists", Answers: []dialog.Answer{{Key: "o", Label: "overwrite " + path, Do: order}}})
		}}, nil
	})
}
