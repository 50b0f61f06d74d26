package planfile

import (
	"example.com/swale/io/internal/tree"
	"example.com/swale/solver/plan"
)

func (r *Reader) group(table tree.Value) (group plan.Group) {
	for key, v := range table.Fields() {
		switch key {
		case "id":
			group.ID = r.Text(v)
		case "members":
			group.Members = r.texts(v)
		default:
			r.unknown(key, v, "id", "members")
		}
	}
	return group
}

func (r *Reader) same(table tree.Value) (same plan.Same) {
	for key, v := range table.Fields() {
		switch key {
		case "tasks":
			same.Tasks = r.texts(v)
		case "group":
			same.Group = r.Text(v)
		default:
			r.unknown(key, v, "tasks", "group")
		}
	}
	return same
}

func (w Writer) group(g *plan.Group) {
	w.Word("id", g.ID)
	w.words("members", g.Members)
}

func (w Writer) same(s *plan.Same) {
	w.words("tasks", s.Tasks)
	w.Word("group", s.Group)
}
