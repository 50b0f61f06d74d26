package line

// A builder makes a first sequence from the back, for a machine without setups. That settles
// which tasks to sacrifice, which local moves are slow to change in a long sequence.
type builder struct {
	draft    []slot
	unplaced int
	lastEnd  float64 // of the tasks not yet placed
}

// placeLast ends the unplaced tasks with the one that costs least there for the time that it frees.
func (b *builder) placeLast() {
	s, last := b.draft, b.unplaced
	choice, least := last, 0.0
	for i := last; i > 0; i-- {
		harm := s[i].at(b.lastEnd) / s[i].length
		if i == last || harm < least || harm == least && s[i].due > s[choice].due {
			choice, least = i, harm
		}
	}
	s[last], s[choice] = s[choice], s[last]
	b.unplaced, b.lastEnd = last-1, b.lastEnd-s[last].length
}

// build places one task, and after the last goes on from the draft if that is cheaper.
func (d *descent) build() {
	d.placeLast()
	if d.unplaced > 0 {
		return
	}
	before := d.cost()
	d.slots, d.draft = d.draft, d.slots
	d.retime(1)
	if d.cost() > before {
		d.restore(d.draft)
	}
}
