//! A [`Value`] as an input of its own: changes that are laid over another input.

use super::value::Value;
use serde::de::{self, Deserialize, Deserializer};

impl Value {
    /// What stands at a path such as `experience.threshold`, unless that is absent or `null`.
    pub(crate) fn at(&self, path: &str) -> Option<&Self> {
        path.split('.').try_fold(self, |value, name| {
            let Self::Object(fields) = value else { return None };
            fields
                .iter()
                .find(|(own, field)| own == name && !matches!(field, Self::Null))
                .map(|(_, field)| field)
        })
    }

    /// An object changes the fields that it names, and `null` removes one. Anything else replaces the whole.
    pub(crate) fn overlay(&mut self, changes: &Self) {
        let (Self::Object(fields), Self::Object(changed)) = (&mut *self, changes) else {
            return self.clone_from(changes);
        };
        for (name, change) in changed {
            let place = fields.iter().position(|(own, _)| own == name);
            match (place, change) {
                (Some(place), Self::Null) => drop(fields.remove(place)),
                (Some(place), _) => fields[place].1.overlay(change),
                (None, _) => fields.push((name.clone(), change.clone())),
            }
        }
    }
}

impl<'de> Deserialize<'de> for Value {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Any)
    }
}

struct Any;

impl<'de> de::Visitor<'de> for Any {
    type Value = Value;

    fn expecting(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str("an input")
    }

    fn visit_unit<E>(self) -> Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_bool<E>(self, flag: bool) -> Result<Value, E> {
        Ok(Value::Bool(flag))
    }

    fn visit_f64<E>(self, number: f64) -> Result<Value, E> {
        Ok(Value::Number(number))
    }

    fn visit_u64<E>(self, number: u64) -> Result<Value, E> {
        Ok(Value::Number(number as f64))
    }

    fn visit_i64<E>(self, number: i64) -> Result<Value, E> {
        Ok(Value::Number(number as f64))
    }

    fn visit_str<E>(self, text: &str) -> Result<Value, E> {
        Ok(Value::Text(text.into()))
    }

    fn visit_seq<A: de::SeqAccess<'de>>(self, items: A) -> Result<Value, A::Error> {
        Vec::deserialize(de::value::SeqAccessDeserializer::new(items)).map(Value::List)
    }

    fn visit_map<A: de::MapAccess<'de>>(self, mut map: A) -> Result<Value, A::Error> {
        std::iter::from_fn(|| map.next_entry().transpose())
            .collect::<Result<_, _>>()
            .map(Value::Object)
    }
}
