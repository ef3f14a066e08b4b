//! Simulations in two dimensions, on users' meshes and surveys.

use crate::plane::SQUARE;
use crate::*;

const BASIN: &str = r#"boundary = "reflective"
domain = [[0, 8], [0, 4]]
end = 1
degree = 2
dx = 1
dt = 0.1
gauges = [[4, 2], [8, 0]]
[initial]
eta = "exp(-(x - 4)^2 - (y - 2)^2)/10"
"#;
const ON_FILE: [&str; 2] = ["domain = { file = 'm.msh' }", "dx"];

/// The rectangle of [`BASIN`] from some `origin`, as eight quadrilaterals, with the bed's height as z.
fn gmsh([east, north]: [f64; 2], scale: f64) -> String {
    let node = |k: i32| {
        let [x, y] = [k % 5, k / 5].map(|i| 2.0 * f64::from(i));
        format!("{} {} {} {}\n", k + 1, east + scale * x, north + scale * y, -plane([x, y]))
    };
    let cell = |k: i32| {
        let first = k + k / 4 + 1;
        format!("{} 3 2 1 1 {first} {} {} {}\n", k + 1, first + 1, first + 6, first + 5)
    };
    let (nodes, cells): (String, String) =
        ((0..15).map(node).collect(), (0..8).map(cell).collect());
    format!(
        "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n15\n{nodes}$EndNodes\n$Elements\n8\n{cells}$EndElements\n"
    )
}

/// A depth that every kind of survey holds exactly.
fn plane([x, y]: [f64; 2]) -> f64 {
    1.0 + x / 16.0 - y / 8.0
}

/// A grid of unit cells over the basin and a margin.
fn esri(value: impl Fn([f64; 2]) -> f64) -> String {
    let row = |j: i32| {
        (-1..9)
            .map(|i| format!("{} ", value([i, j].map(|k| f64::from(k) + 0.5))))
            .collect::<String>()
            + "\n"
    };
    format!(
        "ncols 10\nnrows 6\nxllcorner -1\nyllcorner -1\ncellsize 1\nNODATA_value -9999\n{}",
        (-1..5).rev().map(row).collect::<String>()
    )
}

fn scattered(row: impl Fn([f64; 3]) -> String) -> String {
    [[0.0, 0.0], [8.0, 0.0], [8.0, 4.0], [0.0, 4.0], [3.0, 1.0]]
        .map(|[x, y]| row([x, y, plane([x, y])]) + "\n")
        .concat()
}

fn peak(results: &Value, gauge: usize) -> f64 {
    number(&results["runs"][0]["gauges"][gauge]["peak"])
}

#[test]
fn the_pillar_has_the_peaks_of_the_oracle() {
    let reply = Desk::new().run(&built_in("pillar", &[]));
    reply.assert_no_warning();
    let results = reply.json(0);
    for (gauge, expected) in [0.27077, 0.19229, 0.20879, 0.40530].into_iter().enumerate() {
        assert!((peak(&results, gauge) - expected).abs() < 5e-4, "{}", peak(&results, gauge));
    }
    let summary = &results["runs"][0]["summary"];
    assert!(
        (number(&summary["mass"]) - 12.38566288).abs() < 1e-7
            && number(&summary["energy_drift"]) < 1e-13
    );
    assert!((number(&summary["area"]) - (420.0 - 24.0 * 7.5f64.to_radians().sin())).abs() < 1e-10);
}

#[test]
fn a_wave_that_does_not_depend_on_y_converges_to_that_of_the_line() {
    let desk = Desk::new();
    let last = |study: &str, column: usize| {
        desk.run(study).json(0);
        desk.records("gauges.csv").last().unwrap()[column]
    };
    let keys = [
        "end = 2",
        "dt = 0.05",
        "relaxation = false",
        "depth = '1 + cos(pi*x/4)/5'",
        "eta = 'exp(-(x - 4)^2)/5'",
    ];
    let on_line = last(
        &edit(
            HUMP,
            &[
                &keys[..],
                &[
                    "boundary = 'reflective'",
                    "domain = [0, 8]",
                    "degree = 5",
                    "dx = 0.125",
                    "gauges = [3]",
                ],
            ]
            .concat(),
        ),
        2,
    );
    for method in ["method = 'potential'", "method = 'conservative'"] {
        let [coarse, fine] = ["dx = 0.5", "dx = 0.125"].map(|dx| {
            let own = [
                dx,
                method,
                "degree = 3",
                "domain = [[0, 8], [0, 1]]",
                "mesh = 'unstructured'",
                "gauges = [[3, 0.4]]",
            ];
            (last(&edit(BASIN, &[&keys[..], &own].concat()), 3) - on_line).abs()
        });
        assert!(fine < 2e-6 && fine < coarse / 20.0, "{method}: {coarse:e}, {fine:e}");
    }
}

