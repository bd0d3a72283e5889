//! What the words of a header or a title mean, in English, German, French, Italian, Spanish, Portuguese and Dutch.
//!
//! A word is in lower case and without accents. `_` joins a phrase, and `*` stands for any letters,
//! as German joins its words. A word also matches with an `s` after it.

use crate::files::table::headers;
use std::sync::LazyLock;

macro_rules! meanings {
    ($($(#[$doc:meta])* $name:ident = $words:literal,)*) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub enum Word { $($(#[$doc])* $name),* }

        const WORDS: &[(Word, &str)] = &[$((Word::$name, $words)),*];
    };
}

meanings! {
    Incurred = "*incurred incur inc *aufwand *aufwendungen charge onere oneri encouru reported_amount reported_loss reported_value incurrid* incorrid* siniestralidad schadelast*",
    Ultimate = "ultimate ultime endschaden* ultimo",
    Total = "total* tot gesamt* summe complessiv* insgesamt globale totaal* totais",
    Loss = "loss losses *loss *claim *schaden* sinistre sinistr* perte perdita danno danni damage dommage degat indemnit* *entschadigung* indennizz* risarciment* severity benefit leistung* prestation siniestro* perdida perda prejuizo* dano *schade schade* indemnizacion* indenizac* indemnizac* reclamacion*",
    Money = "amount amt *betrag *betrage montant import* *cost* *kosten cout size *hohe value valeur valore *wert ammontare monto importe cuantia coste costo custo valor valores montante *bedrag *bedragen *waarde",
    Paid = "paid payment *zahlung* bezahlt* gezahlt* paiement paye payee regle reglee reglement pagat* pagament* liquidat* settled pagad* pago pagos abonad* liquidad* betaald* *betaling* uitgekeerd *uitkering*",
    Reserve = "*reserve* outstanding os o_s oslr osl *ruckstellung* provision psap sap suspens riserv* unpaid ausstehend case reserva pendiente pendente provisao provisoes *voorziening* openstaand* uitstaand*",
    Expense = "alae lae ulae expense expenses fee legal frais spese honoraires regulierungskosten interest zinsen gasto despesa honorario",
    Including = "incl including inkl einschl* compris compres* inclus* excl excluding exkl ohne hors esclus* incluid* inclusief exclusief",
    Net = "net netto nette* retained eigenbehalt neto liquido",
    Gross = "gross brutto* brut brute lord* fgu ground_up 100 bruto",
    /// A reinsurer's part of a loss.
    Ceded = "ceded share layer xs xl xol excess reinsur* ri ruckversicher* rv anteil* cede cedee cession reassur* cedut* riassicur* quota recoverable cedid* reasegur* resseguro* herverzeker*",
    Recovery = "recover* salvage subrogation *regress* recours rivals* recuper* recobro* salvamento* salvado* ressarci* verhaal",
    /// An earlier figure, or the move from it.
    Earlier = "previous prior prev last_year initial first original orig old vorjahr* alt erst* precedent* anterieur* ancien* iniziale vecchi* change movement delta diff* veranderung* variation variazion* backup archiv* anterior* inicial vorig*",
    Indexed = "indexed inflated trended adjusted as_if asif norm* indexiert* indexe* revaloris* indicizzat* rivalutat* indexad* actualizad* atualizad* geindexeerd*",
    Count = "count *anzahl* anz *zahl nombre nb nbre number_of no_of num_of n_of numero_di n_di frequency haufigkeit frequence aantal* cantidad quantidade qtd qtde numero_de_siniestros numero_de_sinistros",
    People = "death fatalit* injur* affected victim person people casualt* tote verletzte deces morti feriti age claimants fallecido* herido* mortos feridos doden gewonden edad idade leeftijd",
    Identifier = "id no nr num n number numero ref reference riferimento code key *nummer *nr police polizza codice zip plz dossier pratica aktenzeichen expediente processo poliza apolice polis socio codigo folio referencia",
    Event = "event ereignis* evenement evento cat catastrophe occurrence gebeurtenis eventid",
    SumInsured = "sum_insured sums_insured insured_sum insured_value amount_insured insured_amount sum_at_risk tsi tiv si pml eml mpl *versicherungssumme* vs risikosumme* capital capitaux assure assuree assures somma_assicurata somme_assicurate assicurat* smp suma_asegurada importancia_segurada capital_segur* verzekerde_som verzekerd_bedrag",
    Limit = "limit limite* *limit haftung* haftstrecke deckung* portee plafond garantie portata massimale cover capacity coverage limiet dekking cobertura",
    Attachment = "deductible retention attachment priority excess xs priorit* selbstbehalt* franchise franchigia ritenzione deducible franquicia franquia prioridad* retencion retencao eigen_risico eigen_behoud",
    Premium = "premium gnpi gnepi gwp gep nep npi epi egnpi *pramie* *praemie* *beitrag* prime premio premi assiette encaissement cotisation* monte_premi prima primas *premie *premies",
    Exposure = "exposure exposition esposizione weight gewicht poids peso payroll lohnsumme salaire salari volume* turnover umsatz vehicle fahrzeug* jahreseinheiten vehicule veicoli lives headcount policies policen polizze contrats vertrage risks risiken risques rischi bestand pr exposicion exposicao polizas apolices polissen",
    Ratio = "ratio rate *quote *satz taux tasso rapporto average avg mean durchschnitt* moyen* media medio medie medi median* percent* pct rol tasa taxa promedio gemiddeld*",
    Index = "*index indice inflation teuerung cpi inflacion inflacao inflatie ipc",
    Date = "*date *datum data datetime dt dol day tag jour giorno *tag when occurred month monat mois mese fecha dia mes maand mth",
    Year = "*year *jahr annee anno exercice esercizio yr ay uy uwy yoa generazione ano anio ejercicio exercicio *jaar",
    /// Of the day or the year in which a loss happened.
    Occurrence = "accident occurrence occurred event incident unfall* ereignis* eintritt* anfall* survenance accadiment* avvenimento dol ay ocurrencia ocorrencia hecho accidente acidente ongeval* voorval*",
    Underwriting = "underwriting uw u_w uy uwy yoa policy treaty contract zeichnung* vertrag* souscription sottoscrizione suscripcion subscricao teken*",
    /// Of a day that follows the loss.
    Later = "report* notifi* advi* entry entered created recorded booked booking updated modified melde* gemeldet erfass* eingang* buchung* declar* saisie ouverture enregistr* denunc* apertura registrazion* inseriment* close* settle* cloture chiusura erledig* payment paid zahlung* paiement pagamento update* aviso notificacion registro registo cierre encerramento pago pagamento melding* gemeld afgesloten betaal* mutatie* notice",
    /// Of a day that says nothing of when a loss happened.
    Unrelated = "birth dob geburt* naissance nascita inception expiry effet echeance ablauf* vertragsbeginn versicherungsbeginn decorrenza scadenza built baujahr construction issued permit nacimiento nascimento geboorte* vigencia vencimiento ingangs*",
    Valuation = "valuation evaluation valued as_at as_of asof *stichtag bewertung* stand arrete situation inventaire vision valutazione snapshot valoracion valuacion corte avaliacao peildatum",
    Development = "dev development abwicklung* developpement sviluppo month monate mois mesi desarrollo desenvolvimento ontwikkel*",
    Start = "start* from begin* von debut inizio dal da de ab inicio desde van",
    End = "end ended to until resumed restart* restor* bis ende wiederaufnahme fin reprise fine ripresa al a hasta ate einde",
    Currency = "currency ccy cur curr wahrung* devise monnaie valuta divisa moneda moeda",
    Class = "class klasse classe cl cause ursache causa industry branche secteur settore segment category kategorie categori* type typ tipo state kanton canton cantone risk risiko risque rischio trade occupancy clase ramo oorzaak soort",
    Group = "group gruppe groupe gruppo country land pays paese cohort grupo groep",
    Period = "period periode periodo quarter quartal trimestre month monat mois mese kwartaal",
    Duration = "duration *dauer duree durata downtime length interrupted duracion duracao duur",
    Waiting = "waiting karenz* wartezeit carence franchise franchigia time_excess time_deductible",
    IndemnityPeriod = "indemnity_period indemnity_month indemnity_day mip ip haftzeit haftungszeit indemnisation periodo_di_indennizzo",
    State = "*status statut etat stato estado situacao",
    Damage = "damage zerstorung* dommage danno *grad",
    Reinstatement = "reinst* wiederauffull* reconstitution* reintegr* ricostituzion* reinstal*",
    Aggregate = "aggregate annual aad aal jahres* annuel* annu* anual agregad*",
    Band = "band range bracket size klasse tranche fascia scaglion*",
    Lower = "lower min minimum untergrenze over above uber",
    Upper = "upper max maximum obergrenze",
    Curve = "curve *kurve courbe curva mbbefd c",
    RiskProfile = "*profil profile profilo",
    Estimate = "est egnpi estimate* forecast budget* plan projected expected schatzung* geschatzt prognose erwartet estim* prevision* prevu stima* previst* e begroot begroting",
    Summary = "summary overview pivot triangle ubersicht zusammenfassung resume synthese recap* riepilogo sintesi resumen resumo overzicht triangulo driehoek",
    Status = "open closed settled pending offen* erledigt* geschlossen* ouvert* clos aperti chiusi abiertos cerrados pendientes abertos encerrados gesloten lopend*",
    /// One of the heads of damage that make up a loss.
    Part = "building content gebaude* inhalt* batiment contenu* fabbricat* edificio* contenido conteudo opstal inboedel bi pd business_interruption betriebsunterbr* profit property_damage medical bodily sachschad* personenschad* materiel* corporel* materiale* lucro",
    /// The mean size of a class's claims.
    Severity = "severity average_claim mean_claim avg_claim average_cost average_loss cost_per_claim durchschnittsschaden schadendurchschnitt cout_moyen costo_medio coste_medio custo_medio gemiddelde_schade",
    Cumulative = "cum cumul* kumul* acumul* to_date",
    /// Of a payment that is not cumulative.
    Single = "increment* inkrement* in_year in_that_year in_the_year in_period in_the_period during transaction* im_jahr de_l_exercice del_ejercicio",
    /// A term of a treaty, other than its layers.
    Term = "brokerage courtage corretaje corretagem commission* comision* clause *klausel clausola clausula clausule indexation stabili* aad aal aggregate share cession sliding swing alae fot sunset no_claims_bonus",
    /// Of the output of a catastrophe model.
    Simulation = "trial sim simulat* sample sampleid yearid year_id iteration scenario periodweight yelt ylt plt",
    ReturnPeriod = "return_period returnperiod rp oep aep exceedance wiederkehr* jahrlichkeit periode_de_retour periodo_de_retorno periodo_di_ritorno tempo_di_ritorno herhalingstijd terugkeer*",
    /// A table that counts claims above amounts.
    Above = "above threshold exceeding grenze uber seuil soglia",
}

/// The words of a text, in lower case and without the accents of any of these languages.
pub fn words_of(text: &str) -> Vec<String> {
    let plain = |letter: char| match letter {
        'á' | 'ã' => 'a',
        'ë' => 'e',
        'í' | 'ï' => 'i',
        'ó' | 'õ' => 'o',
        'ú' => 'u',
        'ñ' => 'n',
        'ç' => 'c',
        other => other,
    };
    headers::tokens(text).iter().map(|word| word.chars().map(plain).collect()).collect()
}

/// The meanings that a text has.
#[derive(Debug, Clone, Copy, Default)]
pub struct Words(u64);

impl Words {
    pub fn of(text: &str) -> Self {
        let padded = format!(" {} ", words_of(text).join(" "));
        let found = PATTERNS.iter().filter(|pattern| pattern.is_in(&padded));
        Self(found.fold(0, |bits, pattern| bits | 1 << pattern.meaning as u32))
    }

    pub fn has(self, word: Word) -> bool {
        self.0 >> word as u32 & 1 == 1
    }

    pub fn any(self, words: &[Word]) -> bool {
        words.iter().any(|&word| self.has(word))
    }

    /// With those of some meanings that another text has.
    pub fn with(self, other: Self, words: &[Word]) -> Self {
        Self(words.iter().fold(self.0, |bits, &word| bits | other.0 & 1 << word as u32))
    }

    /// With one more meaning, if that holds.
    pub fn and(self, word: Word, holds: bool) -> Self {
        Self(self.0 | u64::from(holds) << word as u32)
    }

    /// 1 if it has the meaning, and else 0.
    pub fn weight(self, word: Word) -> f64 {
        f64::from(self.has(word))
    }
}

/// One spelling of a meaning, and whether other letters may stand before it and after it.
struct Pattern {
    meaning: Word,
    letters: String,
    is_open: [bool; 2],
}

static PATTERNS: LazyLock<Vec<Pattern>> = LazyLock::new(|| {
    let pattern = |meaning, word: &str| Pattern {
        meaning,
        letters: word.trim_matches('*').replace('_', " "),
        is_open: [word.starts_with('*'), word.ends_with('*')],
    };
    WORDS
        .iter()
        .flat_map(|&(meaning, words)| words.split(' ').map(move |word| pattern(meaning, word)))
        .collect()
});

impl Pattern {
    fn is_in(&self, padded: &str) -> bool {
        let (text, letters) = (padded.as_bytes(), self.letters.as_bytes());
        (1..text.len()).filter(|&at| Some(&text[at]) == letters.first()).any(|at| {
            let Some(after) = text[at..].strip_prefix(letters) else { return false };
            let ends = after.starts_with(b" ") || letters.len() > 2 && after.starts_with(b"s ");
            (self.is_open[0] || text[at - 1] == b' ') && (self.is_open[1] || ends)
        })
    }
}
