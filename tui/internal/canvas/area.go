package canvas

import (
	"image"
	"strings"
)

// An Area is a rectangle of a canvas, with its own top left corner at 0, 0.
type Area struct {
	W, H   int
	canvas *Canvas
	origin image.Point
}

// Part returns a smaller area within this one.
func (a Area) Part(x, y, w, h int) Area {
	part := image.Rect(x, y, x+max(w, 0), y+max(h, 0)).Intersect(image.Rect(0, 0, a.W, a.H))
	return a.canvas.Area(part.Add(a.origin))
}

// Row returns one line of the area.
func (a Area) Row(y int) Area { return a.Part(0, y, a.W, 1) }

// Locate turns a point of the screen into one of the area, and says whether it lies inside.
func (a Area) Locate(screen image.Point) (image.Point, bool) {
	p := screen.Sub(a.origin)
	return p, p.In(image.Rect(0, 0, a.W, a.H))
}

// Text draws text from x, y, and returns the column after it.
func (a Area) Text(x, y int, text string, style Style) int {
	if y < 0 || y >= a.H {
		return x
	}
	for glyph, width := range glyphs(text) {
		if x+width > a.W {
			return a.W
		}
		if x >= 0 {
			a.place(x, y, glyph, width, style)
		}
		x += width
	}
	return x
}

func (a Area) place(x, y int, glyph string, width int, style Style) {
	x, y = x+a.origin.X, y+a.origin.Y
	rest := cell{style: style}
	if a.canvas.ascii {
		glyph, rest.text = plain(glyph), "?"
	}
	if width == 2 {
		a.canvas.put(x+1, y, cell{text: " "})
	}
	a.canvas.put(x, y, cell{glyph, style})
	if width == 2 {
		a.canvas.cells[y*a.canvas.width+x+1] = rest
	}
}

// Right draws text so that it ends just before column x, and returns where it starts.
func (a Area) Right(x, y int, text string, style Style) int {
	x -= Width(text)
	a.Text(x, y, text, style)
	return x
}

// Repeat draws a narrow glyph in the columns from x up to end.
func (a Area) Repeat(x, end, y int, glyph string, style Style) {
	for x = max(x, 0); x < min(end, a.W) && y >= 0 && y < a.H; x++ {
		a.place(x, y, glyph, 1, style)
	}
}

// Blank reports whether nothing is drawn in the columns from x up to end.
func (a Area) Blank(x, end, y int) bool {
	if x < 0 || end > a.W || y < 0 || y >= a.H {
		return false
	}
	row := a.canvas.cells[(y+a.origin.Y)*a.canvas.width+a.origin.X:]
	for _, c := range row[x:max(x, end)] {
		if c.text != " " || c.style.Back != 0 || c.style.Reverse {
			return false
		}
	}
	return true
}

// Clear blanks the area.
func (a Area) Clear() {
	for y := range a.H {
		a.Repeat(0, a.W, y, " ", Style{})
	}
}

// A Frame is the border of a pane, with words set into its top and bottom.
type Frame struct {
	Title, Footer []string
	// Heavy lines tell the pane in use without the help of colour.
	Heavy       bool
	Line, Words Style
}

// Frame clears the area, draws a border and returns the inside.
func (a Area) Frame(f Frame) Area {
	line := strings.Split("╭╮╰╯─│", "")
	if f.Heavy {
		line = strings.Split("┏┓┗┛━┃", "")
	}
	a.Clear()
	for y := 1; y < a.H-1; y++ {
		a.Text(0, y, line[5], f.Line)
		a.Text(a.W-1, y, line[5], f.Line)
	}
	a.Row(a.H-1).edge(line[2], line[4], line[3], f.Footer, f.Line, Style{})
	a.Row(0).edge(line[0], line[4], line[1], f.Title, f.Line, f.Words)
	return a.Inside()
}

// Inside returns what a frame leaves of the area.
func (a Area) Inside() Area { return a.Part(1, 1, a.W-2, a.H-2) }

func (a Area) edge(left, along, right string, words []string, line, first Style) {
	a.Repeat(0, a.W, 0, along, line)
	a.Text(0, 0, left, line)
	a.Text(a.W-1, 0, right, line)
	x, style := 1, first
	for _, word := range words {
		if room := a.W - x - 3; word != "" && room >= min(Width(word), 8) {
			x = a.Text(x, 0, " "+Cut(word, room)+" ", style) + 1
			style = Style{}
		}
	}
}

// Grown returns the area with some more lines at its top.
func (a Area) Grown(lines int) Area {
	return a.canvas.Area(image.Rect(0, -lines, a.W, a.H).Add(a.origin))
}
