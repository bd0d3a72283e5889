//! Says which rows of a list belong to one claim.

use crate::files::grid::Row;
use crate::files::options::{RowsAre, RowsOfClaim};
use std::collections::HashMap;

/// Stands between the parts of a key.
const BETWEEN: char = '\u{1}';

impl RowsOfClaim {
    /// What tells a row from the others of its claim.
    pub fn part_of(&self, row: Row) -> String {
        let cell = self.column.and_then(|column| row.get(column as u16));
        cell.map(|cell| cell.to_string()).unwrap_or_default()
    }

    /// Whether a row names no claim, and so continues the one above.
    pub fn continues(&self, row: Row) -> bool {
        self.keys.iter().all(|&column| row.get(column as u16).is_none())
    }

    /// A key for each row, which the rows of one claim share. Two claims may look alike, so the second
    /// row of each part goes with the second of the others.
    pub fn keys<'a>(&self, rows: impl Iterator<Item = Row<'a>>) -> Vec<Option<String>> {
        let (mut name, mut seen) = (String::new(), HashMap::<(String, String), u32>::new());
        let key = |row: Row| {
            if !self.continues(row) {
                let cells = self.keys.iter().map(|&column| row.get(column as u16));
                name = cells.flatten().map(|cell| format!("{cell}{BETWEEN}")).collect();
            }
            let count = seen.entry((name.clone(), self.part_of(row))).or_default();
            *count += u32::from(self.are != RowsAre::Copies);
            Some(format!("{name}{count}"))
        };
        rows.map(key).collect()
    }
}

/// The places of each key, in order of first appearance. One without a key stands alone.
pub fn grouped(keys: &[Option<String>]) -> Vec<Vec<usize>> {
    let (mut groups, mut places) = (Vec::<Vec<usize>>::new(), HashMap::new());
    for (record, key) in keys.iter().enumerate() {
        let place =
            key.as_ref().map_or(groups.len(), |key| *places.entry(key).or_insert(groups.len()));
        groups.resize(groups.len().max(place + 1), Vec::new());
        groups[place].push(record);
    }
    groups
}
