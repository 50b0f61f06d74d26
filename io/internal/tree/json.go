package tree

import (
	"encoding/json"
	"fmt"
	"strings"
	"unicode/utf8"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/fault"
)

const maxJSONNodes = 20_000_000

// A jsonParser is ours because encoding/json keeps no positions, lets a
// repeated key pass, and is several times slower on a large plan.
type jsonParser struct {
	document
	at       int
	problems fault.Error
}

// JSON parses a document.
func JSON(text string) (Value, error) {
	// Each key and value but the first follows one of these signs.
	nodes := 1 + strings.Count(text, ":") + strings.Count(text, ",") + strings.Count(text, "{") + strings.Count(text, "[")
	if nodes > maxJSONNodes {
		return Value{}, fault.At(0, "the file has more keys and values than the limit of %s", words.Int(maxJSONNodes))
	}
	p := &jsonParser{document: document{source: text, nodes: make([]node, 0, nodes)}}
	if p.value(0) {
		if p.peek(); p.at < len(text) {
			p.expected("the end of the file")
		}
	}
	return Value{doc: &p.document}, p.problems.OrNil()
}

// peek skips spaces and returns the next byte, or 0 at the end.
func (p *jsonParser) peek() byte {
	for ; p.at < len(p.source); p.at++ {
		if c := p.source[p.at]; c > ' ' || c != ' ' && c != '\n' && c != '\t' && c != '\r' {
			return c
		}
	}
	return 0
}

func (p *jsonParser) value(depth int) bool {
	switch p.peek() {
	case '"':
		return p.text()
	case '{':
		return p.container(Table, '}', depth+1)
	case '[':
		return p.container(List, ']', depth+1)
	default:
		return p.literal()
	}
}

func (p *jsonParser) container(kind Kind, closer byte, depth int) bool {
	if depth > maxDepth {
		return p.fail(p.at, "%s", tooDeep)
	}
	self, size := len(p.nodes), uint32(0)
	p.nodes = append(p.nodes, node{at: uint32(p.at), kind: kind})
	p.at++
	for p.peek() != closer {
		if size > 0 && !p.comma(closer) || kind == Table && !p.key() || !p.value(depth) {
			return false
		}
		size++
	}
	p.at++
	p.nodes[self].size, p.nodes[self].end = size, uint32(len(p.nodes))
	if kind == Table && size > 1 {
		p.refuseRepeats(Value{&p.document, uint32(self)})
	}
	return true
}

func (p *jsonParser) comma(closer byte) bool {
	comma := p.at
	if p.peek() != ',' {
		return p.expected(fmt.Sprintf("a comma or %c", closer))
	}
	p.at++
	return p.peek() != closer || p.fail(comma, "JSON allows no comma before %c", closer)
}

func (p *jsonParser) key() bool {
	if p.peek() != '"' {
		return p.expected("a key in double quotes")
	}
	if !p.text() {
		return false
	}
	if p.peek() != ':' {
		return p.expected("a colon after the key")
	}
	p.at++
	return true
}

func (p *jsonParser) refuseRepeats(table Value) {
	const few = 12
	var small [few]string
	var large map[string]bool
	if table.Len() > few {
		large = map[string]bool{}
	}
	key := Value{table.doc, table.i + 1}
	for n := range table.Len() {
		name, repeated := key.String(), false
		if large != nil {
			repeated, large[name] = large[name], true
		} else {
			for _, earlier := range small[:n] {
				repeated = repeated || earlier == name
			}
			small[n] = name
		}
		if repeated {
			p.fail(int(p.nodes[key.i].at), "the key %s is given twice", words.Quote(name))
		}
		key = key.next().next()
	}
}

func (p *jsonParser) text() bool {
	source, start, escaped := p.source, p.at, false
	for at := start + 1; at < len(source) && source[at] != '\n'; at++ {
		switch source[at] {
		case '\\':
			escaped = true
			at++
		case '"':
			p.at = at + 1
			if escaped {
				return p.escapedText(start)
			}
			p.nodes = append(p.nodes, node{at: uint32(start), size: uint32(at - start - 1), end: uint32(at), kind: Text})
			return true
		}
	}
	return p.fail(start, "a text has no closing quote")
}

func (p *jsonParser) escapedText(start int) bool {
	var text string
	if json.Unmarshal([]byte(strings.ReplaceAll(p.source[start:p.at], "\t", `\t`)), &text) != nil {
		return p.fail(start, `a text holds an escape that JSON does not know; write a backslash as \\`)
	}
	p.addAside(Text, text, start)
	return true
}

func (p *jsonParser) literal() bool {
	start, end, digits := p.at, p.at, true
	for ; end < len(p.source); end++ {
		if c := p.source[end]; c < '0' || c > '9' {
			if (c|0x20 < 'a' || c|0x20 > 'z') && c != '-' && c != '+' && c != '.' {
				break
			}
			digits = false
		}
	}
	kind := Number
	switch word := p.source[start:end]; {
	case word == "":
		return p.expected("a value")
	case digits && (word[0] != '0' || len(word) == 1):
	case word == "true" || word == "false":
		kind = Bool
	case word == "null":
		kind = Null
	case !json.Valid([]byte(word)):
		return p.fail(start, "%s is not a JSON value; text and dates go in double quotes", words.Quote(word))
	}
	p.nodes, p.at = append(p.nodes, node{at: uint32(start), size: uint32(end - start), end: uint32(end), kind: kind}), end
	return true
}

func (p *jsonParser) expected(what string) bool {
	found, _ := utf8.DecodeRuneInString(p.source[p.at:])
	switch {
	case p.at >= len(p.source):
		return p.fail(len(strings.TrimRight(p.source, " \n\t")), "the file ends where JSON needs %s", what)
	case found == '/' || found == '#':
		return p.fail(p.at, "JSON allows no comments; TOML does")
	default:
		return p.fail(p.at, "expected %s, but found %q%s", what, found, lookalikeHint(p.source[p.at:]))
	}
}

func (p *jsonParser) fail(at int, format string, args ...any) bool {
	var problem fault.Problem
	if !p.problems.Full() {
		problem = fault.Problem{Line: lineAt(p.source, at), Message: fmt.Sprintf(format, args...)}
	}
	p.problems.Add(problem)
	return false
}

// lookalikeHint names what a word processor or a web page has put on a line.
func lookalikeHint(text string) string {
	switch line, _, _ := strings.Cut(text, "\n"); {
	case strings.ContainsAny(line, "“”„‘’"):
		return `; this line has curly quotes, which must be plain ones (")`
	case strings.ContainsAny(line, "\u00a0\u202f\u200b"):
		return "; this line has a non-breaking space, which must be a plain one"
	default:
		return ""
	}
}
