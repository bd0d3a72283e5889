//! The header words by which a table's layout is found, in English, German, French and Italian.
//!
//! `legacy/columns.rs` also guesses the columns of old saved files by them, so these lists must not change.
//! `survey/vocabulary.rs` has the words by which columns are chosen now.

use crate::files::roles::Role;

/// The words that suggest a role, the most telling first. They are lower case, without accents.
fn words(role: Role) -> &'static str {
    match role {
        Role::Amount => {
            "ultimate incurred amount betrag montant importo importi aufwand loss size cost kosten cout \
             costo schadenhohe charge ammontare entschadigung indemnite indemnity liquidato severity \
             total totale gesamt gross brutto brut lordo paid zahlung claim schaden sinistre sinistro \
             perte danno above threshold grenze seuil soglia"
        }
        Role::Date => "date datum data day tag jour giorno occurred survenance accadimento",
        Role::Year => {
            "date datum data year jahr annee anno exercice esercizio yr ay uwy day tag jour giorno"
        }
        Role::Count => "count anzahl nombre numero number zahl claims schaden sinistres sinistri n",
        Role::Class => {
            "class klasse classe cause ursache causa industry branche secteur settore segment category \
             kategorie categorie categoria type typ tipo state kanton canton cantone risk risiko risque \
             rischio cl"
        }
        Role::Group => "group gruppe groupe gruppo country land pays paese cohort",
        Role::Period => {
            "period periode periodo year jahr annee anno quarter quartal trimestre month monat mois mese yr"
        }
        Role::Ratio => {
            "ratio rate quote satz taux tasso rapporto average mean moyenne media value wert valeur valore"
        }
        Role::Total => {
            "loss claims incurred schaden aufwand sinistre sinistri charge perte amount betrag montant importo"
        }
        Role::Exposure | Role::SumInsured => {
            "weight gewicht poids peso exposure exposition esposizione payroll lohnsumme salaire salari \
             volume volumen versicherungssumme insured assure assicurata tsi tiv gnpi premium pramie praemie prime premio premi risks risiken policies policen \
             polizze pr"
        }
        Role::Duration => {
            "duration dauer duree durata minutes minuten minuti hours stunden heures ore days tage jours \
             giorni weeks wochen months monate mois mesi downtime length"
        }

        Role::Index => "index indice inflation teuerung cpi",
        Role::Damage => "damage zerstorung dommage danno ratio grad taux",

        _ => "",
    }
}

/// Words that say that a figure or a date is that of a loss.
const OF_A_LOSS: &str = "loss claim incurred accident occurrence occurred event schaden unfall ereignis \
    sinistre survenance perte sinistro sinistri accadimento danno";
/// "Number of claims" and "Loss limit" are no losses.
const NEVER_A_LOSS: &str =
    "count anzahl nombre nb ratio quote limit frequency haufigkeit frequence";
/// Nor is "Amount insured", though "Insured loss" is one.
const OF_THE_POLICY: &str = "insured versicherung assure assicurat deductible selbstbehalt franchise \
    franchigia retention premium pramie praemie prime premio tariff tarif exposure payroll";
/// Dates that say nothing of when a loss happened, and dates that follow it.
const UNRELATED_DATES: &str = "birth dob geburt naissance nascita inception expiry effet ablauf \
    vertragsbeginn versicherungsbeginn decorrenza scadenza valuation evaluation stichtag arrete built baujahr construction";
const LATER_DATES: &str = "report notifi meldedat meldung declaration denuncia paid payment zahlung paiement \
    pagamento close settle cloture chiusura";

/// The two parts of what a claim costs.
const PAID: &str = "paid payment zahlung bezahlt paiement regle pagato pagamento liquidato";
const RESERVED: &str = "reserve outstanding os ruckstellung provision suspens riserva riservato";

/// Headers of numbers that are not quantities.
const IDENTIFIERS: &str =
    "id no nr num ref reference code key nummer police policy polizza codice zip plz";

/// The words of a header: "ClaimCost2007" is claim, cost and 2007.
pub fn tokens(header: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut previous = ' ';
    for c in header.chars().take(200) {
        if previous.is_lowercase() && c.is_uppercase() || previous.is_numeric() != c.is_numeric() {
            spaced.push(' ');
        }
        spaced.extend(c.to_lowercase().map(|c| match c {
            'à' | 'â' | 'ä' => 'a',
            'é' | 'è' | 'ê' => 'e',
            'ì' | 'î' => 'i',
            'ò' | 'ô' | 'ö' => 'o',
            'ù' | 'û' | 'ü' => 'u',
            _ if c.is_alphanumeric() => c,
            _ => ' ',
        }));
        previous = c;
    }
    spaced.split_whitespace().map(String::from).collect()
}

