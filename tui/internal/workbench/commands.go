package workbench

import (
	"slices"
	"sync"
)

const movingGroup = "Moving about"

// commands is the one table that feeds the keys, the hint line, help, the lists and the manual.
var commands func() []command

// The table holds commands that read the table, so it cannot be a variable's initial value.
func init() {
	commands = sync.OnceValue(func() []command {
		return slices.Concat(
			group("Searching", searchCommands()), group("Pins", pinCommands()), group("Reordering", relaxCommands()),
			group("Asking why", whyCommands()), group("What if", changeCommands()), group("Files", fileCommands()),
			group("Looking", viewCommands()), group("Landscapes", landscapeCommands()), group(movingGroup, movingCommands()),
			group("The workbench", generalCommands()))
	})
}

func group(name string, members []command) []command {
	for i := range members {
		members[i].group = name
	}
	return members
}

func on(keys ...string) []string { return keys }

func searchCommands() []command {
	return []command{
		{keys: on("space"), name: "run", help: "Start or pause the search", hint: 1, whyNot: needsSearch, run: (*Model).toggleRun},
		{keys: on("s"), name: "step", help: "Make one LNS move, and show what it did", hint: 3, whyNot: needsSchedule, run: (*Model).step},
		{keys: on("S"), name: "step until better", help: "Make LNS moves until one improves", whyNot: needsSchedule, run: (*Model).stepUntilGain},
		{name: "run for", help: "Search for a number of moves", whyNot: needsSearch, run: (*Model).runFor},
		{keys: on("u"), name: "undo", help: "Take back the last action, or a whole run", hint: 7, whyNot: needsUndo, run: (*Model).undo},
		{keys: on("ctrl+r"), name: "redo", help: "Do again what was undone", whyNot: needsRedo, run: (*Model).redo},
		{keys: on("enter"), pane: searchPane, name: "choose neighbourhood", help: "Make steps use this kind of move, or any again",
			hint: 2, hintIn: searchPane, whyNot: needsPlan, run: (*Model).chooseNeighbourhood},
		{keys: on("L"), pane: searchPane, name: "landscapes on or off", help: "Choose whether the search reads landscapes",
			hint: 2, hintIn: searchPane, whyNot: needsPlan, run: (*Model).toggleLandscapes},
	}
}

func pinCommands() []command {
	return []command{
		{keys: on("p"), name: "pin", help: "Fix the selection where it is, or lift its pin", hint: 4, whyNot: needsSelection, run: (*Model).pin},
		{keys: on("P"), name: "pin to", help: "Pin to a time, a window or a machine", whyNot: needsSelection, run: opens(pinMenu)},
		{menu: pinMenu, name: "promise by", help: "It must end by a time", whyNot: needsSelection, run: (*Model).promise},
		{menu: pinMenu, name: "pin end", help: "It must end at a time or in a window", whyNot: needsSelection, run: (*Model).pinEnd},
		{menu: pinMenu, name: "pin start", help: "It must start at a time or in a window", whyNot: needsSelection, run: (*Model).pinStart},
		{menu: pinMenu, name: "pin machine", help: "It must run on one of its machines", whyNot: needsSelection, run: (*Model).pinMachine},
		{menu: pinMenu, name: "no worse than now", help: "It may move, but not to where it costs more", whyNot: needsPlace, run: (*Model).pinNoWorse},
		{menu: pinMenu, name: "take or leave", help: "Pin an optional job in, or out", whyNot: needsJob, run: (*Model).pinPresence},
		{menu: pinMenu, name: "unpin all", help: "Lift every pin but those of started work", whyNot: needsPlan, run: (*Model).liftAll},
		{keys: on("<"), name: "nudge earlier", help: "Move it earlier and pin it there", whyNot: needsPlace, run: func(m *Model) { m.nudge(-1) }},
		{keys: on(">"), name: "nudge later", help: "Move it later and pin it there", whyNot: needsPlace, run: func(m *Model) { m.nudge(1) }},
	}
}

func relaxCommands() []command {
	return []command{
		{keys: on("r"), menu: relaxMenu, name: "relax", help: "Mark the selection for reordering, or unmark it", hint: 8,
			whyNot: needsPlace, run: (*Model).relaxSelection},
		{keys: on("R"), name: "relax more", help: "Mark a resource, a span or the late jobs", whyNot: needsSchedule, run: opens(relaxMenu)},
		{menu: relaxMenu, name: "relax resource", help: "Mark all the work of one resource", whyNot: needsResource, run: (*Model).relaxResource},
		{menu: relaxMenu, name: "relax span", help: "Mark all the work in a span of time", whyNot: needsSchedule, run: (*Model).relaxSpan},
		{menu: relaxMenu, name: "relax late jobs", help: "Mark every job that is late", whyNot: needsSchedule, run: (*Model).relaxLate},
		{menu: relaxMenu, name: "clear marks", help: "Let moves reorder everything again", whyNot: needsMarks, run: (*Model).unmark},
	}
}

