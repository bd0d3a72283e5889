//! A serde deserializer over [`Value`] that keeps the path to a fault.

use super::fault::Fault;
use super::value::Value;
use crate::common::error::error;
use serde::de::value::SeqDeserializer;
use serde::de::{self, DeserializeSeed, Error as _, IntoDeserializer, Visitor};

/// A type that asks for a newtype of this name is handed a column of numbers whole, as its bytes.
pub const WHOLE_COLUMN: &str = "$WholeColumn";

pub struct Reader<'a>(pub &'a Value);

impl Reader<'_> {
    fn number(&self) -> Option<f64> {
        if let Value::Number(number) = *self.0 { Some(number) } else { None }
    }
}

/// Counts and indices arrive as floats, as JavaScript has no other numbers.
macro_rules! whole_numbers {
    ($($method:ident)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
            match self.number() {
                Some(n) if n.fract() == 0.0 && (0.0..=f64::from(u32::MAX)).contains(&n) => {
                    visitor.visit_u64(n as u64)
                }
                _ => Err(error!("", "not-whole/count", "The value must be a whole number from 0 to 4,294,967,295.").into()),
            }
        }
    )*};
}

impl<'de> de::Deserializer<'de> for Reader<'de> {
    type Error = Fault;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        match self.0 {
            Value::Null => visitor.visit_unit(),
            Value::Bool(value) => visitor.visit_bool(*value),
            Value::Number(number) => visitor.visit_f64(*number),
            Value::Text(text) => visitor.visit_borrowed_str(text),
            Value::Numbers(numbers) => visitor.visit_seq(Column(numbers.iter())),
            Value::Bytes(bytes) => visitor.visit_seq(SeqDeserializer::new(bytes.iter().copied())),
            Value::List(items) => visitor.visit_seq(Items(items.iter().enumerate())),
            Value::Object(fields) => visitor.visit_map(Fields { rest: fields.iter(), open: None }),
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        match self.0 {
            Value::Null => visitor.visit_none(),
            _ => visitor.visit_some(self),
        }
    }

    fn deserialize_byte_buf<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        match self.0 {
            Value::Bytes(bytes) => visitor.visit_bytes(bytes),
            _ => self.deserialize_any(visitor),
        }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value, Fault> {
        match self.0 {
            Value::Numbers(numbers) if name == WHOLE_COLUMN => {
                visitor.visit_bytes(bytemuck::cast_slice(numbers))
            }
            _ => visitor.visit_newtype_struct(self),
        }
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Fault> {
        // Serde would fill a struct from a list, by position.
        match self.0 {
            Value::Object(_) => self.deserialize_any(visitor),
            _ => Err(error!("", "not-an-object", "The value must be an object with named fields.")
                .into()),
        }
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Fault> {
        match self.0 {
            Value::Text(text) => visitor.visit_enum(text.as_str().into_deserializer()),
            _ => Err(error!(
                "",
                "unknown-option/no-text",
                "The value must be one of {options}.",
                options = Fault::listed(variants)
            )
            .into()),
        }
    }

    whole_numbers!(deserialize_u8 deserialize_u32 deserialize_u64);

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u16 f32 f64 char str string bytes unit unit_struct seq
        tuple tuple_struct map identifier ignored_any
    }
}

/// The numbers of a [`WHOLE_COLUMN`].
pub fn whole_column<E: de::Error>(bytes: &[u8]) -> Result<&[f64], E> {
    bytemuck::try_cast_slice(bytes).map_err(|_| E::custom("a list"))
}

/// A column of numbers. Nothing is tracked for each, as this loop runs a million times.
struct Column<'a>(std::slice::Iter<'a, f64>);

impl<'de> de::SeqAccess<'de> for Column<'de> {
    type Error = Fault;

    #[inline]
    fn next_element_seed<T: DeserializeSeed<'de>>(
        &mut self,
        seed: T,
    ) -> Result<Option<T::Value>, Fault> {
        self.0.next().map(|&number| seed.deserialize(Number(number))).transpose()
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.0.len())
    }
}

struct Number(f64);

impl Number {
    fn number(&self) -> Option<f64> {
        Some(self.0)
    }
}

impl<'de> de::Deserializer<'de> for Number {
    type Error = Fault;

    #[inline]
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        visitor.visit_f64(self.0)
    }

    #[inline]
    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        visitor.visit_some(self)
    }

    whole_numbers!(deserialize_u8 deserialize_u32 deserialize_u64);

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u16 f32 f64 char str string bytes byte_buf unit unit_struct
        newtype_struct seq tuple tuple_struct map struct enum identifier ignored_any
    }
}

struct Items<'a>(std::iter::Enumerate<std::slice::Iter<'a, Value>>);

impl<'de> de::SeqAccess<'de> for Items<'de> {
    type Error = Fault;

    fn next_element_seed<T: DeserializeSeed<'de>>(
        &mut self,
        seed: T,
    ) -> Result<Option<T::Value>, Fault> {
        let read = |(index, item)| {
            seed.deserialize(Reader(item)).map_err(|fault| fault.within(index, item))
        };
        self.0.next().map(read).transpose()
    }
}

struct Fields<'a> {
    rest: std::slice::Iter<'a, (String, Value)>,
    open: Option<&'a (String, Value)>,
}

impl<'de> de::MapAccess<'de> for Fields<'de> {
    type Error = Fault;

    fn next_key_seed<K: DeserializeSeed<'de>>(
        &mut self,
        seed: K,
    ) -> Result<Option<K::Value>, Fault> {
        self.open = self.rest.next();
        self.open.map(|(name, _)| seed.deserialize(name.as_str().into_deserializer())).transpose()
    }

    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value, Fault> {
        let (name, value) = self.open.ok_or_else(|| Fault::custom("a field with a name"))?;
        seed.deserialize(Reader(value)).map_err(|fault| fault.within(name, value))
    }
}
