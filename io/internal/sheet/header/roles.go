// Package header tells what a column holds from the words above it.
package header

import (
	"maps"
	"slices"
	"strings"
	"sync"
)

// A Role is what a column is used for. It is spelled as --column takes it.
type Role string

// The roles of a column.
const (
	Job      Role = "job"
	Task     Role = "task"
	Step     Role = "step"
	Machine  Role = "machine"
	Duration Role = "duration"
	Quantity Role = "quantity"
	Cycle    Role = "cycle"
	Setup    Role = "setup"
	Release  Role = "release"
	Due      Role = "due"
	Deadline Role = "deadline"
	Late     Role = "late"
	Early    Role = "early"
	Family   Role = "family"
	After    Role = "after"
	Pause    Role = "pause"
	Capacity Role = "capacity"
	Group    Role = "group"
	From     Role = "from"
	To       Role = "to"

	Item        Role = "item"
	Description Role = "description"
	Alternative Role = "alternative"
	Skill       Role = "skill"
	Transfer    Role = "transfer"
	Load        Role = "load" // the pieces that one cycle makes
	Base        Role = "base" // the pieces that a time is given for
	Rate        Role = "rate"
	Unit        Role = "unit"
	Priority    Role = "priority"
	Count       Role = "count"
	Pattern     Role = "pattern"
	Operator    Role = "operator"
	Holiday     Role = "holiday"
	Date        Role = "date"
	Parent      Role = "parent"
	Component   Role = "component"
	Usage       Role = "usage"
	Stock       Role = "stock"
	Status      Role = "status"
	Done        Role = "done"
	Progress    Role = "progress"
	Started     Role = "started"
	Ended       Role = "ended"

	// Remark only lists words in a language; no header has it as its role.
	Remark Role = "remark"
)

// An entry lists a role's headers, the most telling first.
type entry struct {
	role  Role
	names string
	// not lists words that make a longer header mean something else: the
	// "lead" of "Lead time". With "*", only the names themselves count.
	not string
}

const notWork = "lead queue wait waiting move transfer transport travel idle down slack buffer lag start end finish " +
	"completion release due delivery arrival ready date available open shift takt flow over teardown created entry"