func whyCommands() []command {
	return []command{
		{keys: on("y", "enter"), name: "why", help: "Show the chain that holds the selected job", hint: 5, whyNot: needsSchedule, run: (*Model).why},
		{keys: on("b"), name: "bottlenecks", help: "Show the busiest resources, and what pins cost", whyNot: needsSchedule, run: (*Model).bottlenecks},
	}
}

func changeCommands() []command {
	return []command{
		{keys: on("c"), name: "change", help: "Try a change to the plan", hint: 6, whyNot: needsPlan, run: opens(changeMenu)},
		{menu: changeMenu, name: "due date", help: "Give the job another due date", whyNot: needsJob, run: (*Model).changeDue},
		{menu: changeMenu, name: "late weight", help: "Change what the job costs when late", whyNot: needsJob, run: (*Model).changeLate},
		{menu: changeMenu, name: "early weight", help: "Change what the job costs when early", whyNot: needsJob, run: (*Model).changeEarly},
		{menu: changeMenu, name: "duration", help: "Make a task take longer or shorter", whyNot: needsSelection, run: (*Model).changeDuration},
		{menu: changeMenu, name: "close resource", help: "Close a machine for a time", whyNot: needsResource, run: (*Model).closeResource},
		{menu: changeMenu, name: "rush order", help: "Add a job as a copy of this one", whyNot: needsJob, run: (*Model).rushOrder},
		{menu: changeMenu, name: "drop order", help: "Take the job out of the plan", whyNot: needsJob, run: (*Model).dropOrder},
		{keys: on("n"), menu: changeMenu, name: "now", help: "Move now: what has started stays", whyNot: needsSchedule, run: (*Model).moveNow},
		{name: "steady", help: "Set how close to this schedule the search stays", whyNot: needsSchedule, run: (*Model).setSteady},
		{keys: on("B"), name: "baseline", help: "Keep this schedule to compare with", whyNot: needsSchedule, run: (*Model).keepBaseline},
		{keys: on("C"), name: "compare", help: "Show or hide the baseline, by bar and by job", hint: 6, whyNot: needsBaseline, run: (*Model).compare},
		{menu: changeMenu, name: "list changes", help: "Show what differs from the plan's file", whyNot: needsPlan, run: (*Model).listChanges},
	}
}

func fileCommands() []command {
	return []command{
		{keys: on("w"), name: "save", help: "Write NAME.swale.json beside the plan", hint: 9, whyNot: needsPlan, run: (*Model).save},
		{keys: on("x"), name: "export", help: "Write a sheet, a page, a picture or the plan", hint: 13, whyNot: needsPlan, run: (*Model).export},
		{keys: on("o"), name: "open", help: "Open another plan", hint: 14, whyNot: needsNothing, run: (*Model).openAnother},
		{keys: on("e"), name: "edit", help: "Open the plan in $EDITOR", whyNot: needsFile, run: (*Model).edit},
		{name: "reload", help: "Read the plan's file again", whyNot: needsFile, run: (*Model).reload},
		{name: "load saved work", help: "Go back to what is saved beside the plan", whyNot: needsPlan, run: (*Model).loadSaved},
		{keys: on("N"), name: "notes", help: "Show how the file was read", whyNot: needsPlan, run: (*Model).showNotes},
	}
}

