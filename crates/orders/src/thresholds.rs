//! The numbers in the rule, each with its reason.

/// A rate up to this is no convergence, and one below its negative is divergence. The slowest
/// real orders, such as those at a re-entrant corner, lie above it.
pub const STALL: f64 = 0.2;
/// A rate above this is clearly convergence.
pub const CONVERGING: f64 = 2.0 * STALL;
/// Two rates this close lie on one line. Round-off is too erratic to do that by chance.
pub const STRAIGHT: f64 = 0.1;
/// Two rates have settled if they differ by at most this, half the gap between half orders.
pub const SETTLED: f64 = 0.25;
/// Or by at most this share of the order, as a high rate is moved more by the next term.
pub const SETTLED_SHARE: f64 = 0.1;
/// A smaller change of the rate may come from the rounding of a printed error, and is not
/// extrapolated.
pub const DRIFTING: f64 = 0.03;
/// Even before the rates settle, an error does not grow by this factor unless something is wrong.
pub const JUMP: f64 = 4.0;
/// A floor is a rough estimate, so round-off may be felt within this factor of it.
pub const NEAR_FLOOR: f64 = 100.0;
/// From this share of the error on, the time step decides a row's error, not the mesh.
pub const TIME_LIMITS: f64 = 0.5;
/// From this share of the error on, the time step can move a rate by about the tolerance.
pub const TIME_FELT: f64 = 0.1;
/// Random meshes scatter errors about their line by less than this factor; a stall does more.
pub const SCATTER: f64 = 2.0;
/// A fitted slope is trusted to within this many standard errors.
pub const STANDARD_ERRORS: f64 = 2.0;
/// Two values agree too soon if their order predicts this many times the least difference that
/// their digits can show.
pub const SUDDEN: f64 = 4.0;
/// No method in use has a higher order. Errors that fall faster come from a blow-up on coarse meshes.
pub const ABSURD: f64 = 20.0;
/// Two rows give a rate, and a third shows whether it has settled.
pub const MIN_ROWS: usize = 3;
