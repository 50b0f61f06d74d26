package check

import "example.com/swale/solver/plan"

func (c *checker) measureGoals() {
	for _, goal := range c.plan.Goals {
		c.Goals = append(c.Goals, c.goal(goal))
	}
}

func (c *checker) goal(goal plan.Goal) float64 {
	switch goal.Measure {
	case plan.TotalCost:
		return c.Objective
	case plan.SetupTime:
		return float64(c.SetupTime)
	case plan.Makespan:
		return float64(c.Finish)
	}
	var value float64
	for j, job := range c.Jobs {
		if !goal.Counts(&c.plan.Jobs[j]) {
			continue
		}
		switch goal.Measure {
		case plan.LateJobs:
			if !job.Present || job.Lateness > 0 {
				value++
			}
		case plan.Lateness:
			value += float64(job.Lateness)
		case plan.WorstLateness:
			value = max(value, float64(job.Lateness))
		case plan.LeadTime:
			value += float64(job.End - job.Start)
		}
	}
	return value
}
