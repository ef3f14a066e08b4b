//! The tutorial's commands work as they are printed.

use crate::*;

#[test]
fn the_tutorial_runs_from_top_to_bottom() {
    let tutorial =
        fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs/tutorial.md"))
            .unwrap();
    let (desk, mut last, mut scripts) = (Desk::new(), String::new(), 0);
    for (language, block) in
        tutorial.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'))
    {
        if language == "sh" {
            let reply = desk.shell(block);
            assert_eq!(reply.code, 0, "{block}{}", reply.err);
            (last, scripts) = (reply.out + &reply.err, scripts + 1);
        } else if language == "text" {
            assert!(
                block.lines().all(|line| last.contains(line.trim())),
                "{block}is not in\n{last}"
            );
        }
    }
    assert!(scripts >= 5);
}
