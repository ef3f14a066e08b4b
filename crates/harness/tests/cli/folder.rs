//! A report's folder is the user's: only the files that `bbm` wrote ever change.

use crate::*;

const PROFILES: &str = "runs/conservative-r3-n160/profiles.csv";

fn fresh(study: &str) -> BTreeMap<String, String> {
    let desk = Desk::new();
    desk.run(study).json(0);
    desk.tree("reports")
}

#[test]
fn the_next_run_mends_an_interrupted_renaming() {
    let desk = Desk::new();
    desk.run(WALLS).json(0);
    for (i, (file, text)) in fresh(HUMP).into_iter().enumerate() {
        let (folder, name) = file.rsplit_once('/').unwrap();
        match name {
            ".bbm-files" => desk.write("reports/s/.bbm-renaming", text),
            _ if i % 2 == 0 => desk.write(&format!("reports/{file}"), text),
            _ => desk.write(&format!("reports/{folder}/.{name}.bbm-new"), text),
        }
    }
    desk.run(WALLS).json(0);
    assert!(desk.tree("reports") == fresh(WALLS));
    assert!(!desk.path("reports/s/runs").exists());
}

#[test]
fn what_the_first_version_left_beside_a_report_is_mentioned_and_left_alone() {
    for hidden in [".s.bbm-old", ".s.bbm-new"] {
        let desk = Desk::new();
        desk.write(&format!("reports/{hidden}/notes.txt"), "mine");
        let reply = desk.run(WALLS);
        assert!(reply.code == 0 && reply.err.contains(hidden), "{}", reply.err);
        assert_eq!(desk.read(&format!("reports/{hidden}/notes.txt")), "mine");
    }
}

#[test]
fn an_obstacle_to_the_records_is_found_before_the_computation() {
    for file in ["runs", PROFILES] {
        let desk = Desk::new();
        desk.write(&format!("reports/s/{file}"), "mine");
        let reply = desk.run(HUMP);
        reply.assert_refused(&["cannot write", "runs"]);
        assert_eq!(reply.out, "");
    }
}

#[cfg(unix)]
mod unix {
    use std::io::{BufRead, BufReader};
    use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};
    use std::process::Stdio;

    use super::*;

    fn set_mode(desk: &Desk, path: &str, mode: u32) {
        fs::set_permissions(desk.path(path), fs::Permissions::from_mode(mode)).unwrap();
    }

    #[test]
    fn the_folder_and_what_is_the_users_keep_their_identity_and_permissions() {
        let desk = Desk::new();
        desk.run(HUMP).json(0);
        desk.write("reports/s/private/a", "mine");
        desk.write("reports/s/frozen/a", "mine");
        let modes = [
            ("", 0o2750),
            ("private", 0o700),
            ("frozen", 0o555),
            ("frozen/a", 0o444),
            ("runs", 0o700),
        ];
        let paths = modes.map(|(path, _)| format!("reports/s/{path}"));
        paths.iter().zip(modes).for_each(|(path, (_, mode))| set_mode(&desk, path, mode));
        set_mode(&desk, "reports/s/results.json", 0o600);
        let identity = |path: &String| {
            let found = desk.path(path).metadata().unwrap();
            (found.ino(), found.mode(), found.gid())
        };
        let before = paths.each_ref().map(identity);
        for study in [HUMP, WALLS] {
            desk.run(study).json(0);
            assert_eq!(paths.each_ref().map(identity), before);
        }
        assert_eq!(desk.path("reports/s/results.json").metadata().unwrap().mode() & 0o777, 0o600);
        set_mode(&desk, "reports/s/frozen", 0o755);
    }

    #[test]
    fn records_go_through_the_users_link_and_a_listing_deletes_nothing_else_behind_one() {
        let desk = Desk::new();
        let mine = ["bulk/mine", "bulk/a/mine", "other/a/profiles.csv", "reports/s/.hidden"];
        mine.iter().for_each(|file| desk.write(file, "mine"));
        symlink(desk.path("bulk"), desk.path("reports/s/runs")).unwrap();
        symlink(desk.path("other"), desk.path("reports/s/link")).unwrap();
        desk.run(HUMP).json(0);
        assert!(desk.path("bulk/conservative-r3-n160/profiles.csv").exists());

        let lies = format!(
            "runs\nlink\nruns/mine\nruns/a/mine\nlink/a/profiles.csv\n.hidden\n.\n\n{}\n",
            desk.path("bulk/mine").display()
        );
        desk.write("reports/s/.bbm-files", desk.read("reports/s/.bbm-files") + &lies);
        desk.run(&edit(HUMP, &["dx = 0.5"])).json(0);
        assert!(
            desk.path("reports/s/runs").is_symlink() && desk.path("reports/s/link").is_symlink()
        );
        assert!(desk.path("bulk/conservative-r3-n80").exists());
        assert!(!desk.path("bulk/conservative-r3-n160").exists());
        mine.iter().for_each(|file| assert_eq!(desk.read(file), "mine"));
    }

    #[test]
    fn a_link_in_the_place_of_our_file_is_neither_replaced_nor_followed() {
        let desk = Desk::new();
        desk.run(WALLS).json(0);
        desk.write("mine", "mine");
        fs::remove_file(desk.path("reports/s/errors.csv")).unwrap();
        symlink(desk.path("mine"), desk.path("reports/s/errors.csv")).unwrap();
        desk.run(WALLS).assert_refused(&["errors.csv", "did not write"]);
        assert_eq!(desk.read("reports/s/errors.csv"), "mine");
    }

    #[test]
    fn a_held_lock_is_announced_and_waited_for() {
        let desk = Desk::new();
        desk.run(WALLS).json(0);
        let held = fs::File::open(desk.path("reports/s")).unwrap();
        held.lock().unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_bbm"));
        command.args(["run", "s.toml"]).current_dir(desk.path(""));
        let mut child = command.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
        let mut lines = BufReader::new(child.stderr.take().unwrap()).lines();
        assert!(lines.next().unwrap().unwrap().contains("waiting for"));
        held.unlock().unwrap();
        assert!(child.wait().unwrap().success());
    }
}
