//! What syntax trees and plans both speak of: JSON's types, literals and operators.

pub(crate) mod kinds;
pub(crate) mod literal;
pub(crate) mod operator;
