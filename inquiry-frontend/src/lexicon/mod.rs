//! What syntax trees and plans both speak of: JSON's types, literals and operators.

pub mod kinds;
pub mod literal;
pub mod operator;
