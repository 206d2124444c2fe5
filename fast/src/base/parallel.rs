//! Work shared among the threads of the current pool, or done in turn without `rayon`.

pub(crate) fn threads() -> usize {
    #[cfg(feature = "rayon")]
    return rayon::current_num_threads();
    #[cfg(not(feature = "rayon"))]
    1
}

/// The results of `work`, in the order of the items.
pub(crate) fn map<T: Send, U: Send>(
    items: impl IntoIterator<Item = T>,
    work: impl Fn(T) -> U + Sync + Send,
) -> Vec<U> {
    #[cfg(feature = "rayon")]
    if threads() > 1 {
        use rayon::iter::{IntoParallelIterator, ParallelIterator};
        return Vec::from_iter(items).into_par_iter().map(work).collect();
    }
    items.into_iter().map(work).collect()
}
