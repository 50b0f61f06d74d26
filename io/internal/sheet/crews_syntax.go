package sheet

import (
	"slices"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/grid"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/table"
	"example.com/swale/solver/plan"
)

// percentage matches the [50%] after a name in a project plan.
var percentage = grid.Pattern(` ?\[\d+ ?%\]`)

// parse reads a cell: choices divided by commas, slashes or "or", each of parts joined by +, each a name or the same in brackets.
func (r *crewReader) parse(at table.Place, text string) []crew {
	if at.Column.Use == table.StageUse {
		return []crew{{r.machines.named(at, text)}}
	}
	if listsPeople(at) && !r.machines.lists(text) {
		if percentage().MatchString(text) {
			r.log.CountName("given all of a person's time", text)
		}
		text = strings.Join(splitOutside(percentage().ReplaceAllString(text, ""), ",", ";", " & ", " and "), " + ")
	}
	const deepest = 8
	return r.choices(at, text, deepest)
}

func (r *crewReader) choices(at table.Place, text string, depth int) (found []crew) {
	for _, choice := range r.alternatives(text) {
		crews := []crew{nil}
		parts := r.partners(choice)
		if len(parts) > 1 {
			r.log.CountName("needed at once", choice)
		}
		for _, part := range parts {
			crews = combined(crews, r.part(at, part, depth))
		}
		if len(found) <= plan.MaxModes {
			found = append(found, crews...)
		}
	}
	return found
}

// combined returns each crew of the first with each of the second.
func combined(first, second []crew) (crews []crew) {
	for _, a := range first {
		for _, b := range second {
			if len(crews) > plan.MaxModes {
				return crews
			}
			// "Welders + Welders" is two of them, and not one twice.
			if len(second) == 1 || !slices.ContainsFunc(b, func(m *machine) bool { return slices.Contains(a, m) }) {
				crews = append(crews, slices.Concat(a, slices.DeleteFunc(slices.Clone(b), func(m *machine) bool { return slices.Contains(a, m) })))
			}
		}
	}
	return crews
}

// part reads a machine, a group, "any", or a list in brackets.
func (r *crewReader) part(at table.Place, name string, depth int) (found []crew) {
	machines := r.machines.called(name)
	switch inner, ok := bracketed(name); {
	case machines != nil:
	case depth > 0 && strings.Contains(name, " ") && strings.Trim(name, "0123456789 ") == "" && slices.ContainsFunc(strings.Fields(name), r.isMachine):
		return r.choices(at, strings.Join(strings.Fields(name), ","), depth-1)
	case ok && depth > 0:
		return r.choices(at, r.commaSeparated(inner), depth-1)
	case name == "*" || strings.EqualFold(name, "any") || strings.EqualFold(name, "any machine"):
		machines = r.machines.any()
		r.log.Note("%s is any one of %s", words.Quote(name), words.Count(len(machines), "machine"))
	default:
		machines = []*machine{r.machines.named(at, cell.Name(unquoted(name)))}
	}
	for _, m := range machines {
		found = append(found, crew{m})
	}
	return found
}

const openers, closers = "([{", ")]}"

func bracketed(text string) (inner string, ok bool) {
	if len(text) < 2 {
		return "", false
	}
	kind := strings.IndexByte(openers, text[0])
	inner = text[1 : len(text)-1]
	// In "(a) x (b)" the first bracket closes early.
	closes, opens := strings.IndexAny(inner, closers), strings.IndexAny(inner, openers)
	return strings.TrimSpace(inner), kind >= 0 && text[len(text)-1] == closers[kind] && (closes < 0 || opens >= 0 && opens < closes)
}

func unquoted(name string) string {
	if len(name) > 2 && name[0] == name[len(name)-1] && (name[0] == '\'' || name[0] == '"') {
		return name[1 : len(name)-1]
	}
	return name
}

// commaSeparated reads the spaces of [1 2 3] as commas, but not that of [Big saw].
func (r *crewReader) commaSeparated(inner string) string {
	parts := strings.Fields(strings.ReplaceAll(inner, "'", " "))
	known := !slices.ContainsFunc(parts, func(part string) bool { return !r.isMachine(part) })
	if !strings.ContainsAny(inner, ",;|/+") && !r.isMachine(inner) && (known || alike(parts)) {
		return strings.Join(parts, ",")
	}
	return inner
}

// splitOutside divides a text at the separators that stand outside any brackets.
func splitOutside(text string, separators ...string) (parts []string) {
	add := func(part string) {
		if strings.TrimSpace(part) != "" {
			parts = append(parts, strings.TrimSpace(part))
		}
	}
	depth, start := 0, 0
	for i := range len(text) {
		switch {
		case strings.IndexByte(openers, text[i]) >= 0:
			depth++
		case strings.IndexByte(closers, text[i]) >= 0:
			depth = max(0, depth-1)
		case depth == 0 && i >= start:
			if k := slices.IndexFunc(separators, func(s string) bool { return strings.HasPrefix(text[i:], s) }); k >= 0 {
				add(text[start:i])
				start = i + len(separators[k])
			}
		}
	}
	add(text[start:])
	return parts
}

// alternatives splits "M1, M2", "M1 / M2", "M1|M2" and "M1 or M2".
func (r *crewReader) alternatives(text string) (names []string) {
	if r.machines.lists(text) {
		return []string{text}
	}
	for _, name := range splitOutside(text, ",", ";", "|", "，", "；", "｜", "、", " / ", " or ", " OR ") {
		parts := splitOutside(name, "/", "／")
		switch {
		case len(parts) < 2 || r.machines.lists(name):
			names = append(names, name)
		case r.areMachines(parts):
			names = append(names, parts...)
		default:
			r.log.CountName("read as one machine (for a choice, put spaces round the slash)", name)
			names = append(names, name)
		}
	}
	return names
}

// partners splits "Press + Ann", and "Press+Ann" where that is no name.
func (r *crewReader) partners(text string) []string {
	if r.machines.lists(text) {
		return []string{text}
	}
	parts := splitOutside(text, "+")
	if len(parts) > 1 && slices.ContainsFunc(parts, func(part string) bool { _, ok := bracketed(part); return ok || r.isMachine(part) }) {
		return parts
	}
	if len(parts) > 1 && !strings.Contains(text, " + ") {
		r.log.CountName("read as one machine (for two at once, put spaces round the plus)", text)
	}
	return splitOutside(text, " + ")
}

func (r *crewReader) isMachine(name string) bool {
	return r.alone[cell.Key(name)] || r.machines.lists(name)
}

// areMachines tells M1/M2 and Saw/Laser from a name such as "W/C 10".
func (r *crewReader) areMachines(parts []string) bool {
	firsts := make([]string, len(parts))
	for i, part := range parts {
		first, _, _ := strings.Cut(part, "+")
		firsts[i] = strings.TrimSpace(first)
	}
	return slices.ContainsFunc(firsts, r.isMachine) || alike(firsts)
}

// alike reports whether names differ only in their numbers.
func alike(names []string) bool {
	stem := func(name string) string { return strings.TrimRight(cell.Key(name), "0123456789 -_") }
	return !slices.ContainsFunc(names, func(name string) bool { return stem(name) != stem(names[0]) })
}
