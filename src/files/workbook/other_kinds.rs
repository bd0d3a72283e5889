//! Files that users mistake for tables.

use crate::common::error::{Error, error};

#[derive(Debug, Clone, Copy)]
pub enum OtherKind {
    Pdf,
    Picture,
    Archive,
    Document,
    Presentation,
    WebPage,
    Json,
    Parquet,
    BinaryWorkbook,
}

impl OtherKind {
    /// By how a file begins.
    pub fn of_bytes(bytes: &[u8]) -> Option<Self> {
        let starts: [(&[u8], Self); 8] = [
            (b"%PDF", Self::Pdf),
            (b"\x89PNG", Self::Picture),
            (b"\xff\xd8\xff", Self::Picture),
            (b"GIF8", Self::Picture),
            (b"\x1f\x8b", Self::Archive),
            (b"7z\xbc\xaf", Self::Archive),
            (b"{\\rtf", Self::Document),
            (b"PAR1", Self::Parquet),
        ];
        starts.into_iter().find(|(start, _)| bytes.starts_with(start)).map(|(_, kind)| kind)
    }

    /// By how a text begins.
    pub fn of_text(text: &str) -> Option<Self> {
        let start: String =
            text.chars().filter(|c| !c.is_whitespace()).take(9).collect::<String>().to_lowercase();
        let starts = |marks: &[&str]| marks.iter().any(|mark| start.starts_with(mark));
        if starts(&[
            "<!doctype",
            "<html",
            "<?xml",
            "<table",
            "mime-vers",
            "<meta",
            "<head",
            "<body",
            "<style",
            "<div",
            "<!--",
        ]) {
            return Some(Self::WebPage);
        }
        starts(&["{\"", "[{"]).then_some(Self::Json)
    }

    pub fn error(self) -> Error {
        match self {
            Self::Pdf => error!(
                "data",
                "not-a-table/pdf",
                "The file is a PDF, not a table. Save the table from Excel as xlsx or CSV."
            ),
            Self::Picture => error!(
                "data",
                "not-a-table/picture",
                "The file is a picture, not a table. Save the table from Excel as xlsx or CSV."
            ),
            Self::Archive => error!(
                "data",
                "not-a-table/archive",
                "The file is a zip archive or another compressed archive. Unpack it first."
            ),
            Self::Document => error!(
                "data",
                "not-a-table/document",
                "The file is a Word document or another document, not a spreadsheet. Copy its table, and paste the cells."
            ),
            Self::Presentation => error!(
                "data",
                "not-a-table/presentation",
                "The file is a presentation. Copy its table, and paste the cells."
            ),
            Self::WebPage => error!(
                "data",
                "not-a-table/web-page",
                "The file is a web page or XML, whatever its name. Open it in Excel, and save it as xlsx or CSV."
            ),
            Self::Json => error!(
                "data",
                "not-a-table/json",
                "The file is JSON, not a table. Save the table from Excel as xlsx or CSV."
            ),
            Self::Parquet => error!(
                "data",
                "not-a-table/parquet", "The file is a Parquet file. Save the table as xlsx or CSV."
            ),
            Self::BinaryWorkbook => error!(
                "data",
                "not-a-table/xlsb",
                "The file is a binary xlsb workbook. Save it from Excel as xlsx."
            ),
        }
    }
}
