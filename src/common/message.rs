//! A message is a whole sentence with a code and named values, so that it can be translated.
//!
//! A sentence names each value in braces, with how it is written:
//!
//! | In the sentence              | Gives                                         |
//! |------------------------------|-----------------------------------------------|
//! | `{value}`, `{value:rough}`   | Six or three significant digits, or the text  |
//! | `{share:%}`, `{share:rough%}`| The same as a percentage                      |
//! | `{year:plain}`               | No grouping, as for a year or a row           |
//! | `{name:quoted}`              | The user's own text                           |
//! | `{count:claim/claims}`       | The first for 1, and the second for any other |
//!
//! A code such as `inaccurate/step` is the code `inaccurate` with the value `step` for `case`.

use super::words;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// A figure or a name that a message speaks of.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
pub enum MessageValue {
    /// A number, which is never NaN. A share is a fraction.
    Number(f64),
    /// A name, or the user's own text.
    Text(String),
}

impl Eq for MessageValue {}

impl From<f64> for MessageValue {
    fn from(number: f64) -> Self {
        if number.is_nan() { Self::Text("NaN".into()) } else { Self::Number(number) }
    }
}

macro_rules! values_from {
    ($($source:ty => $convert:expr),*) => {$(
        impl From<$source> for MessageValue {
            fn from(value: $source) -> Self {
                $convert(value)
            }
        }
    )*};
}

values_from!(
    usize => |count| Self::Number(count as f64),
    u32 => |count| Self::Number(f64::from(count)),
    String => Self::Text,
    &String => |text: &String| Self::Text(text.clone()),
    &str => |text: &str| Self::Text(text.into())
);

/// The values of a message, by name.
pub type MessageValues = BTreeMap<String, MessageValue>;

pub struct Message {
    pub code: String,
    pub text: String,
    pub values: MessageValues,
}

impl Message {
    pub fn new(code: &str, sentence: &str, named: &[(&str, MessageValue)]) -> Self {
        let mut values: MessageValues =
            named.iter().map(|(name, value)| ((*name).into(), value.clone())).collect();
        let (code, case) = code.split_once('/').unwrap_or((code, ""));
        values.extend((!case.is_empty()).then(|| ("case".into(), case.into())));

        let mut pieces = sentence.split('{');
        let mut text = pieces.next().unwrap_or_default().to_owned();
        for (slot, rest) in pieces.filter_map(|piece| piece.split_once('}')) {
            let (name, style) = slot.split_once(':').unwrap_or((slot, ""));
            debug_assert!(values.contains_key(name), "{code} has no value for {name}");
            text.extend(values.get(name).map(|value| written(value, style)));
            text.push_str(rest);
        }
        Self { code: code.into(), text, values }
    }
}

fn written(value: &MessageValue, style: &str) -> String {
    match (value, style) {
        (MessageValue::Text(text), "quoted") => words::quoted(text),
        (MessageValue::Text(text), _) => text.clone(),
        (&MessageValue::Number(number), style) => match (style, style.split_once('/')) {
            (_, Some((one, other))) => if number == 1.0 { one } else { other }.into(),
            ("plain", _) => number.to_string(),
            ("rough", _) => words::significant(number, 3),
            ("%", _) => format!("{}%", words::significant(100.0 * number, 6)),
            ("rough%", _) => format!("{}%", words::significant(100.0 * number, 3)),
            _ => words::significant(number, 6),
        },
    }
}

/// A [`Message`] from its code, its sentence, and each value as `name = value` or as `name`.
macro_rules! message {
    (@value $name:ident) => { $name };
    (@value $name:ident $value:expr) => { $value };
    ($code:literal, $sentence:literal $(, $name:ident $(= $value:expr)?)* $(,)?) => {
        $crate::common::message::Message::new($code, $sentence, &[$((
            stringify!($name),
            $crate::common::message::message!(@value $name $($value)?).into(),
        )),*])
    };
}
pub(crate) use message;

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_value_is_written_in_its_style_and_kept_as_it_is() {
        let values = [("n", 1_250.04.into()), ("one", 1.0.into()), ("name", "{n}".into())];
        let sentence = "{n} {n:rough} {n:plain} {one:%} {one:loss/losses} {n:a/b} {name:quoted}";
        let message = Message::new("code/variant", sentence, &values);
        assert_eq!(message.text, "1,250.04 1,250 1250.04 100% loss b “{n}”");
        assert_eq!(message.code, "code");
        assert_eq!(message.values["case"], "variant".into());
        assert_eq!(message.values["n"], 1_250.04.into());
    }
}
