package landscapes

import "example.com/swale/solver/internal/model"

// twinsOf finds the variables of listed jobs that are priced again under the name of their first or last task.
func twinsOf(m *model.Model, priced []bool) []bool {
	twins, ofJobs := make([]bool, len(m.Vars)), map[model.Var]int{}
	for i, v := range m.Vars {
		if v.Kind > model.TaskLength || !priced[i] || m.Tasks[v.Of].Job == model.None {
			continue
		}
		job := &m.Jobs[m.Tasks[v.Of].Job]
		first, last := job.Tasks[0] == v.Of, job.Tasks[len(job.Tasks)-1] == v.Of
		if job.Listed && (first || v.Kind == model.TaskEnd) && (last || v.Kind == model.TaskStart) {
			ofJobs[model.Var{Kind: v.Kind - model.TaskStart + model.JobStart, Of: m.Tasks[v.Of].Job}] = i
		}
	}
	for i, v := range m.Vars {
		if other, found := ofJobs[v]; found && priced[i] {
			twins[i], twins[other] = true, true
		}
	}
	return twins
}

// pricedVars leaves out terms that charge nothing, as on the end of an optional job with no due date.
func pricedVars(m *model.Model) []bool {
	priced := make([]bool, len(m.Vars))
	for _, term := range m.Terms {
		priced[term.Var] = priced[term.Var] || !free(term.Curve)
	}
	return priced
}

func free(c *model.Curve) bool {
	for _, piece := range c.Pieces {
		if piece.Y != 0 || piece.Slope != 0 {
			return false
		}
	}
	return c.Shape == model.Linear
}
