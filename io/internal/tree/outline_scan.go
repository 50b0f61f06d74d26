package tree

import "strings"

func (o *outliner) more() bool { return o.err == nil && o.at < len(o.source) }

func (o *outliner) rest() string { return o.source[min(o.at, len(o.source)):] }

func (o *outliner) take(prefix string) bool {
	found := strings.HasPrefix(o.rest(), prefix)
	if found {
		o.at += len(prefix)
	}
	return found
}

func (o *outliner) skipWhile(set string) {
	for o.at < len(o.source) && strings.IndexByte(set, o.source[o.at]) >= 0 {
		o.at++
	}
}

func (o *outliner) skipUntil(set string) {
	for o.at < len(o.source) && strings.IndexByte(set, o.source[o.at]) < 0 {
		o.at++
	}
}

// skipBlank passes spaces, line ends and comments.
func (o *outliner) skipBlank() {
	for o.skipWhile(" \t\r\n"); o.take("#"); o.skipWhile(" \t\r\n") {
		o.skipUntil("\n")
	}
}

// skipText passes a string in any of TOML's four kinds of quotes, if one is next.
func (o *outliner) skipText() bool {
	for _, quote := range [...]string{`"""`, `"`, `'''`, `'`} {
		if !o.take(quote) {
			continue
		}
		for o.at < len(o.source) && !o.take(quote) {
			if o.source[o.at] == '\\' && quote[0] == '"' {
				o.at++
			}
			o.at = min(o.at+1, len(o.source))
		}
		if len(quote) == 3 {
			o.skipWhile(quote) // the text itself may end in quotes
		}
		return true
	}
	return false
}
