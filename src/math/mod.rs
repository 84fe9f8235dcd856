//! Mathematics that knows nothing of labs or pictures.

mod binomial;
pub(crate) mod graph;
pub(crate) mod layout;
pub(crate) mod minmax;
pub(crate) mod phase;
pub(crate) mod random;
pub(crate) mod rounding;
pub(crate) mod stats;

/// Sums of the same amounts in another order differ by about this share, and count as tied.
const ROUNDING: f64 = 1e-12;

/// `a ≤ b` for non-negative amounts, forgiving rounding error.
pub(crate) fn at_most(a: f64, b: f64) -> bool {
    a <= b * (1.0 + ROUNDING)
}

/// The greatest of some non-negative amounts, or 0.
pub(crate) fn greatest(amounts: impl IntoIterator<Item = f64>) -> f64 {
    amounts.into_iter().fold(0.0, f64::max)
}

/// `base` to a whole power, by squaring, which gives the same bits on every platform.
pub(crate) fn power(mut base: f64, mut exponent: u32) -> f64 {
    let mut product = 1.0;
    while exponent > 0 {
        if exponent % 2 == 1 {
            product *= base;
        }
        base *= base;
        exponent /= 2;
    }
    product
}

/// The value rounded to so many significant decimal digits.
pub(crate) fn rounded(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits - 1).parse().unwrap_or(value)
}

/// Drops the last digits, which after many sums are rounding error: 0.30000000000000004 becomes 0.3.
pub(crate) fn tidy(value: f64) -> f64 {
    rounded(value, 13)
}

pub(crate) fn greatest_common_divisor(mut a: u128, mut b: u128) -> u128 {
    while b > 0 {
        (a, b) = (b, a % b);
    }
    a
}
