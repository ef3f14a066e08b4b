//! The grammar of formulas.
//!
//! ```text
//! sum     = product { (+ | −) product }
//! product = signed { (* | /) signed }
//! signed  = (+ | −) signed | atom [ ^ signed ]        so −x^2 = −(x^2) and 2^3^2 = 2^9
//! atom    = number | name | function [ ^ integer ] group | group
//! group   = ( sum )
//! ```

use std::ops::Range;

use bbm_solver::Real;

use super::lexer::{Spanned, Token, tokens};
use super::names::{Callable, Meaning, Names};
use crate::elementary::Operator;
use crate::error::{Cause, Error, MAX_DEPTH};
use crate::graph::{Id, Uses, Variable};

/// The variables of the formula that is being parsed.
#[derive(Clone, Copy)]
pub(super) enum Variables<'a> {
    XAndT,
    /// Up to two with names of their own, in the places of x and t.
    Only(&'a [&'a str]),
}

struct Parser<'a> {
    names: &'a mut Names,
    variables: Variables<'a>,
    text: &'a str,
    tokens: Vec<Spanned<'a>>,
    next: usize,
    depth: usize,
}

/// Adds the formula to the graph of the names. `depth` is the nesting that led to it.
pub(super) fn parse(
    names: &mut Names,
    text: &str,
    variables: Variables,
    depth: usize,
) -> Result<Id, Error> {
    let mut parser = Parser { names, variables, text, tokens: tokens(text)?, next: 0, depth };
    let root = parser.sum()?;
    match parser.peek() {
        Token::End => parser.names.graph.check_size().map(|()| root),
        _ => Err(parser.refuse(format!("`{}` closes no bracket", parser.source(parser.next)))),
    }
}

/// The value of a name that stands at `span`.
pub(super) fn resolve(
    names: &mut Names,
    name: &str,
    span: Range<usize>,
    variables: Variables,
    depth: usize,
) -> Result<Id, Error> {
    let own = match variables {
        Variables::XAndT => &[],
        Variables::Only(own) => own,
    };
    if let Some((_, place)) =
        own.iter().zip([Variable::X, Variable::T]).find(|(own, _)| **own == name)
    {
        return Ok(names.graph.variable(place));
    }
    let id = match names.meaning(name) {
        Some(Meaning::Parsed(id)) => id,
        Some(Meaning::Text(text)) => expand(names, name, &text, span.clone(), depth)?,
        Some(Meaning::Withheld(why)) => return Err(Cause::Name(format!("`{name}` {why}")).at(span)),
        None => return Err(names.unknown(name, own).at(span)),
    };
    if matches!(variables, Variables::Only(_)) && names.graph.uses[id] != Uses::default() {
        let wanted = match own {
            [] => "a number".into(),
            _ => format!("a formula in {}", own.join(" and ")),
        };
        let message = format!("`{name}` varies in space or time, but this must be {wanted}");
        return Err(Cause::Name(message).at(span));
    }
    Ok(id)
}

/// Parses a definition at its first use.
fn expand(
    names: &mut Names,
    name: &str,
    text: &str,
    span: Range<usize>,
    depth: usize,
) -> Result<Id, Error> {
    if let Some(first) = names.open.iter().position(|open| open == name) {
        return Err(Cause::Circle([&names.open[first..], &[name.to_owned()]].concat()).at(span));
    }
    names.open.push(name.into());
    let parsed = parse(names, text, Variables::XAndT, depth);
    names.open.pop();
    let id = parsed
        .map_err(|error| Error { definition: error.definition.or(Some(name.into())), ..error })?;
    names.given.insert(name.into(), Meaning::Parsed(id));
    Ok(id)
}

