//! A title, a note or a header as words, amounts, years and dates.

use super::vocabulary::words_of;
use crate::common::notation::date::{self, Date};
use crate::common::notation::number;

#[derive(Debug, Clone, PartialEq)]
pub enum Token {
    /// In lower case, and without accents.
    Word(String),
    Currency(String),
    /// Thousands or millions, not as part of an amount.
    Unit(f64),
    Amount {
        value: f64,
        is_scaled: bool,
    },
    Year(f64),
    Date(Date),
}

fn unit_word(word: &str) -> Option<f64> {
    match word {
        "thousand" | "thousands" | "tsd" | "tausend" | "tausenden" | "millier" | "milliers"
        | "migliaia" | "mila" | "miles" | "milhares" | "duizend" | "duizenden"
        | "duizendtallen" | "000" | "000s" | "000's" | "k" | "t" => Some(1e3),
        "million" | "millions" | "millionen" | "mio" | "mill" | "mn" | "mln" | "milioni"
        | "milione" | "millones" | "milhoes" | "milhões" | "miljoen" | "miljoenen" | "m" | "mm" => {
            Some(1e6)
        }
        "lakh" | "lakhs" | "lac" | "lacs" => Some(1e5),
        "crore" | "crores" | "cr" => Some(1e7),
        "billion" | "billions" | "bn" | "mrd" | "milliarden" | "milliard" | "milliards"
        | "miliardi" | "miljard" | "bilhoes" => Some(1e9),
        _ => None,
    }
}

fn currency_word(word: &str) -> Option<Token> {
    // In a title, "pen", "try" and "mad" are words.
    let is_code = !word.chars().any(char::is_lowercase)
        || ["eur", "euro", "euros", "chf", "usd", "gbp"].contains(&&*word.to_lowercase());
    let name =
        if word.to_lowercase().starts_with("euro") { "EUR".into() } else { word.to_uppercase() };
    match &*word.to_lowercase() {
        "rs" | "₹" | "rupees" => Some(Token::Currency("INR".into())),
        "reais" | "r$" => Some(Token::Currency("BRL".into())),
        "franken" | "franchi" | "sfr" => Some(Token::Currency("CHF".into())),
        _ => (is_code && number::is_currency(word))
            .then(|| Token::Currency(number::currency_code(&name).into())),
    }
}

/// A currency and its unit in one word: TEUR, k€, EURm, £'000.
fn scaled_currency(word: &str) -> Option<[Token; 2]> {
    word.char_indices().skip(1).find_map(|(at, _)| {
        let (head, tail) = word.split_at(at);
        let unit = |text: &str| {
            unit_word(text.trim_matches(['\'', '’', '/', '.']).to_lowercase().as_str())
                .map(Token::Unit)
        };
        let suffix =
            || currency_word(head).zip(unit(tail).filter(|_| !tail.eq_ignore_ascii_case("t")));
        currency_word(tail).zip(unit(head)).or_else(suffix).map(|(currency, unit)| [currency, unit])
    })
}

/// The pieces of a text. A dash between figures is a piece, and so is a sign of comparison.
fn pieces(text: &str) -> Vec<String> {
    let text: String = text.chars().take(400).collect();
    let spaced = text
        .replace(['(', ')', '[', ']', ';', ':', '_', '=', '*'], " ")
        .replace(['–', '—'], " - ")
        .replace(['>', '≥'], " > ");
    let mut pieces: Vec<String> = Vec::new();
    for piece in spaced
        .split_whitespace()
        .map(|piece| piece.trim_end_matches([',', '.']))
        .filter(|piece| !piece.is_empty())
    {
        let is_time =
            |side: &str| side.len() >= 4 && side.starts_with(|c: char| c.is_ascii_digit());
        let is_group =
            piece.len() >= 3 && piece.bytes().take_while(u8::is_ascii_digit).count() == 3;
        let goes_on = |last: &&mut String| {
            last.split(' ')
                .all(|group| group.len() <= 3 && group.bytes().all(|byte| byte.is_ascii_digit()))
        };
        match (piece.split_once('-'), pieces.last_mut().filter(goes_on)) {
            (Some((from, to)), _) if is_time(from) && is_time(to) && !to.contains('-') => {
                pieces.extend([from, "-", to].map(String::from))
            }
            (_, Some(last)) if is_group => *last = format!("{last} {piece}"),
            _ => pieces.push(piece.into()),
        }
    }
    pieces
}

