package canvas

import "strconv"

// A Colour is the terminal's own (the zero value) or one of its palette.
type Colour uint16

// Palette returns colour n of the terminal's 256. The first 16 work on any colour terminal.
func Palette(n uint8) Colour { return Colour(n) + 1 }

// A Style is how a cell looks. The zero value is the terminal's plain text.
type Style struct {
	Fore, Back                      Colour
	Bold, Faint, Reverse, Underline bool
}

// Strong returns the style in bold.
func (s Style) Strong() Style {
	s.Bold, s.Faint = true, false
	return s
}

// appendChange adds the shortest usual escape sequence from one style to the next.
func appendChange(out []byte, from, to Style) []byte {
	out = append(out, "\x1b["...)
	if to == (Style{}) {
		return append(out, 'm')
	}
	if from.Bold && !to.Bold || from.Faint && !to.Faint || from.Reverse && !to.Reverse || from.Underline && !to.Underline {
		out, from = append(out, "0;"...), Style{}
	}
	out = appendIf(out, to.Bold && !from.Bold, "1;")
	out = appendIf(out, to.Faint && !from.Faint, "2;")
	out = appendIf(out, to.Underline && !from.Underline, "4;")
	out = appendIf(out, to.Reverse && !from.Reverse, "7;")
	if to.Fore != from.Fore {
		out = appendColour(out, to.Fore, 30)
	}
	if to.Back != from.Back {
		out = appendColour(out, to.Back, 40)
	}
	out[len(out)-1] = 'm'
	return out
}

func appendIf(out []byte, wanted bool, code string) []byte {
	if wanted {
		return append(out, code...)
	}
	return out
}

// appendColour adds a colour's code; base is 30 for text and 40 for its background.
func appendColour(out []byte, colour Colour, base int64) []byte {
	switch n := int64(colour) - 1; {
	case n < 0:
		out = strconv.AppendInt(out, base+9, 10)
	case n < 8:
		out = strconv.AppendInt(out, base+n, 10)
	case n < 16:
		out = strconv.AppendInt(out, base+60+n-8, 10)
	default:
		out = append(strconv.AppendInt(out, base+8, 10), ";5;"...)
		out = strconv.AppendInt(out, n, 10)
	}
	return append(out, ';')
}