func viewCommands() []command {
	return []command{
		{keys: on("/"), name: "find", help: "Select a job, a task or a resource by name", hint: 10, whyNot: needsPlan, run: (*Model).find},
		{keys: on("v"), name: "view", help: "Show the Gantt by resource or by job", hint: 12, hintIn: ganttPane, whyNot: needsPlan, run: (*Model).switchView},
		{keys: on("+", "="), name: "zoom in", help: "Show less time on the Gantt or the landscape", hint: 12, hintIn: ganttPane,
			whyNot: needsSchedule, run: func(m *Model) { m.zoom(0.5) }},
		{keys: on("-"), name: "zoom out", help: "Show more time", whyNot: needsSchedule, run: func(m *Model) { m.zoom(2) }},
		{keys: on("f"), name: "fit", help: "Show the whole schedule", whyNot: needsSchedule, run: (*Model).fit},
		{keys: on("z"), name: "zoom to job", help: "Fill the Gantt with the selected job", whyNot: needsPlace, run: (*Model).zoomToJob},
		{keys: on("t"), name: "sort", help: "Sort jobs by cost, lateness, due, end or name", hint: 2, hintIn: jobsPane, whyNot: needsPlan, run: (*Model).sort},
		{keys: on("F"), name: "filter", help: "List only some jobs", hint: 2, hintIn: jobsPane, whyNot: needsPlan, run: (*Model).filter},
		{keys: on("m"), name: "maximise", help: "Give the pane the whole screen, or share it", whyNot: needsPlan, run: (*Model).enlarge},
		{keys: on("M"), name: "message", help: "Show the last message whole", whyNot: needsNothing, run: (*Model).showMessage},
	}
}

func landscapeCommands() []command {
	return []command{
		{keys: on("enter"), pane: pricePane, name: "adopt point", help: "Take the what-if point under the cursor, or pin there",
			hint: 2, hintIn: pricePane, whyNot: needsSchedule, run: (*Model).adopt},
		{keys: on("i"), name: "indicators", help: "Show l, o, p, ω, π and the sampled cuts", hint: 2, hintIn: pricePane,
			whyNot: needsPlan, run: (*Model).toggleDetails},
		{keys: on("I"), name: "step form", help: "Draw the step form over the linear one", whyNot: needsPlan, run: (*Model).toggleSteps},
		{keys: on("a"), name: "add to chart", help: "Keep this job on the chart, or take it off", hint: 2, hintIn: pricePane,
			whyNot: needsJob, run: (*Model).keepOnChart},
	}
}

func movingCommands() []command {
	down := func(lines int) func(*Model) { return func(m *Model) { m.down(lines) } }
	page := func(pages int) func(*Model) { return func(m *Model) { m.down(pages * m.page()) } }
	const all = 1 << 30
	return []command{
		{keys: on("tab"), name: "pane", help: "Go to the next pane", hint: 6, whyNot: needsPlan, run: func(m *Model) { m.turn(1) }},
		{keys: on("shift+tab"), name: "pane before", help: "Go to the pane before", whyNot: needsPlan, run: func(m *Model) { m.turn(-1) }},
		{keys: on("up", "k"), name: "up", help: "The row above, or another variable", whyNot: needsNothing, run: down(-1)},
		{keys: on("down", "j"), name: "down", help: "The row below, or another variable", whyNot: needsNothing, run: down(1)},
		{keys: on("left", "h"), name: "left", help: "The task before, or the cursor left", whyNot: needsPlan, run: func(m *Model) { m.along(-1) }},
		{keys: on("right", "l"), name: "right", help: "The task after, or the cursor right", whyNot: needsPlan, run: func(m *Model) { m.along(1) }},
		{keys: on("pgup"), name: "page up", help: "A page up", whyNot: needsNothing, run: page(-1)},
		{keys: on("pgdown"), name: "page down", help: "A page down", whyNot: needsNothing, run: page(1)},
		{keys: on("home", "g"), name: "first", help: "The first row", whyNot: needsNothing, run: down(-all)},
		{keys: on("end", "G"), name: "last", help: "The last row", whyNot: needsNothing, run: down(all)},
		{keys: on("H", "shift+left"), name: "pan left", help: "Show earlier times", whyNot: needsSchedule, run: func(m *Model) { m.pan(-1) }},
		{keys: on("L", "shift+right"), name: "pan right", help: "Show later times", whyNot: needsSchedule, run: func(m *Model) { m.pan(1) }},
		{keys: on("esc"), name: "back", help: "Close, cancel, or go from a task to its job", whyNot: needsNothing, run: (*Model).back},
	}
}

func generalCommands() []command {
	return []command{
		{keys: on(":"), name: "commands", help: "List every command", hint: 11, whyNot: needsNothing, run: (*Model).listCommands},
		{keys: on("?"), name: "help", help: "Show the keys and signs", hint: always, whyNot: needsNothing, run: (*Model).help},
		{keys: on("ctrl+l"), name: "redraw", help: "Draw the screen again", whyNot: needsNothing, run: func(m *Model) { m.request(Redraw{}) }},
		{keys: on("q", "ctrl+c"), name: "quit", help: "Leave, asking first about unsaved work", hint: always, whyNot: needsNothing, run: (*Model).quit},
	}
}
