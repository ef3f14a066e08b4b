//! The front page's second and third questions: where the order goes, and what removes the loss.
//! Each gets one sentence and one picture, both from the results.

mod answer;
mod cause;
mod cure;

pub use answer::Answer;
pub use cause::cause;
pub use cure::cure;
