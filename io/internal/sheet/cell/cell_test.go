package cell

import (
	"errors"
	"fmt"
	"math"
	"testing"
	"time"
)

func TestNumber(t *testing.T) {
	for text, want := range map[string]float64{
		"2.5": 2.5, "2,5": 2.5, "5.315,46": 5315.46, "5,315.46": 5315.46, "1 250": 1250, "1'250.5": 1250.5, "0,125": 0.125,
		"1.000.000": 1e6, "１２": 12, "−3": -3, "3-": -3, "(3)": -3, "1.5E+2": 150, ".5": 0.5, "1234,567": 1234.567,
	} {
		if got, err := Number(text, NoMark); err != nil || got != want {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "NaN", "inf", "0x10", "1_0", "1,2,3", "1 2", "about 2", "1e999", "10-20", "5%", "."} {
		if got, err := Number(text, Point); err == nil {
			t.Errorf("%q was read as %v", text, got)
		}
	}
	if _, err := Number("1,250", NoMark); !errors.Is(err, ErrUnclearMark) {
		t.Errorf("1,250: got %v", err)
	}
}

func TestLength(t *testing.T) {
	for text, want := range map[string]float64{
		"1h30": 90, "1h 30m": 90, "1:30": 90, "1:30 h": 90, "26:15:30": 1575.5, "1,5 Std.": 90, "90 min": 90, "2": 120,
		"PT1H30M": 90, "1 day, 2:00:00": 1560, "0 days 01:30:00": 90, "45s": 0.75, "2:30 min": 2.5,
	} {
		if got, err := ReadLength(text, Hour, Point); err != nil || math.Abs(got.Minutes-want) > 1e-9 {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"h", "1:75", "2-3h", "30m 1h", "5 pcs", "P1M", "6:00 PM", "1h30?", "30m15", "2027-01-18"} {
		if got, err := ReadLength(text, Minute, Point); err == nil {
			t.Errorf("%q was read as %v", text, got)
		}
	}
}

func TestDate(t *testing.T) {
	for want, texts := range map[string][]string{
		"2027-01-18 00:00 true": {"2027-01-18", "18.01.2027", "1/18/27", "2027/1/18", "20270118", "18-Jan-27", "Mon, January 18th, 2027", "18JAN2027", "2027年1月18日"},
		"2027-01-18 14:30 false": {
			"2027-01-18T14:30:00", "2027-01-18T14:30:00.000Z", "2027-01-18 14:30+01:00", "1/18/2027 2:30 PM", "18.01.2027, 14.30", "18/01/2027 14h30", "2027-01-18 14:29:59.999",
		},
		"2027-01-18 00:05 false": {"1/18/2027 12:05 am"},
		"2027-01-19 00:00 false": {"2027-01-18 24:00"},
	} {
		for _, text := range texts {
			date, err := ReadDate(text, NoOrder)
			if got := fmt.Sprint(date.Wall.Format("2006-01-02 15:04 "), date.Bare); err != nil || got != want {
				t.Errorf("%q: got %s, %v", text, got, err)
			}
		}
	}
	for _, text := range []string{"2027-02-30", "18 Jan", "Jan 2027", "week 3 2027", "2027-01-18 25:00", "13/13/2027", "ASAP", "1/18/2027 14:00 PM", "03/02/2027"} {
		if got, err := ReadDate(text, NoOrder); err == nil {
			t.Errorf("%q was read as %v", text, got)
		}
	}
}

func TestHours(t *testing.T) {
	for text, want := range map[string]string{
		"07:00 - 12:00; 19:00 – 01:00": "[{7h0m0s 12h0m0s} {19h0m0s 1h0m0s}]", "0600-1400，14:30~22:00": "[{6h0m0s 14h0m0s} {14h30m0s 22h0m0s}]",
		"9am to 5pm": "[{9h0m0s 17h0m0s}]", "00:00-23:59": "[{0s 24h0m0s}]", "22-6": "[{22h0m0s 6h0m0s}]", "Closed": "[]", "–": "[]",
	} {
		if got, err := ReadHours(text); err != nil || fmt.Sprint(got) != want {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"8", "9-5", "1-5pm", "1:00-5:00pm", "06:00", "06:00-25:00", "early shift"} {
		if got, err := ReadHours(text); err == nil {
			t.Errorf("%q was read as %v", text, got)
		}
	}
}

func FuzzValues(f *testing.F) {
	for _, seed := range []string{"5.315,46", "1h30", "1 day, 2:00:00", "1/18/2027 2:30 PM", "07:00 - 12:00; 19:00 - 01:00"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if length, err := ReadLength(text, Hour, MarkOf(text)); err == nil && math.IsNaN(length.Minutes) {
			t.Error("a length that is no number")
		}
		if date, err := ReadDate(text, DayFirst); err == nil && date.Wall.Year() < 1900 {
			t.Errorf("the date %v", date)
		}
		open, _ := ReadHours(text)
		for _, hours := range open {
			if hours.From < 0 || hours.From >= 24*time.Hour || hours.To < 0 || hours.To > 24*time.Hour {
				t.Errorf("the hours %v", hours)
			}
		}
	})
}