var entries = []entry{
	{Job, "job, job id, job no, work order, work order no, work order id, wo, wo no, production order, production order no, " +
		"manufacturing order, shop order, mo, order no, order id, order, order ref, job ref, job code, job name, order name, " +
		"prod order, prod order no, job order, works order, works order no, mfg order, lot, lot no, lot id, batch no, batch id, batch, project, project id",
		"per of in by for sort run step operation op task process routing"},
	{Task, "task, task id, task no, operation id, op id, operation, task name, operation name, op name, activity id, activity, " +
		"activity name, operation description, op description, task description, operation text, operation short text, " +
		"step name, process, op, id", "per of in by for"},
	{Step, "step, sequence, seq, op no, operation no, oper no, step no, seq no, sequence no, op seq, operation seq, oper seq, operation sequence, oper, " +
		"operation order, task order, step order, step id, stage", "per of in by for job machine"},
	{Machine, "machine, machine id, resource, resource id, work center, work centre, work center id, work centre id, machines, " +
		"resources, resource ids, machine no, machine code, resource code, work center no, work centre no, work center code, work centre code, " +
		"work ctr, wc, machine name, resource name, resource names, work center name, work centre name, workstation, station, " +
		"equipment, production line, work cntr, wrk ctr", "per of in by for"},
	{Duration, "duration, processing time, process time, proc time, run time, run hours, run minutes, operation time, op time, " +
		"machine time, time required, time needed, dur, time, hours, hrs, minutes, mins, min, run, days, weeks", notWork + " unit piece"},
	{Quantity, "quantity, qty, order quantity, order qty, quantity ordered, qty ordered, lot size, batch size, pieces, pcs, units",
		"per base scrap done good min max stock transfer"},
	{Cycle, "cycle time, cycle, unit time, piece time, unit run time, run per piece, run per unit, run per", ""},
	{Setup, "setup time, setup, changeover time, changeover, setup hours, setup minutes, set up, changeover minutes", ""},
	{Release, "release, release date, earliest start, earliest start date, available, available from, available date, " +
		"available on, date available, released, not before, start no earlier than, earliest, ready, ready date, arrival, " +
		"arrival date, release time, earliest start time, available time, ready time, arrival time",
		"qty quantity hours capacity stock machine machines"},
	{Due, "due, due date, needed on, due on, due by, due at, due day, date due, needed by, need by, need by date, need date, date needed, " +
		"required by, required date, date required, req date, requested date, promised, promised date, promise date, delivery date, ship by, ship date, due time",
		"amount balance payment invoice past qty quantity days material"},
	{Deadline, "deadline, deadline date, latest finish, latest end, deadline time", ""},
	{Late, "late, late cost, weight, late weight, lateness cost, lateness weight, tardiness cost, tardiness weight, " +
		"late penalty, lateness penalty, tardiness penalty, cost late, delay cost, penalty",
		"net gross unit part piece item product material shipping is days hours minutes"},
	{Early, "early, early cost, early weight, earliness cost, earliness weight, early penalty, earliness penalty, cost early",
		"is days hours minutes"},
	{Family, "family, product family, family id, setup group, setup family, product type", "per of in by for"},
	{Item, "item, item no, item id, item code, part no, part id, product, product id, product code, product no, material, material no, " +
		"material id, material code, part, article, article no, sku, stock code, product name", "per of in by for"},
	{After, "after, predecessor, predecessors, predecessor id, predecessor ids, depends on, dependencies, dependency, preds, pred",
		"start wait time"},
	{Pause, "pause, can pause, may pause, pausable, interruptible", "*"},
	{Capacity, "capacity", "daily weekly hourly"},
	{Count, "no of machines, machine count, no machines, qty machines, machine qty, no of resources, no of units, no of stations, count", "daily weekly hourly"},
	{Group, "group, groups, machine group, resource group, resource groups, pool", "*"},
	{From, "from, from family, from product, from material, previous family, previous product", "*"},
	{To, "to, to family, to product, to material, next family, next product", "*"},
	{Description, "description, descr, desc", "*"},
	{Alternative, "alternative, alternatives, alternate, alt", "*"},
	{Skill, "skill, skills, skill code, qualification, qualifications, competence, competences, competencies, labour class, labor class, trade", "level"},
	{Transfer, "transfer, transfer quantity, transfer qty, transfer batch, transfer batch size, transfer lot, send ahead, send ahead qty, " +
		"send ahead quantity, overlap qty, overlap quantity, move qty", "*"},
	{Load, "load, pieces per cycle, pcs per cycle, parts per cycle, units per cycle, qty per cycle, quantity per cycle, items per cycle, pieces cycle, " +
		"pcs cycle, parts cycle, pieces per load, parts per load, pieces per batch, units per batch, pieces per shot, parts per shot, load size, cavities, no of cavities", "*"},
	{Base, "base, base quantity, base qty, per qty, per quantity, time basis, per", "*"},
	{Rate, "rate, run rate, speed, output, throughput", "*"},
	{Unit, "unit, time unit, uom, unit of measure, unit of time", "per of in by for"},
	{Priority, "priority, prio, rank, urgency", ""},
	{Pattern, "pattern, shift pattern, shift model, shift calendar, shift plan, shift schedule, calendar, work pattern, working hours, " +
		"opening hours, shift code, shift id, shift name, shift, shifts, schedule", "*"},
	{Operator, "operator, operators, operator name, employee, employee name, worker, person, staff, technician, assigned to, assignee, owner, responsible", "*"},
	{Holiday, "holiday, holidays, holiday name, holiday date, public holiday, day off, days off, closure, closed on, shutdown, absence, non working day", "*"},
	{Date, "date, receipt date, expected date, expected, expected on, eta", ""},
	{Parent, "parent, parent item, parent part, parent product, parent material, parent sku, assembly item, finished good", "*"},
	{Component, "component, component item, component part, component material, child, child item, child part, ingredient, raw material", "*"},
	{Usage, "usage, quantity per, qty per, qty per assembly, quantity per assembly, qty per parent, quantity per parent, qty per unit, " +
		"quantity per unit, qty per piece, quantity per piece, component qty, component quantity", "*"},
	{Stock, "on hand, qty on hand, quantity on hand, on hand qty, on hand quantity, amount on hand, qoh, in stock, stock, stock qty, stock quantity, " +
		"stock level, stock on hand, inventory, available qty, qty available, available quantity, quantity available, unrestricted, balance", "*"},
	{Status, "status, op status, operation status, task status, step status, order status, job status, wo status, state", "*"},
	{Done, "quantity done, qty done, done qty, done quantity, quantity completed, qty completed, quantity complete, qty complete, completed qty, " +
		"completed quantity, good qty, qty good, good quantity, confirmed qty, qty confirmed, confirmed quantity, qty produced, produced qty, " +
		"quantity produced, qty finished, finished qty, qty reported, reported qty, pieces done, actual qty, actual quantity, done, completed", "*"},
	{Progress, "progress, percent complete, pct complete, percent done, percent completed, complete percent, progress percent", "*"},
	{Started, "actual start, actual start date, actual start time, act start, start actual, started, started at, started on, date started", "*"},
	{Ended, "actual end, actual finish, actual end date, actual finish date, act end, act finish, ended, finished, finished at, finished on, completed on, completed at", "*"},
}

// never lists the words that take any header out of use: "Actual hours".
const never = "actual successor previous prev next last old original alt alternative alternate backup parent max maximum avg average overall"

// remarks are headers known to hold nothing that is scheduled.
const remarks = "total, sum, note, notes, comment, comments, remark, remarks, description, name, customer, " +
	"client, status, wbs, level, milestone, price, value, cost, revenue, amount, no, row, index, line, week, start, end, finish"

// Roles returns the names that --column takes.
func Roles() []string {
	roles := make([]string, len(entries))
	for i, e := range entries {
		roles[i] = string(e.role)
	}
	return roles
}

type listing struct {
	*entry
	rank int
}

// Words in other languages rank after the English ones.
const translated = 100

var dictionary = sync.OnceValue(func() map[string]listing {
	known := map[string]listing{}
	add := func(e *entry, names string, firstRank int) {
		for rank, name := range strings.Split(names, ", ") {
			if key := keyOf(split(name)); known[key].entry == nil {
				known[key] = listing{e, firstRank + rank}
			}
		}
	}
	for i := range entries {
		add(&entries[i], entries[i].names, 0)
	}
	for _, language := range languages {
		for _, role := range slices.Sorted(maps.Keys(language)) {
			add(&entry{role: role, not: "*"}, language[role], translated)
		}
	}
	return known
})

var umlauts = strings.NewReplacer("ae", "a", "oe", "o", "ue", "u")

// keyOf joins a header's words, without the small ones between them, and with Ruestzeit as Rüstzeit.
func keyOf(words []string) string {
	var key strings.Builder
	for i, word := range words {
		if i == 0 || i == len(words)-1 || !hasAny(words[i:i+1], "de du des d di da do del della la le") {
			key.WriteString(word)
		}
	}
	return umlauts.Replace(key.String())
}
