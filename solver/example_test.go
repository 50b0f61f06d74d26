package solver_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"time"

	"example.com/swale/io/files"
	"example.com/swale/solver"
	"example.com/swale/solver/plan"
)

// twoOrders returns a plan whose orders share an oven, so one of them must be late.
func twoOrders() *plan.Plan {
	bake := func(minutes int64) []plan.Mode {
		return []plan.Mode{{Duration: plan.Exactly(minutes), Uses: []plan.Use{{Resource: "oven", Amount: plan.Exactly(1)}}}}
	}
	return &plan.Plan{
		Resources: []plan.Resource{{ID: "oven"}},
		Jobs: []plan.Job{
			{ID: "cafe", Due: new(plan.Time(40))},
			{ID: "hotel", Due: new(plan.Time(60)), Late: new(5.0)},
		},
		Tasks: []plan.Task{
			{ID: "rolls", Job: "cafe", Modes: bake(30)},
			{ID: "loaves", Job: "hotel", Modes: bake(45)},
		},
	}
}

// Build a plan and solve it.
func Example() {
	ctx := context.Background()
	s, err := solver.Open(ctx, twoOrders(), solver.Options{})
	if err != nil {
		log.Fatal(err)
	}
	// With no limit, a run ends at a proof, which only a small plan can expect.
	best, err := s.Run(ctx, solver.Limit{}, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(best.Status, best.Objective)
	for _, slot := range best.Schedule {
		fmt.Println(slot.Task, slot.Start, slot.End)
	}
	// Output:
	// optimal 35
	// rolls 45 75
	// loaves 0 45
}

// Read a plan from a file's bytes, here a job shop. files.Open takes a path.
func Example_read() {
	opened, err := files.Read("shop.txt", []byte("2 2\n0 3 1 2\n1 4 0 1\n"), files.Options{})
	if err != nil {
		log.Fatal(err)
	}
	ctx := context.Background()
	s, err := solver.Open(ctx, opened.Plan, solver.Options{})
	if err != nil {
		log.Fatal(err)
	}
	best, err := s.Run(ctx, solver.Limit{}, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(best.Status, best.Objective)
	// Output: optimal 6
}

func ExampleSolver_Run() {
	ctx, stop := context.WithCancel(context.Background())
	defer stop()
	s, err := solver.Open(ctx, twoOrders(), solver.Options{Seed: 7, Workers: 2})
	if err != nil {
		fmt.Println(err)
		return
	}
	best, err := s.Run(ctx, solver.Limit{Time: time.Minute}, func(now solver.Progress) {
		if now.Status == solver.Feasible && now.Objective <= 50 {
			stop() // good enough
		}
	})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(best.Objective)
	// Output: 35
}

func ExampleSolver_Step() {
	ctx := context.Background()
	poor := plan.Schedule{{Task: "rolls", Start: 0, End: 30}, {Task: "loaves", Start: 30, End: 75}}
	s, err := solver.Open(ctx, twoOrders(), solver.Options{Start: poor})
	if err != nil {
		log.Fatal(err)
	}
	for range 1000 {
		step, err := s.Step(ctx, "time window")
		if err != nil {
			log.Fatal(err)
		}
		if step.Improved {
			fmt.Printf("%s: from %v to %v\n", step.Neighbourhood, step.Before, step.After)
			break
		}
	}
	// Output: time window: from 75 to 35
}

func ExampleSolver_Pin() {
	ctx := context.Background()
	s, err := solver.Open(ctx, twoOrders(), solver.Options{})
	if err != nil {
		log.Fatal(err)
	}
	promised, err := s.Pin(ctx, plan.Pin{Job: "cafe", End: &plan.Range{Min: 0, Max: 40}})
	if err != nil {
		log.Fatal(err)
	}
	best, err := promised.Run(ctx, solver.Limit{}, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("with the cafe on time:", best.Objective)

	_, err = promised.Pin(ctx, plan.Pin{Job: "hotel", End: &plan.Range{Min: 0, Max: 60}})
	if conflict, ok := errors.AsType[*solver.Conflict](err); ok {
		fmt.Println("pins that cannot both hold:", conflict.Pins)
	}
	// Output:
	// with the cafe on time: 75
	// pins that cannot both hold: [0 1]
}

func ExampleSolver_Landscapes() {
	s, err := solver.Open(context.Background(), twoOrders(), solver.Options{})
	if err != nil {
		log.Fatal(err)
	}
	hotel := s.Landscapes().OfJob(s.Index().Job("hotel"))[0]
	for _, end := range []int64{50, 60, 70} {
		fmt.Printf("%s = %d costs at least %.0f\n", hotel.Name, end, hotel.Landscape.At(end))
	}
	// Output:
	// end(hotel) = 50 costs at least 0
	// end(hotel) = 60 costs at least 0
	// end(hotel) = 70 costs at least 50
}

func ExampleCheck() {
	ix, err := twoOrders().Index()
	if err != nil {
		log.Fatal(err)
	}
	both := plan.Schedule{{Task: "rolls", Start: 0, End: 30}, {Task: "loaves", Start: 0, End: 45}}
	fmt.Println("broken rules:", len(solver.Check(ix, both).Faults))
	// Output: broken rules: 1
}
