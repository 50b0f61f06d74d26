package landscapes

import (
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/plan"
)

// Impossible returns landscapes for a model whose rules clash, and so leave no domains. None is exact.
func Impossible(m *model.Model) *Set {
	domains := make([]plan.Range, len(m.Vars))
	for i, v := range m.Vars {
		domains[i] = widest(m, v)
	}
	t := Compute(m, domains)
	for i := range t.Verdicts {
		t.Verdicts[i].Exact, t.Verdicts[i].Doubt = false, NoSchedule
	}
	return t
}

func widest(m *model.Model, v model.Var) (domain plan.Range) {
	switch v.Kind {
	case model.JobPresence:
		domain.Max = 1
	case model.Lag:
		domain = plan.Range{Min: -m.Horizon, Max: m.Horizon}
	case model.ModeNumber:
		for _, mode := range m.Tasks[v.Of].Modes {
			domain.Max = max(domain.Max, int64(mode.Number))
		}
	case model.Height:
		domain.Max = m.Resources[v.Other].Capacity
	default:
		domain.Max = m.Horizon
	}
	return domain
}
