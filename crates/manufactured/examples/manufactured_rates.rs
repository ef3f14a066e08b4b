//! The method of manufactured solutions, from two formulas to orders of convergence.
//!
//! With quadratic elements the standard method has order 3 in L². The conservative method loses
//! one order at even degrees, and has 2.

use std::error::Error;

use bbm_manufactured::{Fields, Scope, Sources};
use bbm_solver::{Boundary, Mesh, Method, Physics, Problem, Simulation, Space, Stepping, Tableau};

const DEGREE: usize = 2;
const END: f64 = 1.0;

/// The L² error of η at the end of a run between walls on [0, 1].
fn error(
    method: Method,
    cells: usize,
    exact: &Fields,
    sources: &Sources,
) -> Result<f64, Box<dyn Error>> {
    let space = Space::new(Mesh::uniform(0.0, 1.0, cells)?, DEGREE, Boundary::Reflective)?;
    let problem = Problem::new(space, Physics::new(1.0, 1.0)?).method(method).forcing(sources);
    // The step is small enough for the error in time not to show.
    let stepping = Stepping::new(Tableau::rk4(), 0.1 / cells as f64);

    let mut simulation = Simulation::new(problem, stepping, &exact.at(0.0))?;
    simulation.advance_to(END)?;
    let [of_eta, _of_u] = simulation.solution().errors(&exact.at(END)).exact.e0;
    Ok(of_eta)
}

fn main() -> Result<(), Box<dyn Error>> {
    // Any smooth pair will do, if u and η_x vanish at the walls.
    let mut scope = Scope::new();
    let eta = scope.parse("exp(2*t)*cos(pi*x)")?;
    let u = scope.parse("exp(t)*x*sin(pi*x)")?;
    let exact = Fields::new(&eta, &u)?;
    let one = scope.number("1")?;
    let sources = Sources::derive(&eta, &u, Physics::new(one, one)?)?.separated_on([0.0, 1.0], END);

    for (method, order) in [(Method::Standard, 3.0), (Method::Conservative, 2.0)] {
        println!("{method:?}\n  cells      error   rate");
        let mut coarse = error(method, 10, &exact, &sources)?;
        println!("{:>7}{coarse:>11.3e}", 10);
        for cells in [20, 40, 80] {
            let fine = error(method, cells, &exact, &sources)?;
            let rate = (coarse / fine).log2();
            println!("{cells:>7}{fine:>11.3e}{rate:>7.2}");
            assert!((rate - order).abs() < 0.2, "the rate should be near {order}");
            coarse = fine;
        }
    }
    Ok(())
}
