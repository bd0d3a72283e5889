//! A part of a zipped workbook, as a stream of tags and text.

use super::empty_rows::WithoutEmptyRows;
use super::parser::{Archive, damaged};
use crate::common::error::Result;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use std::ops::ControlFlow;

/// Names come without their prefix.
pub enum Step<'a> {
    Open(&'a str, &'a BytesStart<'a>),
    Text(&'a str),
    Close(&'a str),
}

fn local(name: &str) -> &str {
    name.rsplit(':').next().unwrap_or(name)
}

fn place_of(archive: &mut Archive, part: &str) -> Option<usize> {
    let same = |name: &str| name.replace('\\', "/").eq_ignore_ascii_case(part);
    archive.index_for_name(part).or_else(|| {
        (0..archive.len()).find(|&place| {
            archive
                .by_index_raw(place)
                .is_ok_and(|file| same(&String::from_utf8_lossy(file.name_raw())))
        })
    })
}

/// The bytes that a part unpacks to.
pub fn size(archive: &mut Archive, part: &str) -> u64 {
    let file = place_of(archive, part).and_then(|place| archive.by_index_raw(place).ok());
    file.map_or(0, |file| file.size())
}

/// Gives each step to `visit`, until that breaks off. A part that is not there has no steps.
pub fn walk(
    archive: &mut Archive,
    part: &str,
    mut visit: impl FnMut(Step) -> Result<ControlFlow<()>>,
) -> Result<()> {
    let Some(place) = place_of(archive, part) else { return Ok(()) };
    let mut reader =
        Reader::from_reader(WithoutEmptyRows::new(archive.by_index(place).map_err(damaged)?));
    reader.config_mut().expand_empty_elements = true;
    let mut buffer = Vec::new();
    loop {
        buffer.clear();
        let flow = match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(tag) => visit(Step::Open(local(tag.name().as_ref()), &tag)),
            Event::End(tag) => visit(Step::Close(local(tag.name().as_ref()))),
            Event::Text(text) => visit(Step::Text(&text)),
            Event::CData(text) => visit(Step::Text(&text)),
            Event::GeneralRef(name) => visit(Step::Text(
                &quick_xml::escape::unescape(&format!("&{};", &*name)).map_err(damaged)?,
            )),
            Event::Eof => return Ok(()),
            _ => continue,
        };
        if flow?.is_break() {
            return Ok(());
        }
    }
}

pub const GO_ON: Result<ControlFlow<()>> = Ok(ControlFlow::Continue(()));

/// An attribute by its whole name, or by its name after any prefix.
pub fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let mut all = tag.attributes();
    let found = all
        .with_checks(false)
        .flatten()
        .find(|each| each.key.as_ref() == name || local(each.key.as_ref()) == name)?;
    Some(found.normalized_value(XmlVersion::Implicit1_0).ok()?.into_owned())
}

pub fn parsed<T: std::str::FromStr>(tag: &BytesStart, name: &str) -> Option<T> {
    attribute(tag, name)?.parse().ok()
}

pub fn is_set(tag: &BytesStart, name: &str) -> bool {
    attribute(tag, name).is_some_and(|flag| flag == "1" || flag == "true")
}