#[test]
fn a_solitary_wave_keeps_its_height_and_its_direction_across_a_periodic_domain() {
    let wave = "solitary = [{ amplitude = 0.3, at = [20, 20], direction = 135 }]";
    let keys = [
        "boundary = 'periodic'",
        "domain = [[0, 48], [0, 48]]",
        "dx = 1.5",
        "degree = 3",
        "end = 8",
        "gauges = [[16, 24]]",
        "eta",
    ];
    let desk = Desk::new();
    let reply = desk.run(&(edit(BASIN, &keys) + wave));
    reply.assert_no_warning();
    assert!((peak(&reply.json(0), 0) - 0.3).abs() < 2e-3);
    let rows = desk.records("gauges.csv");
    let [_, _, _, _, u, v] = rows.iter().max_by(|a, b| a[3].total_cmp(&b[3])).unwrap()[..] else {
        panic!()
    };
    assert!(v > 0.15 && (u + v).abs() < 1e-2 * v, "{u}, {v}");
}

#[test]
fn every_form_of_one_bottom_gives_the_same_waves() {
    let desk = Desk::new();
    desk.write("m.msh", gmsh([0.0; 2], 1.0));
    desk.write("b.asc", esri(|point| 5.0 - plane(point)));
    desk.write("b.xyz", scattered(|[x, y, depth]| format!(" {x:E}  {y:E}  {:E}", -depth)));
    desk.write(
        "b.csv",
        "depth (m);northing (m);easting (m)\r\n".to_owned()
            + &scattered(|[x, y, depth]| format!("{depth};{y};{x}\r").replace('.', ",")),
    );
    let with = |depth: &str| {
        desk.run(&edit(
            BASIN,
            &[&ON_FILE[..], &["refine = 1", &format!("depth = {depth}")]].concat(),
        ))
    };
    let expected = peak(&with("'1 + x/16 - y/8'").json(0), 1);
    for depth in [
        "{ file = 'b.asc', scale = -1, level = 5 }",
        "{ file = 'b.xyz', scale = -1 }",
        "{ file = 'b.csv' }",
        "{ mesh = true, scale = -1 }",
    ] {
        assert!((peak(&with(depth).json(0), 1) / expected - 1.0).abs() < 1e-9, "{depth}");
    }
    with("{ file = 'b.xyz', scale = -1 }").assert_warns(&["first three columns", "guess"]);
    with("1").assert_warns(&["in m.msh", "quadrilateral"]);
}

#[test]
fn a_survey_with_a_fault_is_refused_with_the_place() {
    let hole = |value: f64| esri(move |point| if point == [5.5, 1.5] { value } else { 1.0 });
    let rows = scattered(|[x, y, depth]| format!("{x} {y} {depth}"));
    let cases: [(String, &[&str]); _] = [
        (hole(32767.0), &["no data at x = 5.5, y = 1.5", "32767 is taken for a mark"]),
        (rows.clone() + "5 3 9999", &["no data at x = 5, y = 3", "9999 is taken for a mark"]),
        (rows.clone() + "5 3 -9999", &["no data at x = 5, y = 3", "-9999 is taken for a mark"]),
        (rows.clone() + "5 3 NaN", &["no data at x = 5, y = 3"]),
        (rows.replace("8 ", "7.998 "), &["does not cover", "falls short by 0.002"]),
        (rows.replace("8 4 ", "7 3 "), &["does not cover", "must surround the mesh"]),
        (scattered(|[x, y, depth]| format!("{y} {x} {depth}")), &["does not cover", "swapped"]),
        (
            scattered(|[x, y, depth]| format!("{} {x} {y} {depth}", 1000.0 + x + y / 4.0)),
            &["does not cover", "first two columns"],
        ),
        ("north: 5\nsouth: -1\n1 1 1\n1 2 1\n".into(), &["grid of GRASS"]),
        (hole(-9999.0), &["no data at x = 5.5, y = 1.5"]),
        (hole(-0.01), &["dry at x = 5.5, y = 1.5"]),
        (esri(|_| -1.0), &["dry at", "`scale = -1`"]),
        (esri(plane).replace("xllcorner -1", "xllcorner 1"), &["does not cover the mesh at x = 0"]),
        (
            scattered(|[x, y, depth]| format!("{} {} {depth}", 12.0 + x / 1e3, 56.0 + y / 1e3)),
            &["does not cover", "degrees"],
        ),
    ];
    for (survey, words) in cases {
        let desk = Desk::new();
        desk.write("b", survey);
        desk.run(&edit(BASIN, &["depth = { file = 'b' }"])).assert_refused(words);
    }
}

