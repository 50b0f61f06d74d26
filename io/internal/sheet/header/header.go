package header

import (
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"example.com/swale/io/internal/grid"
	"example.com/swale/io/internal/sheet/cell"
)

// A Header is what the words above a column say.
type Header struct {
	Text string
	Role Role // "" when the words are not known
	Rank int  // of two columns with one role, the lower is the better
	Unit cell.Unit
	Per  float64        // the pieces that a time is for, as in "min/100 pcs"; 0 for one
	Days []time.Weekday // of a column of open times
	// Remark marks a known header of something that is not scheduled.
	Remark bool
	// Timed marks a header that ends in "time", and so may go with a date beside it.
	Timed bool
}

// Prefixed is the rank of every header that only ends in a known name.
const Prefixed = 1000

// Known reports whether the header is of use.
func (h *Header) Known() bool { return h.Role != "" || h.Days != nil }

// Key returns what two spellings of one header have in common.
func Key(text string) string { return strings.Join(split(text), "") }

// Read matches a header whatever its case, spacing, punctuation or prefix.
func Read(text string) Header {
	const longest = 200
	h := Header{Text: text}
	if len(text) > longest {
		return h
	}
	if m := perMany().FindStringSubmatch(text); m != nil {
		h.Per, _ = strconv.ParseFloat(strings.NewReplacer(",", "", ".", "").Replace(m[2]), 64)
		text = strings.Replace(text, m[0], m[1]+" per piece", 1)
	}
	all := split(text)
	h.Days = weekdays(all)
	if h.Days != nil {
		return h
	}
	if len(all) > 1 && hasAny(all[len(all)-1:], "unit uom") && !hasAny(all, perWords) && !strings.Contains(text, "/") && Measured(text) != "" {
		h.Role, h.Rank = Unit, Prefixed // "Setup time unit"
		return h
	}
	plain, perPiece := withoutPer(split(unbracketed(text)))
	if lettered(all) && lettered(plain) && !hasAny(all[:1], altWords) && hasAny(all[len(all)-2:], "machine station line stage step cell oven press robot operation op task resource") {
		return h // in "Machine D", the letter is a name and no unit
	}
	h.Unit = unitIn(all, text)
	_, bracketedPer := withoutPer(all)
	h.Timed = len(plain) > 0 && plain[len(plain)-1] == "time"
	h.match(all, plain)
	perPiece = perPiece || bracketedPer
	if h.Unit == cell.Second && strings.HasSuffix(text, "(s)") && len(plain) > 0 && !slices.Contains([]Role{"", Duration, Cycle, Setup, Release, Due}, h.Role) {
		h.Unit = 0 // "Machine(s)" is a plural
	}
	h.Remark = h.Role == "" && len(plain) > 0 && slices.Contains(strings.Split(remarks, ", "), plain[len(plain)-1])
	if h.Role == Remark {
		h.Role, h.Remark = "", true
	}
	rated := h.Unit != 0 && (hasAny(all, perWords) || strings.Contains(text, "/"))
	switch {
	case perPiece && (h.Role == Duration || h.Role == "" && h.Unit != 0):
		h.Role = Cycle
	case rated && (h.Role == Quantity || (h.Role == "" || h.Role == Item || h.Role == Unit) && len(all) <= 3 && hasAny(all[:1], pieceWords+" parts items")):
		h.Role = Rate // "Pieces per hour"
	case h.Role == Rate && h.Unit == 0 && h.Text != string(Rate), h.Role == Rate && strings.ContainsAny(text, "$€£"):
		h.Role = ""
	case h.Role == Late && hasAny(all, "kg g t lb lbs tons tonnes"), (h.Role == Capacity || h.Role == Count) && h.Unit != 0:
		h.Role, h.Remark = "", true
	case h.Unit > cell.Second && (h.Role == Machine || h.Role == Task || h.Role == Job):
		h.Role, h.Rank = Duration, Prefixed // "Machine hours"
	case h.Unit != 0 && h.Role == Quantity:
		h.Unit = 0 // "Quantity (m)" is in metres
	case (h.Role == Late || h.Role == Early) && h.Unit != 0 && !hasAny(all, "per cost weight penalty") && !strings.Contains(text, "/"):
		h.Role, h.Remark = "", true // "Late (days)" reports, and prices nothing
	}
	return h
}

