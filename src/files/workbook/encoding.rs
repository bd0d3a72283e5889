//! From the bytes of a text file to text.

use crate::common::error::{Result, Warning, ensure, error, warning};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use std::borrow::Cow;

/// Decodes a text file and ends all its lines with `\n`.
pub fn decode<'a>(
    bytes: &'a [u8],
    label: Option<&str>,
    warnings: &mut Vec<Warning>,
) -> Result<Cow<'a, str>> {
    let named = |label: &str| {
        let unknown =
            || error!("encoding", "unknown-encoding", "{label:quoted} is not an encoding.", label);
        Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(unknown)
    };
    let known = label.map(named).transpose()?.or_else(|| evident(bytes));
    let (text, encoding, damaged) = known.unwrap_or_else(|| guess(bytes)).decode(bytes);

    let is_binary = |byte: &u8| *byte < 32 && !b"\t\n\r\x0b\x0c\x1a".contains(byte);
    let start = text.trim_end_matches('\0').bytes().take(100_000);
    ensure!(
        100 * start.clone().filter(is_binary).count() <= start.count(),
        "data",
        "not-a-table/binary",
        "The file is neither text nor a workbook. Save it from Excel as xlsx or CSV."
    );
    if damaged {
        let name = encoding.name();
        warning!(
            warnings,
            "encoding",
            "damaged-text",
            "Some characters are not valid {name}, and show as “�”.",
            name
        );
    } else if known.is_none() {
        warning!(
            warnings,
            "encoding",
            "guessed-encoding",
            "The file does not name its encoding, and was read as {name}. That affects only letters such as ü and é.",
            name = encoding.name()
        );
    }
    Ok(if text.contains(['\r', '\0']) {
        with_line_feeds(text.trim_end_matches('\0')).into()
    } else {
        text
    })
}

/// Turns `\r\r\n`, `\r\n` and `\r` into `\n`, in one copy.
fn with_line_feeds(mut text: &str) -> String {
    let mut result = String::with_capacity(text.len());
    while let Some((line, rest)) = text.split_once('\r') {
        result.push_str(line);
        result.push('\n');
        text = rest.strip_prefix("\r\n").or(rest.strip_prefix('\n')).unwrap_or(rest);
    }
    result + text
}

/// The encoding, where the bytes leave no doubt.
fn evident(bytes: &[u8]) -> Option<&'static Encoding> {
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        return Some(encoding);
    }
    // A table in UTF-16 is mostly digits and separators, in which every other byte is 0.
    let start = &bytes[..bytes.len().min(4_096)];
    let zeros =
        |first: usize| start.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if 4 * odd > start.len() && 8 * even < odd => Some(UTF_16LE),
        (even, odd) if 4 * even > start.len() && 8 * odd < even => Some(UTF_16BE),
        _ => std::str::from_utf8(bytes).is_ok().then_some(UTF_8),
    }
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    let lines = bytes.split_inclusive(|&byte| byte == b'\n' || byte == b'\r');
    let telling: Vec<u8> =
        lines.filter(|line| !line.is_ascii()).flatten().take(50_000).copied().collect();
    // Other encodings seldom spell a letter of UTF-8 by chance, so this is UTF-8 with a flaw.
    let (letters, flaws) = telling.utf8_chunks().fold((0, 0), |(letters, flaws), chunk| {
        let wide = chunk.valid().chars().filter(|letter| !letter.is_ascii()).count();
        (letters + wide, flaws + usize::from(!chunk.invalid().is_empty()))
    });
    if letters >= 3 * flaws {
        return UTF_8;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&telling, false);
    // A few place names are thin evidence, so lean towards Western Europe.
    detector.guess(Some(b"ch"), Utf8Detection::Deny)
}
