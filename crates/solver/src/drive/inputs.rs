//! The traits through which a caller supplies sources and a wave maker.

/// Fills two slices, one for η and one for u, with values at the given time. It is called in
/// every step, and should not allocate.
pub type Sampler<'a, T> = Box<dyn FnMut(T, [&mut [T]; 2]) + 'a>;

/// The source terms S_η(x, t) and S_u(x, t).
pub trait Forcing<T> {
    /// A sampler of both sources at the fixed points `x`.
    fn sampler(&self, x: Vec<T>) -> Sampler<'_, T>;

    /// The same sources with x and t separated, if that can be done. The solver then integrates
    /// over x once, instead of at every stage.
    fn separated(&self) -> Option<&dyn Separated<T>> {
        None
    }
}

/// Two sources, each of the form Σₖ amplitudeₖ(t) shapeₖ(x).
pub trait Separated<T> {
    /// The number of terms of S_η and of S_u.
    fn terms(&self) -> [usize; 2];
    /// For each of the two sources, each shape at all the points `x`.
    ///
    /// Any other number of shapes or of values is an [`Error::SourceShapes`](crate::Error).
    fn shapes(&self, x: &[T]) -> [Vec<Vec<T>>; 2];
    /// A sampler of the amplitudes.
    fn amplitudes(&self) -> Sampler<'_, T>;
}

/// The values of η and u at the two ends, as functions of time.
pub trait WaveMaker<T> {
    /// `[[η_left, η_right], [u_left, u_right]]` at time `t`.
    fn values(&self, t: T) -> [[T; 2]; 2];
    /// The time derivatives of the [`values`](Self::values).
    fn rates(&self, t: T) -> [[T; 2]; 2];
}
