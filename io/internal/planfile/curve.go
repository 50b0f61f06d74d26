package planfile

import "example.com/swale/solver/plan"

// formulas are the curves that a file gives as a table of numbers. Reading, writing and hints all follow it.
var formulas = []formula{
	formulaOf("quadratic", func(c *plan.Cost) **plan.Quadratic { return &c.Quadratic }, func(q *plan.Quadratic) []parameter {
		return []parameter{{key: "from", x: &q.From}, {key: "weight", needed: &q.Weight}, {key: "cap", optional: &q.Cap}}
	}),
	formulaOf("exponential", func(c *plan.Cost) **plan.Exponential { return &c.Exponential }, func(e *plan.Exponential) []parameter {
		return []parameter{{key: "scale", needed: &e.Scale}, {key: "rate", needed: &e.Rate}}
	}),
}

// A parameter is one key of a formula. It has exactly one of the three places for its value.
type parameter struct {
	key      string
	x        *int64 // a value of the cost's variable; 0 when left out
	needed   *float64
	optional **float64
}

type formula struct {
	key string
	in  func(*plan.Cost) []parameter // nil for a cost with another curve
	add func(*plan.Cost) []parameter
}

func formulaOf[T any](key string, field func(*plan.Cost) **T, parameters func(*T) []parameter) formula {
	in := func(c *plan.Cost) []parameter {
		if curve := *field(c); curve != nil {
			return parameters(curve)
		}
		return nil
	}
	add := func(c *plan.Cost) []parameter {
		*field(c) = new(T)
		return in(c)
	}
	return formula{key, in, add}
}

func formulaNamed(key string) *formula {
	for i := range formulas {
		if formulas[i].key == key {
			return &formulas[i]
		}
	}
	return nil
}
