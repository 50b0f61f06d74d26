package precedence

import "example.com/swale/solver/internal/model"

// Overrun returns by how much time a present task breaks its own limits and the arcs that lead to it.
func (g *Graph) Overrun(t int32, s *model.Solution) int64 {
	task := &g.Tasks[t]
	start, end := Raise(s, g.Of[t].Before, task.StartMin, task.EndMin)
	start, end = Raise(s, g.Of[t].LooseIn, start, end)
	return max(0, start-s.Start[t], s.Start[t]-task.StartMax, end-s.End[t], s.End[t]-task.EndMax)
}

// JobOverrun returns by how much a job that is not listed misses its pinned start and end.
// It is 1 for any job that is present or absent against the rules.
func (g *Graph) JobOverrun(j int32, s *model.Solution) int64 {
	job := &g.Jobs[j]
	if !g.Present(j, s) {
		return when(!job.MaySkip, 1)
	}
	if !job.MayRun {
		return 1
	}
	if job.Listed || job.StartMax == model.Never && job.EndMin == 0 {
		return 0
	}
	start, _ := g.Value(model.Var{Kind: model.JobStart, Of: j}, s)
	end, _ := g.Value(model.Var{Kind: model.JobEnd, Of: j}, s)
	return max(0, start-job.StartMax, job.EndMin-end)
}

// Holds reports whether a solution keeps every limit and link. It does not look at resources.
func (g *Graph) Holds(s *model.Solution) bool {
	for group := range int32(len(g.Groups)) {
		if !g.GroupHolds(group, s) {
			return false
		}
	}
	return true
}

// GroupHolds reports whether a group is whole or rightly absent, and keeps its limits and links.
func (g *Graph) GroupHolds(group int32, s *model.Solution) bool {
	tasks := g.Groups[group]
	for _, t := range tasks {
		if present := s.Mode[t] != model.None; present != g.Keeps(t, s) || present && g.Overrun(t, s) > 0 {
			return false
		}
	}
	return int(group) >= len(g.Jobs) || g.JobOverrun(group, s) == 0
}
