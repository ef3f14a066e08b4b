//! From the bytes of a file to its text.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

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

/// A file's text.
pub struct Decoded {
    pub text: String,
    /// The name of the code page, if one had to be guessed.
    pub guess: Option<&'static str>,
}

/// UTF-8 or UTF-16, with or without a byte-order mark. For anything else a code page is guessed:
/// numbers and keys are ASCII in every one, so only titles and comments can come out wrong.
pub fn decode(bytes: Vec<u8>) -> Result<Decoded, NotText> {
    decode_bytewise(match unicode(&bytes)? {
        Some(encoding) => encoding.decode(&bytes).0.into_owned().into_bytes(),
        None => bytes,
    })
}

/// The encoding that the `head` of a file shows, if it shows one.
pub fn unicode(head: &[u8]) -> Result<Option<&'static Encoding>, NotText> {
    if SPREADSHEETS.iter().any(|start| head.starts_with(start)) {
        return Err(NotText::Spreadsheet);
    }
    Ok(Encoding::for_bom(head).map(|(encoding, _)| encoding).or_else(|| unmarked_utf_16(head)))
}

/// Whole lines in UTF-8 or a code page, where a line's end is the same byte.
pub fn decode_bytewise(bytes: Vec<u8>) -> Result<Decoded, NotText> {
    let (mut text, guess) = match String::from_utf8(bytes) {
        Ok(text) => (text, None),
        Err(error) => {
            let encoding = code_page(error.as_bytes());
            (encoding.decode(error.as_bytes()).0.into_owned(), Some(encoding.name()))
        }
    };
    if text.contains('\0') {
        return Err(NotText::Binary);
    }
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    text.truncate(text.trim_end_matches(CTRL_Z).len());
    Ok(Decoded { text, guess })
}

/// A few lone accents are too little to tell the Latin code pages apart, and get the commonest.
fn code_page(bytes: &[u8]) -> &'static Encoding {
    let lines =
        bytes.split_inclusive(|byte| b"\r\n".contains(byte)).filter(|line| !line.is_ascii());
    let evidence: Vec<u8> = lines.flatten().copied().take(EVIDENCE).collect();
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&evidence, false);
    let guess = detector.guess(None, Utf8Detection::Deny);
    // One character of a script that takes two bytes for each is a word, but `µm` only looks like one.
    let least = if guess.is_single_byte() { FOREIGN_WORD } else { 2 };
    let has_foreign_word = evidence.split(u8::is_ascii).any(|run| run.len() >= least);
    if has_foreign_word { guess } else { WINDOWS_1252 }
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
