//! Whether an interruption has ended, from the words of its status.

use crate::files::table::headers::tokens;

/// The starts of words, in English, German, French and Italian.
const UNFINISHED: &str = "open running ongoing continu pending active unfinished exhaust expired cut censor reached still \
    offen lauf andauer ausgeschopft erschopft abgelaufen pendent ouvert cours epuis atteint apert corso esaurit";
const ENDED: &str = "closed settled ended finish resumed restor complet final paid \
    erledigt geschlossen abgeschlossen beendet reguliert clos termin regle repris chius conclus liquidat";

/// None if its words do not tell.
pub fn has_ended(status: &str) -> Option<bool> {
    let words = tokens(status);
    let says = |stems: &str| {
        stems.split_whitespace().any(|stem| words.iter().any(|word| word.starts_with(stem)))
    };
    let is_denied = words.iter().any(|word| ["not", "nicht", "non"].contains(&word.as_str()));
    if says(UNFINISHED) { Some(false) } else { says(ENDED).then_some(!is_denied) }
}
