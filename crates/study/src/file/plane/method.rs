//! The methods that a plane has.

use bbm_results::Method;

/// The solver's name for a method of a study on a plane.
pub fn on_triangles(method: Method) -> bbm_plane::Method {
    match method {
        Method::Conservative => bbm_plane::Method::Conservative,
        _ => bbm_plane::Method::Potential,
    }
}
