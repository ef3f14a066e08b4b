//! A TOML document whose every value knows its place, for messages. Keys and choices may be in
//! any letter case.

use std::fmt::Display;
use std::ops::Range;

use bbm_tables::{Error, Result, Text, excerpt};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::error::suggest;
use crate::terms::Named;

/// The most entries of one list or table.
const MAX_ENTRIES: usize = 10_000;

/// The text with Fortran's exponents (`1.0D-03`) and the no-break spaces of a web page made TOML's,
/// outside strings and comments. Every byte keeps its place.
pub fn as_strict_toml(text: &str) -> String {
    let (mut bytes, mut closer) = (text.as_bytes().to_vec(), None);
    for i in 0..bytes.len() {
        match (closer, bytes[i]) {
            (_, b'\n') => closer = None,
            (Some(quote), byte) if byte == quote => closer = None,
            (None, quote @ (b'"' | b'\'')) => closer = Some(quote),
            (None, 0xc2) if bytes.get(i + 1) == Some(&0xa0) => bytes[i..i + 2].fill(b' '),
            (None, b'#') => closer = Some(b'\n'),
            (None, b'd' | b'D') => {
                let mantissa = bytes[..i]
                    .iter()
                    .rev()
                    .take_while(|byte| byte.is_ascii_digit() || **byte == b'.')
                    .count();
                let before = bytes[..i - mantissa].last().copied().unwrap_or(b'\n');
                let exponent = bytes.get(i + 1).is_some_and(|byte| b"+-0123456789".contains(byte));
                if mantissa > 0 && exponent && b" \t=,[+-".contains(&before) {
                    bytes[i] = b'e';
                }
            }
            _ => {}
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

/// Parses `content`, which is [`as_strict_toml`] of the text.
pub fn parse<'a>(text: &Text, content: &'a str) -> Result<Spanned<DeValue<'a>>> {
    let table = DeTable::parse(content).map_err(|error| syntax_error(text, &error))?;
    Ok(Spanned::new(0..0, DeValue::Table(table.into_inner())))
}

pub fn syntax_error(text: &Text, error: &toml::de::Error) -> Error {
    let span = error.span().unwrap_or(0..0);
    let line = text.content.lines().nth(text.line_of(span.start) - 1).unwrap_or("");
    let value =
        line.split_once('=').map_or("", |(_, value)| value.split('#').next().unwrap_or("").trim());
    let hint = match value {
        _ if value.contains(['“', '”', '‘', '’']) => "; use straight quotes (\")",
        _ if value.contains(['"', '\'']) || value.is_empty() => "",
        _ if value.contains([',', ';']) && !value.starts_with(['[', '{']) => {
            "; a decimal is written with a point, and a list as [1, 2]"
        }
        _ if value.contains(['/', '*', '(', '^', '−']) => "; a formula goes in quotes",
        _ => "",
    };
    let message = if error.message().contains("recurs") {
        "nested deeper than the limit of 80 levels"
    } else {
        error.message()
    };
    text.error(span, format!("{message}{hint}"))
}

/// A value, with the key that it stands under.
#[derive(Clone, Copy)]
pub struct Item<'a> {
    pub text: &'a Text,
    pub key: &'a str,
    pub value: &'a Spanned<DeValue<'a>>,
}

/// A table whose keys are all known.
pub struct Section<'a> {
    pub item: Item<'a>,
    entries: Vec<Item<'a>>,
}

impl<'a> Item<'a> {
    pub fn span(&self) -> Range<usize> {
        self.value.span()
    }

    pub fn error(&self, message: impl Display) -> Error {
        match self.key {
            "" => Error::new(&self.text.name, message),
            _ => self.text.error(self.span(), message),
        }
    }

    /// A warning, which names no path as it goes into the results.
    pub fn warning(&self, message: impl Display) -> String {
        format!("line {}: {message}", self.text.line_of(self.span().start))
    }

    pub fn must_be(&self, what: impl Display) -> Error {
        self.error(format!("`{}` must be {what}", excerpt(self.key)))
    }

