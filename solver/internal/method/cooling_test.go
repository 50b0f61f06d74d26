package method

import "testing"

// cycleEnds returns how far through a run of some work each cycle but the last ended.
func cycleEnds(c Cooling, work int64) (ends []float64, progress float64) {
	const step = 100
	for spent := int64(0); spent < work; spent += step {
		turn := &Turn{Done: float64(spent) / float64(work)}
		progress = c.Progress(turn)
		if progress >= 1 {
			ends = append(ends, turn.Done)
			c.Next(turn)
		}
		c.Spend(step)
	}
	return ends[1:], progress
}

func TestTheLastCycleTakesMostOfARunAndEndsWithIt(t *testing.T) {
	for work := int64(200_000); work < 5_000_000; work += work / 7 {
		ends, progress := cycleEnds(Cooling{First: 2_000, Longest: 1e12}, work)
		if last := 1 - ends[len(ends)-1]; last < 0.5 || last > 0.8 || progress < 0.99 {
			t.Errorf("work %d: cycles ended at %.3f, and the last got to %.3f", work, ends, progress)
		}
	}
}

func TestALongRunGoesOnInCyclesOfTheLongestLength(t *testing.T) {
	const work, longest = 2_000_000, 100_000
	ends, progress := cycleEnds(Cooling{First: 2_000, Longest: longest}, work)
	from := 0.0
	for _, end := range append(ends, 1) {
		if length := (end - from) * work; length > 1.51*longest {
			t.Errorf("a cycle from %.3f took %.0f", from, length)
		}
		from = end
	}
	if progress < 0.99 {
		t.Errorf("the last cycle got to %.3f", progress)
	}
}
