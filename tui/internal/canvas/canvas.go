// Package canvas is a grid of terminal cells. Whatever is drawn on it is
// clipped to its area and made harmless, so no pane can overflow and no name
// can reach the terminal as an escape sequence.
package canvas

import "image"

type cell struct {
	text  string // one grapheme, or "" for the right half of a wide one
	style Style
}

// A Canvas is one frame.
type Canvas struct {
	width, height int
	ascii         bool
	cells         []cell
}

// New returns a blank frame. With ascii, every character is drawn as its nearest in ASCII.
func New(width, height int, ascii bool) *Canvas {
	width, height = max(width, 0), max(height, 0)
	c := &Canvas{width: width, height: height, ascii: ascii, cells: make([]cell, width*height)}
	for i := range c.cells {
		c.cells[i].text = " "
	}
	return c
}

// Area returns a rectangle of the frame to draw in.
func (c *Canvas) Area(r image.Rectangle) Area {
	r = r.Intersect(image.Rect(0, 0, c.width, c.height))
	return Area{canvas: c, origin: r.Min, W: r.Dx(), H: r.Dy()}
}

// Whole returns the frame as one area.
func (c *Canvas) Whole() Area { return c.Area(image.Rect(0, 0, c.width, c.height)) }

// String returns the frame's lines, each ending in the plain style and with no trailing blanks.
func (c *Canvas) String() string {
	out := make([]byte, 0, 2*len(c.cells))
	for y := range c.height {
		if y > 0 {
			out = append(out, '\n')
		}
		out = appendLine(out, c.cells[y*c.width:(y+1)*c.width])
	}
	return string(out)
}

func appendLine(out []byte, line []cell) []byte {
	for len(line) > 0 && line[len(line)-1] == (cell{text: " "}) {
		line = line[:len(line)-1]
	}
	var style Style
	for _, c := range line {
		// A blank looks the same in any text colour, which saves many bytes on a slow link.
		unseen := c.text == " " && c.style.Back == style.Back &&
			!c.style.Reverse && !style.Reverse && !c.style.Underline && !style.Underline
		if c.style != style && !unseen {
			out, style = appendChange(out, style, c.style), c.style
		}
		out = append(out, c.text...)
	}
	if style != (Style{}) {
		out = appendChange(out, style, Style{})
	}
	return out
}

// put sets one cell, and blanks the other half of a wide character that it cuts.
func (c *Canvas) put(x, y int, with cell) {
	i := y*c.width + x
	if c.cells[i].text == "" && x > 0 {
		c.cells[i-1].text = " "
	}
	if x+1 < c.width && c.cells[i+1].text == "" {
		c.cells[i+1].text = " "
	}
	c.cells[i] = with
}
