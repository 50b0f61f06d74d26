// Package page writes a schedule as one HTML page that needs no other file and runs no script.
package page

import (
	"bufio"
	_ "embed" // for the template and its style
	"fmt"
	"html/template"
	"io"
	"slices"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/export/gantt"
	"example.com/swale/io/internal/export/report"
	"example.com/swale/solver"
	"example.com/swale/solver/plan"
)

var (
	//go:embed page.html
	layout string
	//go:embed page.css
	style string
)

// A view is all that the template shows. It escapes every string, and the parts
// that are markup already have had their names escaped by gantt.Escape.
type view struct {
	Title, Period       string
	Style               template.CSS
	Figures             []figure
	Goals, Faults       []string
	Names, Plot, Legend template.HTML
	Zooms               []int
	Caveat              string
	Dated               bool // some job has a due date
	Late, Jobs          jobList
	Loads               []load
	Landscapes          []sketch
	MoreLandscapes      string
	Maximise, Priced    bool
	Dispatch            []dispatch
	Shortages           shortageList
}

type figure struct {
	Name, Value, Detail string
	Bad                 bool
}

// Write writes the page. landscapes and prices may be nil.
func Write(w io.Writer, r *report.Report, schedule plan.Schedule, landscapes *solver.Landscapes, prices *solver.Prices) error {
	const mostFaults = 20
	chart := gantt.New(r)
	parts := chart.Parts()
	v := &view{
		Title: r.Title, Period: period(r), Figures: figures(r), Faults: r.Faults[:min(len(r.Faults), mostFaults)],
		Style: template.CSS(style + gantt.Style() + zoomStyle(parts.Zooms) + pointerStyle(len(r.Jobs))),         //nolint:gosec // holds no names
		Names: template.HTML(parts.Names), Plot: template.HTML(parts.Plot), Legend: template.HTML(parts.Legend), //nolint:gosec // see view
		Zooms: parts.Zooms, Caveat: chart.Caveat(), Dated: dueJobs(r) > 0, Maximise: r.Plan.Objective.Maximise,
		Late: lateJobs(chart), Jobs: allJobs(chart), Loads: loads(r), Dispatch: dispatchLists(r), Shortages: shortages(r),
	}
	for g, goal := range r.Plan.Goals {
		v.Goals = append(v.Goals, solver.TellGoal(r.Plan, goal, r.Goals[g]))
	}
	if landscapes != nil {
		v.Landscapes, v.MoreLandscapes = sketches(r, schedule, landscapes, prices)
		v.Priced = slices.ContainsFunc(v.Landscapes, func(s sketch) bool { return s.Own != "" })
	}
	page, err := template.New("page").Funcs(template.FuncMap{"safe": words.Safe}).Parse(layout)
	if err != nil {
		return err
	}
	out := bufio.NewWriter(w)
	if err := page.Execute(out, v); err != nil {
		return err
	}
	return out.Flush()
}

func period(r *report.Report) string {
	tasks := 0
	for _, slot := range r.Slots {
		if slot != nil {
			tasks++
		}
	}
	text := words.Count(tasks, "task") + " on " + words.Count(len(r.Plan.Resources), "resource")
	if len(r.Jobs) > 0 {
		text = words.Count(len(r.Jobs), "job") + ", " + text
	}
	if !r.Clock.Dated() || !r.Clock.OnCalendar(r.Finish) {
		return text
	}
	const long = "Monday 2 January 2006"
	days := r.Clock.Wall(r.Start).Format(long)
	if last := r.Clock.Wall(r.Finish).Format(long); last != days {
		days += " to " + last
	}
	return days + " · " + text
}

func dueJobs(r *report.Report) (count int) {
	for j, job := range r.Jobs {
		if job.Present && r.Plan.Jobs[j].Due != nil {
			count++
		}
	}
	return count
}

func figures(r *report.Report) (all []figure) {
	if due := dueJobs(r); due > 0 {
		all = append(all, figure{"Late orders", words.Int(r.Late) + " of " + words.Int(due), words.Int(100*(due-r.Late)/due) + "% on time", r.Late > 0})
	}
	if r.Late > 0 {
		worst := plan.Time(0)
		for _, job := range r.Jobs {
			worst = max(worst, job.Lateness)
		}
		all = append(all, figure{Name: "Total lateness", Value: rough(r, r.Lateness), Detail: "the worst is " + r.Clock.Length(worst)})
	}
	if r.Skipped > 0 {
		all = append(all, figure{Name: "Left out", Value: words.Int(r.Skipped), Detail: "of " + words.Count(len(r.Jobs), "job")})
	}
	all = append(all,
		figure{Name: "Finish", Value: r.Clock.Instant(r.Finish), Detail: r.Clock.Length(r.Finish-r.Start) + " from the first start"},
		figure{r.Measure(), words.Number(r.Objective), r.Verdict(), len(r.Faults) > 0})
	busiest := -1
	for i, load := range r.Loads {
		if r.Plan.Resources[i].Kind != plan.Budget && (busiest < 0 || load.Share > r.Loads[busiest].Share) {
			busiest = i
		}
	}
	if busiest >= 0 {
		all = append(all, figure{Name: "Highest load", Value: percent(r.Loads[busiest].Share), Detail: "on " + gantt.Clip(r.Plan.Resources[busiest].ID, 160)})
	}
	return all
}

// rough leaves the hours off a length of many days.
func rough(r *report.Report, length plan.Time) string {
	if days := length / (86400 / r.Plan.Unit.Seconds()); r.Clock.Timed() && days >= 100 {
		return words.Count(days, "day")
	}
	return r.Clock.Length(length)
}

func percent(share float64) string { return fmt.Sprintf("%.0f%%", 100*share) }

// zoomStyle makes the radio buttons stretch the plot, and choose its labels. Paper gets the whole chart.
func zoomStyle(zooms []int) string {
	var css strings.Builder
	css.WriteString("\n.axis,.label{display:none}\n@media print{.at1{display:inline}}\n@media screen{")
	for _, zoom := range zooms {
		fmt.Fprintf(&css, "#zoom%d:checked~.chart .at%[1]d{display:inline}#zoom%[1]d:checked~.chart .plot{width:%[1]d00%%;min-width:%dpx}\n", zoom, zoom*gantt.BaseWidth)
	}
	return css.String() + "}\n"
}

// pointerStyle picks out the job under the pointer, with its due date. Browsers slow down past a few hundred such rules.
func pointerStyle(jobs int) string {
	const mostJobs = 150
	if jobs < 2 || jobs > mostJobs {
		return ""
	}
	var css strings.Builder
	css.WriteString(".plot:has(.task:hover,.due:hover) :is(.task,.due){opacity:.3}\n")
	for j := range jobs {
		fmt.Fprintf(&css, ".chart .plot:has(.j%d:hover) .j%[1]d{opacity:1;--drop:#1d2b36}", j)
	}
	return css.String() + "\n.gantt .plot .drop{stroke:var(--drop,none);stroke-dasharray:3 3}"
}
