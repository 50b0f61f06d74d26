package table

import (
	"maps"
	"slices"
	"strings"

	"example.com/swale/internal/near"
	"example.com/swale/internal/words"
	"example.com/swale/io/internal/fault"
	"example.com/swale/io/internal/grid"
	"example.com/swale/io/internal/sheet/answers"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
)

// A Finder finds tables by their headers, and puts the user's word on a column before the dictionary's.
type Finder struct {
	chosen []*choice
	told   *answers.File
	sheet  string // the name of the one being looked at
}

// A choice names the column of a role.
type choice struct {
	role  header.Role
	text  string // "" says that there is none
	found bool
}

// NewFinder takes the header, or the letter, of each role's column. It returns a finder even with an error.
func NewFinder(columns map[string]string, told *answers.File) (*Finder, error) {
	f := &Finder{told: told}
	for _, name := range slices.Sorted(maps.Keys(columns)) {
		role := header.Read(name).Role
		if role == "" {
			return f, fault.At(0, "--column: there is no column %s to name%s", words.Quote(name), near.Choice(name, header.Roles()...))
		}
		f.chosen = append(f.chosen, &choice{role: role, text: strings.TrimSpace(columns[name])})
	}
	return f, nil
}

// forRow adds the planner's answers about the table that these labels would head.
func (f *Finder) forRow(labels []label) (*Finder, answers.Table) {
	if f.told == nil {
		return f, answers.Table{}
	}
	var headers []string
	for _, l := range labels {
		headers = append(headers, l.text)
	}
	told, own := f.told.About(f.sheet, headers), &Finder{chosen: slices.Clone(f.chosen)}
	for _, name := range slices.Sorted(maps.Keys(told.Columns)) {
		// A flag overrules the file.
		c := &choice{role: header.Read(name).Role, text: told.Columns[name]}
		if !slices.ContainsFunc(f.chosen, func(flag *choice) bool { return flag.role == c.role }) {
			own.chosen = append(own.chosen, c)
		}
	}
	return own, told
}

// Declined reports whether the user said that no column has a role.
func (t *Table) Declined(role header.Role) bool {
	return slices.ContainsFunc(t.chosen, func(c *choice) bool { return c.role == role && c.text == "" })
}

// Unmet returns a choice that no header has matched, or "".
func (f *Finder) Unmet() (role header.Role, text string) {
	for _, c := range f.chosen {
		if c.text != "" && !c.found {
			return c.role, c.text
		}
	}
	return "", ""
}

// interpret reads a header, with the user's choices first.
func (f *Finder) interpret(l label) header.Header {
	h := header.Read(l.text)
	if len(f.chosen) == 0 {
		return h
	}
	key := header.Key(l.text)
	for _, c := range f.chosen {
		name, bracketed, _ := strings.Cut(c.text, "(")
		switch unit := cell.UnitOf(strings.Trim(cell.Fold(bracketed), ") ")); {
		case c.text == "":
			if h.Role == c.role || h.Role == header.Item && c.role == header.Family {
				h.Role, h.Remark = "", true
			}
			continue
		case c.text == l.text, key != "" && header.Key(c.text) == key, c.text == "@"+grid.Letters(l.index):
		case unit != 0 && (header.Key(name) == key || strings.TrimSpace(name) == "@"+grid.Letters(l.index)):
			h.Unit = unit
		default:
			continue
		}
		c.found = true
		h.Role, h.Rank, h.Remark, h.Days = c.role, ChosenRank, false, nil
		return h
	}
	return h
}
