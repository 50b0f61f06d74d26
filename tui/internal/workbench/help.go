package workbench

import (
	"fmt"
	"strings"

	"example.com/swale/tui/internal/command"
	"example.com/swale/tui/internal/session"
)

// story is the first page of help: commands, by name, in the order that a planner first needs them.
var story = []struct{ command, title, says string }{
	{"open", "Load", "a plan, a spreadsheet or a sample"},
	{"pane", "Look", "at its landscape: what each end time would cost the shop"},
	{"pin", "Pin", "what you have promised. The rest is planned around it"},
	{"relax", "Relax", "what may be reordered. The rest keeps its order"},
	{"step", "Step", "through one move of the search, and see what it did"},
	{"run", "Run", "the search, and press it again to pause"},
}

const afterStory = "Arrows select, / finds and y says why a job is late. u undoes anything, w saves, and your own file is never rewritten."

var signs = [][2]string{
	{"═", "the selected job's tasks"}, {"▸", "the selected task"}, {"!", "ends its job late"}, {"✗", "breaks a limit, in a nearest schedule"}, {"⚑", "pinned"},
	{"*", "moved by the last action"}, {"~", "relaxed"}, {"#", "in the selected job's way"}, {"·", "a changeover, also in the row of whoever does it"},
	{"░", "closed; one column across all rows is a folded night"}, {"◆", "a milestone"}, {"▂▄█", "load of a crew, a group or a crowded row, level of a stock, or after $ a price"},
}

func help(s *session.Session, table command.Table) {
	const topic = "help"
	if s.Reporting(topic) {
		s.CloseReport()
		return
	}
	lines := []string{session.Heading + "swale looks for the schedule that costs least"}
	for _, step := range story {
		lines = append(lines, fmt.Sprintf("  %-5s %s %s", table.Named(step.command).Keys[0], step.title, step.says))
	}
	lines = append(lines, "", afterStory)
	group := ""
	for _, c := range table {
		if c.Group != group {
			group, lines = c.Group, append(lines, "", session.Heading+c.Group)
		}
		reach := strings.Join(table.Reach(c), " ")
		if len(c.Keys) == 0 {
			reach += " " + c.Name
		}
		lines = append(lines, fmt.Sprintf("  %-20s %s", reach, c.Explanation()))
	}
	lines = append(lines, "", session.Heading+"Signs on the Gantt")
	for _, sign := range signs {
		lines = append(lines, fmt.Sprintf("  %-20s %s", sign[0], sign[1]))
	}
	s.ShowReport(&session.Report{Title: "Help", Lines: lines, Topic: topic, Whole: true})
}
