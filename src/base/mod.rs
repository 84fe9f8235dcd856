//! What every layer needs: the error type, wording for numbers, and checked reading of JSON.

mod error;
pub(crate) mod json;
pub(crate) mod text;

pub use error::Error;
pub(crate) use error::{Result, fail};
