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

struct Shallow {
    depth: usize,
}

impl Formatter for Shallow {
    fn begin_object<W: ?Sized + Write>(&mut self, writer: &mut W) -> io::Result<()> {
        self.depth += 1;
        writer.write_all(b"{")
    }

    fn end_object<W: ?Sized + Write>(&mut self, writer: &mut W) -> io::Result<()> {
        self.depth -= 1;
        writer.write_all(["\n}", "\n }"].get(self.depth).unwrap_or(&"}").as_bytes())
    }

    fn begin_object_key<W: ?Sized + Write>(
        &mut self,
        writer: &mut W,
        first: bool,
    ) -> io::Result<()> {
        let indent = ["\n ", "\n  "].get(self.depth - 1).unwrap_or(&"");
        write!(writer, "{}{indent}", if first { "" } else { "," })
    }

    fn begin_object_value<W: ?Sized + Write>(&mut self, writer: &mut W) -> io::Result<()> {
        writer.write_all(if self.depth <= 2 { b": " } else { b":" })
    }
}
