//! A calculator's answer, described once. The screen, the workbook and the printed note render it.

pub mod chart;
pub mod content;
pub mod format;
pub mod workbook;
