//! Running a loop with the vector instructions that this processor has. The crate's only `unsafe`.

use crate::Budget;

/// Runs `work`, which must be inlined whole, as compiled for AVX2 and the bit instructions that came with it,
/// if the processor has them. Otherwise, and under `Method::Portable`, it runs as compiled for the target.
#[inline]
pub(crate) fn vectorised<T>(budget: &Budget, work: impl FnOnce() -> T) -> T {
    if budget.policy.uses_vectors() {
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        if is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("lzcnt")
            && is_x86_feature_detected!("popcnt")
        {
            #[target_feature(enable = "avx2,bmi2,lzcnt,popcnt")]
            fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
                work()
            }
            // SAFETY: all that `with_avx2` requires is the features that have just been detected.
            #[allow(unsafe_code, reason = "the instructions are chosen at run time")]
            return unsafe { with_avx2(work) };
        }
    }
    work()
}
