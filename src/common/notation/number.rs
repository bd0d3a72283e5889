//! Amounts with grouping, currency signs, percent signs and accounting negatives.

use super::readings::Readings;

/// A number as it was written.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Written<'a> {
    /// Its value with a decimal point, and with a decimal comma.
    pub readings: Readings<f64>,
    /// The currency sign or code beside it, or "".
    pub currency: &'a str,
    /// Whether it carried a percent or per-mille sign.
    pub is_share: bool,
}

const CURRENCY_SIGNS: &str = "$€£¥₹₩₽₺₪₫฿₴₦₱￥円元";
const CURRENCY_WORDS: &str = "AED ARS ATS AUD BEF BGN BRL CAD CHF CLP CNY COP CZK DEM DKK EGP ESP \
    EUR FRF GBP HKD HUF IDR ILS INR ISK ITL JPY KES KRW MAD MXN MYR NGN NLG NOK NZD PEN PHP PKR PLN \
    QAR RMB RON RSD RUB SAR SEK SGD THB TRY TWD UAH USD VND ZAR Euro Euros Fr SFr DM kr zł Kč Ft lei \
    лв руб грн Rs Rp RM TL";
/// Suffixes and the power of ten that each stands for. A longer one comes before its own ending.
const SCALES: [(&str, i32); 25] = [
    ("%", -2),
    ("％", -2),
    ("‰", -3),
    ("%o", -3),
    ("per mille", -3),
    ("promille", -3),
    ("lakhs", 5),
    ("lakh", 5),
    ("lacs", 5),
    ("lac", 5),
    ("crores", 7),
    ("crore", 7),
    (" cr", 7),
    ("million", 6),
    ("billion", 9),
    ("mio.", 6),
    ("mio", 6),
    ("mrd.", 9),
    ("mrd", 9),
    ("tsd.", 3),
    ("tsd", 3),
    ("bn", 9),
    ("mn", 6),
    ("m", 6),
    ("k", 3),
];
const MINUS: [char; 5] = ['-', '−', '–', '‐', '－'];

/// Reads a number under both conventions. `None` if it is a number under neither.
pub fn read(text: &str) -> Option<Written<'_>> {
    let text = text.trim();
    if text.len() > 400 {
        return None;
    }
    let mut written = Written { readings: digits(text, 0), currency: "", is_share: false };
    if written.readings == Readings::NONE {
        written = decorated(text)?;
    }
    written.readings.any().map(|_| written)
}

/// One name for the usual spellings of a currency.
pub fn currency_code(currency: &str) -> &str {
    match currency {
        "€" | "Euro" | "Euros" => "EUR",
        "$" | "US$" => "USD",
        "£" => "GBP",
        "₹" | "Rs" => "INR",
        "R$" => "BRL",
        "A$" | "AU$" => "AUD",
        "C$" | "CA$" => "CAD",
        "NZ$" => "NZD",
        "HK$" => "HKD",
        "S$" => "SGD",
        "Fr" | "SFr" => "CHF",
        other => other,
    }
}

/// Takes signs, brackets, currency and scale off both ends, in whatever order they come.
fn decorated(text: &str) -> Option<Written<'_>> {
    // Excel's two ways of marking a number as text.
    let formula = text.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
    let mut rest = formula.or(text.strip_prefix('\'')).unwrap_or(text);
    let (mut sign, mut currency, mut power, mut is_whole) = (None, "", None, false);
    loop {
        rest = rest.trim();
        let whole =
            [".-", ".–", ".—", ",-", ",–", ".--"].iter().find_map(|end| rest.strip_suffix(end));
        if let Some(whole) = whole {
            (rest, is_whole) = (whole, true);
        } else if let (None, Some((inner, factor))) = (sign, without_sign(rest)) {
            (rest, sign) = (inner, Some(factor));
        } else if let ("", Some((inner, name))) = (currency, without_currency(rest)) {
            (rest, currency) = (inner, name);
        } else if let (None, Some((inner, exponent))) = (power, without_scale(rest)) {
            (rest, power) = (inner, Some(exponent));
        } else {
            break;
        }
    }
    if rest.is_empty() && !currency.is_empty() && text.contains(MINUS) {
        rest = "0"; // "$ -" is the accounting format's zero
    }
    let power = power.unwrap_or(0);
    let unsigned = match digits(rest, power) {
        // The dash of 1.250,- stands for the cents, so the mark before it groups.
        Readings { first: Some(first), second: Some(second) } if is_whole => {
            Readings::plain(first.max(second))
        }
        readings => readings,
    };
    let signed = |value: Option<f64>| Some(value? * sign.unwrap_or(1.0) + 0.0);
    let readings = Readings { first: signed(unsigned.first), second: signed(unsigned.second) };
    Some(Written { readings, currency, is_share: power < 0 })
}

