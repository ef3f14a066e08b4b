//! The table `[expect]`: which order each series should have.

use std::sync::LazyLock;

use bbm_orders::DEFAULT_TOLERANCE;
use bbm_solver::{DoubleDouble, MAX_DEGREE, Real};
use bbm_tables::Result;

use super::formulas::Formulas;
use crate::error::printable;
use crate::study::Setup;
use crate::study::item::{Item, Section};
use crate::terms::{Method, Named, Norm, Quantity, Refinement};

pub struct Expect {
    pub tolerance: f64,
    /// Later ones override earlier ones.
    rules: Vec<Rule>,
}

struct Rule {
    method: Option<Method>,
    degree: usize,
    quantity: Quantity,
    wish: Wish,
}

#[derive(Clone)]
enum Wish {
    Order(Option<f64>),
    Ignore(String),
}

pub struct Expectation {
    pub order: Option<f64>,
    /// The study's reason, if the series does not count.
    pub ignored: Option<String>,
}

/// The names of the norms and of the quantities, and some `others`.
fn keys(others: &[&'static str]) -> Vec<&'static str> {
    static QUANTITIES: LazyLock<Vec<String>> =
        LazyLock::new(|| Quantity::all().map(String::from).collect());
    let norms = Norm::ALL.iter().map(|norm| norm.name());
    norms.chain(QUANTITIES.iter().map(String::as_str)).chain(others.iter().copied()).collect()
}

impl Expect {
    pub(super) fn read(
        item: Option<Item>,
        degrees: &[usize],
        formulas: &mut Formulas,
    ) -> Result<Self> {
        let mut expect = Self { tolerance: DEFAULT_TOLERANCE, rules: Vec::new() };
        let Some(item) = item else { return Ok(expect) };
        let section = item.section(&keys(&["tolerance", "reason", "except"]))?;
        expect.tolerance = section
            .or("tolerance", DEFAULT_TOLERANCE, |item| Ok(formulas.positive(item)?.to_f64()))?;
        expect.add(&section, None, degrees, formulas)?;
        for item in section.or("except", Vec::new(), Item::list)? {
            let section = item.section(&keys(&["degree", "method", "reason"]))?;
            let method = section.get("method").map(|item| item.choice()).transpose()?;
            let read = |item: &Item| item.set(|item| formulas.integer(item, 1..=MAX_DEGREE));
            let degrees = section.or("degree", degrees.to_vec(), read)?;
            expect.add(&section, method, &degrees, formulas)?;
        }
        Ok(expect)
    }

    fn add(
        &mut self,
        section: &Section,
        method: Option<Method>,
        degrees: &[usize],
        formulas: &mut Formulas,
    ) -> Result<()> {
        let reason = printable(section.or("reason", "the study gives no reason", Item::string)?);
        for quantity in Quantity::all() {
            let Some(item) =
                section.get(&quantity.to_string()).or(section.get(quantity.norm.name()))
            else {
                continue;
            };
            for &degree in degrees {
                let wish = if item.is("ignore") {
                    Wish::Ignore(reason.clone())
                } else if item.is("none") {
                    Wish::Order(None)
                } else {
                    let order = formulas
                        .function_of("r", &item)?
                        .at(DoubleDouble::count(degree), DoubleDouble::of(0.0))
                        .to_f64();
                    if !(order >= 0.0 && order.is_finite()) {
                        return Err(item.must_be(format!(
                            "an order of 0 or more, and is {order} for r = {degree}"
                        )));
                    }
                    Wish::Order(Some(order))
                };
                self.rules.push(Rule { method, degree, quantity, wish });
            }
        }
        Ok(())
    }

    pub fn of(
        &self,
        setup: &Setup,
        method: Method,
        degree: usize,
        quantity: Quantity,
    ) -> Expectation {
        let mut expectation =
            Expectation { order: known_order(setup, method, degree, quantity.norm), ignored: None };
        let applies = |rule: &&Rule| {
            (rule.degree, rule.quantity) == (degree, quantity)
                && rule.method.is_none_or(|only| only == method)
        };
        for rule in self.rules.iter().filter(applies) {
            match rule.wish.clone() {
                Wish::Order(order) => expectation = Expectation { order, ignored: None },
                Wish::Ignore(reason) => expectation.ignored = Some(reason),
            }
        }
        expectation
    }
}

fn known_order(setup: &Setup, method: Method, r: usize, norm: Norm) -> Option<f64> {
    let in_l2 = match method {
        _ if setup.refines == Some(Refinement::Time) => return Some(setup.integrator_order as f64),
        Method::Standard => r + 1,
        Method::Conservative if setup.mesh == super::Spacing::Uniform.name() => 2 * r.div_ceil(2),
        Method::Conservative => return None,
    };
    Some((in_l2 - usize::from(norm == Norm::E1)) as f64)
}
