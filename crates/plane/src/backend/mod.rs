//! The work of a stage: one pass over the triangles, and one linear solve.
//!
//! 1. The triangles are halved again and again ([`dissection`]). That orders the unknowns, and gives two
//!    threads a half each ([`layout`]).
//! 2. Each of four [`lanes`] has a triangle of a [`group`]. Its fluxes are integrated against a [`tabulation`] of
//!    the basis ([`mod@integrals`]).
//! 3. A [`matrix`] is factorised in dense [`front`]s ([`supernodal`]). A solve reads their [`panels`] once in each
//!    direction, for both right-hand sides. The [`sparse`] solve is the plain one, which checks it.
//!
//! Everything in a kernel must be inlined, or it loses the processor's [`registers`]; hence plain loops.

mod choice;
mod dissection;
mod front;
mod group;
mod integrals;
mod lanes;
mod layout;
mod matrix;
mod panels;
mod registers;
mod sparse;
mod supernodal;
mod tabulation;

pub use choice::Backend;
pub(crate) use integrals::{Integrals, Setting, integrals};
pub(crate) use layout::Layout;
pub(crate) use matrix::{Beds, Factors, Matrix};
