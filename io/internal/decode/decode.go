// Package decode turns a text file's bytes into clean UTF-8, however it was saved.
package decode

import (
	"bytes"
	"errors"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// ErrBinary says that the bytes are no text in any encoding that is read.
var ErrBinary = errors.New("it is not a text file")

// Text returns the bytes as UTF-8, with no byte-order mark and with "\n" ending
// each line. from names the encoding if it was another: "UTF-16" or "Windows-1252".
func Text(data []byte) (text, from string, err error) {
	var source encoding.Encoding
	if order, wide := byteOrder(data); wide {
		source, from = unicode.UTF16(order, unicode.IgnoreBOM), "UTF-16"
	} else if data = bytes.TrimPrefix(data, []byte("\ufeff")); !utf8.Valid(data) {
		from = "Windows-1252"
		data = mend(data)
	}
	if source != nil {
		if data, err = source.NewDecoder().Bytes(data); err != nil {
			return "", "", ErrBinary
		}
	}
	// Old DOS tools end a file with Ctrl-Z, and some exports pad it with zeros.
	data = bytes.TrimRight(bytes.TrimLeft(data, "\ufeff"), "\x1a\x00")
	if bytes.IndexByte(data, 0) >= 0 {
		return "", "", ErrBinary
	}
	text = string(data)
	if strings.Contains(text, "\r") {
		text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	}
	return text, from, nil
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

// mend reads each line that is not UTF-8 as Windows-1252. It goes by line
// because a file that two programs have written to may hold both.
func mend(data []byte) []byte {
	mended := make([]byte, 0, len(data)+len(data)/8)
	for line := range bytes.Lines(data) {
		if utf8.Valid(line) {
			mended = append(mended, line...)
			continue
		}
		for _, b := range line {
			mended = utf8.AppendRune(mended, charmap.Windows1252.DecodeByte(b))
		}
	}
	return mended
}
