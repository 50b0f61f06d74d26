package header

// languages lists headers in German, French, Spanish, Italian, Portuguese, Dutch and Polish, in that order, the most
// telling first. They match only whole, since it takes the language to know which prefix changes their meaning.
// Words such as "de", and a "no." or "code" at either end of an id's header, need not be listed.
var languages = []map[Role]string{{
	Job: "auftrag, auftrags, fertigungsauftrag, fertigungsauftrags, produktionsauftrag, betriebsauftrag, fa, aufnr", Task: "vorgang, arbeitsgang, arbeitsschritt, aufgabe, tätigkeit, vorgangsname",
	Step: "vorgangs nr, vorgang nr, arbeitsgang nr, ag nr, afo, schritt, folge, vornr", Machine: "maschine, maschinen, arbeitsplatz, arbeitsplatz nr, ressource, anlage, arbpl",
	Duration: "dauer, bearbeitungszeit, laufzeit, zeit, stunden, minuten, tage", Quantity: "menge, auftragsmenge, stückzahl, losgröße, sollmenge, gamng",
	Cycle: "stückzeit, zykluszeit, taktzeit, einzelzeit, te", Setup: "rüstzeit, rüsten, tr", Release: "freigabe, freigabedatum, frühester start, verfügbar ab",
	Due: "termin, liefertermin, fällig, fällig am, fälligkeit, fälligkeitsdatum, endtermin, lieferdatum, eckendtermin, gltrp", Deadline: "spätestes ende",
	Family: "familie, rüstgruppe, produktfamilie", Item: "artikel, teil, teile, produkt, sachnummer, matnr", After: "vorgänger", Capacity: "kapazität",
	Count: "anzahl maschinen, maschinenanzahl, anzahl", Group: "gruppe, maschinengruppe", From: "von", To: "bis, nach", Description: "beschreibung, bezeichnung, kurztext",
	Alternative: "ausweicharbeitsplatz, alternativarbeitsplatz, alternativer arbeitsplatz, ausweichmaschine", Skill: "qualifikation, qualifikationen, fähigkeiten",
	Transfer: "weitergabemenge, transportmenge", Operator: "mitarbeiter, werker, bediener, verantwortlich", Pattern: "schichtmodell, schichtplan, kalender, schicht",
	Holiday: "feiertag, feiertage, betriebsferien, urlaub", Date: "datum, zugangsdatum, eingangsdatum, wareneingang", Parent: "baugruppe, erzeugnis, kopfmaterial", Component: "komponente, bauteil",
	Usage: "menge je, menge pro, menge je stück, menge pro stück, einsatzmenge", Stock: "bestand, lagerbestand", Status: "zustand", Done: "gutmenge, istmenge, menge fertig, fertigmenge, rückgemeldete menge",
	Started: "iststart, istbeginn", Ended: "istende", Progress: "fortschritt", Priority: "priorität", Unit: "einheit, zeiteinheit, me", Base: "basismenge", Remark: "kunde, bemerkung, hinweis, kommentar",
}, {
	Job: "commande, ordre de fabrication, ordre, of", Task: "tâche", Step: "étape, phase no, séquence", Machine: "poste de charge, poste de travail, centre de charge, poste",
	Duration: "durée, temps, temps opératoire, heures, jours", Quantity: "quantité, qté", Cycle: "temps unitaire, temps de cycle", Setup: "réglage, temps de réglage, préparation, temps de préparation",
	Release: "disponible, disponible le, date de disponibilité, début au plus tôt", Due: "échéance, date d'échéance, date de livraison, date de besoin, livraison, délai", Deadline: "date limite",
	Family: "famille", Item: "produit, référence article", After: "prédécesseur, prédécesseurs, antécédents", Capacity: "capacité", Count: "nombre de machines, nb machines", Group: "groupe",
	From: "de", To: "à, vers", Description: "désignation, libellé", Alternative: "poste alternatif, poste de remplacement, poste de charge alternatif", Skill: "compétence, compétences",
	Transfer: "lot de transfert, quantité de transfert", Operator: "opérateur, employé, responsable", Pattern: "horaire, horaires, calendrier, équipe", Holiday: "jour férié, jours fériés, férié, congé, fermeture",
	Date: "date de réception", Parent: "composé, article parent", Component: "composant", Usage: "quantité par, qté par, quantité unitaire", Status: "statut, état",
	Done: "quantité réalisée, quantité faite, quantité produite, qté réalisée", Started: "début réel", Ended: "fin réelle", Progress: "avancement", Priority: "priorité", Unit: "unité", Remark: "commentaire",
}, {
	Job: "orden, pedido, orden de fabricación, orden de trabajo, orden de producción, trabajo", Task: "operación, tarea, actividad", Step: "paso, secuencia, no operación", Machine: "máquina, centro de trabajo, recurso, puesto de trabajo",
	Duration: "duración, tiempo, tiempo de proceso, horas, minutos, días", Quantity: "cantidad", Cycle: "tiempo unitario, tiempo de ciclo", Setup: "preparación, tiempo de preparación",
	Release: "liberación, fecha de liberación, disponible desde", Due: "fecha de entrega, entrega, vencimiento, fecha de vencimiento, plazo", Deadline: "fecha límite", Family: "familia", Item: "artículo, producto, pieza",
	After: "predecesor, predecesoras, predecesores", Capacity: "capacidad", Count: "número de máquinas", Group: "grupo", From: "desde", To: "hasta", Description: "descripción",
	Alternative: "centro alternativo, centro de trabajo alternativo, máquina alternativa", Skill: "habilidad, habilidades, competencias", Transfer: "lote de transferencia, cantidad de transferencia",
	Operator: "operario, operador, empleado", Pattern: "turno, turnos, horario, calendario", Holiday: "festivo, festivos, feriado", Date: "fecha, fecha de recepción", Parent: "padre, artículo padre", Component: "componente",
	Usage: "cantidad por, cantidad por unidad", Stock: "existencias, inventario", Status: "estado", Done: "cantidad realizada, cantidad producida, cantidad hecha", Started: "inicio real", Ended: "fin real",
	Progress: "avance, progreso", Priority: "prioridad", Unit: "unidad", Remark: "cliente, comentario, observaciones",
}, {
	Job: "ordine, commessa, ordine di produzione, ordine di lavoro, odp", Task: "operazione, lavorazione, attività", Step: "fase, sequenza, no operazione", Machine: "macchina, centro di lavoro, risorsa",
	Duration: "durata, tempo, tempo di lavorazione, ore, minuti, giorni", Quantity: "quantità, qtà", Cycle: "tempo ciclo, tempo unitario", Setup: "attrezzaggio, tempo di attrezzaggio, tempo di setup",
	Release: "rilascio, data di rilascio, disponibile dal", Due: "scadenza, data di scadenza, consegna, data di consegna", Family: "famiglia", Item: "articolo, prodotto, materiale", After: "predecessore, predecessori",
	Capacity: "capacità", Count: "numero di macchine", Group: "gruppo", From: "dalle, da", To: "alle", Description: "descrizione", Alternative: "centro di lavoro alternativo, macchina alternativa",
	Skill: "competenza, competenze", Transfer: "lotto di trasferimento", Operator: "operatore, addetto, responsabile", Pattern: "turni, orario", Holiday: "festività, ferie, chiusura", Date: "data, data di arrivo",
	Parent: "articolo padre", Usage: "quantità per, coefficiente", Stock: "giacenza", Status: "stato", Done: "quantità prodotta, quantità fatta", Started: "inizio effettivo", Ended: "fine effettiva",
	Progress: "avanzamento", Priority: "priorità", Unit: "unità",
}, {
	Job: "ordem, ordem de produção, ordem de fabrico, encomenda", Task: "operação, tarefa, atividade", Step: "etapa, sequência, no operação", Machine: "centro de trabalho, posto de trabalho",
	Duration: "duração, tempo de processamento", Quantity: "quantidade, qtd, qtde", Setup: "preparação, tempo de preparação", Release: "liberação, data de liberação", Due: "data de entrega, prazo, prazo de entrega, vencimento",
	Item: "artigo, produto, peça", After: "predecessora, predecessoras, antecessora", Capacity: "capacidade", From: "das", To: "até", Description: "descrição", Alternative: "centro de trabalho alternativo",
	Skill: "competência, qualificação", Transfer: "lote de transferência", Operator: "funcionário, colaborador, responsável", Holiday: "feriados", Date: "data de recebimento, data de receção", Parent: "pai, item pai, artigo pai",
	Usage: "quantidade por", Stock: "estoque, saldo", Status: "situação", Done: "quantidade produzida, quantidade feita", Ended: "fim real", Progress: "progresso", Priority: "prioridade", Unit: "unidade",
}, {
	Job: "opdracht, productieorder, werkorder", Task: "bewerking, taak, activiteit", Step: "stap, volgorde, volg nr, bewerkings nr", Machine: "werkplek, werkcentrum, bewerkingsplaats",
	Duration: "duur, tijd, bewerkingstijd, uren, dagen", Quantity: "aantal, hoeveelheid", Cycle: "stuktijd, cyclustijd", Setup: "insteltijd, omsteltijd", Release: "vrijgave, vrijgavedatum, beschikbaar vanaf",
	Due: "leverdatum, vervaldatum, einddatum", Item: "onderdeel", After: "voorganger, voorgangers", Capacity: "capaciteit", Count: "aantal machines", Group: "groep", From: "van", To: "tot, naar", Description: "omschrijving",
	Alternative: "alternatieve werkplek, alternatieve machine", Skill: "vaardigheid, vaardigheden", Transfer: "overdrachtshoeveelheid", Operator: "medewerker", Pattern: "rooster, ploegenrooster, ploeg", Holiday: "feestdag, feestdagen, vakantie",
	Date: "ontvangstdatum", Parent: "hoofdartikel, samenstelling", Usage: "aantal per", Stock: "voorraad", Done: "aantal gereed", Started: "werkelijke start", Ended: "werkelijk einde", Progress: "voortgang",
	Priority: "prioriteit", Unit: "eenheid", Remark: "klant, opmerking",
}, {
	Job: "zlecenie, zlecenia, zamówienie, zamówienia, zlecenie produkcyjne", Task: "operacja, zadanie, czynność", Step: "nr operacji, krok, kolejność", Machine: "maszyna, maszyny, stanowisko, gniazdo, zasób",
	Duration: "czas trwania, czas, czas obróbki, godziny, minuty, dni", Quantity: "ilość, liczba sztuk", Cycle: "czas jednostkowy, czas cyklu, tj", Setup: "przezbrojenie, czas przezbrojenia, czas przygotowania, tpz",
	Release: "dostępne od, data zwolnienia", Due: "termin realizacji, termin dostawy, data dostawy", Family: "rodzina", Item: "wyrób, indeks, artykuł, towar", After: "poprzednik, poprzedniki", Capacity: "pojemność",
	Count: "liczba maszyn", Group: "grupa", From: "od", To: "do", Description: "opis", Alternative: "stanowisko alternatywne, maszyna alternatywna", Skill: "umiejętności, kwalifikacje", Transfer: "partia transportowa",
	Operator: "pracownik", Pattern: "zmiana, zmiany, kalendarz, system zmianowy", Holiday: "święto, dzień wolny", Date: "data przyjęcia", Parent: "wyrób nadrzędny, nadrzędny", Component: "składnik, komponent", Usage: "ilość na, ilość na sztukę, norma",
	Stock: "zapas, stan magazynowy", Done: "ilość wykonana", Started: "rzeczywisty start, rozpoczęto", Ended: "zakończono", Progress: "postęp", Priority: "priorytet", Unit: "jednostka, jm", Remark: "klient, uwagi",
}}
