//! What the words of a header or a title mean, in English, German, French and Italian.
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
    Incurred = "*incurred incur inc *aufwand *aufwendungen charge onere oneri encouru reported_amount reported_loss reported_value",
    Ultimate = "ultimate ultime endschaden* ultimo",
    Total = "total* tot gesamt* summe complessiv* insgesamt globale",
    Loss = "loss losses *loss *claim *schaden* sinistre sinistr* perte perdita danno danni damage dommage degat indemnit* *entschadigung* indennizz* risarciment* severity benefit leistung* prestation",
    Money = "amount amt *betrag *betrage montant import* *cost* *kosten cout size *hohe value valeur valore *wert ammontare",
    Paid = "paid payment *zahlung* bezahlt* gezahlt* paiement paye payee regle reglee reglement pagat* pagament* liquidat* settled",
    Reserve = "*reserve* outstanding os o_s oslr osl *ruckstellung* provision psap sap suspens riserv* unpaid ausstehend case",
    Expense = "alae lae ulae expense expenses fee legal frais spese honoraires regulierungskosten interest zinsen",
    Including = "incl including inkl einschl* compris compres* inclus* excl excluding exkl ohne hors esclus*",
    Net = "net netto nette* retained eigenbehalt",
    Gross = "gross brutto* brut brute lord* fgu ground_up 100",
    /// A reinsurer's part of a loss.
    Ceded = "ceded share layer xs xl xol excess reinsur* ri ruckversicher* rv anteil* cede cedee cession reassur* cedut* riassicur* quota recoverable",
    Recovery = "recover* salvage subrogation *regress* recours rivals* recuper*",
    /// An earlier figure, or the move from it.
    Earlier = "previous prior prev last_year initial first original orig old vorjahr* alt erst* precedent* anterieur* ancien* iniziale vecchi* change movement delta diff* veranderung* variation variazion* backup archiv*",
    Indexed = "indexed inflated trended adjusted as_if asif norm* indexiert* indexe* revaloris* indicizzat* rivalutat*",
    Count = "count *anzahl* anz *zahl nombre nb nbre number_of no_of num_of n_of numero_di n_di frequency haufigkeit frequence",
    People = "death fatalit* injur* affected victim person people casualt* tote verletzte deces morti feriti age claimants",
    Identifier = "id no nr num n number numero ref reference riferimento code key *nummer *nr police polizza codice zip plz dossier pratica aktenzeichen",
    Event = "event ereignis* evenement evento cat catastrophe occurrence",
    SumInsured = "sum_insured sums_insured insured_sum insured_value amount_insured insured_amount sum_at_risk tsi tiv si pml eml mpl *versicherungssumme* vs risikosumme* capital capitaux assure assuree assures somma_assicurata somme_assicurate assicurat* smp",
    Limit = "limit limite* *limit haftung* haftstrecke deckung* portee plafond garantie portata massimale cover capacity",
    Attachment = "deductible retention attachment priority excess xs priorit* selbstbehalt* franchise franchigia ritenzione",
    Premium = "premium gnpi gnepi gwp gep nep npi epi egnpi *pramie* *praemie* *beitrag* prime premio premi assiette encaissement cotisation* monte_premi",
    Exposure = "exposure exposition esposizione weight gewicht poids peso payroll lohnsumme salaire salari volume* turnover umsatz vehicle fahrzeug* jahreseinheiten vehicule veicoli lives headcount policies policen polizze contrats vertrage risks risiken risques rischi bestand pr",
    Ratio = "ratio rate *quote *satz taux tasso rapporto average avg mean durchschnitt* moyen* medi* percent* pct rol",
    Index = "*index indice inflation teuerung cpi",
    Date = "*date *datum data datetime dt dol day tag jour giorno *tag when occurred month monat mois mese",
    Year = "*year *jahr annee anno exercice esercizio yr ay uy uwy yoa generazione",
    /// Of the day or the year in which a loss happened.
    Occurrence = "accident occurrence occurred event incident unfall* ereignis* eintritt* anfall* survenance accadiment* avvenimento dol ay",
    Underwriting = "underwriting uw u_w uy uwy yoa policy treaty contract zeichnung* vertrag* souscription sottoscrizione",
    /// Of a day that follows the loss.
    Later = "report* notifi* advi* entry entered created recorded booked booking updated modified melde* gemeldet erfass* eingang* buchung* declar* saisie ouverture enregistr* denunc* apertura registrazion* inseriment* close* settle* cloture chiusura erledig* payment paid zahlung* paiement pagamento",
    /// Of a day that says nothing of when a loss happened.
    Unrelated = "birth dob geburt* naissance nascita inception expiry effet echeance ablauf* vertragsbeginn versicherungsbeginn decorrenza scadenza built baujahr construction issued permit",
    Valuation = "valuation evaluation valued as_at as_of asof *stichtag bewertung* stand arrete situation inventaire vision valutazione snapshot",
    Development = "dev development abwicklung* developpement sviluppo month monate mois mesi",
    Start = "start* from begin* von debut inizio dal da de ab",
    End = "end ended to until resumed restart* restor* bis ende wiederaufnahme fin reprise fine ripresa al a",
    Currency = "currency ccy cur curr wahrung* devise monnaie valuta divisa",
    Class = "class klasse classe cl cause ursache causa industry branche secteur settore segment category kategorie categori* type typ tipo state kanton canton cantone risk risiko risque rischio trade occupancy",
    Group = "group gruppe groupe gruppo country land pays paese cohort",
    Period = "period periode periodo quarter quartal trimestre month monat mois mese",
    Duration = "duration *dauer duree durata downtime length interrupted",
    Waiting = "waiting karenz* wartezeit carence franchise franchigia time_excess time_deductible",
    IndemnityPeriod = "indemnity_period indemnity_month indemnity_day mip ip haftzeit haftungszeit indemnisation periodo_di_indennizzo",
    State = "*status statut etat stato",
    Damage = "damage zerstorung* dommage danno *grad",
    Reinstatement = "reinst* wiederauffull* reconstitution* reintegr* ricostituzion*",
    Aggregate = "aggregate annual aad aal jahres* annuel* annu*",
    Band = "band range bracket size klasse tranche fascia scaglion*",
    Lower = "lower min minimum untergrenze over above uber",
    Upper = "upper max maximum obergrenze",
    Curve = "curve *kurve courbe curva mbbefd c",
    RiskProfile = "*profil profile profilo",
    Estimate = "est egnpi estimate* forecast budget* plan projected expected schatzung* geschatzt prognose erwartet estim* prevision* prevu stima* previst* e",
    Summary = "summary overview pivot triangle ubersicht zusammenfassung resume synthese recap* riepilogo sintesi",
    Status = "open closed settled pending offen* erledigt* geschlossen* ouvert* clos aperti chiusi",
    /// A table that counts claims above amounts.
    Above = "above threshold exceeding grenze uber seuil soglia",
}

/// The meanings that a text has.
#[derive(Debug, Clone, Copy, Default)]
pub struct Words(u64);

impl Words {
    pub fn of(text: &str) -> Self {
        let padded = format!(" {} ", headers::tokens(text).join(" "));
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
