package cli

import (
	"fmt"
	"os"
	"strings"
	"time"

	"example.com/swale/cli/internal/birth"
	"example.com/swale/internal/words"
	"example.com/swale/solver"
)

// A progress shows a run on standard error: one line that is rewritten on a terminal, and plain lines elsewhere.
type progress struct {
	live    bool
	noun    string
	shown   int           // the length of the live line
	printed int           // improvements, at the last plain line
	quiet   time.Duration // until when no plain line is printed
}

func newProgress(noun string) *progress {
	return &progress{live: isTerminal(os.Stderr) && os.Getenv("TERM") != "dumb", noun: noun, printed: -1}
}

func (p *progress) show(now solver.Progress) {
	elapsed := time.Since(birth.Time)
	switch {
	case p.live:
		p.rewrite(p.line(now, elapsed))
	case len(now.Trace) != p.printed && elapsed >= p.quiet:
		note("%s", p.line(now, elapsed))
		// The gaps widen, so that a night's run leaves a short log.
		p.printed, p.quiet = len(now.Trace), elapsed+max(time.Second, elapsed/10)
	}
}

func (p *progress) line(now solver.Progress, elapsed time.Duration) string {
	parts := []string{fmt.Sprintf("%5.1f s", elapsed.Seconds()), "no schedule yet"}
	if now.Overflow {
		parts[1] = p.noun + " too large to count"
	} else if len(now.Trace) > 0 {
		parts[1] = p.noun + " " + words.Number(now.Objective)
	}
	if now.Bound != nil {
		parts = append(parts, "bound "+words.Number(*now.Bound))
	}
	parts = append(parts, words.Count(now.Moves, "move"))
	if gap := gapOf(now); gap != "" {
		parts = append(parts, gap)
	}
	if p.live {
		parts = append(parts, "Ctrl-C keeps the best")
	}
	return strings.Join(parts, "   ")
}

// rewrite needs no escape sequence. It stays short of the last column, where a line would wrap.
func (p *progress) rewrite(line string) {
	room := columns(os.Stderr) - 1
	line = line[:min(len(line), room)]
	fmt.Fprintf(os.Stderr, "\r%-*s", min(p.shown, room), line)
	p.shown = len(line)
}

func (p *progress) clear() {
	if p.shown > 0 {
		p.shown += len("^C")
		p.rewrite("")
		fmt.Fprint(os.Stderr, "\r")
	}
}
