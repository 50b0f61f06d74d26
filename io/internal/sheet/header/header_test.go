package header

import (
	"testing"

	"example.com/swale/io/internal/sheet/cell"
)

func TestRoles(t *testing.T) {
	for want, texts := range map[Role][]string{
		Job:         {"order", "Order No.", "Order #", "WORK_ORDER", "lot", "JobID", "Sales Order Number", "Job Nr", "Auftragsnummer", "Auftrags-Nr.", "N° OF", "Nr zlecenia", "Ordem de Produção"},
		Task:        {"Operation", "task_id", "Task Name", "Job Task"},
		Step:        {"Sequence", "seq", "OP_NO", "Op. No.", "Task Sequence", "Operation number"},
		Machine:     {"Resource", "Work Center", "work-centre", "MachineID", "Assigned machine", "Machine(s)", "Resource(s)"},
		Duration:    {"time", "Runtime", "Processing Time", "Hours", "Minutes", "Time (h)", "duration_min", "Est. duration in hours", "Std hours", "Machine hours", "Total time", "Duration [hh:mm]"},
		Cycle:       {"CYCLE_TIME", "Time per unit", "min/pc", "Run time (min/pc)", "Hours per piece", "Unit time", "Run min per piece", "RUN_HRS_PER_UNIT", "Min/100 pcs", "Stueckzeit", "Temps par pièce (min)", "Tiempo por pieza"},
		Setup:       {"Set-up time", "Setup (min)", "setup_hours", "Rüstzeit min", "Temps de réglage", "Insteltijd"},
		Release:     {"Earliest start", "AVAILABLE", "Job Release Date", "Material available"},
		Due:         {"JOB_DUE_DATE", "Needed on", "Order due", "Due date (dd/mm/yyyy)", "Requested delivery date", "Due day", "Date d'échéance", "Fecha de entrega", "Data consegna"},
		Late:        {"Weight", "Late cost", "Job weight", "Late cost per hour", "Late cost (€/min)", "Late cost / min"},
		Early:       {"Early cost", "EARLY"},
		Family:      {"Product family", "Setup group"},
		Item:        {"Product", "Material", "PART_NO", "Part Number", "Artikelnummer", "Artikel-Nr.", "Código artículo", "Codice articolo"},
		Rate:        {"Pieces per hour", "pcs/h", "Run rate (pcs/min)"},
		Alternative: {"Alt work centre", "ALT_WC", "Alternate machine 2"},
		Unit:        {"Unit", "Setup unit", "Run time UoM", "Einheit"},
		Done:        {"Quantity done", "QTY_COMPLETE", "Gutmenge"},
		Usage:       {"Qty per", "QTY_PER"},
		Progress:    {"% Complete"},
		Priority:    {"Priority"},
		After:       {"Predecessor", "Task predecessors", "Predecessor(s)", "Predecessor Task IDs", "Predecessor task"},
		"":          {"Lead time", "Start time", "Actual hours", "Weight (kg)", "Net weight", "Days late", "Late (days)", "Transit days", "Rate ($/h)", "Capacity (h/day)", "Machine D", "Ship to", "Customer ID"},
	} {
		for _, text := range texts {
			if got := Read(text).Role; got != want {
				t.Errorf("%q: got %q, want %q", text, got, want)
			}
		}
	}
}

func TestUnits(t *testing.T) {
	for want, texts := range map[cell.Unit][]string{
		0:           {"Time", "Std time", "Min time", "Machine(s)"},
		cell.Second: {"Cycle time (s)", "cycle_time_s", "Time [mm:ss]", "sec/pc"},
		cell.Minute: {"Minutes", "Duration (min.)", "DurationMins"},
		cell.Hour:   {"Time (h)", "Hours", "Run hrs", "Hours per piece", "Zeit (Std)", "time_h", "Dauer h", "Duration（h）", "Time (h/pc)", "Time (h, est.)"},
		cell.Day:    {"Duration (days)"},
	} {
		for _, text := range texts {
			if got := Read(text).Unit; got != want {
				t.Errorf("%q: got %v, want %v", text, float64(got), float64(want))
			}
		}
	}
}
