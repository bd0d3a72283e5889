//! What column headers say, in English, German, French and Italian.

use super::roles::Role;

/// The words that suggest a role, the most telling first. They are lower case, without accents.
fn words(role: Role) -> &'static str {
    match role {
        Role::Amount => {
            "incurred amount betrag montant importo aufwand loss size cost kosten cout costo \
             schadenhohe charge ammontare severity paid claim schaden sinistre sinistro perte danno \
             above threshold grenze seuil soglia"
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
        Role::Weight => {
            "weight gewicht poids peso exposure exposition esposizione payroll lohnsumme salaire salari \
             volume volumen premium pramie praemie prime premio premi risks risiken policies policen \
             polizze pr"
        }
        Role::Duration => {
            "duration dauer duree durata minutes minuten minuti hours stunden heures ore days tage jours \
             giorni weeks wochen months monate mois mesi downtime"
        }
        Role::Index => "index indice inflation teuerung cpi",
        Role::Damage => "damage zerstorung dommage danno ratio grad taux",
    }
}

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

/// How strongly a header suggests a role, from 0 to 100.
pub fn affinity(header: &str, role: Role) -> usize {
    let tokens = tokens(header);
    // German joins its words, and what a compound is stands at its end: Schadendatum is a date.
    let matches = |word: &str, token: &str| {
        let singular = token.strip_suffix('s').unwrap_or(token);
        [token, singular]
            .iter()
            .any(|form| *form == word || word.len() >= 4 && form.ends_with(word))
    };
    let rank = words(role)
        .split_whitespace()
        .position(|word| tokens.iter().any(|token| matches(word, token)));
    rank.map_or(0, |rank| 100 - rank)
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

/// Whether a text is a usual header of any role.
pub fn is_known(text: &str) -> bool {
    Role::ALL.into_iter().any(|role| affinity(text, role) > 0)
}

/// Whether a label says that its row is a sum.
pub fn says_total(label: &str) -> bool {
    let says = |token: &String| {
        ["total", "summe", "gesamt", "ergebnis"].iter().any(|word| token.contains(word))
            || ["sum", "somme", "somma", "suma", "totaux", "totaal", "all", "overall"]
                .contains(&token.as_str())
    };
    tokens(label).iter().any(says)
}
