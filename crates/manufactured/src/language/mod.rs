//! The formula language: from text to a graph.

mod lexer;
mod parser;
mod scope;

pub use scope::Scope;
