//! H and U at the equally spaced nodes of the cells.

use crate::Real;
use crate::space::{Field, basis};

/// As [`Solution::nodes`](super::Solution::nodes).
pub(crate) fn nodes<T: Real>([eta, u]: &[Field<T>; 2]) -> impl Iterator<Item = [T; 3]> + '_ {
    let space = eta.space();
    let mesh = space.mesh();
    let r = space.degree;
    let nodes: Vec<_> = space.nodes().map(|s| (s, basis(r, s).0)).collect();
    let node = move |n: usize| {
        let cell = n / r;
        let (s, basis) = &nodes[n % r];
        let is_vertex = n.is_multiple_of(r);
        let u = if is_vertex { u.at_vertex(cell) } else { u.value(cell, basis) };
        [mesh.point(cell, *s), eta.value(cell, basis), u]
    };
    let last = mesh.cells();
    let right_end = [mesh.vertices()[last], eta.at_vertex(last), u.at_vertex(last)];
    let polynomials = (0..last * r).map(node).chain([right_end]);
    let weights = u.weights(polynomials.clone().map(|[x, ..]| x));
    polynomials.zip(weights).map(|([x, eta, q], rho)| [x, eta, rho * q])
}