#[test]
fn what_a_survey_has_beside_the_mesh_or_twice_leaves_the_bottom_as_it_is() {
    let desk = Desk::new();
    let with = |survey: &str| {
        desk.write("b", survey);
        desk.run(&edit(BASIN, &["depth = { file = 'b' }"]))
    };
    let rows =
        "Point,N,E,Depth\n".to_owned() + &scattered(|[x, y, depth]| format!("1,{y},{x},{depth}"));
    let expected = peak(&with(&rows).json(0), 1);
    for more in ["2,2,20,NaN\n3,-20,4,-9999", "2,1,3,NaN", "2,1,3,1\n3,1,3,1.125"] {
        assert!(
            (peak(&with(&(rows.clone() + more)).json(0), 1) / expected - 1.0).abs() < 1e-9,
            "{more}"
        );
    }
    with(&(rows + "2,1,3,2")).assert_warns(&["their mean", "x = 3, y = 1, from 1.0625 to 2"]);
    let swapped = esri(plane)
        .replace("ncols 10\nnrows 6", "ncols 6\nnrows 10")
        .replace("cellsize 1", "cellsize 2");
    with(&swapped).assert_warns(&["`ncols` and `nrows` are swapped"]);
}

#[test]
fn a_mesh_on_a_map_gives_the_same_waves_and_one_in_degrees_a_warning() {
    let desk = Desk::new();
    let at = |[east, north]: [f64; 2], scale: f64| {
        desk.write("m.msh", gmsh([east, north], scale));
        let keys = [
            format!("gauges = [[{east}, {north}]]"),
            format!("eta = 'exp(-(x - {east} - 1)^2 - (y - {north})^2)/10'"),
        ];
        desk.run(&edit(BASIN, &[ON_FILE[0], ON_FILE[1], "refine = 2", &keys[0], &keys[1]]))
    };
    let [near, far] = [[0.0; 2], [512_000.0, 6_150_000.0]].map(|origin| at(origin, 1.0));
    assert!(
        (peak(&far.json(0), 0) / peak(&near.json(0), 0) - 1.0).abs() < 1e-8
            && !far.err.contains("degrees")
    );
    at([12.0, 56.0], 0.1).assert_warns(&["look like degrees"]);
    let outline = "domain = { outline = [[4.1, 52.3], [4.12, 52.3], [4.12, 52.31]] }";
    desk.run(&edit(BASIN, &[outline, "dx = 0.01", "gauges", "eta = '0'"]))
        .assert_warns(&["look like degrees"]);
}

#[test]
fn refine_gives_the_orders_on_a_mesh_of_ones_own() {
    let desk = Desk::new();
    desk.write("m.msh", gmsh([0.0; 2], 0.125));
    let results = desk
        .run(&edit(SQUARE, &[ON_FILE[0], ON_FILE[1], "refine = [1, 2, 3]", "dt = 0.02"]))
        .json(0);
    let sizes: Vec<_> = list(&results["runs"])
        .iter()
        .map(|run| (number(&run["cells"]), number(&run["dx"])))
        .collect();
    assert_eq!(sizes, [(64.0, 0.125), (256.0, 0.0625), (1024.0, 0.03125)]);
}

#[test]
fn doubtful_initial_data_get_a_warning_and_sound_ones_none() {
    let with = |flow: &str| Desk::new().run(&format!("{BASIN}{flow}"));
    with("").assert_no_warning();
    with("phi = 'cos(pi*x/8)*cos(pi*y/4)/10'").assert_no_warning();
    with("u = 'sin(pi*x/8)*y/50'\nv = 0").assert_warns(&["has a curl", "x = "]);
    with("u = 0\nv = 0.1").assert_warns(&["through a wall", "y = "]);
    with("u = 0").assert_refused(&["`v` is missing"]);
    with("u = 0\nv = 0\nphi = 0").assert_refused(&["beside `phi`"]);
    Desk::new()
        .run(&edit(BASIN, &["gauges = [[9, 1]]"]))
        .assert_refused(&["x = 9, y = 1 lies outside", "by 1\n"]);
}

