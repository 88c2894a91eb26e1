//! Makes a plan faster. No result changes here.

mod fuse;
mod hoist;
mod join;

pub use self::fuse::pipeline;
use crate::plan::path::Plan;

/// It leaves the list of the pattern's own steps as it is, so an analysis of those still fits.
pub fn path(plan: &mut Plan) {
    join::index_joins(&mut plan.steps, 0);
    hoist::hoist(plan);
}
