//! JSON that is short, and still reads well in a diff.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::Formatter;

/// JSON with a line for each key of the two outer levels, such as those of a run, and all that
/// lies deeper on its key's line.
pub fn pretty_json(value: &impl Serialize) -> String {
    let mut text = Vec::new();
    let mut serializer = serde_json::Serializer::with_formatter(&mut text, Shallow { depth: 0 });
    value.serialize(&mut serializer).expect("all keys are strings");
    String::from_utf8_lossy(&text).into_owned() + "\n"
}

/// Objects down to this depth have a line for each key.
const SPREAD_DEPTH: usize = 2;

struct Shallow {
    /// How many objects are open.
    depth: usize,
}

impl Shallow {
    fn is_spread(&self) -> bool {
        self.depth <= SPREAD_DEPTH
    }

    /// Starts an indented line, unless the open object stays on one.
    fn break_line<W: ?Sized + Write>(&self, writer: &mut W, indent: usize) -> io::Result<()> {
        if self.is_spread() { write!(writer, "\n{:indent$}", "") } else { Ok(()) }
    }
}

impl Formatter for Shallow {
    fn begin_object<W: ?Sized + Write>(&mut self, writer: &mut W) -> io::Result<()> {
        self.depth += 1;
        writer.write_all(b"{")
    }

    fn end_object<W: ?Sized + Write>(&mut self, writer: &mut W) -> io::Result<()> {
        self.break_line(writer, self.depth - 1)?;
        self.depth -= 1;
        writer.write_all(b"}")
    }

    fn begin_object_key<W: ?Sized + Write>(
        &mut self,
        writer: &mut W,
        first: bool,
    ) -> io::Result<()> {
        if !first {
            writer.write_all(b",")?;
        }
        self.break_line(writer, self.depth)
    }

    fn begin_object_value<W: ?Sized + Write>(&mut self, writer: &mut W) -> io::Result<()> {
        writer.write_all(if self.is_spread() { b": " } else { b":" })
    }
}
