//! What every layer needs: the error type, wording for numbers, and checked reading of JSON.

mod error;
pub(crate) mod json;
mod ordering;
pub(crate) mod text;

pub use error::Error;
pub(crate) use error::{Result, fail};
pub(crate) use ordering::Ordered;