impl<'a> Parser<'a> {
    fn peek(&self) -> Token<'a> {
        self.tokens[self.next].0
    }

    fn span(&self, token: usize) -> Range<usize> {
        self.tokens[token].1.clone()
    }

    fn source(&self, token: usize) -> &'a str {
        &self.text[self.span(token)]
    }

    fn refuse(&self, message: String) -> Error {
        Cause::Syntax(message).at(self.span(self.next))
    }

    fn accept(&mut self, symbol: char) -> bool {
        let found = self.peek() == Token::Symbol(symbol);
        self.next += usize::from(found);
        found
    }

    fn sum(&mut self) -> Result<Id, Error> {
        self.chain([('+', Operator::Add), ('-', Operator::Sub)], Self::product)
    }

    fn product(&mut self) -> Result<Id, Error> {
        let product = self.chain([('*', Operator::Mul), ('/', Operator::Div)], Self::signed)?;
        if let Token::Number(_) | Token::Name(_) | Token::Symbol('(' | '[' | '{') = self.peek() {
            let left = self.source(self.next - 1);
            let right = self.source(self.next);
            let dots = if matches!(self.peek(), Token::Symbol(_)) { "…" } else { "" };
            return Err(self.refuse(format!("a `*` is missing: write `{left}*{right}{dots}`")));
        }
        Ok(product)
    }

    fn chain(
        &mut self,
        operators: [(char, Operator); 2],
        operand: fn(&mut Self) -> Result<Id, Error>,
    ) -> Result<Id, Error> {
        let mut left = operand(self)?;
        while let Some((_, operator)) =
            operators.into_iter().find(|(symbol, _)| self.accept(*symbol))
        {
            let right = operand(self)?;
            left = self.names.graph.binary(operator, left, right);
        }
        Ok(left)
    }

    fn signed(&mut self) -> Result<Id, Error> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            return Err(Cause::TooDeep.at(self.span(self.next)));
        }
        let value = if self.accept('-') {
            let operand = self.signed()?;
            self.names.graph.scale(-1.0, operand)
        } else if self.accept('+') {
            self.signed()?
        } else {
            let base = self.atom()?;
            let exponent = if self.accept('^') { Some(self.signed()?) } else { None };
            exponent.map_or(base, |exponent| self.names.graph.binary(Operator::Pow, base, exponent))
        };
        self.depth -= 1;
        Ok(value)
    }

    fn atom(&mut self) -> Result<Id, Error> {
        let (token, span) = self.tokens[self.next].clone();
        match token {
            Token::Number(value) => {
                self.next += 1;
                Ok(self.names.graph.constant(value))
            }
            Token::Name(name) => {
                self.next += 1;
                match self.names.callable(name) {
                    Some(callable) => self.call(name, callable, span),
                    None => resolve(self.names, name, span, self.variables, self.depth),
                }
            }
            Token::Symbol('(' | '[' | '{') => self.group(),
            Token::End if self.next == 0 => Err(self.refuse("the formula is empty".into())),
            Token::End => Err(self.refuse("the formula ends where a value is expected".into())),
            Token::Symbol(symbol) => {
                Err(self.refuse(format!("a value is expected before `{symbol}`")))
            }
        }
    }

    fn call(&mut self, name: &str, callable: Callable, span: Range<usize>) -> Result<Id, Error> {
        // sech^2(x), as papers write it. A power of −1 would mean the inverse function there.
        let mut exponent = None;
        if let [(Token::Symbol('^'), _), (Token::Number(n), _), ..] = self.tokens[self.next..]
            && n.to_f64() >= 1.0
        {
            self.next += 2;
            exponent = Some(self.names.graph.constant(n));
        }
        if !matches!(self.peek(), Token::Symbol('(' | '[' | '{')) {
            let argument = match self.peek() {
                Token::Number(_) | Token::Name(_) => self.source(self.next),
                _ => "x",
            };
            let message =
                format!("a function's argument goes in brackets: write `{name}({argument})`");
            return Err(Cause::Syntax(message).at(span));
        }
        let argument = self.group()?;
        let value = self.names.call(callable, argument).map_err(|cause| cause.at(span))?;
        Ok(exponent.map_or(value, |n| self.names.graph.binary(Operator::Pow, value, n)))
    }

    fn group(&mut self) -> Result<Id, Error> {
        let open = self.next;
        let close = match self.peek() {
            Token::Symbol('[') => ']',
            Token::Symbol('{') => '}',
            _ => ')',
        };
        self.next += 1;
        let value = self.sum()?;
        if !self.accept(close) {
            let message = format!("this `{}` has no closing `{close}`", self.source(open));
            return Err(Cause::Syntax(message).at(self.span(open)));
        }
        Ok(value)
    }
}
