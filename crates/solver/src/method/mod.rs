//! The Galerkin methods: what each can do, and its weak form.

mod kind;

pub use kind::Method;
