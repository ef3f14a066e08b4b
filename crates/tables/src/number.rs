//! Numbers as spreadsheets, Fortran and people write them.

/// What a number's spelling says about its file's decimal mark.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mark {
    Silent,
    /// This is the decimal mark.
    Decimal(char),
    /// As in 1,280: this is either the decimal mark or a thousands separator.
    Unsure(char),
}

/// The value, with an unsure mark read as decimal.
pub fn parse(field: &str) -> Option<(f64, Mark)> {
    let field = field.trim();
    if let Ok(value) = field.parse() {
        return Some((value, mark_of(field, '.')));
    }
    // As C on Windows writes NaN and infinity, and Fortran a number that overflows its field.
    let unsigned = field.trim_start_matches(['+', '-']);
    let is_overflow = field.len() >= 4 && field.bytes().all(|byte| byte == b'*');
    if is_overflow || ["nan(", "1.#"].iter().any(|start| unsigned.starts_with(start)) {
        return Some((f64::NAN, Mark::Silent));
    }
    if field.len() > 100 || !field.contains(|c: char| c.is_ascii_digit()) {
        return None;
    }
    if let Some((top, bottom)) = field.split_once('/') {
        return Some((
            top.trim().parse::<i64>().ok()? as f64 / bottom.trim().parse::<u64>().ok()? as f64,
            Mark::Silent,
        ));
    }
    let mut text = field.replace(['−', '–'], "-").replace(['d', 'D'], "e");
    let last_mark = text.rfind([',', '.']).map(|i| char::from(text.as_bytes()[i]));
    let mut mark = last_mark.map_or(Mark::Silent, |mark| mark_of(&text, mark));
    for separator in [' ', '\u{a0}', '\u{202f}', '\'', '’', ',', '.'] {
        let is_last = Some(separator) == last_mark;
        if text.matches(separator).count() > usize::from(is_last) {
            let whole = if is_last {
                &text
            } else {
                text.rsplit_once([',', '.']).map_or(&*text, |parts| parts.0)
            };
            if !is_grouped(whole, separator) {
                return None;
            }
            mark = last_mark.filter(|_| !is_last).map_or(Mark::Silent, Mark::Decimal);
            text = text.replace(separator, "");
        }
    }
    // Fortran drops the letter from an exponent of three digits: 1.0-100.
    if let Some(i) = text
        .rfind(['+', '-'])
        .filter(|&i| i + 4 == text.len() && text[..i].contains('.') && !text.contains(['e', 'E']))
    {
        text.insert(i, 'e');
    }
    Some((text.replace(',', ".").parse().ok()?, mark))
}

fn mark_of(text: &str, mark: char) -> Mark {
    match text.contains(mark) {
        true if is_grouped(text, mark) => Mark::Unsure(mark),
        true => Mark::Decimal(mark),
        false => Mark::Silent,
    }
}

/// Whether the text is an integer in groups of three digits.
fn is_grouped(text: &str, separator: char) -> bool {
    let mut groups = text.trim_start_matches(['+', '-']).split(separator);
    let digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let first = groups.next().unwrap_or("");
    (1..=3).contains(&first.len())
        && digits(first)
        && !first.starts_with('0')
        && groups.all(|group| group.len() == 3 && digits(group))
}

#[cfg(test)]
mod tests {
    use super::Mark::*;

    #[test]
    fn spellings_give_their_value_and_their_mark() {
        for (text, expected) in [
            ("1.0D-03", Some((1e-3, Decimal('.')))),
            ("−2,5E+01", Some((-25.0, Decimal(',')))),
            ("0,125", Some((0.125, Decimal(',')))),
            ("1,280", Some((1.28, Unsure(',')))),
            ("1.280", Some((1.28, Unsure('.')))),
            ("1.280,5", Some((1280.5, Decimal(',')))),
            ("1,280.5", Some((1280.5, Decimal('.')))),
            ("1,280,000", Some((1280000.0, Silent))),
            ("1\u{a0}280", Some((1280.0, Silent))),
            ("1.5-100", Some((1.5e-100, Decimal('.')))),
            ("1/8", Some((0.125, Silent))),
            ("1 2", None),
            ("1,2,3", None),
            ("5%", None),
            ("2024-01-02", None),
        ] {
            assert_eq!(super::parse(text), expected, "{text}");
        }
    }
}