/// Whether a header has one of the words, or a longer one of them within a compound.
fn mentions(tokens: &[String], words: &str) -> bool {
    let within = |word: &str, token: &String| {
        token.strip_suffix('s').unwrap_or(token) == word
            || word.len() >= 4 && token.starts_with(word)
            || word.len() >= 6 && token.contains(word)
    };
    words.split_whitespace().any(|word| tokens.iter().any(|token| within(word, token)))
}

/// Whether a header says that its column holds something else than the role asks for.
pub fn rules_out(header: &str, role: Role) -> bool {
    let tokens = tokens(header);
    let says = |words| mentions(&tokens, words);
    let counts = tokens.len() > 1 && ["number", "numero", "no", "n"].contains(&tokens[0].as_str());
    match role {
        Role::Amount | Role::Total => {
            counts || says(NEVER_A_LOSS) || says(OF_THE_POLICY) && !says(OF_A_LOSS)
        }
        Role::Exposure | Role::SumInsured => says(OF_A_LOSS) && says("insured assure assicurat"),
        Role::Date | Role::Year => says(UNRELATED_DATES),
        Role::Duration => says("waiting karenz wartezeit carence franchise indemnity haftzeit"),
        _ => false,
    }
}

/// How strongly a header suggests a role, from 0 to 100.
pub fn affinity(header: &str, role: Role) -> usize {
    let tokens = tokens(header);
    // German joins its words, and what a compound is stands at its end: Schadendatum is a date.
    let matches = |word: &str, token: &str| {
        let singulars =
            ["", "s", "es", "e", "en"].into_iter().filter_map(|end| token.strip_suffix(end));
        singulars.into_iter().any(|form| match word.len() {
            ..3 => token == word,
            3 => form == word,
            _ => form.ends_with(word),
        })
    };
    let rank = words(role)
        .split_whitespace()
        .position(|word| tokens.iter().any(|token| matches(word, token)));
    rank.map_or(0, |rank| 100 - rank)
}

/// How well a date's header fits the day of a loss: 0 for a later day, and 2 if it says so.
pub fn nearness_to_loss(header: &str) -> usize {
    let tokens = tokens(header);
    if mentions(&tokens, LATER_DATES) { 0 } else { 1 + usize::from(mentions(&tokens, OF_A_LOSS)) }
}

/// The numbers in a header, which name its period where periods run across.
pub fn period(header: &str) -> Vec<u64> {
    tokens(header).iter().filter_map(|token| token.parse().ok()).collect()
}

/// Whether a header names a policy number or the like.
pub fn is_identifier(header: &str) -> bool {
    let names = |token: &String| {
        IDENTIFIERS.split(' ').any(|word| word == token)
            || token.ends_with("nummer")
            || token.ends_with("nr")
    };
    let tokens = tokens(header);
    let numbered = tokens.len() > 1 && tokens.last().is_some_and(|last| last == "number");
    numbered || header.contains(['#', '°']) || tokens.last().is_some_and(names)
}

/// Whether a header names the number of a claim.
pub fn is_claim_number(header: &str) -> bool {
    let tokens = tokens(header);
    is_identifier(header) && mentions(&tokens, OF_A_LOSS) && !mentions(&tokens, "code type cause")
}

/// Whether one header names what has been paid, and the other what is still reserved.
pub fn are_paid_and_reserved(first: &str, second: &str) -> bool {
    let first = tokens(first);
    mentions(&first, PAID) && !mentions(&first, RESERVED) && mentions(&tokens(second), RESERVED)
}

/// Whether a text is a usual header of any role.
pub fn is_known(text: &str) -> bool {
    Role::ALL.into_iter().any(|role| affinity(text, role) > 0)
}

/// Whether a label says that its row is a sum.
pub fn says_total(label: &str) -> bool {
    let says = |token: &String| {
        ["total", "summe", "gesamt", "ergebnis"].iter().any(|word| token.contains(word))
            || ["sum", "somme", "somma", "suma", "totaux", "totaal", "overall"]
                .contains(&token.as_str())
    };
    // "All years" is a sum, and "All other perils" is not.
    let tokens = tokens(label);
    let has = |word: &str| tokens.iter().any(|token| token == word);
    tokens.iter().any(says) || has("all") && !has("other") && !has("others") && !has("risks")
}

/// Whether a label says that its row is an average, an extreme or a count.
pub fn says_statistic(label: &str) -> bool {
    const WORDS: &str = "average mean avg max min maximum minimum count mittelwert durchschnitt \
        anzahl moyenne nombre media massimo minimo";
    tokens(label).first().is_some_and(|first| WORDS.split_whitespace().any(|word| word == first))
}
