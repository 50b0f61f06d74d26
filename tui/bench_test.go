//go:build unix

package tui

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"
)

// BenchmarkFirstFrame times the real binary from its start to a schedule on a terminal that answers no query.
func BenchmarkFirstFrame(b *testing.B) {
	binary(b)
	for b.Loop() {
		s := swale(b, b.TempDir(), "sample:bakery")
		s.sees("Gantt")
		b.StopTimer()
		s.press("q")
		s.ends()
		b.StartTimer()
	}
}

// BenchmarkOutputDuringARun measures the first seconds at 100×30, when the schedule changes at every frame.
func BenchmarkOutputDuringARun(b *testing.B) {
	const watched = 3 * time.Second
	for b.Loop() {
		s := swale(b, b.TempDir(), "sample:factory")
		s.sees("Gantt")
		before := len(s.written())
		s.press(" ")
		time.Sleep(watched)
		sent := s.written()[before:]
		b.ReportMetric(float64(len(sent))/1000/watched.Seconds(), "KB/s")
		b.ReportMetric(float64(strings.Count(sent, " moves\x1b"))/watched.Seconds(), "headers/s")
		s.must(s.command.Process.Kill())
	}
}

// BenchmarkIdle measures what a paused workbench writes and computes, once its what-if curve is drawn.
func BenchmarkIdle(b *testing.B) {
	const watched = 5 * time.Second
	for b.Loop() {
		s := swale(b, b.TempDir(), "sample:bakery")
		s.sees("◆")
		time.Sleep(3 * time.Second)
		written, used := len(s.written()), cpuOf(b, s.command.Process.Pid)
		time.Sleep(watched)
		b.ReportMetric(float64(len(s.written())-written), "bytes")
		b.ReportMetric(100*(cpuOf(b, s.command.Process.Pid)-used).Seconds()/watched.Seconds(), "%CPU")
	}
}

// cpuOf reads a process's user and system time, which Linux counts in hundredths of a second.
func cpuOf(b *testing.B, pid int) time.Duration {
	stat, err := os.ReadFile(filepath.Join("/proc", strconv.Itoa(pid), "stat"))
	if err != nil {
		b.Skip("this system does not tell a process's time:", err)
	}
	fields := strings.Fields(string(stat))
	user, _ := strconv.Atoi(fields[13])
	system, _ := strconv.Atoi(fields[14])
	return time.Duration(user+system) * 10 * time.Millisecond
}