#[test]
fn a_gauge_is_compared_with_its_record() {
    let desk = Desk::new();
    desk.run(BASIN).json(0);
    assert!(desk.read("reports/s/runs/potential-r2-n64/gauges.csv").starts_with("t,x,y,eta,u,v\n"));
    let rows = desk.records("gauges.csv");
    desk.write(
        "r.csv",
        "t,a,b\n".to_owned()
            + &rows
                .chunks(2)
                .map(|pair| format!("{},{},{}\n", pair[0][0], 2.0 * pair[1][3], pair[0][3]))
                .collect::<String>(),
    );
    let study = edit(BASIN, &["gauges = [[8, 0], [4, 2]]"])
        + "[experiment]\nfile = 'r.csv'\ncolumns = ['a', 'b']";
    let results = desk.run(&study).json(0);
    assert_eq!(number(&results["runs"][0]["gauges"][0]["x"]), 8.0);
    let [corner, middle] = list(&results["runs"][0]["experiment"]) else { panic!() };
    assert_eq!([number(&corner["x"]), number(&middle["y"])], [8.0, 2.0]);
    assert!((number(&corner["misfit"]) - 0.5).abs() < 1e-9 && number(&middle["misfit"]) < 1e-9);
}

#[test]
fn the_page_of_a_large_mesh_is_small_and_opens_with_its_maps() {
    let desk = Desk::new();
    desk.run(&edit(
        BASIN,
        &["dx = 0.04", "degree = 1", "end = 0.2", "snapshots = [0.1]", "depth = '1 + x/16'"],
    ))
    .json(0);
    let files = desk.tree("reports/s");
    let places = ["water", "highest", "bottom", "mesh", "gauge-records", "drift-history"]
        .map(|id| files["index.html"].find(&format!("{id}.svg")).unwrap());
    assert!(places.is_sorted());
    assert!(
        files
            .iter()
            .filter(|(name, _)| !name.starts_with("runs"))
            .map(|(_, text)| text.len())
            .sum::<usize>()
            < 500_000
    );
    assert_eq!(files["runs/potential-r1-n40000/solution.pvd"].matches(".vtu").count(), 3);
}

#[test]
fn a_slit_and_a_z_that_is_not_used_get_a_warning() {
    let desk = Desk::new();
    let whole = gmsh([0.0; 2], 1.0);
    desk.write("m.msh", &whole);
    desk.run(&edit(BASIN, &ON_FILE)).assert_warns(&["the z of the mesh's nodes varies"]);
    // The first cell gets corners of its own, and so becomes a basin of its own.
    let apart = whole
        .replace("$Nodes\n15\n", "$Nodes\n18\n22 2 0 0\n27 2 2 0\n26 0 2 0\n")
        .replace(" 1 2 7 6\n", " 1 22 27 26\n");
    desk.write("m.msh", apart);
    let reply = desk.run(
        &(edit(BASIN, &[ON_FILE[0], ON_FILE[1], "depth = 1"])
            + "phi = 'cos(pi*x/2)*cos(pi*y/2)/50'"),
    );
    reply.assert_warns(&["two walls lie on each other at x ="]);
    assert!(number(&reply.json(0)["runs"][0]["summary"]["energy_drift"]) < 1e-13);
}

#[test]
fn a_surface_on_top_of_another_is_refused() {
    let desk = Desk::new();
    let with_island = gmsh([0.0; 2], 1.0)
        .replace("$Nodes\n15\n", "$Nodes\n18\n21 3 1 0\n22 5 1 0\n23 4 3 0\n")
        .replace("$Elements\n8\n", "$Elements\n9\n20 2 2 1 1 21 22 23\n");
    desk.write("m.msh", with_island);
    desk.run(&edit(BASIN, &ON_FILE))
        .assert_refused(&["overlap at x = 4, y = 1", "BooleanDifference"]);
}

#[test]
fn a_flow_around_an_island_gets_a_warning_and_one_past_it_none() {
    let domain = "domain = { outline = [[0, 0], [8, 0], [8, 4], [0, 4]], islands = [{ centre = [2, 2], radius = 1 }] }";
    let with = |flow: &str| Desk::new().run(&(edit(BASIN, &[domain]) + flow)).err;
    let vortex = with(
        "u = '(2 - y)/((x - 2)^2 + (y - 2)^2)/100'\nv = '(x - 2)/((x - 2)^2 + (y - 2)^2)/100'",
    );
    assert!(vortex.contains("circles the island") && vortex.contains("6.283e-2"), "{vortex}");
    assert!(!with("phi = 'sin(3*x + y)/100'").contains("circles"));
}
