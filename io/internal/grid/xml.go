package grid

import (
	"bufio"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

const maxDepth = 64

// An event is the start or the end of an XML element. Name spaces are dropped,
// since programs differ in them.
type event struct {
	name  string
	end   bool
	attrs []xml.Attr
	text  []byte // at an end, what came since the last tag
}

func (e *event) opens(name string) bool  { return !e.end && e.name == name }
func (e *event) closes(name string) bool { return e.end && e.name == name }

func (e *event) attr(name string) string {
	for _, attr := range e.attrs {
		if attr.Name.Local == name {
			return attr.Value
		}
	}
	return ""
}

func (e *event) flag(name string) bool {
	value := e.attr(name)
	return value == "1" || value == "true"
}

// scan calls visit for each tag of a part.
func (w *workbook) scan(name string, visit func(*event) error) error {
	part := w.parts[name]
	if part == nil {
		return damaged(fmt.Errorf("its part %q is missing", name))
	}
	content, err := part.Open()
	if err != nil {
		return damaged(err)
	}
	defer func() { _ = content.Close() }()
	decoder := xml.NewDecoder(bufio.NewReaderSize(transform.NewReader(content, unicode.BOMOverride(transform.Nop)), 1<<16))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	return visitTags(decoder, visit)
}

func visitTags(decoder *xml.Decoder, visit func(*event) error) error {
	var e event
	for depth := 0; depth <= maxDepth; {
		token, err := decoder.RawToken()
		switch {
		case errors.Is(err, io.EOF) && depth == 0:
			return nil
		case err != nil:
			return damaged(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			depth++
			e.name, e.end, e.attrs = token.Name.Local, false, token.Attr
		case xml.EndElement:
			depth--
			e.name, e.end, e.attrs = token.Name.Local, true, nil
		case xml.CharData:
			e.text = append(e.text, token...)
			continue
		default:
			continue
		}
		if err := visit(&e); err != nil {
			return err
		}
		e.text = e.text[:0]
	}
	return damaged(fmt.Errorf("its XML is nested over %d deep", maxDepth))
}

// A richText gathers the runs of one text, without the reading aids that
// Japanese workbooks keep beside them.
type richText struct {
	runs     []byte
	phonetic bool
}

func (t *richText) read(e *event) {
	switch {
	case e.name == "rPh":
		t.phonetic = !e.end
	case e.closes("t") && !t.phonetic:
		t.runs = append(t.runs, e.text...)
	}
}

func (t *richText) take() string {
	text := string(t.runs)
	t.runs = t.runs[:0]
	return unescaped(text)
}

var escape = Pattern(`_x[0-9A-Fa-f]{4}_`)

// Escaped keeps text that looks like _x000D_ from being read as one character.
func Escaped(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	// One code's last underscore may be the next one's first, so each underscore is looked at.
	var safe strings.Builder
	for i := range len(text) {
		if text[i] == '_' && escape().MatchString(text[i:min(i+len("_x0000_"), len(text))]) {
			safe.WriteString("_x005F")
		}
		safe.WriteByte(text[i])
	}
	return safe.String()
}

// unescaped reads the _x000D_ that stands for a character which XML cannot hold.
func unescaped(text string) string {
	if strings.Contains(text, "_x") {
		text = escape().ReplaceAllStringFunc(text, func(code string) string {
			r, _ := strconv.ParseUint(code[2:6], 16, 16)
			return string(rune(r))
		})
	}
	return tidy(text)
}
