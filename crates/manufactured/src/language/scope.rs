//! The names that formulas may use.

use std::collections::BTreeMap;
use std::ops::Range;

use bbm_solver::{DoubleDouble, Real};

use super::{lexer, parser};
use crate::Formula;
use crate::elementary::Function;
use crate::error::{Cause, Error};
use crate::graph::{Graph, Id, Uses, Variable};

/// Constants, definitions and the domain, for the formulas that are parsed in it.
///
/// Formulas have `+ - * / ^` (or `**`), `pi`, `e`, and the functions `exp ln log sqrt sin cos tan
/// atan sinh cosh tanh sech abs sign floor ceil wrap`. `log` is the natural logarithm.
#[derive(Clone, Debug, Default)]
pub struct Scope {
    pub(crate) graph: Graph,
    names: BTreeMap<String, Meaning>,
    domain: Option<[DoubleDouble; 2]>,
    /// The definitions that are being parsed, outermost first.
    open: Vec<String>,
}

#[derive(Clone, Debug)]
enum Meaning {
    Text(String),
    Parsed(Id),
}

/// The variables of the formula that is being parsed.
#[derive(Clone, Copy)]
pub(crate) enum Variables<'a> {
    XAndT,
    /// One with a name of its own, or none.
    Only(Option<&'a str>),
}

#[derive(Clone, Copy)]
pub(crate) enum Callable {
    Function(Function),
    Wrap,
}

const BUILT_IN: [&str; 5] = ["x", "t", "pi", "e", "wrap"];

impl Scope {
    /// A scope with the built-in names only.
    pub fn new() -> Self {
        Self::default()
    }

    /// Names a constant, replacing any earlier meaning of the name.
    pub fn set(&mut self, name: &str, value: DoubleDouble) {
        let id = self.graph.constant(value);
        self.names.insert(name.into(), Meaning::Parsed(id));
    }

    /// Names a formula in x and t. It is parsed when it is first used, so definitions may come in
    /// any order. Fails if the name is taken or is no name.
    pub fn define(&mut self, name: &str, text: &str) -> Result<(), Error> {
        let problem = if !lexer::is_name(name) {
            "is not a name: use letters, digits and `_`, starting with a letter"
        } else if BUILT_IN.contains(&name)
            || Function::named(name).is_some()
            || self.names.contains_key(name)
        {
            "already has a meaning"
        } else {
            self.names.insert(name.into(), Meaning::Text(text.into()));
            return Ok(());
        };
        Err(Cause::Name(format!("`{name}` {problem}")).at(0..0))
    }

    /// Parses a definition now, to find its mistakes even if nothing uses it.
    pub fn check(&mut self, name: &str) -> Result<(), Error> {
        self.resolve(name, 0..0, Variables::XAndT, 0).map(drop)
    }

    /// Sets the interval into which `wrap` folds its argument.
    pub fn set_domain(&mut self, domain: [DoubleDouble; 2]) {
        self.domain = Some(domain);
    }

    /// Parses a formula in x and t.
    pub fn parse(&mut self, text: &str) -> Result<Formula, Error> {
        let root = parser::parse(self, text, Variables::XAndT, 0)?;
        Ok(Formula::extract(&self.graph, root))
    }

    /// Parses a formula in the one variable `name`, which takes the place of x.
    pub fn function_of(&mut self, name: &str, text: &str) -> Result<Formula, Error> {
        let root = parser::parse(self, text, Variables::Only(Some(name)), 0)?;
        Ok(Formula::extract(&self.graph, root))
    }

    /// The value of a formula without variables.
    pub fn number(&mut self, text: &str) -> Result<DoubleDouble, Error> {
        let root = parser::parse(self, text, Variables::Only(None), 0)?;
        Ok(self.graph.value(root).expect("operations on constants are folded"))
    }

    pub(crate) fn callable(&self, name: &str) -> Option<Callable> {
        match name.to_lowercase().as_str() {
            _ if self.names.contains_key(name) => None,
            "wrap" => Some(Callable::Wrap),
            name => Function::named(name).map(Callable::Function),
        }
    }

