// Package header tells what a column holds from the words above it.
package header

import (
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
		"lot, lot no, lot id, batch no, batch id, batch, project, project id",
		"per of in by for sort run step operation op task process routing"},
	{Task, "task, task id, task no, operation id, op id, operation, task name, operation name, op name, activity id, activity, " +
		"activity name, operation description, op description, task description, operation text, operation short text, " +
		"step name, process, op, id", "per of in by for"},
	{Step, "step, sequence, seq, op no, operation no, oper no, step no, seq no, sequence no, op seq, operation seq, " +
		"operation order, task order, step order, step id, stage", "per of in by for job machine"},
	{Machine, "machine, machine id, resource, resource id, work center, work centre, work center id, work centre id, machines, " +
		"resources, resource ids, machine no, machine code, resource code, work center no, work centre no, work center code, work centre code, " +
		"work ctr, wc, machine name, resource name, resource names, work center name, work centre name, workstation, station, " +
		"equipment, production line", "per of in by for"},
	{Duration, "duration, processing time, process time, proc time, run time, run hours, run minutes, operation time, op time, " +
		"machine time, time required, time needed, dur, time, hours, hrs, minutes, mins, min, run", notWork + " unit piece"},
	{Quantity, "quantity, qty, order quantity, order qty, quantity ordered, qty ordered, lot size, batch size, pieces, pcs, units",
		"per base scrap done good min max stock transfer"},
	{Cycle, "cycle time, cycle, unit time, piece time, unit run time", ""},
	{Setup, "setup time, setup, changeover time, changeover, setup hours, setup minutes, changeover minutes", ""},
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
	{Family, "family, product family, family id, setup group, setup family, product, material, product id, product code, " +
		"product no, product name, product type, material no, material id, material code, item, item no, item code, " +
		"part, part no, article, article no, sku", "per of in by for"},
	{After, "after, predecessor, predecessors, predecessor id, predecessor ids, depends on, dependencies, dependency, preds, pred",
		"start wait time"},
	{Pause, "pause, can pause, may pause, pausable, interruptible", "*"},
	{Capacity, "capacity, no of machines, machine count, count", "daily weekly hourly"},
	{Group, "group, groups, machine group, resource group, resource groups, pool", "*"},
	{From, "from, from family, from product, from material, previous family, previous product", "*"},
	{To, "to, to family, to product, to material, next family, next product", "*"},
}

// never lists the words that take any header out of use: "Actual hours".
const never = "actual successor previous prev next last old original alt alternative alternate backup parent max maximum avg average overall"

// remarks are headers known to hold nothing that is scheduled.
const remarks = "priority, prio, rank, total, sum, note, notes, comment, comments, remark, remarks, description, customer, " +
	"client, status, price, value, cost, revenue, amount, no, row, index, line, week, start, end, finish, date"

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

var dictionary = sync.OnceValue(func() map[string]listing {
	known := map[string]listing{}
	for i := range entries {
		for rank, name := range strings.Split(entries[i].names, ", ") {
			known[strings.ReplaceAll(name, " ", "")] = listing{&entries[i], rank}
		}
	}
	return known
})