    pub fn string(&self) -> Result<&'a str> {
        self.value.get_ref().as_str().ok_or_else(|| self.must_be("text in quotes"))
    }

    pub fn boolean(&self) -> Result<bool> {
        self.value.get_ref().as_bool().ok_or_else(|| self.must_be("true or false"))
    }

    /// Whether this is the given word.
    pub fn is(&self, word: &str) -> bool {
        self.string().is_ok_and(|text| text.trim().eq_ignore_ascii_case(word))
    }

    pub fn choice<T: Named>(&self) -> Result<T> {
        let options: Vec<(&str, T)> =
            T::ALL.iter().map(|&option| (option.name(), option)).collect();
        self.one_of(&options)
    }

    pub fn one_of<T: Copy>(&self, options: &[(&str, T)]) -> Result<T> {
        let names = || options.iter().map(|option| option.0);
        options.iter().find(|option| self.is(option.0)).map(|option| option.1).ok_or_else(|| {
            let hint = self.string().ok().and_then(|word| suggest(word, names()));
            let quoted: Vec<String> = names().map(|name| format!("\"{name}\"")).collect();
            self.must_be(format!(
                "one of {}{}",
                quoted.join(", "),
                hint.map_or(String::new(), |hint| format!("; {hint}"))
            ))
        })
    }

    /// The entries of a list, or the one value that stands for a list.
    pub fn list(&self) -> Result<Vec<Self>> {
        match self.value.get_ref().as_array() {
            Some(array) if array.len() > MAX_ENTRIES => Err(self.too_long()),
            Some(array) => Ok(array.iter().map(|value| Self { value, ..*self }).collect()),
            None => Ok(vec![*self]),
        }
    }

    /// A list that is not empty and repeats nothing, in increasing order.
    pub fn set<T: PartialOrd>(&self, mut read: impl FnMut(&Self) -> Result<T>) -> Result<Vec<T>> {
        let mut entries = self
            .list()?
            .into_iter()
            .map(|item| Ok((read(&item)?, item)))
            .collect::<Result<Vec<_>>>()?;
        entries.sort_by(|a, b| a.0.partial_cmp(&b.0).unwrap_or(std::cmp::Ordering::Equal));
        match entries.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            Some(pair) => Err(pair[1].1.error(format!("this entry of `{}` is repeated", self.key))),
            None if entries.is_empty() => {
                Err(self.error(format!("the list `{}` is empty", self.key)))
            }
            None => Ok(entries.into_iter().map(|entry| entry.0).collect()),
        }
    }

    fn too_long(&self) -> Error {
        self.error(format!(
            "`{}` has more than the limit of {MAX_ENTRIES} entries",
            excerpt(self.key)
        ))
    }

    /// The entries of a table, each with the place of its key.
    pub fn entries(&self) -> Result<Vec<(Range<usize>, Self)>> {
        let table = self.value.get_ref().as_table().ok_or_else(|| self.must_be("a table"))?;
        if table.len() > MAX_ENTRIES {
            return Err(self.too_long());
        }
        Ok(table
            .iter()
            .map(|(key, value)| (key.span(), Self { text: self.text, key: key.get_ref(), value }))
            .collect())
    }

    pub fn section(&self, keys: &[&'static str]) -> Result<Section<'a>> {
        let mut entries: Vec<Self> = Vec::new();
        for (span, item) in self.entries()? {
            let matches = |known: &str| known.eq_ignore_ascii_case(item.key.trim());
            let Some(&key) = keys.iter().find(|known| matches(known)) else {
                let hint = match (item.key, suggest(item.key, keys.iter().copied())) {
                    _ if !self.key.is_empty() && super::load::KEYS.into_iter().any(matches) => {
                        "it belongs above the first [table]".into()
                    }
                    ("g", _) if self.key.is_empty() => "did you mean `gravity`?".into(),
                    ("D", _) if self.key.is_empty() => "did you mean `depth`?".into(),
                    (_, hint) => hint.unwrap_or(format!("the keys here are {}", keys.join(", "))),
                };
                return Err(self
                    .text
                    .error(span, format!("unknown key `{}`; {hint}", excerpt(item.key))));
            };
            if entries.iter().any(|entry| entry.key == key) {
                return Err(self.text.error(span, format!("`{key}` is given twice")));
            }
            entries.push(Self { key, ..item });
        }
        Ok(Section { item: *self, entries })
    }
}

impl<'a> Section<'a> {
    pub fn get(&self, key: &str) -> Option<Item<'a>> {
        self.entries.iter().find(|entry| entry.key == key).copied()
    }

    pub fn require(&self, key: &str) -> Result<Item<'a>> {
        self.get(key).ok_or_else(|| self.item.error(format!("the key `{key}` is missing")))
    }

    /// The value of a key, or its default.
    pub fn or<T>(
        &self,
        key: &str,
        default: T,
        read: impl FnOnce(&Item<'a>) -> Result<T>,
    ) -> Result<T> {
        self.get(key).map_or(Ok(default), |item| read(&item))
    }

    /// The one of `keys` that is given.
    pub fn exactly_one(&self, keys: &[&str]) -> Result<Item<'a>> {
        let choices = keys.join("` or `");
        match keys.iter().filter_map(|key| self.get(key)).collect::<Vec<_>>()[..] {
            [item] => Ok(item),
            [] => Err(self.item.error(format!("the key `{choices}` is missing"))),
            [_, second, ..] => Err(second.error(format!("give only one of `{choices}`"))),
        }
    }

    /// Refuses keys that mean nothing in this kind of study.
    pub fn forbid(&self, keys: &[&str], why: &str) -> Result<()> {
        keys.iter()
            .find_map(|key| self.get(key))
            .map_or(Ok(()), |item| Err(item.error(format!("`{}` {why}", item.key))))
    }
}
