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
use super::scope::{Callable, Scope, Variables};
use crate::error::{Cause, Error, MAX_DEPTH};
use crate::graph::{Id, Operator};

struct Parser<'a> {
    scope: &'a mut Scope,
    variables: Variables<'a>,
    text: &'a str,
    tokens: Vec<Spanned<'a>>,
    next: usize,
    depth: usize,
}

/// Adds the formula to the scope's graph. `depth` is the nesting that led to it.
pub(crate) fn parse(
    scope: &mut Scope,
    text: &str,
    variables: Variables,
    depth: usize,
) -> Result<Id, Error> {
    let mut parser = Parser { scope, variables, text, tokens: tokens(text)?, next: 0, depth };
    let root = parser.sum()?;
    match parser.peek() {
        Token::End => parser.scope.graph.check_size().map(|()| root),
        _ => Err(parser.refuse(format!("`{}` closes no bracket", parser.source(parser.next)))),
    }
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
            let (left, right) = (self.source(self.next - 1), self.source(self.next));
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
            left = self.scope.graph.binary(operator, left, right);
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
            self.scope.graph.scale(-1.0, operand)
        } else if self.accept('+') {
            self.signed()?
        } else {
            let base = self.atom()?;
            let exponent = if self.accept('^') { Some(self.signed()?) } else { None };
            exponent.map_or(base, |exponent| self.scope.graph.binary(Operator::Pow, base, exponent))
        };
        self.depth -= 1;
        Ok(value)
    }

    fn atom(&mut self) -> Result<Id, Error> {
        let (token, span) = self.tokens[self.next].clone();
        match token {
            Token::Number(value) => {
                self.next += 1;
                Ok(self.scope.graph.constant(value))
            }
            Token::Name(name) => {
                self.next += 1;
                match self.scope.callable(name) {
                    Some(callable) => self.call(name, callable, span),
                    None => self.scope.resolve(name, span, self.variables, self.depth),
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
            exponent = Some(self.scope.graph.constant(n));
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
        let value = self.scope.call(callable, argument).map_err(|cause| cause.at(span))?;
        Ok(exponent.map_or(value, |n| self.scope.graph.binary(Operator::Pow, value, n)))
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
