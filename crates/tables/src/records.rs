//! The records of a text that comes in passages.

use std::ops::ControlFlow;

use bbm_text::{LongText, Result};

use crate::separator::{MOST_LINES_IN_QUOTES, Record, Separator};

/// Shows each record to `visit`, until that breaks off with a result.
pub fn visit_records<T>(
    text: &LongText,
    separator: Separator,
    mut visit: impl FnMut(Record) -> ControlFlow<T>,
) -> Result<Option<T>> {
    let mut passages = text.passages()?.peekable();
    // What has not been visited yet, and the lines before it.
    let (mut pending, mut before) = (String::new(), 0);
    while let Some(passage) = passages.next() {
        pending += &passage?;
        // The last lines wait for the next passage, in which a quote may close.
        let waiting = if passages.peek().is_some() { MOST_LINES_IN_QUOTES } else { 0 };
        let ready = pending.lines().count().saturating_sub(waiting);
        let mut records = separator.records(&pending).peekable();
        while let Some(record) = records.next_if(|record| record.line <= ready) {
            if let ControlFlow::Break(result) =
                visit(Record { line: before + record.line, ..record })
            {
                return Ok(Some(result));
            }
        }
        let visited = records.next().map_or(ready, |record| record.line - 1);
        drop(records);
        let length: usize = pending.split_inclusive('\n').take(visited).map(str::len).sum();
        pending.drain(..length);
        before += visited;
    }
    Ok(None)
}
