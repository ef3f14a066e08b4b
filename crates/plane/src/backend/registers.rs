//! The few operations on [`Lanes`] that the compiler does not find by itself. The basic ones are stated twice: in plain code,
//! and for AVX2. Both round alike.
//!
//! A vector in memory has the two right-hand sides of one unknown side by side, whereas [`Lanes`] has one
//! right-hand side of four unknowns. Left to itself, the compiler goes from one to the other number by number,
//! and then keeps even the sums of products in memory.

use bbm_numerics::number::Arithmetic;
#[cfg(target_arch = "x86_64")]
use pulp::{cast, x86::V3};

use super::lanes::{LANES, Lanes};
use super::layout::Pair;

/// Those of the processor. Which they are is known once a kernel is inlined, so asking costs nothing.
#[derive(Clone, Copy, Default)]
pub(super) struct Registers {
    #[cfg(target_arch = "x86_64")]
    avx2: Option<V3>,
}

/// Runs `work` compiled for this processor. Only what is inlined into it gains.
#[inline(always)]
pub(super) fn with_registers<R>(work: impl FnOnce(Registers) -> R) -> R {
    #[cfg(target_arch = "x86_64")]
    if let Some(avx2) = V3::try_new() {
        return avx2.vectorize(
            #[inline(always)]
            || work(Registers { avx2: Some(avx2) }),
        );
    }
    work(Registers::default())
}

impl Registers {
    /// `sum` + a b.
    #[inline(always)]
    pub fn plus_product(self, sum: Lanes, a: Lanes, b: Lanes) -> Lanes {
        #[cfg(target_arch = "x86_64")]
        if let Some(V3 { fma, .. }) = self.avx2 {
            return Lanes(cast(fma._mm256_fmadd_pd(cast(a.0), cast(b.0), cast(sum.0))));
        }
        sum.plus_product(a, b)
    }

    /// a b.
    #[inline(always)]
    pub fn times(self, a: Lanes, b: Lanes) -> Lanes {
        #[cfg(target_arch = "x86_64")]
        if let Some(V3 { avx, .. }) = self.avx2 {
            return Lanes(cast(avx._mm256_mul_pd(cast(a.0), cast(b.0))));
        }
        a * b
    }

    /// a · b, for two vectors of the plane in each lane.
    #[inline(always)]
    pub fn dot(self, a: [Lanes; 2], b: [Lanes; 2]) -> Lanes {
        self.plus_product(self.times(a[0], b[0]), a[1], b[1])
    }

    /// a + b.
    #[inline(always)]
    pub fn add(self, a: Pair, b: Pair) -> Pair {
        #[cfg(target_arch = "x86_64")]
        if let Some(V3 { sse2, .. }) = self.avx2 {
            return cast(sse2._mm_add_pd(cast(a), cast(b)));
        }
        [a[0] + b[0], a[1] + b[1]]
    }

    /// The first number of each pair, and the second.
    #[inline(always)]
    pub fn unzip(self, [a, b, c, d]: [Pair; LANES]) -> [Lanes; 2] {
        #[cfg(target_arch = "x86_64")]
        if let Some(V3 { avx, .. }) = self.avx2 {
            let even = avx._mm256_set_m128d(cast(c), cast(a));
            let odd = avx._mm256_set_m128d(cast(d), cast(b));
            return [
                Lanes(cast(avx._mm256_unpacklo_pd(even, odd))),
                Lanes(cast(avx._mm256_unpackhi_pd(even, odd))),
            ];
        }
        [Lanes([a[0], b[0], c[0], d[0]]), Lanes([a[1], b[1], c[1], d[1]])]
    }

    /// The reverse.
    #[inline(always)]
    pub fn zip(self, [Lanes(a), Lanes(b)]: [Lanes; 2]) -> [Pair; LANES] {
        #[cfg(target_arch = "x86_64")]
        if let Some(V3 { avx, .. }) = self.avx2 {
            let even = avx._mm256_unpacklo_pd(cast(a), cast(b));
            let odd = avx._mm256_unpackhi_pd(cast(a), cast(b));
            return [
                cast(avx._mm256_castpd256_pd128(even)),
                cast(avx._mm256_castpd256_pd128(odd)),
                cast(avx._mm256_extractf128_pd::<1>(even)),
                cast(avx._mm256_extractf128_pd::<1>(odd)),
            ];
        }
        [[a[0], b[0]], [a[1], b[1]], [a[2], b[2]], [a[3], b[3]]]
    }

    /// The sum over the lanes of each.
    #[inline(always)]
    pub fn totals(self, sides: [Lanes; 2]) -> Pair {
        let [a, b, c, d] = self.zip(sides);
        self.add(self.add(a, c), self.add(b, d))
    }

    /// The pairs of four `unknowns`.
    #[inline(always)]
    pub fn gather(self, x: &[Pair], unknowns: [u32; LANES]) -> [Lanes; 2] {
        let [a, b, c, d] = unknowns;
        self.unzip([x[a as usize], x[b as usize], x[c as usize], x[d as usize]])
    }

    /// Adds to them. They need not differ.
    #[inline(always)]
    pub fn scatter(self, x: &mut [Pair], unknowns: [u32; LANES], terms: [Lanes; 2]) {
        let terms = self.zip(terms);
        for lane in 0..LANES {
            let x = &mut x[unknowns[lane] as usize];
            *x = self.add(*x, terms[lane]);
        }
    }

    /// Asks the cache for what lies so many vectors from this one. The processor's own guesses stop at each page.
    #[inline(always)]
    #[cfg_attr(not(target_arch = "x86_64"), expect(unused_variables))]
    pub fn prefetch(self, from: &Lanes, offset: isize) {
        #[cfg(target_arch = "x86_64")]
        if let Some(V3 { sse, .. }) = self.avx2 {
            let address = std::ptr::from_ref(from).wrapping_offset(offset);
            sse._mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(address.cast());
        }
    }
}

#[cfg(test)]
mod tests {
    use rand_chacha::ChaCha8Rng;
    use rand_chacha::rand_core::{Rng, SeedableRng};

    use super::*;

    /// All the operations in a row, with an unknown that repeats.
    fn exercise(registers: Registers, mut x: [Pair; 6]) -> [Pair; 6] {
        let [a, b] = [[5, 0, 3, 1], [2, 4, 1, 0]].map(|unknowns| registers.gather(&x, unknowns));
        let terms = [registers.dot(a, b), registers.times(a[1], b[0])];
        registers.scatter(&mut x, [1, 4, 1, 2], terms);
        x[0] = registers.totals(terms);
        x
    }

    #[test]
    fn the_processor_rounds_as_the_plain_code_does() {
        let mut random = ChaCha8Rng::seed_from_u64(1);
        for _ in 0..100 {
            let x =
                [[(); 2]; 6].map(|pair| pair.map(|()| (random.next_u64() as i64 as f64) / 1e18));
            assert_eq!(with_registers(|own| exercise(own, x)), exercise(Registers::default(), x));
        }
    }
}
