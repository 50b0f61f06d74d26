// Package keys turns what Bubble Tea reads from a slow link back into the keys that were pressed.
package keys

import (
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"
)

// Patience is how long a lone escape waits for the rest of a sequence.
const Patience = 30 * time.Millisecond

// lateness is how long after an escape the rest of a sequence is still known for what it is.
const lateness = time.Second

// A Decoder splits keys that arrived as one message, and joins escape sequences that arrived as several.
type Decoder struct {
	held     bool // an escape has come, and is not passed on yet
	returned bool
	escaped  time.Time
	partial  string // of a sequence, after its escape
}

var sequences = map[string]tea.KeyType{
	"A": tea.KeyUp, "B": tea.KeyDown, "C": tea.KeyRight, "D": tea.KeyLeft, "H": tea.KeyHome, "F": tea.KeyEnd,
	"Z": tea.KeyShiftTab, "1~": tea.KeyHome, "3~": tea.KeyDelete, "4~": tea.KeyEnd, "5~": tea.KeyPgUp, "6~": tea.KeyPgDown,
	"1;2C": tea.KeyShiftRight, "1;2D": tea.KeyShiftLeft,
}

// Feed returns the keys that a message completes.
func (d *Decoder) Feed(msg tea.KeyMsg, now time.Time) []tea.KeyMsg {
	if now.Sub(d.escaped) > lateness {
		d.partial = ""
	}
	// Some terminals send a line feed for enter, and some send it after the usual return.
	afterReturn := d.returned
	if d.returned = msg.Type == tea.KeyEnter; msg.Type == tea.KeyCtrlJ {
		if afterReturn {
			return nil
		}
		msg.Type = tea.KeyEnter
	}
	var keys []tea.KeyMsg
	if msg.Alt { // No command uses alt, so this is an escape with a key on its heels.
		keys, msg.Alt = d.escape(now), false
	}
	switch {
	case msg.Type == tea.KeyEscape:
		return append(keys, d.escape(now)...)
	case msg.Type != tea.KeyRunes || msg.Paste:
		d.escaped, d.partial = time.Time{}, ""
		return append(append(keys, d.Flush()...), msg)
	}
	for _, r := range msg.Runes {
		keys = append(keys, d.rune(r, now)...)
	}
	return keys
}

func (d *Decoder) escape(now time.Time) []tea.KeyMsg {
	keys := d.Flush()
	d.held, d.escaped, d.partial = true, now, ""
	return keys
}

func (d *Decoder) rune(r rune, now time.Time) []tea.KeyMsg {
	switch {
	case d.partial != "" && strings.ContainsRune("0123456789;<", r):
		d.partial += string(r)
		return nil
	case d.partial != "":
		key, known := sequences[d.partial[1:]+string(r)]
		d.escaped, d.partial = time.Time{}, ""
		if known {
			return []tea.KeyMsg{{Type: key}}
		}
		return nil
	case r == '[' && now.Sub(d.escaped) <= lateness, r == 'O' && d.held:
		d.held, d.partial = false, string(r)
		return nil
	}
	d.escaped = time.Time{}
	return append(d.Flush(), tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}})
}

// Waiting reports whether an escape is held back. Call Flush once Patience has passed.
func (d *Decoder) Waiting() bool { return d.held }

// Flush returns the escape that was held back, if any.
func (d *Decoder) Flush() []tea.KeyMsg {
	if !d.held {
		return nil
	}
	d.held = false
	return []tea.KeyMsg{{Type: tea.KeyEscape}}
}
