package model

import (
	"fmt"

	"example.com/swale/solver/plan"
)

// Name returns a variable's name as users see it, such as end(J1).
func (m *Model) Name(ix *plan.Index, v Var) string {
	p := ix.Plan
	switch v.Kind {
	case TaskStart, TaskEnd, TaskLength:
		return fmt.Sprintf("%s(%s)", spanWords[v.Kind-TaskStart], p.Tasks[v.Of].ID)
	case JobStart, JobEnd, JobLength:
		return fmt.Sprintf("%s(%s)", spanWords[v.Kind-JobStart], p.Jobs[v.Of].ID)
	case Height:
		return fmt.Sprintf("height(%s,%s)", p.Tasks[v.Of].ID, p.Resources[v.Other].ID)
	case Lag:
		return fmt.Sprintf("lag(%s,%s)", p.Tasks[v.Of].ID, p.Tasks[v.Other].ID)
	case ModeNumber:
		return fmt.Sprintf("mode(%s)", p.Tasks[v.Of].ID)
	case JobPresence:
		return fmt.Sprintf("presence(%s)", p.Jobs[v.Of].ID)
	default:
		return "makespan"
	}
}

var spanWords = [...]string{"start", "end", "length"}
