package workbench

import (
	"fmt"
	"strings"

	"example.com/swale/tui/internal/report"
)

const introduction = `swale looks for the schedule that costs least. Press space to let it search, and again to pause. Select a job, and press y to see why it ends when it does. Pin what you have promised, and the rest is planned around it. Everything can be undone, and your own file is never rewritten.`

var signs = [][2]string{
	{"═", "the selected job's tasks"}, {"▸", "the selected task"}, {"!", "ends its job late"}, {"⚑", "pinned"},
	{"*", "moved by the last action"}, {"~", "relaxed"}, {"#", "in the selected job's way"}, {"·", "setup"},
	{"░", "closed, or paused over closed time"}, {"◆", "a milestone"}, {"▂▄█", "load of a crew, or of a crowded row"},
}

// reach says how a command is reached: by its keys, or else through a list.
func (c command) reach() []string {
	switch {
	case len(c.keys) > 0:
		return c.keys
	case c.menu == pinMenu:
		return on("P")
	case c.menu == relaxMenu:
		return on("R")
	case c.menu == changeMenu:
		return on("c")
	default:
		return on(":")
	}
}

func (c command) explanation() string {
	if c.pane != anyPane {
		return "In " + c.pane.String() + ": " + strings.ToLower(c.help[:1]) + c.help[1:]
	}
	return c.help
}

func (m *Model) help() {
	if m.topic.whole {
		m.back()
		return
	}
	lines, group := []string{introduction}, ""
	for _, c := range commands() {
		if c.group != group {
			group, lines = c.group, append(lines, "", report.Heading+c.group)
		}
		reach := strings.Join(c.reach(), " ")
		if len(c.keys) == 0 {
			reach += " " + c.name
		}
		lines = append(lines, fmt.Sprintf("  %-20s %s", reach, c.explanation()))
	}
	lines = append(lines, "", report.Heading+"Signs on the Gantt")
	for _, sign := range signs {
		lines = append(lines, fmt.Sprintf("  %-20s %s", sign[0], sign[1]))
	}
	m.showReport("Help", lines, topic{whole: true})
}
