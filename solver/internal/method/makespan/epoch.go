package makespan

const (
	longestEpoch = 1 << 40
	lastEpochAt  = 0.07 // an epoch that begins after this share of the run takes all the rest
)

// An Epoch is a time in which the schedules that a search keeps must differ much at first and hardly
// at the end. Each is longer than the last, so good schedules come early and better ones later.
type Epoch struct {
	Moves, Length int64
	began         float64 // as a share of the run
}

// Left returns the share of the epoch that is still to come, given the share of the run that is done.
func (e *Epoch) Left(done float64) float64 {
	if done < e.began || done >= 1 {
		done = 0 // a new run has begun, or this one goes on past its end
	}
	gone := (done - e.began) / (1 - e.began)
	if e.began <= lastEpochAt || done == 0 {
		gone = max(gone, float64(e.Moves)/float64(e.Length))
	}
	return max(0, 1-gone)
}

// Next begins the next epoch.
func (e *Epoch) Next(done float64) {
	if done >= 1 {
		done = 0
	}
	*e = Epoch{Length: min(longestEpoch, 4*e.Length), began: done}
}
