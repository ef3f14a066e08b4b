use super::method::Method;
use super::named::{Named, named};

named! {
    Measure { Exact = "exact", Interpolant = "interpolant", InterpolatedDerivative = "interpolated-derivative" }
    Norm { E0 = "E0", E1 = "E1", E1t = "E1t" }
    Quantity { E0H = "E0_H", E0U = "E0_U", E1H = "E1_H", E1U = "E1_U", E1tH = "E1t_H", E1tU = "E1t_U" }
}

impl Quantity {
    /// Ẽ₁ belongs to the mixed method alone, which has W and V among its unknowns.
    pub fn of(method: Method) -> impl Iterator<Item = Self> {
        Self::ALL
            .iter()
            .copied()
            .filter(move |quantity| method == Method::Conservative || quantity.norm() != Norm::E1t)
    }

    pub fn norm(self) -> Norm {
        Norm::ALL[self as usize / 2]
    }

    /// 0 for H and 1 for U.
    pub fn field(self) -> usize {
        self as usize % 2
    }
}

impl Norm {
    pub fn quantities(self) -> [Quantity; 2] {
        [0, 1].map(|field| Quantity::ALL[2 * self as usize + field])
    }
}
