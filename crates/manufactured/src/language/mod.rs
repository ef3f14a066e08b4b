//! The formula language: from text to a graph.

mod lexer;
mod names;
mod parser;
mod scope;

pub use scope::Scope;
