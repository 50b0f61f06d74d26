package planfile

import "example.com/swale/solver/plan"

// Word writes a key with a text, unless that is empty.
func (w Writer) Word(key, text string) { nonZero(w, key, text, w.Text) }

func (w Writer) words(key string, texts []string) {
	if len(texts) > 0 {
		w.Key(key).List(len(texts), func(i int) { w.Text(texts[i]) })
	}
}

func nonZero[T comparable](w Writer, key string, value T, write func(T)) {
	var zero T
	if value != zero {
		w.Key(key)
		write(value)
	}
}

func given[T any](w Writer, key string, value *T, write func(T)) {
	if value != nil {
		w.Key(key)
		write(*value)
	}
}

func (w Writer) instant(t plan.Time) {
	if w.Clock.OnCalendar(t) {
		w.Date(w.Clock.Stamp(t))
	} else {
		w.Int(t)
	}
}

func (w Writer) length(d plan.Time) {
	if w.Clock.Timed() && d != 0 {
		w.Text(w.Clock.Length(d))
	} else {
		w.Int(d)
	}
}

func (w Writer) rangeOf(r plan.Range, write func(int64)) {
	if r.Min == r.Max {
		write(r.Min)
	} else {
		w.pair(r.Min, r.Max, write)
	}
}

func (w Writer) pair(a, b int64, write func(int64)) {
	w.List(2, func(i int) { write([2]int64{a, b}[i]) })
}

// row writes a list whose items are of different kinds.
func (w Writer) row(items ...func()) { w.List(len(items), func(i int) { items[i]() }) }

// tables writes a key with a list of inline tables, unless there are none.
func (w Writer) tables(key string, size int, fields func(i int)) {
	if size > 0 {
		w.Key(key).Column(size, func(i int) { w.Table(func() { fields(i) }) })
	}
}
