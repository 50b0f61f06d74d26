package tree

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"strconv"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

// A Writer writes a document for people to read, as TOML or as JSON. The top
// table has a key a line, and each of its Entries is a [[section]] or a line.
// In TOML, plain keys must be written before the first Entries or Section.
type Writer struct {
	out   *bufio.Writer
	toml  bool
	depth int    // of inline lists and tables
	fresh bool   // nothing is written yet in what was last opened
	buf   []byte // for one number
}

// NewWriter begins a document.
func NewWriter(out io.Writer, toml bool) *Writer {
	w := &Writer{out: bufio.NewWriterSize(out, 1<<16), toml: toml, fresh: true}
	if !toml {
		w.put("{")
	}
	return w
}

// Close ends the document, and returns the first error in writing it.
func (w *Writer) Close() error {
	if w.toml {
		w.put("\n")
	} else {
		w.put("\n}\n")
	}
	return w.out.Flush()
}

// put leaves errors to Close: a bufio.Writer keeps its first.
func (w *Writer) put(text string) { _, _ = w.out.WriteString(text) }

// Key begins a table's field, whose value must follow.
func (w *Writer) Key(key string) *Writer {
	switch {
	case w.depth > 0:
		w.separate("", ", ")
	case w.toml:
		w.separate("", "\n")
	default:
		w.separate("\n  ", ",\n  ")
	}
	if w.toml && isBare(key) {
		w.put(key)
	} else {
		w.Text(key)
	}
	if w.toml {
		w.put(" = ")
	} else {
		w.put(": ")
	}
	return w
}

func (w *Writer) separate(first, later string) {
	if w.fresh {
		later = first
	}
	w.put(later)
	w.fresh = false
}

// Table writes an inline table.
func (w *Writer) Table(fields func()) {
	opener, closer := "{", "}"
	if w.toml {
		opener, closer = "{ ", " }"
	}
	w.put(opener)
	w.depth, w.fresh = w.depth+1, true
	fields()
	w.depth, w.fresh = w.depth-1, false
	w.put(closer)
}

// List writes a list on one line.
func (w *Writer) List(size int, item func(i int)) { w.list(size, item, "[", ", ", "]") }

// Column writes a list with an item a line, unless it is itself within a line.
func (w *Writer) Column(size int, item func(i int)) {
	switch {
	case w.depth > 0 || size == 0 || w.toml && size == 1:
		w.List(size, item)
	case w.toml:
		w.list(size, item, "[\n  ", ",\n  ", ",\n]")
	default:
		w.list(size, item, "[\n    ", ",\n    ", "\n  ]")
	}
}

func (w *Writer) list(size int, item func(i int), opener, separator, closer string) {
	w.put(opener)
	for i := range size {
		if i > 0 {
			w.put(separator)
		}
		item(i)
	}
	w.put(closer)
}

// Section writes a table under a key of the top table.
func (w *Writer) Section(key string, fields func()) {
	if !w.toml {
		w.Key(key).Table(fields)
		return
	}
	w.separate("", "\n\n")
	w.put("[" + key + "]")
	fields()
}

// Entries writes a list of tables under a key of the top table, or nothing if there are none.
func (w *Writer) Entries(key string, size int, fields func(i int)) {
	if !w.toml && size > 0 {
		w.Key(key).Column(size, func(i int) { w.Table(func() { fields(i) }) })
	}
	for i := 0; w.toml && i < size; i++ {
		w.Section("["+key+"]", func() { fields(i) })
	}
}

// Int writes a whole number.
func (w *Writer) Int(n int64) {
	w.buf = strconv.AppendInt(w.buf[:0], n, 10)
	_, _ = w.out.Write(w.buf)
}

// Float writes a finite number with the fewest digits that read back the same.
func (w *Writer) Float(x float64) {
	format := byte('f')
	if size := math.Abs(x); size >= 1e15 || size < 1e-6 {
		format = 'g'
	}
	if x == 0 {
		x = 0 // and not -0
	}
	w.buf = strconv.AppendFloat(w.buf[:0], x, format, -1, 64)
	_, _ = w.out.Write(w.buf)
}

// Bool writes true or false.
func (w *Writer) Bool(b bool) { w.put(strconv.FormatBool(b)) }

// Null writes JSON's null.
func (w *Writer) Null() { w.put("null") }

// Date writes a local date-time, which JSON has to quote.
func (w *Writer) Date(stamp string) {
	if w.toml {
		w.put(stamp)
	} else {
		w.Text(stamp)
	}
}

// Text writes a string, with escapes for all that a terminal would act on.
func (w *Writer) Text(text string) {
	w.put(`"`)
	written := 0
	for i, r := range text {
		if ' ' <= r && r <= '~' && r != '"' && r != '\\' || r > '~' && r != unicode.ReplacementChar && unicode.IsGraphic(r) {
			continue
		}
		w.put(text[written:i])
		w.put(w.escape(r))
		_, size := utf8.DecodeRuneInString(text[i:])
		written = i + size
	}
	w.put(text[written:])
	w.put(`"`)
}

func (w *Writer) escape(r rune) string {
	switch high, low := utf16.EncodeRune(r); {
	case r == '"' || r == '\\':
		return `\` + string(r)
	case r == '\n':
		return `\n`
	case r <= 0xffff:
		return fmt.Sprintf(`\u%04x`, r)
	case w.toml:
		return fmt.Sprintf(`\U%08x`, r)
	default:
		return fmt.Sprintf(`\u%04x\u%04x`, high, low)
	}
}

func isBare(key string) bool {
	for _, c := range []byte(key) {
		if (c|0x20 < 'a' || c|0x20 > 'z') && (c < '0' || c > '9') && c != '_' && c != '-' {
			return false
		}
	}
	return key != ""
}
