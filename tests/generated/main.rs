//! Properties of a few hundred random patterns of the three path languages, on seeded random texts.

mod in_text;
mod layout;
#[cfg(feature = "parse")]
mod parsed;
#[path = "../api/random.rs"]
mod random;
mod subject;
mod text;
