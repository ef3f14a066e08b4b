//! From the bytes of a file to its text: UTF-8 or UTF-16, with or without a byte-order mark, or a guessed code page.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// How ZIP archives, such as `.xlsx`, and the older `.xls` begin.
const SPREADSHEETS: [&[u8]; 2] = [b"PK\x03\x04", b"\xd0\xcf\x11\xe0"];
/// The bytes that are looked at to recognise UTF-16 without a byte-order mark.
pub const SAMPLE: usize = 1000;
/// So many bytes, of the lines that are not ASCII, are looked at to guess a code page.
const EVIDENCE: usize = 1 << 16;
/// Western text has its accents one or two at a time, and other scripts have whole words of them.
const FOREIGN_WORD: usize = 3;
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

/// The encoding that the `head` of a file shows, if it shows one.
pub fn unicode(head: &[u8]) -> Result<Option<&'static Encoding>, NotText> {
    if SPREADSHEETS.iter().any(|start| head.starts_with(start)) {
        return Err(NotText::Spreadsheet);
    }
    Ok(Encoding::for_bom(head).map(|(encoding, _)| encoding).or_else(|| unmarked_utf_16(head)))
}

/// Whole lines in a `code_page`, or else in UTF-8, with `\n` for every line end.
pub fn decode(bytes: &[u8], code_page: Option<&'static Encoding>) -> Result<String, NotText> {
    let mut text = code_page.unwrap_or(UTF_8).decode_without_bom_handling(bytes).0.into_owned();
    if text.contains('\0') {
        return Err(NotText::Binary);
    }
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    text.truncate(text.trim_end_matches(CTRL_Z).len());
    Ok(text)
}

/// What the lines of a file show of its code page. Numbers and keys are ASCII in every one, so only titles and
/// comments can come out wrong.
#[derive(Default)]
pub struct Evidence {
    is_legacy: bool,
    /// Of the first lines that are not ASCII.
    bytes: Vec<u8>,
}

impl Evidence {
    pub fn add(&mut self, lines: &[u8]) {
        if !lines.is_ascii() {
            self.is_legacy |= std::str::from_utf8(lines).is_err();
            let lines = lines
                .split_inclusive(|byte| b"\r\n".contains(byte))
                .filter(|line| !line.is_ascii());
            self.bytes.extend(lines.flatten().take(EVIDENCE - self.bytes.len()));
        }
    }

    /// None for UTF-8. A few lone accents are too little to tell the Latin code pages apart, and get the commonest.
    pub fn code_page(&self) -> Option<&'static Encoding> {
        self.is_legacy.then(|| {
            let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
            detector.feed(&self.bytes, false);
            let guess = detector.guess(None, Utf8Detection::Deny);
            // One character of a script that takes two bytes for each is a word, but `µm` only looks like one.
            let least = if guess.is_single_byte() { FOREIGN_WORD } else { 2 };
            let has_foreign_word = self.bytes.split(u8::is_ascii).any(|run| run.len() >= least);
            if has_foreign_word { guess } else { WINDOWS_1252 }
        })
    }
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