/// A date in the next few pieces, and how many it takes. The day comes first unless it cannot.
fn date_at(pieces: &[String]) -> Option<(Date, usize)> {
    (1..=pieces.len().min(3)).rev().find_map(|count| {
        let text = pieces[..count].join(" ");
        let names_month = text.contains(char::is_alphabetic) && pieces[0] != "-";
        (count == 1 || names_month)
            .then(|| date::read(&text).any())
            .flatten()
            .map(|date| (date, count))
    })
}

pub fn tokens_of(text: &str) -> Vec<Token> {
    let (pieces, mut tokens, mut at) = (pieces(text), Vec::new(), 0);
    while at < pieces.len() {
        let (date, count) = date_at(&pieces[at..]).unzip();
        match date {
            Some(date) => tokens.push(Token::Date(date)),
            None => push_piece(&pieces[at], pieces.get(at + 1), &mut tokens),
        }
        at += count.unwrap_or(1);
    }
    with_scales_applied(tokens)
}

fn push_piece(piece: &str, next: Option<&String>, tokens: &mut Vec<Token>) {
    let lower = piece.to_lowercase();
    let bare = lower.trim_start_matches(['\'', '’', '‘', '/', 'x', '×']);
    let after = |words: &[&str]| matches!(tokens.last(), Some(Token::Word(word)) if words.contains(&word.as_str()));
    let beside_figure = matches!(tokens.last(), Some(Token::Currency(_) | Token::Amount { .. }))
        || next.is_some_and(|next| currency_word(next).is_some());
    let is_thousand = bare.chars().filter(char::is_ascii_digit).eq("1000".chars())
        && !bare.contains(char::is_alphabetic);
    let year = lower
        .split('/')
        .next()
        .and_then(|first| first.parse::<f64>().ok())
        .filter(|year| (1900.0..2100.0).contains(year) && year.fract() == 0.0);

    // "Mil" is a thousand in Spanish and Portuguese, and "miles" are also a distance.
    let is_marked = beside_figure || after(&["in", "en", "em"]);
    let iberian =
        (bare == "mil" && next.is_none_or(|next| !next.starts_with("mill"))).then_some(1e3);
    if let Some(unit) = unit_word(bare)
        .or(iberian)
        .filter(|_| bare.len() > 2 && !bare.starts_with("mile") || is_marked)
    {
        tokens.push(Token::Unit(unit));
    } else if is_thousand && (bare != lower || after(&["in", "en", "x", "par", "per"])) {
        tokens.push(Token::Unit(1e3));
    } else if let Some(found) = currency_word(piece)
        .map(|currency| vec![currency])
        .or_else(|| scaled_currency(piece).map(Vec::from))
    {
        tokens.extend(found);
    } else if let Some(year) = year {
        tokens.push(Token::Year(year));
    } else if let Some(written) = number::read(piece).filter(|written| !written.is_share) {
        tokens.extend(currency_word(written.currency));
        // In a title, 500.000 and 500,000 are both half a million.
        let value = [written.readings.first, written.readings.second]
            .into_iter()
            .flatten()
            .fold(f64::MIN, f64::max);
        let is_scaled = piece.replace(written.currency, "").contains(char::is_alphabetic);
        tokens.push(Token::Amount { value, is_scaled });
    } else if ["-", ">", "%"].contains(&piece) {
        tokens.push(Token::Word(piece.into()));
    } else {
        let word =
            |word: String| match (unit_word(&word), currency_word(&word), word.parse::<f64>()) {
                (Some(unit), ..) if word.len() > 2 && word != "000" && word != "miles" => {
                    Token::Unit(unit)
                }
                (_, Some(currency), _) => currency,
                (.., Ok(year)) if (1900.0..2100.0).contains(&year) => Token::Year(year),
                _ => Token::Word(word),
            };
        tokens.extend(words_of(piece).into_iter().map(word));
    }
}

/// In "1.5 Mio. EUR" and "500 TEUR", the unit belongs to the amount.
fn with_scales_applied(tokens: Vec<Token>) -> Vec<Token> {
    let mut result: Vec<Token> = Vec::new();
    for token in tokens {
        let before =
            result.iter_mut().rev().take(2).find(|token| !matches!(token, Token::Currency(_)));
        match (&token, before) {
            (Token::Unit(unit), Some(Token::Amount { value, is_scaled })) if !*is_scaled => {
                (*value, *is_scaled) = (*value * unit, true)
            }
            _ => result.push(token),
        }
    }
    result
}
