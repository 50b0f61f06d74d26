package table

import (
	"maps"
	"slices"
	"strings"

	"example.com/swale/internal/near"
	"example.com/swale/internal/words"
	"example.com/swale/io/internal/fault"
	"example.com/swale/io/internal/grid"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
)

// A Finder finds tables by their headers, and puts the user's word on a column before the dictionary's.
type Finder struct{ chosen []choice }

// A choice names the column of a role.
type choice struct {
	role  header.Role
	text  string // "" says that there is none
	found bool
}

// NewFinder takes the header, or the letter, of each role's column. It returns a finder even with an error.
func NewFinder(columns map[string]string) (*Finder, error) {
	f := &Finder{}
	for _, name := range slices.Sorted(maps.Keys(columns)) {
		role := header.Read(name).Role
		if role == "" {
			return f, fault.At(0, "--column: there is no column %s to name%s", words.Quote(name), near.Choice(name, header.Roles()...))
		}
		f.chosen = append(f.chosen, choice{role: role, text: strings.TrimSpace(columns[name])})
	}
	return f, nil
}

// Declined reports whether the user said that no column has a role.
func (f *Finder) Declined(role header.Role) bool {
	return slices.ContainsFunc(f.chosen, func(c choice) bool { return c.role == role && c.text == "" })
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
	for i := range f.chosen {
		c := &f.chosen[i]
		name, bracketed, _ := strings.Cut(c.text, "(")
		switch unit := cell.UnitOf(strings.Trim(cell.Fold(bracketed), ") ")); {
		case c.text == "":
			if h.Role == c.role {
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
