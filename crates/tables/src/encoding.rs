//! From the bytes of a file to its text.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// How ZIP archives, such as `.xlsx`, and the older `.xls` begin.
const SPREADSHEETS: [&[u8]; 2] = [b"PK\x03\x04", b"\xd0\xcf\x11\xe0"];
/// The bytes that are looked at to recognise UTF-16 without a byte-order mark.
const SAMPLE: usize = 1000;
/// Old tools end a file with this.
const CTRL_Z: char = '\u{1a}';

/// Why some bytes are no text.
#[derive(Debug, thiserror::Error)]
pub enum NotText {
    #[error("is a spreadsheet or an archive, not text: save it as CSV")]
    Spreadsheet,
    #[error("is not text in UTF-8, UTF-16 or a code page: it holds zero bytes")]
    Binary,
}

/// UTF-8 or UTF-16, with or without a byte-order mark. Anything else is taken for Windows-1252:
/// numbers and keys are ASCII in every code page, so only titles and comments can come out wrong.
pub fn decode(bytes: Vec<u8>) -> Result<String, NotText> {
    if SPREADSHEETS.iter().any(|start| bytes.starts_with(start)) {
        return Err(NotText::Spreadsheet);
    }
    let marked = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding);
    let mut text = match marked.or_else(|| unmarked_utf_16(&bytes)) {
        Some(encoding) => encoding.decode(&bytes).0.into_owned(),
        None => String::from_utf8(bytes)
            .unwrap_or_else(|error| WINDOWS_1252.decode(error.as_bytes()).0.into_owned()),
    };
    if text.contains('\0') {
        return Err(NotText::Binary);
    }
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    text.truncate(text.trim_end_matches(CTRL_Z).len());
    Ok(text)
}

/// In UTF-16 every ASCII character has a zero byte, and a table is mostly ASCII.
fn unmarked_utf_16(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = &bytes[..bytes.len().min(SAMPLE)];
    let is_mostly_zero = |offset: usize| {
        let zeros = head.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
        4 * zeros > head.len()
    };
    is_mostly_zero(0).then_some(UTF_16BE).or(is_mostly_zero(1).then_some(UTF_16LE))
}
