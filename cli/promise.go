package cli

import (
	"errors"

	"github.com/spf13/cobra"

	"example.com/swale/internal/words"
	"example.com/swale/solver/advice"
)

type promiseFlags struct {
	questionFlags
	advice.Request
	accept acceptFlags
}

func (a *app) promiseCommand() *cobra.Command {
	var f promiseFlags
	command := &cobra.Command{
		Use:   "promise FILE SCHEDULE",
		Short: "Say when one more order can be delivered",
		Long: `Offers dates for one more order, like a job of the plan or for an item of its routings.
The first offer moves no other task. Each further one ends sooner, and names the orders
that it would make late. Materials and people count.

Exit status: 0 an offer, 1 the order cannot fit, 2 bad input, 3 none found in time.`,
		Example: `  swale solve sample:monday --out monday.json
  swale promise sample:monday monday.json --like WO-202
  swale promise sample:monday monday.json --item PANEL --quantity 12 --id WO-211 --out promised.json`,
		Args:              arguments("FILE", "SCHEDULE"),
		ValidArgsFunction: completeFile,
		RunE:              func(command *cobra.Command, args []string) error { return a.promise(command, args, &f) },
	}
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringVar(&f.Like, "like", "", "the order is like this `JOB`")
	flags.StringVar(&f.Item, "item", "", "the order is for this `ITEM`")
	flags.Float64Var(&f.Quantity, "quantity", 0, "the order is for `N` pieces")
	flags.StringVar(&f.ID, "id", "", "give the order this `NAME` (default new)")
	f.accept.addTo(command, "promise")
	f.addTo(command)
	return command
}

func (a *app) promise(command *cobra.Command, args []string, f *promiseFlags) error {
	switch {
	case (f.Like == "") == (f.Item == ""):
		return usagef("give either --like JOB or --item ITEM")
	case command.Flags().Changed("quantity") && !(f.Quantity > 0):
		return usagef("--quantity must be above 0")
	}
	if err := f.accept.check(command, args[0], args[1]); err != nil {
		return err
	}
	in, err := f.input.read(command, args[0], args[1])
	if err != nil {
		return err
	}
	if f.Like != "" {
		if _, err := findJob(in.ix, f.Like); err != nil {
			return err
		}
	}
	options, err := f.options(a, command, len(in.ix.Plan.Tasks))
	if err != nil {
		return err
	}
	f.Routing = in.opened.Order
	clock := words.ClockOf(in.ix.Plan)
	ctx, show, end := f.watch(command)
	offers, err := advice.Promise(ctx, in.ix, in.schedule(), f.Request, options, func(so []advice.Offer) {
		show(words.Count(len(so), "offer") + ", the soonest for " + clock.Instant(so[len(so)-1].End))
	})
	end()
	if err != nil {
		if f.json && errors.Is(err, advice.ErrNoDate) {
			_ = a.printOffersJSON(nil) // Main reports a failed write
		}
		return unanswered(err)
	}
	var outcomes []*advice.Outcome
	for i := range offers {
		outcomes = append(outcomes, &offers[i].Outcome)
	}
	saving := f.accept.save(in, outcomes)
	if f.json {
		return errors.Join(saving, a.printOffersJSON(offers))
	}
	for i, offer := range offers {
		a.printf("%d. %s\n", i+1, words.Safe(offer.Says))
	}
	return saving
}

func (a *app) printOffersJSON(offers []advice.Offer) error {
	type offer struct {
		Job   string   `json:"job"`
		End   int64    `json:"end"`
		Late  []string `json:"late"`
		Price float64  `json:"price"`
		outcomeJSON
	}
	all := []offer{}
	for _, o := range offers {
		outcome, err := jsonOf(&o.Outcome)
		if err != nil {
			return err
		}
		all = append(all, offer{o.Job, o.End, append([]string{}, o.Late...), o.Price, outcome})
	}
	return a.printAnswer(map[string]any{"offers": all})
}
