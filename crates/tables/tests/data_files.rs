//! One long table, in a file of its own or in a program's log.

use bbm_tables::{Column, Table, read_data, read_embedded};
use bbm_text::{LongText, Text};

fn known(columns: &[Column]) -> usize {
    columns.iter().filter(|column| ["x", "eta"].contains(&&*column.key)).count()
}

fn read(text: &str) -> bbm_text::Result<Table> {
    read_data(&LongText::new("t", text.as_bytes())?, known)
}

/// As in `x = [0.0, 1.5]; eta = [2.0, 3.0]`.
fn columns(table: &Table) -> String {
    let show = |column: &Column| format!("{} = {:?}", column.key, table.numbers(column).unwrap());
    table.columns.iter().map(show).collect::<Vec<_>>().join("; ")
}

const EXPECTED: &str = "x = [0.0, 1.5]; eta = [2.25, -3.0]";

#[test]
fn every_dialect_gives_the_same_columns() {
    for text in [
        "x,eta\n0,2.25\n1.5,-3\n",
        "\"x\";\"η\"\n0;2,25\n1,5;-3\n",
        "Run 7 of 12\n\nx (m)\teta [m]\n0\t2.25\n1.5\t−3\n",
        "# made by hand\n# x eta\n0 2.25D0\n\n1.5 -3\n",
        "x eta\n(m) (m)\n0 2.25\nx eta\n1.5 -3\n",
        "x eta\n0\t2.25\n1.5\t-3\n",
        "\"x\" \"eta\"\n\"0\" \"2.25\"\n\"1.5\" \"-3\"\n",
    ] {
        let table = read(text).unwrap();
        assert_eq!(columns(&table), EXPECTED, "{text}");
    }
}

#[test]
fn what_cannot_be_read_is_refused_with_its_line() {
    for (text, words) in [
        ("x,eta\n0,1\nrestart\n1,2\n", "t:3: `restart` stands between rows"),
        ("x eta\n0 1\n1 2 3\n", "t:3: this row has 3 fields"),
        ("x,eta\n0,1\n1,two\n", "t:3: in the column `eta`, `two` is not a number"),
        ("x;eta\n0;1,280\n1;2\n", "may be 1.28 or 1280"),
        ("x,eta\n", "holds no table"),
    ] {
        let error =
            read(text).and_then(|table| table.numbers(&table.columns[1]).map(drop)).unwrap_err();
        assert!(error.to_string().contains(words), "{error}");
    }
}

#[test]
fn words_after_the_rows_are_left_out_with_a_warning() {
    let table = read("x,eta\n0,2.25\n1.5,-3\nthe end\n").unwrap();
    assert_eq!(columns(&table), EXPECTED);
    assert!(table.warnings[0].contains("line 4"));
}

/// Wherever the file is cut into passages, a quote is open.
#[test]
fn a_long_file_keeps_its_rows_and_their_lines() {
    let rows = (0..40_000).map(|i| format!("{i},-{i},\"a note\r\nthat goes\r\non\"\r\n"));
    let text = "x,eta,note\r\n".to_owned() + &rows.collect::<String>();
    let table = read(&text).unwrap();
    assert!(table.lines.iter().copied().eq((0..40_000).map(|i| 2 + 3 * i)));
    assert!(table.columns[1].values().iter().copied().eq((0..40_000).map(|i| -f64::from(i))));

    let error = read(&(text + "end\r\n1,2")).err().unwrap();
    assert!(error.to_string().starts_with("t:120002: `end` stands between"), "{error}");
}

#[test]
fn known_headings_count_after_any_number_of_other_rows() {
    let text = "1 2 3\n".repeat(100_000) + "x eta\n0 2.25\n1.5 -3";
    assert_eq!(columns(&read(&text).unwrap()), EXPECTED);
}

#[test]
fn in_a_log_the_last_table_under_known_headings_counts() {
    for (text, lines) in [
        ("x eta\n0 9\n1.5 9\nstep 2\nx eta\n0 2.25\n1.5 -3\n", [6, 7]),
        ("x,eta\n-----\n0,2.25\n1.5,-3\ntimings\n1 2\n3 4\n5 6\n", [3, 4]),
        ("1 2\nwriting x and eta\nx | eta\n---|---\n0 | 2.25\n1.5 | -3\n", [5, 6]),
    ] {
        let table = read_embedded(&Text::new("t", text), known).unwrap().table;
        assert_eq!((columns(&table), table.lines), (EXPECTED.into(), lines.into()), "{text}");
    }
}

#[test]
fn without_known_headings_the_longest_block_counts() {
    let log = Text::new("t", "solving it now\n0 2.25\n1.5 -3\ntook\n1 2\n");
    let found = read_embedded(&log, known).unwrap();
    assert!(!found.table.has_header() && found.table.lines == [2, 3] && found.has_rows_after);
}