fn without_sign(text: &str) -> Option<(&str, f64)> {
    let bracketed = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    let negative = bracketed.or(text.strip_prefix(MINUS)).or(text.strip_suffix(MINUS));
    negative.map(|rest| (rest, -1.0)).or(text.strip_prefix('+').map(|rest| (rest, 1.0)))
}

fn is_sign(c: char) -> bool {
    CURRENCY_SIGNS.contains(c)
}

/// Whether a word is a currency's sign, code or name.
pub fn is_currency(word: &str) -> bool {
    static WORDS: std::sync::LazyLock<Vec<&str>> =
        std::sync::LazyLock::new(|| CURRENCY_WORDS.split_whitespace().collect());
    match word.strip_suffix(is_sign) {
        // The letters of US$ or R$. Those of k€ or T€ are a scale, and must not be dropped.
        Some(country) => {
            country.is_empty()
                || word.ends_with('$')
                    && "US U A AU C CA NZ HK S R NT MX".split(' ').any(|c| c == country)
        }
        None => {
            (2..=6).contains(&word.len())
                && WORDS.iter().any(|known| known.eq_ignore_ascii_case(word))
        }
    }
}

fn without_currency(text: &str) -> Option<(&str, &str)> {
    let in_word = |c: char| c.is_alphabetic() || is_sign(c);
    let after = text.trim_start_matches(in_word);
    let first = &text[..text.len() - after.len()];
    if is_currency(first) {
        // The dot of "Fr. 50" is not that of "$.50".
        let abbreviated = !first.ends_with(is_sign) && (first.len() < 3 || after.starts_with(". "));
        return Some((after.strip_prefix('.').filter(|_| abbreviated).unwrap_or(after), first));
    }
    let undotted = text.strip_suffix('.').unwrap_or(text);
    let last = &undotted[undotted.trim_end_matches(in_word).len()..];
    let sign = last.rfind(is_sign).map_or("", |at| &last[at..]);
    let name = [last, sign].into_iter().find(|name| is_currency(name))?;
    Some((&undotted[..undotted.len() - name.len()], name))
}

fn without_scale(text: &str) -> Option<(&str, i32)> {
    let suffixed = SCALES.iter().find_map(|&(suffix, power)| {
        let (rest, end) = text.split_at_checked(text.len().checked_sub(suffix.len())?)?;
        end.eq_ignore_ascii_case(suffix).then_some((rest, power))
    });
    suffixed.or(text.strip_prefix('%').map(|rest| (rest, -2)))
}

fn digit(c: char) -> Option<u8> {
    let zeros = ['0', '０', '٠', '۰'];
    zeros.iter().find_map(|&zero| {
        u8::try_from((c as u32).checked_sub(zero as u32)?).ok().filter(|d| *d < 10)
    })
}

/// Reads bare digits, times a power of ten.
fn digits(text: &str, power: i32) -> Readings<f64> {
    // Most cells are like 1250 or 1250.50, and need no second look.
    if power == 0 && text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.') {
        let fraction = text.find('.').map(|point| text.len() - point - 1);
        if fraction != Some(3)
            && let Some(value) = text.parse().ok().filter(|value: &f64| value.is_finite())
        {
            return Readings {
                first: Some(value),
                second: Some(value).filter(|_| fraction.is_none()),
            };
        }
    }
    if text.contains(['．', '，']) {
        return digits(&text.replace('．', ".").replace('，', ","), power);
    }
    if !text.starts_with(|c: char| digit(c).is_some() || c == '.' || c == ',') {
        return Readings::NONE;
    }
    Readings { first: under(text, '.', ',', power), second: under(text, ',', '.', power) }
}

