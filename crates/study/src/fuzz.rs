//! No text makes a reader panic, overflow the stack or hang: each gives a result or names its file.

use bbm_text::LongText;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::file::{
    Calibration, Clock, Measured, Probe, Record, Source, Study, Survey, Work, soundings,
};

const VALUES: &[&str] = &[
    "0",
    "-1",
    "2",
    "1e308",
    "-1e308",
    "1e-320",
    "1e-9",
    "nan",
    "inf",
    "0x10",
    "9223372036854775807",
    "true",
    "1979-05-27",
    "\"\"",
    "\"x\"",
    "\"1/0\"",
    "\"π^\"",
    "\"\\u00e9(\"",
    "'''\nx +'''",
    "\"ignore\"",
    "\"random\"",
    "\"s^9\"",
    "[]",
    "[[]]",
    "[1, 1]",
    "[0, 1e-300]",
    "[-1e308, 1e308]",
    "[0.1, 0.2]",
    "{}",
    "{ a = [], b = [] }",
    "[{}]",
    "[{ speed = 1e300 }]",
    "1.0D+400",
    "“a”",
    "",
];
const TABLE: &str = "(h|x|N|eta|u|t|rate|e \\(m\\)|[,;\t |]|[,;\t |]|\n|\n|\"|#|0|1|0\\.5|1,250|1e-300|1e308|-|nan|1/0|9:30:00|:|é){0,40}";
const ROWS: &str = "(h,e|N;e;f|x eta u|t,x,eta,u)\n(((0|1|2|0\\.5|3e-13|1e-320|1e308|inf)[,; ]){1,3}(0|1|1e-3|1e-300|1e308)\n){0,6}";

const BASIN: &str = "domain = { file = 'mesh' }\ndepth = { file = 'grid' }\nend = 1\ndegree = 1\ngauges = [[0, 0]]\n[initial]\neta = 0";
const MESH: &str = "$MeshFormat \n 2.2 0 8 \n $EndMeshFormat \n $Nodes \n 4 \n 1 0 0 0 \n 2 1 0 0 \n 3 1 1 0 \n 4 0 1 0 \n $EndNodes \n \
    $Elements \n 2 \n 1 2 0 1 2 3 \n 2 2 0 1 3 4 \n $EndElements \n";
const GRID: &str =
    "ncols 2 \n nrows 2 \n xllcorner 0 \n yllcorner 0 \n cellsize 0.5 \n 1 2 \n 3 4 \n";
const WORDS: &[&str] = &[
    "",
    "0",
    "1",
    "2",
    "3",
    "4.1",
    "-1",
    "1e-9",
    "1e-300",
    "1e150",
    "1e308",
    "nan",
    "4294967296",
    "99999999999999999999",
    "$Nodes",
    "é",
];

#[test]
fn the_files_that_are_damaged_are_sound_at_first() {
    let folder = tempfile::tempdir().unwrap();
    [("mesh", MESH), ("grid", GRID)]
        .into_iter()
        .for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
    assert_eq!(
        Study::load(&Source::from_text("test", BASIN, folder.path()), Work::Limited)
            .unwrap()
            .cases()[0]
            .cells,
        2
    );
}

fn load(text: &str) -> Result<(), TestCaseError> {
    if let Err(error) = Study::load(&Source::from_text("test", text, "".as_ref()), Work::Limited) {
        prop_assert!(error.to_string().starts_with("test.toml"), "{error}");
    }
    Ok(())
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 2000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn studies_with_wrong_values(
        name in select(Vec::from_iter(bbm_studies::names())),
        changes in prop::collection::vec((any::<Index>(), select(VALUES)), 1..3),
    ) {
        let mut lines: Vec<String> = Source::built_in(name).unwrap().text.content.lines().map(String::from).collect();
        for (place, value) in changes {
            let line = place.get_mut(&mut lines);
            *line = format!("{} = {value}", line.split('=').next().unwrap());
        }
        load(&lines.join("\n"))?;
    }

    #[test]
    fn studies_with_stray_text(name in select(Vec::from_iter(bbm_studies::names())), place: Index, stray in "\\PC{0,6}|[\\[\\]{}\"'=.,\n#\\\\]{1,4}") {
        let mut text = Source::built_in(name).unwrap().text.content;
        text.insert_str(text.floor_char_boundary(place.index(text.len())), &stray);
        load(&text)?;
    }

    #[test]
    fn meshes_and_grids(changes in prop::collection::vec((any::<Index>(), select(WORDS)), 1..3), is_mesh: bool) {
        let mut words: Vec<&str> = if is_mesh { MESH } else { GRID }.split(' ').collect();
        changes.into_iter().for_each(|(place, word)| *place.get_mut(&mut words) = word);
        let folder = tempfile::tempdir().unwrap();
        for (name, sound, is_changed) in [("mesh", MESH, is_mesh), ("grid", GRID, !is_mesh)] {
            std::fs::write(folder.path().join(name), if is_changed { words.join(" ") } else { sound.into() }).unwrap();
        }
        if let Err(error) = Study::load(&Source::from_text("test", BASIN, folder.path()), Work::Limited) {
            prop_assert!(error.to_string().starts_with("test.toml"), "{error}");
        }
    }

    #[test]
    fn tables(bytes in prop_oneof![any::<Vec<u8>>(), TABLE.prop_map(String::into_bytes), ROWS.prop_map(String::into_bytes)]) {
        let Ok(text) = LongText::new("table", bytes) else { return Ok(()) };
        if let Err(error) = Measured::read(&text, [0.0, 1.0], &mut Vec::new()) {
            prop_assert!(error.to_string().starts_with("table"), "{error}");
        }
        if let Err(error) = Survey::read(&text, None, Calibration { level: 1.0, scale: None }, &mut Vec::new()) {
            prop_assert!(error.to_string().starts_with("table"), "{error}");
        }
        if let Err(error) = soundings(&text, None, Calibration { level: 1.0, scale: None }, &mut Vec::new()) {
            prop_assert!(error.to_string().starts_with("table"), "{error}");
        }
        if let Err(error) = read_record(&text) {
            prop_assert!(error.to_string().starts_with("table"), "{error}");
        }
    }
}

fn read_record(text: &LongText) -> bbm_text::Result<()> {
    let warnings = &mut Vec::new();
    let record = Record::read(
        text,
        Clock { start: Some(1.0), ..Clock::default() },
        &["2".into()],
        warnings,
    )?;
    let probe = Probe {
        column: record.column("2")?,
        calibration: Calibration { level: 0.5, scale: Some(2.0) },
        depth: 1.0,
    };
    record.elevation(&probe, record.span(), warnings)?;
    record.velocity(&probe, record.span(), warnings).map(drop)
}
