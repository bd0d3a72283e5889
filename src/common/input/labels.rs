//! A column of class labels, held as an index into the distinct ones.

use super::decode::{WHOLE_COLUMN, whole_column};
use serde::{Deserialize, Deserializer, Serialize, de};
use std::collections::HashMap;
use tsify::Tsify;

/// The name of a class, which comes back as it was given.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(untagged, expecting = "a string or a number")]
pub enum Label {
    /// A class code.
    Number(f64),
    /// A class name.
    Text(String),
}

impl std::fmt::Display for Label {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Number(number) => number.fmt(formatter),
            Self::Text(text) => text.fmt(formatter),
        }
    }
}

/// A label for each row. The number 7 and the text "7" are one class.
///
/// ```
/// let labels: tarifwerk::input::Labels = ["b", "a", "b"].into_iter().collect();
/// assert_eq!(labels.rows(), [0, 1, 0]);
/// ```
#[derive(Debug, Clone, Default)]
pub struct Labels {
    names: Vec<Label>,
    rows: Vec<u32>,
    by_text: HashMap<String, u32, foldhash::fast::FixedState>,
    by_number: HashMap<u64, u32, foldhash::fast::FixedState>,
}

impl Labels {
    /// The distinct labels, in order of first appearance.
    pub fn names(&self) -> &[Label] {
        &self.names
    }

    /// For each row, the index of its label in [`names`](Self::names).
    pub fn rows(&self) -> &[u32] {
        &self.rows
    }

    fn index(&mut self, text: &str, label: impl FnOnce() -> Label) -> u32 {
        if let Some(&index) = self.by_text.get(text) {
            return index;
        }
        let index = self.names.len() as u32;
        self.names.push(label());
        self.by_text.insert(text.into(), index);
        index
    }

    fn push_text(&mut self, text: &str) {
        let index = self.index(text, || Label::Text(text.into()));
        self.rows.push(index);
    }

    fn push_number(&mut self, number: f64) {
        let number = number + 0.0; // -0 is 0
        let index = self.by_number.get(&number.to_bits()).copied().unwrap_or_else(|| {
            let index = self.index(&number.to_string(), || Label::Number(number));
            self.by_number.insert(number.to_bits(), index);
            index
        });
        self.rows.push(index);
    }
}

impl<'a> FromIterator<&'a str> for Labels {
    fn from_iter<I: IntoIterator<Item = &'a str>>(texts: I) -> Self {
        let mut labels = Self::default();
        texts.into_iter().for_each(|text| labels.push_text(text));
        labels
    }
}

impl FromIterator<f64> for Labels {
    fn from_iter<I: IntoIterator<Item = f64>>(numbers: I) -> Self {
        let mut labels = Self::default();
        numbers.into_iter().for_each(|number| labels.push_number(number));
        labels
    }
}

impl<'de> Deserialize<'de> for Labels {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_newtype_struct(WHOLE_COLUMN, Column)
    }
}

struct Column;

impl<'de> de::Visitor<'de> for Column {
    type Value = Labels;

    fn expecting(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str("a list of labels")
    }

    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<Labels, E> {
        let numbers = whole_column(bytes)?;
        let mut labels = Labels { rows: Vec::with_capacity(numbers.len()), ..Labels::default() };
        // A class's rows mostly stand together, and then take one look-up.
        for run in numbers.chunk_by(|a, b| a == b) {
            // With no text among them, no number need be written out.
            let number = run[0] + 0.0;
            let index = *labels.by_number.entry(number.to_bits()).or_insert_with(|| {
                labels.names.push(Label::Number(number));
                labels.names.len() as u32 - 1
            });
            labels.rows.resize(labels.rows.len() + run.len(), index);
        }
        Ok(labels)
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, list: D) -> Result<Labels, D::Error> {
        list.deserialize_seq(self)
    }

    fn visit_seq<A: de::SeqAccess<'de>>(self, mut rows: A) -> Result<Labels, A::Error> {
        let mut labels = Labels::default();
        while rows.next_element_seed(Row(&mut labels))?.is_some() {}
        Ok(labels)
    }
}

/// Adds one row to the column, without a `String` for each.
struct Row<'a>(&'a mut Labels);

impl<'de> de::DeserializeSeed<'de> for Row<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl de::Visitor<'_> for Row<'_> {
    type Value = ();

    fn expecting(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str("a string or a number")
    }

    fn visit_str<E>(self, text: &str) -> Result<(), E> {
        self.0.push_text(text);
        Ok(())
    }

    fn visit_f64<E>(self, number: f64) -> Result<(), E> {
        self.0.push_number(number);
        Ok(())
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<(), E> {
        self.visit_f64(number as f64)
    }
}
