// Package answers holds what a planner has said about the tables of an export, as a small TOML file keeps it.
package answers

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"

	"example.com/swale/internal/near"
	"example.com/swale/internal/words"
	"example.com/swale/io/internal/fault"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/solver/plan"
)

// A File has an entry for each table that needed a word.
type File struct {
	Tables []Table `toml:"table"`
}

// A Table is what was said of one table. With neither a name nor headers, it is said of all.
type Table struct {
	Name    string   `toml:"name,omitempty"` // of its sheet or file
	Headers []string `toml:"headers,omitempty"`

	Holds       string             `toml:"holds,omitempty"`
	Dates       string             `toml:"dates,omitempty"`
	SharedSetup *bool              `toml:"shared-setup,omitempty"`
	Columns     map[string]string  `toml:"columns,omitempty"` // headers by role
	Weights     map[string]float64 `toml:"weights,omitempty"` // costs of a late minute, by priority
}

// The things that a table can hold.
const (
	Tasks       = "tasks"
	FlowShop    = "flow shop"
	Routings    = "routings"
	Orders      = "orders"
	WorkCentres = "work centres"
	Shifts      = "shifts"
	Holidays    = "holidays"
	Operators   = "operators"
	Materials   = "bill of materials"
	Stock       = "stock"
	Receipts    = "receipts"
	Feedback    = "feedback"
	Changeovers = "changeovers"
	Nothing     = "nothing"
)

// Kinds lists what Table.Holds takes.
func Kinds() []string {
	return []string{Orders, Routings, WorkCentres, Shifts, Holidays, Operators, Materials, Stock, Receipts, Feedback, Changeovers, Tasks, FlowShop, Nothing}
}

// Parse reads the file's text.
func Parse(text string) (*File, error) {
	f := &File{}
	meta, err := toml.Decode(text, f)
	if syntax, ok := errors.AsType[toml.ParseError](err); ok {
		return nil, fault.At(syntax.Position.Line, "%s", syntax.Message)
	}
	if err != nil {
		return nil, fault.At(0, "%s", strings.TrimPrefix(err.Error(), "toml: "))
	}
	if unknown := meta.Undecoded(); len(unknown) > 0 {
		key := unknown[0][len(unknown[0])-1]
		return nil, fault.At(0, "unknown key %s%s", words.Quote(key), near.Choice(key, "table", "name", "headers", "holds", "dates", "shared-setup", "columns", "weights"))
	}
	for i := range f.Tables {
		if err := f.Tables[i].check(); err != nil {
			return nil, fault.At(0, "table %d: %v", i+1, err)
		}
	}
	return f, nil
}

func (t *Table) check() error {
	switch {
	case t.Holds != "" && !slices.Contains(Kinds(), t.Holds):
		return fmt.Errorf("no table holds %s%s", words.Quote(t.Holds), near.Choice(t.Holds, Kinds()...))
	case t.Holds != "" && t.Name == "" && len(t.Headers) == 0:
		return errors.New("holds needs the table's name or headers")
	case t.Dates != "" && t.Dates != string(cell.DayFirst) && t.Dates != string(cell.MonthFirst):
		return fmt.Errorf("dates is dmy or mdy, not %s", words.Quote(t.Dates))
	}
	for _, role := range slices.Sorted(maps.Keys(t.Columns)) {
		if header.Read(role).Role == "" {
			return fmt.Errorf("there is no column %s to name%s", words.Quote(role), near.Choice(role, header.Roles()...))
		}
	}
	for _, priority := range slices.Sorted(maps.Keys(t.Weights)) {
		if weight := t.Weights[priority]; !(weight >= 0 && weight <= float64(plan.MaxAmount)) {
			return fmt.Errorf("the weight of %s must be from 0 to %s", words.Quote(priority), words.Int(plan.MaxAmount))
		}
	}
	return nil
}

// Write writes the file as Parse reads it.
func (f *File) Write(w io.Writer) error {
	if _, err := io.WriteString(w, "# What swale has been told about the exports in this folder.\n\n"); err != nil {
		return err
	}
	encoder := toml.NewEncoder(w)
	encoder.Indent = ""
	return encoder.Encode(f)
}

// About returns all that is said of a table. A later entry overrules an earlier one. The file may be nil.
func (f *File) About(name string, headers []string) (about Table) {
	if f == nil {
		return about
	}
	for i := range f.Tables {
		if t := &f.Tables[i]; t.Fits(name, headers) {
			about.overlay(t)
		}
	}
	return about
}

// Add puts an answer into the entry for the same table, or else at the end.
func (f *File) Add(answer Table) error {
	if err := answer.check(); err != nil {
		return err
	}
	i := slices.IndexFunc(f.Tables, func(t Table) bool { return t.Name == answer.Name && slices.Equal(t.Headers, answer.Headers) })
	if i >= 0 {
		earlier := f.Tables[i]
		earlier.overlay(&answer)
		answer, f.Tables = earlier, slices.Delete(f.Tables, i, i+1)
	}
	f.Tables = append(f.Tables, answer)
	return nil
}

// Says reports whether the entry says anything.
func (t *Table) Says() bool {
	return t.Holds != "" || t.Dates != "" || t.SharedSetup != nil || len(t.Columns)+len(t.Weights) > 0
}

// SharesSetups reports whether the same item twice in a row is set up once.
func (t *Table) SharesSetups() bool { return t.SharedSetup != nil && *t.SharedSetup }

// overlay lays what another entry says over this one's. A header has one role at most.
func (t *Table) overlay(other *Table) {
	t.Holds, t.Dates, t.SharedSetup = cmp.Or(other.Holds, t.Holds), cmp.Or(other.Dates, t.Dates), cmp.Or(other.SharedSetup, t.SharedSetup)
	t.Columns = joined(t.Columns, nil)
	for _, text := range other.Columns {
		maps.DeleteFunc(t.Columns, func(_, earlier string) bool { return text != "" && earlier == text })
	}
	t.Columns, t.Weights = joined(t.Columns, other.Columns), joined(t.Weights, other.Weights)
}

func joined[V any](first, second map[string]V) map[string]V {
	both := make(map[string]V, len(first)+len(second))
	maps.Copy(both, first)
	maps.Copy(both, second)
	return both
}

// Fits reports whether the entry is about a table. Three quarters of the headers
// are enough, so that it outlasts a column more or less in tomorrow's export.
func (t *Table) Fits(name string, headers []string) bool {
	if t.Name != "" && !strings.EqualFold(t.Name, name) {
		return false
	}
	shared := 0
	for _, text := range t.Headers {
		if slices.ContainsFunc(headers, func(other string) bool { return strings.EqualFold(text, other) }) {
			shared++
		}
	}
	return len(t.Headers) == 0 || 4*shared >= 3*max(len(t.Headers), len(headers))
}

// Weight returns the weight of a priority, however it is capitalised.
func (t *Table) Weight(priority string) (weight float64, ok bool) {
	for _, name := range slices.Sorted(maps.Keys(t.Weights)) {
		if cell.Key(name) == cell.Key(priority) {
			return t.Weights[name], true
		}
	}
	return 0, false
}
