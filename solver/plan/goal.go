package plan

// A Goal is a measure to make least. A schedule is better when it is better in the
// first goal that differs, and then in the objective.
type Goal struct {
	Measure Measure
	Where   *Labels // keeps the jobs that have all these labels
}

// A Measure is what a Goal counts.
type Measure string

// The measures. The first four count jobs, and may have a Where.
const (
	LateJobs      Measure = "late-jobs"      // how many jobs end after their due date or are left out
	Lateness      Measure = "lateness"       // the time by which present jobs are late, in all
	WorstLateness Measure = "worst-lateness" // the most by which a present job is late
	LeadTime      Measure = "lead-time"      // the time from each present job's start to its end, in all
	SetupTime     Measure = "setup-time"     // the time of all setups
	Makespan      Measure = "makespan"       // the latest end
	TotalCost     Measure = "cost"           // the objective, to rank it above another goal
)

// Measures lists every measure.
func Measures() []Measure {
	return []Measure{LateJobs, Lateness, WorstLateness, LeadTime, SetupTime, Makespan, TotalCost}
}

// CountsJobs reports whether the measure is taken over jobs, so that a Where can narrow it.
func (m Measure) CountsJobs() bool {
	return m == LateJobs || m == Lateness || m == WorstLateness || m == LeadTime
}

// Counts reports whether a job is among those that the goal is about.
func (g Goal) Counts(job *Job) bool { return job.Labels.Include(g.Where) }
