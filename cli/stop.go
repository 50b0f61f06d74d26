package cli

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"

	"example.com/swale/cli/internal/birth"
	"example.com/swale/cli/internal/config"
)

// deadlineFor leaves room, within the limit, to check the last schedule, write it and exit.
func deadlineFor(limit config.Duration, in *input, outputs []output) time.Time {
	if limit == 0 || limit == config.NoLimit {
		return time.Time{}
	}
	const toExit, toSync, toCheckATask = 15 * time.Millisecond, 20 * time.Millisecond, 6 * time.Microsecond
	room, aTask := toExit, toCheckATask
	for _, o := range outputs {
		room, aTask = room+toSync, aTask+o.timeATask()
	}
	room += time.Duration(len(in.ix.Plan.Tasks)) * aTask
	return birth.Time.Add(time.Duration(limit) - min(room, time.Duration(limit)/2))
}

// untilSignal ends the context when the process is told to end. A second signal ends the process at once.
func untilSignal(ctx context.Context) (context.Context, context.CancelFunc) {
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signals = append(signals, syscall.SIGHUP)
	}
	ctx, stop := signal.NotifyContext(ctx, signals...)
	// timeout(1) signals the process and then its group, which is one request and not two.
	context.AfterFunc(ctx, func() { time.AfterFunc(time.Second, stop) })
	return ctx, stop
}
