// Package decode turns a text file's bytes into clean UTF-8, however it was saved.
package decode

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// ErrBinary says that the bytes are no text in any encoding that is read.
var ErrBinary = errors.New("it is not a text file")

// Guessed is the code page of bytes that are not Unicode, where nobody names one.
const Guessed = "Windows-1252"

// Text returns the bytes as UTF-8, with no byte-order mark and with "\n" ending each line.
// from is the encoding that was read, or "" for UTF-8.
func Text(data []byte) (text, from string, err error) { return TextIn(data, "") }

// TextIn is Text for bytes in a code page that somebody has named, or "" if nobody has.
func TextIn(data []byte, codePage string) (text, from string, err error) {
	source, from, err := encodingOf(data, codePage)
	switch {
	case err != nil:
		return "", "", err
	case source != nil:
		data, err = source.NewDecoder().Bytes(data)
	case from == Guessed:
		data = mend(bytes.TrimPrefix(data, utf8Mark))
	}
	// Old DOS tools end a file with Ctrl-Z, and some exports pad it with zeros.
	data = bytes.TrimRight(bytes.TrimLeft(data, "\ufeff"), "\x1a\x00")
	if err != nil || bytes.IndexByte(data, 0) >= 0 {
		return "", "", ErrBinary
	}
	text = string(data)
	if strings.Contains(text, "\r") {
		text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	}
	if before, _, bad := strings.Cut(text, "\ufffd"); bad && from == codePage && from != "" {
		return "", "", fmt.Errorf("line %d is not %s", 1+strings.Count(before, "\n"), codePage)
	}
	return unfenced(text), from, nil
}

var utf8Mark = []byte("\ufeff")

// encodingOf believes a byte-order mark before a name, since one folder may hold files of both kinds.
func encodingOf(data []byte, codePage string) (source encoding.Encoding, name string, err error) {
	if order, wide := byteOrder(data); wide {
		return unicode.UTF16(order, unicode.IgnoreBOM), "UTF-16", nil
	}
	if codePage != "" && !bytes.HasPrefix(data, utf8Mark) {
		source, err = named(codePage)
		return source, codePage, err
	}
	if !utf8.Valid(data) {
		return nil, Guessed, nil
	}
	return nil, "", nil
}

// byteOrder knows UTF-16 by its mark, or else by the zero in every other byte.
func byteOrder(data []byte) (order unicode.Endianness, wide bool) {
	switch {
	case bytes.HasPrefix(data, []byte{0xff, 0xfe}):
		return unicode.LittleEndian, true
	case bytes.HasPrefix(data, []byte{0xfe, 0xff}):
		return unicode.BigEndian, true
	}
	var zeros [2]int
	head := data[:min(len(data), 512)]
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch half := len(head) / 4; {
	case zeros[1] > half && zeros[0] <= half/8:
		return unicode.LittleEndian, true
	case zeros[0] > half && zeros[1] <= half/8:
		return unicode.BigEndian, true
	default:
		return order, false
	}
}

// mend reads as Windows-1252 what is not UTF-8. It goes by line, because a file
// that two programs have written to may hold both.
func mend(data []byte) []byte {
	mended := make([]byte, 0, len(data)+len(data)/8)
	for line := range bytes.Lines(data) {
		for keep := mostlyUTF8(line); len(line) > 0; {
			r, size := utf8.DecodeRune(line)
			if size == 1 || !keep {
				r, size = charmap.Windows1252.DecodeByte(line[0]), 1
			}
			mended, line = utf8.AppendRune(mended, r), line[size:]
		}
	}
	return mended
}

// mostlyUTF8 tells a stray byte in UTF-8 from Windows-1252 that looks like UTF-8 by chance.
func mostlyUTF8(line []byte) bool {
	balance := 0
	for len(line) > 0 {
		r, size := utf8.DecodeRune(line)
		line = line[size:]
		if size > 1 {
			balance++
		} else if r == utf8.RuneError {
			balance--
		}
	}
	return balance >= 0
}

// unfenced blanks the ``` lines round text that was copied from a chat or a manual.
func unfenced(text string) string {
	body, fenced := strings.CutSuffix(strings.TrimRight(text, " \n"), "\n```")
	if first := strings.IndexByte(body, '\n'); fenced && first > 0 && strings.HasPrefix(body, "```") {
		return body[first:]
	}
	return text
}
