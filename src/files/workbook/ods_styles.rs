//! The styles of an OpenDocument spreadsheet, as the number formats that they stand for.

use super::cell_format::{CellFormat, Section};
use super::xml::{Step, attribute, parsed};
use std::collections::HashMap;

#[derive(Default)]
struct NumberStyle {
    /// In Excel's notation.
    code: String,
    display_factor: Option<f64>,
    /// Conditions such as `>=0`, each with the style that then applies instead.
    maps: Vec<(String, String)>,
}

#[derive(Default)]
struct CellStyle {
    numbers: Option<String>,
    parent: Option<String>,
    is_struck: Option<bool>,
    hides_sheet: bool,
}

#[derive(Default)]
pub struct Styles {
    numbers: HashMap<String, NumberStyle>,
    cells: HashMap<String, CellStyle>,
    formats: HashMap<String, CellFormat>,
    /// The style that is being read, and what closes the text that is open in it.
    open: String,
    text_end: Option<String>,
}

impl Styles {
    pub fn follow(&mut self, step: &Step) {
        match *step {
            Step::Open(kind @ ("number-style" | "currency-style" | "percentage-style"), tag) => {
                self.open = attribute(tag, "name").unwrap_or_default();
                let code = if kind == "percentage-style" { "0%" } else { "0" }.into();
                self.numbers.insert(self.open.clone(), NumberStyle { code, ..Default::default() });
            }
            Step::Open("style", tag) => {
                self.open = attribute(tag, "name").unwrap_or_default();
                let [numbers, parent] =
                    ["data-style-name", "parent-style-name"].map(|name| attribute(tag, name));
                let style = CellStyle { numbers, parent, ..Default::default() };
                self.cells.insert(self.open.clone(), style);
            }
            Step::Close("number-style" | "currency-style" | "percentage-style" | "style") => {
                self.open.clear()
            }
            _ if self.open.is_empty() => {}
            _ => self.follow_within(step),
        }
    }

    fn follow_within(&mut self, step: &Step) {
        match (step, self.numbers.get_mut(&self.open), self.cells.get_mut(&self.open)) {
            (Step::Open("number", tag), Some(own), _) => {
                own.display_factor = parsed(tag, "display-factor").filter(|&by: &f64| by > 1.0)
            }
            (Step::Open("map", tag), Some(own), _) => {
                let condition = attribute(tag, "condition").map(|test| test.replace("value()", ""));
                own.maps.extend(condition.zip(attribute(tag, "apply-style-name")));
            }
            (Step::Open("text", _), Some(own), _) => {
                own.code.push('"');
                self.text_end = Some("\"".into());
            }
            (Step::Open("currency-symbol", tag), Some(own), _) => {
                own.code += "[$";
                self.text_end =
                    Some(format!("-{}]", attribute(tag, "country").unwrap_or_default()));
            }
            (Step::Text(text), Some(own), _) if self.text_end.is_some() => own.code += text,
            (Step::Close(_), Some(own), _) => own.code.extend(self.text_end.take()),
            (Step::Open("text-properties", tag), _, Some(own)) => {
                own.is_struck = attribute(tag, "text-line-through-style").map(|line| line != "none")
            }
            (Step::Open("table-properties", tag), _, Some(own)) => {
                own.hides_sheet = attribute(tag, "display").is_some_and(|shown| shown == "false")
            }
            _ => {}
        }
    }

    pub fn hides_sheet(&self, name: &str) -> bool {
        self.cells.get(name).is_some_and(|style| style.hides_sheet)
    }

    /// The format of a cell of this style.
    pub fn format(&mut self, name: &str) -> &CellFormat {
        let (cells, numbers) = (&self.cells, &self.numbers);
        self.formats.entry(name.into()).or_insert_with(|| {
            let line = || {
                std::iter::successors(cells.get(name), |own| cells.get(own.parent.as_ref()?))
                    .take(8)
            };
            let section = |condition: &str, style: &NumberStyle| {
                let code = format!("[{}]{}", condition.replace("!=", "<>"), style.code);
                let mut section = Section::read(&mut code.trim_start_matches("[]").chars());
                section.style.divisor = style.display_factor;
                section
            };
            let own = line().find_map(|style| numbers.get(style.numbers.as_ref()?));
            let mapped = own.iter().flat_map(|own| own.maps.iter().take(8));
            let sections = mapped
                .filter_map(|(condition, name)| Some(section(condition, numbers.get(name)?)))
                .chain(own.map(|own| section("", own)));
            let is_struck = line().find_map(|style| style.is_struck).unwrap_or(false);
            CellFormat::of_sections(sections.collect()).struck(is_struck)
        })
    }
}
