package sheet

import (
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"

	"example.com/swale/internal/near"
	"example.com/swale/internal/words"
	"example.com/swale/io/internal/grid"
	"example.com/swale/io/internal/sheet/book"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/io/internal/sheet/table"
	"example.com/swale/solver/plan"
)

// A link leads from a predecessor to the task whose row names it.
type link struct {
	from, to *task
	kind     plan.LinkType
	lag      plan.Time
}

// A directory finds tasks by whatever a predecessor cell may call them.
type directory struct {
	input
	jobs     *jobList
	inJob    map[reference][]*task
	anywhere map[string][]*task
}

type reference struct {
	job *job
	key string
}

func newDirectory(jobs *jobList, t *table.Table) *directory {
	d := &directory{jobs.input, jobs, map[reference][]*task{}, map[string][]*task{}}
	columns := t.Rivals(t.ByRole[header.Task])
	for _, c := range columns {
		c.Use = book.OtherName
	}
	for _, j := range jobs.list {
		for _, each := range j.tasks {
			keys := []string{cell.Key(each.name)}
			for _, c := range columns {
				keys = append(keys, cell.Key(each.at.Row.At(c.Index).Shown()))
			}
			slices.Sort(keys)
			for _, key := range slices.Compact(keys) {
				d.inJob[reference{j, key}] = append(d.inJob[reference{j, key}], each)
				d.anywhere[key] = append(d.anywhere[key], each)
			}
			if t.Has(header.Step) || !t.Has(header.Task) {
				d.inJob[reference{j, stepKey(each.step)}] = append(d.inJob[reference{j, stepKey(each.step)}], each)
			}
		}
	}
	return d
}

// stepKey cannot be a name's key, since names are trimmed.
func stepKey(step float64) string { return " " + strconv.FormatFloat(step, 'f', -1, 64) }

func (d *directory) within(j *job, name string) []*task {
	if found := d.inJob[reference{j, cell.Key(name)}]; found != nil {
		return found
	}
	if step, err := strconv.ParseFloat(name, 64); err == nil {
		return d.inJob[reference{j, stepKey(step)}]
	}
	return nil
}

// find looks in the task's own job, then for JOB/TASK, then in any job, and then
// for a whole job. All the tasks of a whole job are meant; otherwise one is.
func (d *directory) find(from *task, name string) (tasks []*task, wholeJob bool) {
	if found := d.within(from.job, name); found != nil {
		return found, false
	}
	for i, c := range name {
		if !strings.ContainsRune("/:.-_ ", c) {
			continue
		}
		if j := d.jobs.find(strings.TrimSpace(name[:i])); j != nil {
			if found := d.within(j, strings.TrimSpace(name[i+1:])); found != nil {
				return found, false
			}
		}
	}
	if found := d.anywhere[cell.Key(name)]; found != nil {
		return found, false
	}
	if j := d.jobs.find(name); j != nil {
		return j.tasks, true
	}
	return nil, false
}

// typedLink matches the "12SS+2h" of project planning programs.
var typedLink = grid.Pattern(`^(.+?) ?(FS|SS|FF|SF) ?(?:([+-]) ?(.+))?$`)

// readLinks reads the predecessor column.
func readLinks(jobs *jobList, t *table.Table) (links []link) {
	if c := t.ByRole[header.After]; c == nil || c.Filled == 0 {
		return nil
	}
	d := newDirectory(jobs, t)
	for _, j := range jobs.list {
		for _, each := range j.tasks {
			for _, name := range d.predecessors(each) {
				links = append(links, d.linksTo(each, name)...)
				if len(links) > plan.MaxRules {
					d.log.Blame(each.at.In(header.After), "there are more than %s, which is the limit", words.Count(plan.MaxRules, "predecessor"))
					return nil
				}
			}
		}
	}
	return links
}

func (d *directory) predecessors(t *task) []string {
	content := t.at.In(header.After).Cell()
	content.Text = content.Shown()
	if len(content.Text) <= plan.MaxIDSize && content.Text != "" {
		if found, _ := d.find(t, content.Text); found != nil {
			return []string{content.Text}
		}
	}
	if cell.IsNone(content.Text) || content.Text == "0" {
		return nil
	}
	return cell.List(strings.Trim(content.Text, "[]"))
}

func (d *directory) linksTo(t *task, name string) (links []link) {
	at, l := t.at.In(header.After), link{to: t}
	if table.Unreadable(at.Cell()) != nil || len(name) > plan.MaxIDSize {
		d.values.Refuse(at, errors.New("is too long for a name"))
		return nil
	}
	found, wholeJob := d.find(t, name)
	if m := typedLink().FindStringSubmatch(name); found == nil && m != nil {
		found, wholeJob = d.find(t, m[1])
		l.kind, l.lag = plan.LinkType(m[2]), d.lag(at, m[3], m[4])
	}
	switch {
	case found == nil && d.log.Full():
		d.log.Blame(at, "there is no such task")
	case found == nil:
		d.log.Blame(at, "there is no task %s; for one in another job, write JOB/TASK%s", words.Quote(name), near.Hint(name, slices.Values(slices.Sorted(maps.Keys(d.anywhere)))))
	case len(found) > 1 && !wholeJob:
		d.log.Blame(at, "%s could be the task in row %d or in row %d: write JOB/TASK", words.Quote(name), found[0].at.Row.Number, found[1].at.Row.Number)
	case slices.Contains(found, t):
		d.log.Blame(at, "the task cannot come after itself")
	default:
		for _, l.from = range found {
			links = append(links, l)
		}
	}
	return links
}

func (d *directory) lag(at table.Place, sign, text string) plan.Time {
	if text == "" {
		return 0
	}
	length, err := cell.ReadLength(text, max(d.values.WorkUnit, cell.Minute), cell.Point)
	if err != nil || length.Minutes < 0 {
		d.log.Blame(at, "%s %v", words.Quote(text), cell.ErrNoLength)
		return 0
	}
	if sign == "-" {
		return -d.values.Whole(at, length.Minutes)
	}
	return d.values.Whole(at, length.Minutes)
}