    pub(crate) fn call(&mut self, callable: Callable, z: Id) -> Result<Id, Cause> {
        let graph = &mut self.graph;
        match (callable, self.domain) {
            (Callable::Function(function), _) => Ok(graph.call(function, z)),
            (Callable::Wrap, None) => {
                Err(Cause::Name("`wrap` needs the domain, which is not known here".into()))
            }
            // z − L ⌊(z − left)/L⌋
            (Callable::Wrap, Some([left, right])) => {
                let (left, length) = (graph.constant(left), graph.constant(right - left));
                let offset = graph.sub(z, left);
                let periods = graph.div(offset, length);
                let whole = graph.call(Function::Floor, periods);
                let shift = graph.mul(length, whole);
                Ok(graph.sub(z, shift))
            }
        }
    }

    pub(crate) fn resolve(
        &mut self,
        name: &str,
        span: Range<usize>,
        variables: Variables,
        depth: usize,
    ) -> Result<Id, Error> {
        let id = match (name, self.names.get(name).cloned()) {
            _ if matches!(variables, Variables::Only(Some(own)) if own == name) => {
                return Ok(self.graph.variable(Variable::X));
            }
            (_, Some(Meaning::Parsed(id))) => id,
            (_, Some(Meaning::Text(text))) => self.expand(name, &text, span.clone(), depth)?,
            ("x", _) => self.graph.variable(Variable::X),
            ("t", _) => self.graph.variable(Variable::T),
            ("e", _) => self.graph.constant(DoubleDouble::of(1.0).exp()),
            _ if name.eq_ignore_ascii_case("pi") => self.graph.constant(DoubleDouble::PI),
            _ => return Err(self.unknown(name, variables).at(span)),
        };
        match variables {
            Variables::Only(own) if self.graph.uses[id] != Uses::default() => {
                let wanted = own.map_or("a number".into(), |own| format!("a formula in {own}"));
                Err(Cause::Name(format!(
                    "`{name}` varies in space or time, but this must be {wanted}"
                ))
                .at(span))
            }
            _ => Ok(id),
        }
    }

    /// Parses a definition at its first use.
    fn expand(
        &mut self,
        name: &str,
        text: &str,
        span: Range<usize>,
        depth: usize,
    ) -> Result<Id, Error> {
        if let Some(first) = self.open.iter().position(|open| open == name) {
            return Err(Cause::Circle([&self.open[first..], &[name.to_owned()]].concat()).at(span));
        }
        self.open.push(name.into());
        let parsed = parser::parse(self, text, Variables::XAndT, depth);
        self.open.pop();
        let id = parsed.map_err(|error| Error {
            definition: error.definition.or(Some(name.into())),
            ..error
        })?;
        self.names.insert(name.into(), Meaning::Parsed(id));
        Ok(id)
    }

    fn unknown(&self, name: &str, variables: Variables) -> Cause {
        let own = if let Variables::Only(own) = variables { own } else { None };
        let values =
            || own.into_iter().chain(BUILT_IN).chain(self.names.keys().map(String::as_str));
        let known = || values().chain(Function::NAMES.map(|(name, _)| name));
        let product = values().find_map(|left| {
            let right = name.strip_prefix(left)?;
            values().any(|value| value == right).then(|| format!("{left}*{right}"))
        });
        let (lower, len) = (name.to_lowercase(), name.chars().count());
        let nearest = known()
            .filter(|known| len < 40 && known.len() < 40)
            .map(|known| (strsim::damerau_levenshtein(&known.to_lowercase(), &lower), known))
            .min_by_key(|&(distance, _)| distance)
            .filter(|&(distance, _)| 3 * distance <= len)
            .map(|(_, known)| known.to_owned());
        let hint = match (product.or(nearest), own) {
            (Some(hint), _) => format!("; did you mean `{hint}`?"),
            (None, Some(own)) => format!("; the variable here is {own}"),
            (None, None) => String::new(),
        };
        Cause::Name(format!("unknown name `{name}`{hint}"))
    }
}
