package priced

import "example.com/swale/solver/internal/landscapes"

func (x *mix) aims() []landscapes.Aim {
	aims := make([]landscapes.Aim, len(x.m.Tasks))
	var running []*choice
	for c, choices := range x.choices {
		running = running[:0]
		for i := range choices {
			if choices[i].slots != nil && choices[i].weight > 0 {
				running = append(running, &choices[i])
			}
		}
		nodes := x.chains[c].nodes
		room := make(landscapes.Aim, len(running)*len(nodes))
		x.work += int64(4 * len(room))
		for k, id := range nodes {
			if int(id) >= len(aims) {
				continue
			}
			aims[id], room = room[:len(running):len(running)], room[len(running):]
			for i, ch := range running {
				aims[id][i] = landscapes.Share{Start: ch.slots[k].at[start], End: ch.slots[k].at[end], Part: ch.weight}
				if option := ch.slots[k].option; option != unpaid {
					aims[id][i].Height = x.nodes[id].options[option].height
				}
			}
		}
	}
	return aims
}