// match tries the whole header, then the header without its unit, and only then its ending.
func (h *Header) match(all, plain []string) {
	bare := withoutUnit(plain)
	for _, words := range [][]string{all, plain, bare} {
		if found, ok := dictionary()[keyOf(words)]; ok {
			h.Role, h.Rank = found.role, found.rank
			return
		}
	}
	if n := len(plain); n > 1 && hasAny(plain[n-1:], "cycle shot load batch stroke firing zyklus takt ciclo cyclus cykl") &&
		(hasAny(plain[n-2:n-1], perWords) || strings.Contains(h.Text, "/")) && h.Unit == 0 && !hasAny(plain, "time duration setup cost price zeit temps tiempo tempo") {
		h.Role, h.Rank = Load, Prefixed // "Output per cycle"
		return
	}
	if h.matchID(plain) {
		return
	}
	if len(plain) > 1 && hasAny(plain[:1], altWords) {
		rest := strings.TrimRight(strings.Join(plain[1:], " "), "0123456789 ")
		if Read(rest).Role == Machine {
			h.Role, h.Rank = Alternative, Prefixed
			return
		}
	}
	if len(plain) > 1 && hasAny(plain[:1], "predecessor predecessors pred preceding") && hasAny(plain[len(plain)-1:], "task tasks operation operations op step job id ids no") {
		h.Role, h.Rank = After, Prefixed // "Predecessor task", which is not the task
		return
	}
	if len(plain) > 1 && len(plain) <= 3 && (plain[0] == "from" || plain[0] == "to") {
		h.Role, h.Rank = Role(plain[0]), Prefixed // "From colour"
		return
	}
	for _, words := range [][]string{bare, plain} {
		for start := 1; start < len(words); start++ {
			name := keyOf(words[start:])
			found, ok := dictionary()[name]
			if !ok || found.rank >= translated || hasAny([]string{name}, "id min run days weeks oper") {
				continue
			}
			if found.not != "*" && !hasAny(words[:start], found.not+" "+never) {
				h.Role, h.Rank = found.role, Prefixed
			}
			return
		}
	}
}

// matchID reads "Part number" and "Código artículo" as the thing itself.
func (h *Header) matchID(words []string) bool {
	const marks = "no n id code cod codigo codice kod ref"
	for len(words) > 1 && hasAny(words[:1], marks+" de d di do") {
		words = words[1:]
	}
	if len(words) > 1 && hasAny(words[len(words)-1:], marks) {
		words = words[:len(words)-1]
	}
	found, ok := dictionary()[keyOf(words)]
	if !ok || !slices.Contains([]Role{Job, Step, Machine, Item, Operator, Pattern, Parent, Component, Skill}, found.role) {
		return false
	}
	h.Role, h.Rank = found.role, found.rank
	return true
}

const (
	altWords   = "alt alternative alternate backup secondary"
	perWords   = "per pro je par por na za al"
	pieceWords = "piece pieces pc pcs unit units part item each ea stk stuck stueck pce unite pieza unidad pezzo pz peca unidade stuk szt sztuke"
)

var (
	perMany = grid.Pattern(`(?i)(\pL\.?) ?(?:/|[ _](?:per|pro|je|par|por|na)[ _]) ?(10[0.,]*)(?:[ _]?\pL+\.?)?`)
	signs   = strings.NewReplacer("#", " no ", "°", "o", "º", "o", "%", " percent ", "nummer", " no", "snr", "s no")
)

// split returns the folded words of "JobDue_date".
func split(text string) []string {
	var spaced strings.Builder
	last := ' '
	for _, r := range signs.Replace(text) {
		if unicode.IsUpper(r) && unicode.IsLower(last) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(r)
		last = r
	}
	words := strings.FieldsFunc(cell.Plain(spaced.String()), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	for i, word := range words {
		if word == "number" || word == "nr" || word == "num" || word == "nbr" || word == "numero" || word == "numer" {
			words[i] = "no"
		}
	}
	return words
}

func lettered(words []string) bool { return len(words) > 1 && len(words[len(words)-1]) == 1 }

func unbracketed(text string) string {
	if i := strings.IndexAny(text, "([（［"); i > 0 {
		return text[:i]
	}
	return text
}

// Mentions reports whether a header has one of some words, with or without a number after it.
func Mentions(text, list string) bool {
	words := split(text)
	for i := range words {
		words[i] = strings.TrimRight(words[i], "0123456789")
	}
	return hasAny(words, list)
}

// weekdays reads "Mon" or "Mon-Fri".
func weekdays(words []string) []time.Weekday {
	words = slices.DeleteFunc(slices.Clone(words), func(word string) bool {
		return hasAny([]string{word}, "to open hours times shift shifts feira")
	})
	if len(words) == 0 || len(words) > 2 {
		return nil
	}
	if !cell.IsDayName(words[0]) || !cell.IsDayName(words[len(words)-1]) {
		return nil
	}
	days, _ := cell.LanguageOf(words).Days(strings.Join(words, "-"))
	return days
}

func hasAny(words []string, list string) bool {
	for listed := range strings.FieldsSeq(list) {
		if slices.Contains(words, listed) {
			return true
		}
	}
	return false
}
