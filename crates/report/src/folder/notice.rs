//! What the user has to hear although the writing goes on.

use std::fmt::Arguments;
use std::io::{Write, stderr};

/// Says it at once, since a wait may follow.
pub(super) fn notice(text: Arguments) {
    // In one piece, as another command may share the terminal. A failure has nowhere to go.
    let _ = stderr().write_all(format!("note: {text}\n").as_bytes());
}
