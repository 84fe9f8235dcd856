//! What every layer needs: the error type, wording for numbers, checked reading of JSON, writing of CSV, and
//! the parts that the page loads one by one.

pub(crate) mod csv;
mod error;
pub(crate) mod json;
mod ordering;
pub(crate) mod parts;
pub(crate) mod text;

pub use error::Error;
pub(crate) use error::{Result, fail};
pub(crate) use ordering::Ordered;
