package cell

import (
	"strings"
	"sync"
)

// A Status is how far the shop floor has got with a step.
type Status uint8

// The states of a step. One that was cancelled counts as finished, since it is not planned either.
const (
	Waiting Status = iota
	Started
	Finished
)

var statuses = sync.OnceValue(func() map[string]Status {
	known := map[string]Status{}
	for status, names := range [...]string{
		Waiting: ", open, new, planned, firm, firm planned, firmed, scheduled, released, rel, crtd, created, ready, waiting, pending, queued, " +
			"queue, in queue, not started, unstarted, to do, todo, on hold, hold, no, false, " +
			"offen, neu, geplant, frei, freigegeben, wartend, nicht begonnen, ouvert, planifie, lance, a faire, en attente, non commence, " +
			"abierto, abierta, planificado, planificada, liberado, liberada, pendiente, no iniciado, aperto, pianificato, rilasciato, da fare, in attesa, " +
			"aberto, aberta, planejado, planeado, pendente, nao iniciado, gepland, vrijgegeven, niet gestart, otwarte, nowe, planowane, zaplanowane, oczekuje",
		Started: "started, running, in progress, inprogress, in process, in work, in production, active, wip, partial, partly done, " +
			"partially complete, partially completed, partially confirmed, pcnf, interrupted, paused, " +
			"begonnen, gestartet, angefangen, in arbeit, in bearbeitung, lauft, laufend, teilruckgemeldet, unterbrochen, en cours, commence, demarre, " +
			"iniciado, iniciada, en curso, en proceso, iniziato, iniziata, avviato, in corso, in lavorazione, em curso, em andamento, " +
			"gestart, bezig, in uitvoering, onderhanden, rozpoczete, rozpoczeta, rozpoczety, w toku, w trakcie",
		Finished: "done, finished, complete, completed, closed, ended, cnf, teco, clsd, shipped, delivered, cancelled, canceled, skipped, " +
			"fertig, erledigt, beendet, abgeschlossen, ruckgemeldet, storniert, termine, terminee, fini, fait, cloture, solde, annule, " +
			"terminado, terminada, finalizado, finalizada, completado, completada, hecho, cerrado, cerrada, cancelado, " +
			"finito, finita, completato, completata, terminato, terminata, fatto, chiuso, annullato, concluido, concluida, encerrado, feito, " +
			"gereed, klaar, voltooid, afgerond, afgesloten, geannuleerd, zakonczone, zakonczona, zakonczony, gotowe, wykonane, zamkniete, anulowane",
	} {
		for name := range strings.SplitSeq(names, ", ") {
			known[name] = Status(status)
		}
	}
	return known
})

// ReadStatus reads a word such as "Done" or "in progress".
func ReadStatus(text string) (status Status, ok bool) {
	status, ok = statuses()[strings.Join(strings.FieldsFunc(Plain(text), func(r rune) bool { return strings.ContainsRune(" _-", r) }), " ")]
	return status, ok
}