fn under(text: &str, decimal: char, other: char, power: i32) -> Option<f64> {
    let (mantissa, exponent) = match text.split_once(['e', 'E']) {
        Some((mantissa, exponent)) => (mantissa, exponent.parse::<i16>().ok()?),
        None => (text, 0),
    };
    let (whole, fraction) = mantissa.split_once([decimal, '٫']).unwrap_or((mantissa, ""));
    let is_blank_mark = |c: char| c.is_whitespace() && !c.is_control() || "'’‘ʼ`´٬".contains(c);
    // 1 250,500 has a decimal comma: one number does not group in two ways.
    let by_other = whole.contains(other);
    let mut groups = whole.split(|c| if by_other { c == other } else { is_blank_mark(c) });
    let first = groups.next()?;
    let sizes: Vec<usize> = groups.clone().map(|group| group.chars().count()).collect();
    if let Some((&last, inner)) = sizes.split_last() {
        let lead = first.chars().count();
        let western = lead <= 3 && inner.iter().all(|&size| size == 3);
        let indian = lead <= 2 && other == ',' && by_other && inner.iter().all(|&size| size == 2);
        let scientific = mantissa.len() < text.len();
        if last != 3 || lead == 0 || first.starts_with('0') || scientific || !(western || indian) {
            return None;
        }
    }
    let ascii = |part: &str, plain: &mut String| {
        part.chars().try_for_each(|c| digit(c).map(|d| plain.push(char::from(b'0' + d))))
    };
    let mut plain = String::with_capacity(text.len() + 8);
    std::iter::once(first).chain(groups).try_for_each(|group| ascii(group, &mut plain))?;
    plain.push('.');
    ascii(fraction, &mut plain)?;
    // Scaling the text, not the float, makes 1.1% the double nearest to 0.011.
    if i32::from(exponent) + power != 0 {
        plain += &format!("e{}", i32::from(exponent) + power);
    }
    plain.parse().ok().filter(|value: &f64| value.is_finite())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn only(text: &str) -> Option<f64> {
        let readings = read(text)?.readings;
        assert!(!readings.is_ambiguous(), "{text}");
        readings.any()
    }

    #[test]
    fn it_reads_local_forms() {
        for (text, value) in [
            ("1'250'000", 1_250_000.0),
            ("1.250.000,50 €", 1_250_000.5),
            ("$1,250,000.50 ", 1_250_000.5),
            ("1\u{202f}250,500", 1_250.5),
            ("12,50,000", 1_250_000.0),
            ("Fr. 1’250.–", 1_250.0),
            ("1.000,-", 1_000.0),
            ("250 Tsd.", 250_000.0),
            ("1.5 per mille", 0.0015),
            ("US$ (250)", -250.0),
            ("-CHF 250", -250.0),
            ("250,5-", -250.5),
            ("$.50", 0.5),
            (" $-   ", 0.0),
            ("2.5m", 2_500_000.0),
            ("250 k€", 250_000.0),
            ("1,1 %", 0.011),
            ("1,250E+06", 1_250_000.0),
            ("0,250", 0.25),
            ("－１，２５０．５円", -1_250.5),
            ("1250.500", 1_250.5),
            ("=\"0042\"", 42.0),
        ] {
            assert_eq!(only(text), Some(value), "{text}");
        }
    }

    #[test]
    fn it_refuses_what_is_no_number() {
        for text in [
            "12O00", "1,25,0", "14.03.19", "--5", "", ".", "1e999", "inf", "NaN", "5 T€", "1 2",
            "1\t250",
        ] {
            assert_eq!(only(text), None, "{text}");
        }
    }

    #[test]
    fn it_keeps_both_readings() {
        assert_eq!(
            read("1,250").map(|n| n.readings),
            Some(Readings { first: Some(1250.0), second: Some(1.25) })
        );
    }
}
