//! Passes over the rows of a worksheet that are formatted but hold nothing. There may be a million,
//! and searching their bytes is many times faster than parsing their tags.

use memchr::memmem;
use std::io::{BufRead, Read, Result};

const ROW: &[u8] = b"<row r=";
const STRETCH: u64 = 1 << 16;

pub struct WithoutEmptyRows<R> {
    source: R,
    bytes: Vec<u8>,
    /// The part of the bytes that is yet to be handed on.
    ready: std::ops::Range<usize>,
    /// Finders of the tags that give a cell a value, a text or a formula, and of the end of the rows.
    contents: [memmem::Finder<'static>; 4],
}

impl<R: Read> WithoutEmptyRows<R> {
    pub fn new(source: R) -> Self {
        let contents = ["<v", "<is", "<f", "sheetData"].map(memmem::Finder::new);
        Self { source, bytes: Vec::new(), ready: 0..0, contents }
    }
}

impl<R: Read> BufRead for WithoutEmptyRows<R> {
    fn fill_buf(&mut self) -> Result<&[u8]> {
        while self.ready.is_empty() {
            self.bytes.drain(..self.ready.end);
            let is_over = self.source.by_ref().take(STRETCH).read_to_end(&mut self.bytes)? == 0;
            // A stretch runs from the start of one row to that of another, so the tags stay balanced without it.
            let last_row = memmem::rfind(&self.bytes, ROW).filter(|&at| at > 0 && !is_over);
            let stretch = &self.bytes[..last_row.unwrap_or(self.bytes.len())];
            let is_empty = last_row.is_some()
                && stretch.starts_with(ROW)
                && self.contents.iter().all(|tag| tag.find(stretch).is_none());
            self.ready = if is_empty { stretch.len() } else { 0 }..stretch.len();
            if is_over {
                break;
            }
        }
        Ok(&self.bytes[self.ready.clone()])
    }

    fn consume(&mut self, count: usize) {
        self.ready.start += count;
    }
}

impl<R: Read> Read for WithoutEmptyRows<R> {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}
