//! The saved file: everything that the user has typed and loaded.
//!
//! Every later release must open what an earlier one saved. A change to these types therefore
//! needs either a default for what is new, or a higher [`FORMAT`] and a migration.

use super::options::ReadOptions;
use super::roles::Role;
use crate::common::error::{Result, ensure, error};
use crate::common::input::{Bytes, Value};
use base64::Engine;
use serde::{Deserialize, Deserializer, Serialize};
use serde_with::skip_serializing_none;
use std::collections::BTreeMap;
use tsify::Tsify;

const FORMAT: u32 = 2;

#[derive(Debug, Clone, Serialize, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct Workspace {
    pub format: u32,
    /// The version of the product that saved it.
    pub version: String,
    pub settings: Settings,
    /// The calculator on screen.
    pub active: String,
    #[tsify(type = "Record<string, Worksheet>")]
    pub calculators: BTreeMap<String, Worksheet>,
    /// For each calculator, the user's work that an example has taken the place of.
    #[serde(default, rename = "setAside")]
    #[tsify(type = "Record<string, Worksheet>")]
    pub set_aside: BTreeMap<String, Worksheet>,
}

#[derive(Debug, Clone, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Settings {
    pub number_format: NumberFormat,
    pub currency: String,
}

/// 1,250.50 or 1’250.50 or 1.250,50 or 1 250,50.
#[derive(Debug, Clone, Copy, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum NumberFormat {
    En,
    Ch,
    De,
    Fr,
}

/// The work in one calculator.
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct Worksheet {
    /// Each field as it was typed.
    #[tsify(type = "Record<string, string>")]
    pub texts: BTreeMap<String, String>,
    /// The fields that the user has set, as against those of an example.
    pub typed: Vec<String>,
    /// The fields that were filled from a file.
    #[serde(default)]
    pub stated: Vec<String>,
    #[tsify(type = "Record<string, Attachment>")]
    pub tables: BTreeMap<String, Attachment>,
    /// What the example that it started from is, or "".
    pub example: String,
    pub title: String,
    pub remarks: String,
    #[serde(default)]
    pub pins: Vec<Pin>,
    /// The currency that its file names, which goes before that of the settings.
    pub currency: Option<String>,
}

/// A result as it was when the user pinned it.
#[derive(Debug, Clone, Serialize, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct Pin {
    pub name: String,
    pub figures: Vec<Pinned>,
    pub inputs: Vec<Pinned>,
}

/// A number with the name of its format, or a text.
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct Pinned {
    /// Which figure or field it is. The page gives one to a pin that was saved without.
    pub id: Option<String>,
    pub label: String,
    pub value: Option<f64>,
    #[tsify(type = "Format")]
    pub format: Option<String>,
    pub text: Option<String>,
}

/// A file as it came, with the user's choices on how to read it.
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct Attachment {
    pub name: String,
    pub example: bool,
    #[serde(deserialize_with = "from_base64")]
    #[tsify(type = "Uint8Array")]
    pub data: Bytes,
    pub options: ReadOptions,
    #[tsify(type = "Partial<Record<Role, number[]>>")]
    pub roles: Option<BTreeMap<Role, Vec<u32>>>,
}

fn from_base64<'de, D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Bytes, D::Error> {
    let decoded =
        base64::engine::general_purpose::STANDARD.decode(<&str>::deserialize(deserializer)?);
    decoded.map(Bytes).map_err(|_| serde::de::Error::custom("base64"))
}

#[derive(Debug, Clone, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct OpenInput {
    #[tsify(type = "string | Uint8Array")]
    pub data: Bytes,
}

/// Reads a saved file in the format that it has. Errors name `data`.
pub(crate) fn read_workspace(input: &OpenInput) -> Result<Workspace> {
    let bytes = input.data.0.strip_prefix(b"\xef\xbb\xbf").unwrap_or(&input.data.0);
    let json: serde_json::Value = serde_json::from_slice(bytes).map_err(|error| {
        match error.is_eof() && !bytes.is_empty() {
            true => {
                error!(
                    "data",
                    "cut-off",
                    "The file breaks off before its end. It may not have been copied in full."
                )
            }
            false => {
                error!("data", "not-a-workspace", "The file is not a saved Tarifwerk workspace.")
            }
        }
    })?;
    let format = json.get("format").and_then(serde_json::Value::as_u64).unwrap_or(0);
    ensure!(format >= 1, "data", "not-a-workspace", "The file is not a saved Tarifwerk workspace.");
    ensure!(
        format <= FORMAT.into(),
        "data",
        "newer-format",
        "The file was saved by a newer Tarifwerk, in format {format}. This version reads up to format {known}, so open it in the newer one.",
        format = format as f64,
        known = FORMAT
    );
    Value::from(json).decode().map_err(|error| {
        error!(
            "data",
            "damaged-workspace",
            "The file is damaged at {path:quoted}. {reason}",
            path = error.field,
            reason = error.reason
        )
    })
}
