package words

import (
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"example.com/swale/solver/plan"
)

// monday is Monday 11 January 2027, 04:00, in a zone that must make no difference.
var monday = time.Date(2027, 1, 11, 4, 0, 0, 0, time.FixedZone("far east", 13*3600))

var bakery = NewClock(monday, plan.Minute)

func at(t *testing.T, stamp string) plan.Time {
	t.Helper()
	instant, err := bakery.ParseStamp(stamp)
	if err != nil {
		t.Fatal(err)
	}
	return instant
}

func TestInstantsCarryTheirDateOnlyWhenItIsNeeded(t *testing.T) {
	days := NewClock(time.Date(2027, 1, 11, 0, 0, 0, 0, time.UTC), plan.Day)
	for _, c := range [][2]string{
		{bakery.Instant(210), "Mon 07:30"},
		{bakery.Instant(at(t, "2027-01-17T23:59")), "Sun 23:59"},
		{bakery.Instant(at(t, "2027-01-18T00:00")), "Mon 18 Jan 00:00"},
		{bakery.Instant(-300), "Sun 10 Jan 23:00"},
		{bakery.Instant(at(t, "2028-02-29T12:00")), "Tue 29 Feb 2028 12:00"},
		{bakery.Until(20000).Instant(210), "Mon 11 Jan 07:30"},
		{bakery.Instant(1 << 60), "1,152,921,504,606,846,976"},
		{NewClock(monday, plan.Second).Instant(61), "Mon 04:01:01"},
		{days.Instant(3), "Thu 14 Jan"},
		{Clock{}.Instant(1450), "1,450"},
		{bakery.Window(plan.Range{Min: 210, Max: 300}), "Mon 07:30..09:00"},
		{bakery.Window(plan.Range{Min: 210, Max: 1740}), "Mon 07:30..Tue 09:00"},
		{bakery.Window(plan.Range{Max: 300}), "by Mon 09:00"},
		{bakery.Window(plan.Range{Min: 210, Max: plan.MaxTime}), "from Mon 07:30"},
		{bakery.Length(90), "1h30m"}, {bakery.Length(-3120), "-2d4h"}, {bakery.Length(0), "0m"},
		{NewClock(time.Time{}, plan.Hour).Length(36), "1d12h"}, {Clock{}.Length(1450), "1,450"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func TestLengthsAreExact(t *testing.T) {
	for text, want := range map[string]plan.Time{
		"90": 90, "1h30m": 90, "1h 30m": 90, "1h30": 90, "1.5h": 90, "0.1h": 6, "4.35h": 261, "2d": 2880,
		"2 Days": 2880, "120s": 2, "-15m": -15, "+1w": 10080, "45 min": 45, "5.0": 5,
	} {
		if got, err := bakery.ParseLength(text); got != want || err != nil {
			t.Errorf("%q = %d, %v; want %d", text, got, err, want)
		}
	}
}

func TestBadTimesSayWhy(t *testing.T) {
	hours := NewClock(monday, plan.Hour)
	for text, want := range map[string]string{
		"90m": `unit = "minute"`, "1.5": `unit = "minute"`, "61s": `unit = "second"`, "0.5s": "finest unit",
		"2027-01-11T07:30:00": `unit = "minute"`, "2027-02-30": "not on the calendar", "2027-01-11T25:00": "not on the calendar",
		"2027-01-11T07:00:00Z": "time zone", "2027-01-11T07:00:00+01:00": "time zone", "2027-01-11T07:00:00.5": "fraction",
		"": "not a time", "h": "not a time", "1h3": "not a time", "3 months": "not a time", "1,5h": "not a time", "1..2h": "not a time",
		"99999999999999999999d": "limit",
	} {
		if _, err := hours.ParseStamp(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
	if _, err := (Clock{}).ParseStamp("2027-01-11"); err == nil || !strings.Contains(err.Error(), "origin") {
		t.Errorf("a date without an origin: %v", err)
	}
}

func TestTypedInstants(t *testing.T) {
	near := at(t, "2027-01-22T10:00") // a Friday
	for text, want := range map[string]string{
		"07:30": "2027-01-22T07:30", "2pm": "2027-01-22T14:00", "12:15 AM": "2027-01-22T00:15", "24:00": "2027-01-23T00:00",
		"thu 14:00": "2027-01-21T14:00", "Monday noon": "2027-01-25T12:00", "fri": "2027-01-22T00:00",
		"2027-01-14": "2027-01-14T00:00", "2027-01-14T06:05": "2027-01-14T06:05", "Thu 14 Jan 9:00": "2027-01-14T09:00",
		"feb 3, 2027 at 8:00": "2027-02-03T08:00", "30 dec": "2026-12-30T00:00",
		"+2h": "2027-01-22T12:00", "-30": "2027-01-22T09:30", "90m": "2027-01-11T05:30",
		"now": "2027-01-11T04:00", "tomorrow 8:00": "2027-01-12T08:00",
	} {
		if got, err := bakery.ParseInstant(text, near); got != at(t, want) || err != nil {
			t.Errorf("%q = %s, %v; want %s", text, bakery.Stamp(got), err, want)
		}
	}
	for _, text := range []string{"", "soon", "25:00", "13pm", "thu fri", "wed 14 jan", "31 feb", "jan", "14/01/2027", "7:5"} {
		if got, err := bakery.ParseInstant(text, near); err == nil {
			t.Errorf("%q was read as %s", text, bakery.Stamp(got))
		}
	}
}

func TestAWeekdayIsNeverInThePast(t *testing.T) {
	if got, _ := bakery.ParseDeadline("fri", 0); got != at(t, "2027-01-16") {
		t.Errorf("the end of Friday, asked on the first Monday, is %s", bakery.Stamp(got))
	}
	later := ClockOf(&plan.Plan{Origin: monday, Now: at(t, "2027-01-19T12:00")})
	if got, _ := later.ParseInstant("sat 8:00", at(t, "2027-01-19T15:00")); got != at(t, "2027-01-23T08:00") {
		t.Errorf("Saturday, asked on Tuesday, is %s", bakery.Stamp(got))
	}
}

func TestTypedWindows(t *testing.T) {
	for text, want := range map[string]plan.Range{
		"07:30..09:00": {Min: 210, Max: 300}, "07:30-09:00": {Min: 210, Max: 300}, "from 07:30 to +90m": {Min: 210, Max: 300},
		"22:00..06:00": {Min: 1080, Max: 1560}, "tue": {Min: 1200, Max: 2640}, "tue..mon": {Min: 1200, Max: 11280},
		"..09:00": {Max: 300}, "by 09:00": {Max: 300}, "07:30..": {Min: 210, Max: plan.MaxTime}, "07:30": {Min: 210, Max: 210},
		"10..20": {Min: 10, Max: 20},
	} {
		if got, err := bakery.ParseWindow(text, 0); got != want || err != nil {
			t.Errorf("%q = %v, %v; want %v", text, got, err, want)
		}
	}
	if _, err := bakery.ParseWindow("20..10", 0); err == nil {
		t.Error("a window that ends before it starts was accepted")
	}
}

func TestWhatIsWrittenReadsBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		origin := rapid.SampledFrom([]time.Time{{}, monday, time.Date(1961, 3, 1, 0, 0, 7, 0, time.UTC)}).Draw(t, "origin")
		c := NewClock(origin, rapid.SampledFrom([]plan.Unit{"", plan.Second, plan.Minute, plan.Hour, plan.Day}).Draw(t, "unit"))
		n := rapid.Int64Range(-plan.MaxTime, plan.MaxTime).Draw(t, "time")
		if got, err := c.ParseStamp(c.Stamp(n)); got != n || err != nil {
			t.Fatalf("the stamp %s reads back as %d, %v", c.Stamp(n), got, err)
		}
		if got, err := c.ParseLength(c.Length(n)); got != n || err != nil {
			t.Fatalf("the length %s reads back as %d, %v", c.Length(n), got, err)
		}
		if got, err := c.ParseInstant(c.Editable(n), 0); got != n || err != nil {
			t.Fatalf("the prompt %s reads back as %d, %v", c.Editable(n), got, err)
		}
	})
}

func TestShifts(t *testing.T) {
	for text, want := range map[string]string{
		"mon-fri 06:00-14:00": "mon-fri 06:00-14:00", "Saturday 22:00 – 6:00": "sat 22:00-06:00", "fri-mon 0:00-24:00": "fri-mon 00:00-24:00",
		"mon-fry 06:00-14:00": "", "mon 06:00-25:00": "", "06:00-14:00": "",
	} {
		if shift, err := ParseShift(text); (err != nil) != (want == "") || err == nil && Shift(shift) != want {
			t.Errorf("%q = %s, %v; want %q", text, Shift(shift), err, want)
		}
	}
}

func FuzzTyped(f *testing.F) {
	for _, text := range []string{"thu 14:00..+2h", "2027-01-14T06:00", "1.5h", "from 3 feb 2027 2pm", "\ufffd", "mon-fri 06:00-14:00"} {
		f.Add(text, int32(600))
	}
	f.Fuzz(func(t *testing.T, text string, near int32) {
		for _, c := range []Clock{{}, bakery, NewClock(monday, plan.Day)} {
			window, err := c.ParseWindow(text, int64(near))
			if err != nil && Safe(err.Error()) != err.Error() || err == nil && window.Min > window.Max {
				t.Fatalf("%v, %q", window, err)
			}
		}
		if shift, err := ParseShift(text); err == nil {
			if again, _ := ParseShift(Shift(shift)); again != shift {
				t.Fatalf("%v reads back as %v", shift, again)
			}
		}
	})
}
