package landscapes

// An Aim is where the prices send a task: the times that the mix shares it out among.
// The tasks of a job list theirs in the same order. Their mean would be a poor aim, as they may lie days apart.
type Aim []Share

// A Share is a part of a task that runs at some time.
type Share struct {
	Start, End int64
	Height     int64 // of the resource whose amount it chooses, or the last of several
	Part       float64
}

// Presence returns how much of the task runs, from 0 to 1. Only an optional one has less than 1.
func (a Aim) Presence() (total float64) {
	for _, s := range a {
		total += s.Part
	}
	return total
}

// Height returns the mean of its shares' heights. The aim is not empty.
func (a Aim) Height() (mean float64) {
	for _, s := range a {
		mean += float64(s.Part * float64(s.Height))
	}
	return mean / a.Presence()
}

// Main returns the position of the largest share. The aim is not empty.
func (a Aim) Main() (main int) {
	for i, s := range a {
		if s.Part > a[main].Part {
			main = i
		}
	}
	return main
}

// Draw returns the position of a share, each as likely as its part, for a chance from 0 to 1. The aim is not empty.
func (a Aim) Draw(chance float64) int {
	left := float64(chance * a.Presence())
	for i, s := range a {
		left -= s.Part
		if left < 0 {
			return i
		}
	}
	return len(a) - 1
}
