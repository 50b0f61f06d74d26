package capacity

import "example.com/swale/solver/internal/model"

// A thetaTree gives the earliest time by which a set of work can be done, in
// logarithmic time for each change (Vilím, 2004). Its leaves are in order of
// earliest start. A leaf may be grey: at most one grey leaf joins the set.
type thetaTree struct {
	nodes  []thetaNode
	leaves int
}

type thetaNode struct{ work, end, greyWork, greyEnd int64 }

var emptyLeaf = thetaNode{end: -4 * model.Never, greyEnd: -4 * model.Never}

func workLeaf(start, work int64) thetaNode { return thetaNode{work, start + work, work, start + work} }

func (t *thetaTree) reset(leaves int) {
	for t.leaves = 1; t.leaves < leaves; {
		t.leaves *= 2
	}
	t.nodes = t.nodes[:0]
	for range 2 * t.leaves {
		t.nodes = append(t.nodes, emptyLeaf)
	}
}

// set changes a leaf of a tree that has no grey ones.
func (t *thetaTree) set(leaf int32, node thetaNode) {
	i := t.leaves + int(leaf)
	t.nodes[i] = node
	for i /= 2; i > 0; i /= 2 {
		left, right := &t.nodes[2*i], &t.nodes[2*i+1]
		t.nodes[i].work, t.nodes[i].end = left.work+right.work, max(left.end+right.work, right.end)
	}
}

// setGrey changes a leaf of a tree that may have grey ones.
func (t *thetaTree) setGrey(leaf int32, node thetaNode) {
	i := t.leaves + int(leaf)
	t.nodes[i] = node
	for i /= 2; i > 0; i /= 2 {
		t.combine(i)
	}
}

func (t *thetaTree) combine(i int) {
	left, right := &t.nodes[2*i], &t.nodes[2*i+1]
	t.nodes[i] = thetaNode{
		work:     left.work + right.work,
		end:      max(left.end+right.work, right.end),
		greyWork: max(left.greyWork+right.work, left.work+right.greyWork),
		greyEnd:  max(right.greyEnd, left.end+right.greyWork, left.greyEnd+right.work),
	}
}

func (t *thetaTree) end() int64 { return t.nodes[1].end }

// greyLeaf returns the grey leaf that puts the end off furthest. One must put it off.
func (t *thetaTree) greyLeaf() int32 {
	i, byWork := 1, false
	for i < t.leaves {
		node, left, right := &t.nodes[i], &t.nodes[2*i], &t.nodes[2*i+1]
		i *= 2
		switch {
		case byWork:
			if node.greyWork != left.greyWork+right.work {
				i++
			}
		case node.greyEnd == right.greyEnd:
			i++
		case node.greyEnd == left.end+right.greyWork:
			i, byWork = i+1, true
		}
	}
	return int32(i - t.leaves)
}
