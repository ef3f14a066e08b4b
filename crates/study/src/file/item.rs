//! The values of a study file, each of which knows its place, for messages. Keys and choices may
//! be in any letter case.

use std::cmp::Ordering;
use std::fmt::Display;
use std::ops::Range;

use bbm_text::{Error, Named, Result, Text, excerpt, suggest};
use toml::Spanned;
use toml::de::DeValue;

use super::keys::Constant;

/// The most entries of one list or table.
const MAX_ENTRIES: usize = 10_000;

/// A value, with the key that it stands under.
#[derive(Clone, Copy)]
pub struct Item<'a> {
    pub text: &'a Text,
    /// None for the whole file.
    key: Option<&'a str>,
    pub value: &'a Spanned<DeValue<'a>>,
    /// The keys at the top of its file.
    top_keys: &'static [&'static str],
}

/// An entry of a table.
pub struct Entry<'a> {
    pub key_span: Range<usize>,
    pub item: Item<'a>,
}

impl Entry<'_> {
    /// A mistake in the key.
    pub fn error(&self, message: impl Display) -> Error {
        self.item.text.error(self.key_span.clone(), message)
    }
}

impl<'a> Item<'a> {
    pub fn key(&self) -> &'a str {
        self.key.unwrap_or_default()
    }

    pub fn span(&self) -> Range<usize> {
        self.value.span()
    }

    pub fn error(&self, message: impl Display) -> Error {
        match self.key {
            None => Error::new(&self.text.name, message),
            Some(_) => self.text.error(self.span(), message),
        }
    }

    /// A warning, which names no path as it goes into the results.
    pub fn warning(&self, message: impl Display) -> String {
        format!("line {}: {message}", self.text.line_of(self.span().start))
    }

    pub fn must_be(&self, what: impl Display) -> Error {
        self.error(format!("`{}` must be {what}", excerpt(self.key())))
    }

    pub fn string(&self) -> Result<&'a str> {
        self.value.get_ref().as_str().ok_or_else(|| self.must_be("text in quotes"))
    }

    pub fn boolean(&self) -> Result<bool> {
        self.value.get_ref().as_bool().ok_or_else(|| self.must_be("true or false"))
    }

    pub fn is_list(&self) -> bool {
        self.value.get_ref().is_array()
    }

    pub fn is_table(&self) -> bool {
        self.value.get_ref().is_table()
    }

    /// Whether this is the given word.
    pub fn is(&self, word: &str) -> bool {
        self.string().is_ok_and(|text| text.trim().eq_ignore_ascii_case(word))
    }

    /// The variant that this names.
    pub fn choice<T: Named>(&self) -> Result<T> {
        self.choice_of(T::ALL)
    }

    /// The same, among some `options` only.
    pub fn choice_of<T: Named>(&self, options: &[T]) -> Result<T> {
        options.iter().copied().find(|option| self.is(option.name())).ok_or_else(|| {
            self.must_be(format!("one of {}{}", T::quoted(options), self.did_you_mean::<T>()))
        })
    }

    /// The end of a message, if this is a misspelt variant.
    pub fn did_you_mean<T: Named>(&self) -> String {
        let names = T::ALL.iter().map(|option| option.name()).filter(|name| !self.is(name));
        let hint = self.string().ok().and_then(|word| suggest(word, names));
        hint.map_or(String::new(), |hint| format!("; {hint}"))
    }

    /// The entries of a list, or the one value that stands for a list.
    pub fn list(&self) -> Result<Vec<Self>> {
        match self.value.get_ref().as_array() {
            Some(array) if array.len() > MAX_ENTRIES => Err(self.too_long()),
            Some(array) => Ok(array.iter().map(|value| Self { value, ..*self }).collect()),
            None => Ok(vec![*self]),
        }
    }

    pub fn nonempty_list(&self) -> Result<Vec<Self>> {
        let list = self.list()?;
        if list.is_empty() {
            return Err(self.error(format!("the list `{}` is empty", self.key())));
        }
        Ok(list)
    }

    /// A list that is not empty and repeats nothing, in its own order.
    pub fn distinct<T: PartialOrd>(&self, read: impl FnMut(&Self) -> Result<T>) -> Result<Vec<T>> {
        let items = self.nonempty_list()?;
        let values = items.iter().map(read).collect::<Result<Vec<T>>>()?;
        let mut entries: Vec<_> = values.iter().zip(&items).collect();
        entries.sort_by(|(a, _), (b, _)| increasing(a, b));
        if let Some([_, (_, item)]) = entries.array_windows().find(|[(a, _), (b, _)]| a == b) {
            return Err(item.error(format!("this entry of `{}` is repeated", self.key())));
        }
        Ok(values)
    }

    /// The same in increasing order.
    pub fn set<T: PartialOrd>(&self, read: impl FnMut(&Self) -> Result<T>) -> Result<Vec<T>> {
        let mut values = self.distinct(read)?;
        values.sort_by(increasing);
        Ok(values)
    }

    fn too_long(&self) -> Error {
        let key = excerpt(self.key());
        self.error(format!("`{key}` has more than the limit of {MAX_ENTRIES} entries"))
    }

    /// The entries of a table.
    pub fn entries(&self) -> Result<Vec<Entry<'a>>> {
        let table = self.value.get_ref().as_table().ok_or_else(|| self.must_be("a table"))?;
        if table.len() > MAX_ENTRIES {
            return Err(self.too_long());
        }
        let entries = table.iter().map(|(key, value)| Entry {
            key_span: key.span(),
            item: Self { key: Some(key.get_ref()), value, ..*self },
        });
        Ok(entries.collect())
    }

    /// A table that may have only these keys.
    pub fn section(&self, keys: &[&'static str]) -> Result<Section<'a>> {
        let mut section = Section { item: *self, entries: Vec::new() };
        for entry in self.entries()? {
            let typed = entry.item.key();
            let Some(key) = spelt_as(typed, keys) else {
                let hint = self.hint_for_unknown(typed, keys);
                return Err(entry.error(format!("unknown key `{}`; {hint}", excerpt(typed))));
            };
            if section.get(key).is_some() {
                return Err(entry.error(format!("`{key}` is given twice")));
            }
            section.entries.push(Self { key: Some(key), ..entry.item });
        }
        Ok(section)
    }

    fn hint_for_unknown(&self, typed: &str, keys: &[&'static str]) -> String {
        match (self.key, Constant::named(typed)) {
            (Some(_), _) if spelt_as(typed, self.top_keys).is_some() => {
                "it belongs above the first [table]".into()
            }
            (None, Some(constant)) if keys.contains(&constant.key) => {
                format!("did you mean `{}`?", constant.key)
            }
            _ => suggest(typed, keys.iter().copied())
                .unwrap_or_else(|| format!("the keys here are {}", keys.join(", "))),
        }
    }
}

fn spelt_as(typed: &str, keys: &[&'static str]) -> Option<&'static str> {
    keys.iter().copied().find(|key| key.eq_ignore_ascii_case(typed.trim()))
}

/// A table whose keys are all known.
pub struct Section<'a> {
    pub item: Item<'a>,
    entries: Vec<Item<'a>>,
}

impl<'a> Section<'a> {
    /// The top level of a file that may have these keys.
    pub fn top(
        text: &'a Text,
        value: &'a Spanned<DeValue<'a>>,
        keys: &'static [&'static str],
    ) -> Result<Self> {
        Item { text, key: None, value, top_keys: keys }.section(keys)
    }

    pub fn get(&self, key: &str) -> Option<Item<'a>> {
        self.entries.iter().find(|entry| entry.key == Some(key)).copied()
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

    /// The one key that is given, of those that the variants of `K` name.
    pub fn exactly_one<K: Named>(&self) -> Result<(K, Item<'a>)> {
        let choices = K::ALL.iter().map(|key| key.name()).collect::<Vec<_>>().join("` or `");
        let mut given = K::ALL.iter().filter_map(|&key| Some((key, self.get(key.name())?)));
        match (given.next(), given.next()) {
            (Some(only), None) => Ok(only),
            (None, _) => Err(self.item.error(format!("the key `{choices}` is missing"))),
            (_, Some((_, second))) => Err(second.error(format!("give only one of `{choices}`"))),
        }
    }

    /// Refuses keys that mean nothing in this kind of study.
    pub fn forbid(&self, keys: &[&str], why: &str) -> Result<()> {
        match keys.iter().find_map(|key| self.get(key)) {
            Some(item) => Err(item.error(format!("`{}` {why}", item.key()))),
            None => Ok(()),
        }
    }
}

fn increasing<T: PartialOrd>(a: &T, b: &T) -> Ordering {
    a.partial_cmp(b).unwrap_or(Ordering::Equal)
}
