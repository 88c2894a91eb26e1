//! Rewrites a plan so that it runs faster, and works out what it needs. No result changes here.

mod distinct;
pub(crate) mod fuse;
mod hoist;
mod join;
pub(crate) mod need;
pub(crate) mod reach;
pub(crate) mod route;

use self::need::Need;
use self::reach::Reach;
use self::route::Route;
use crate::plan::path::Plan;

pub(crate) struct Optimized {
    pub(crate) plan: Plan,
    pub(crate) reach: Reach,
    pub(crate) need: Need,
    pub(crate) route: Route,
}

pub(crate) fn optimize(mut plan: Plan) -> Optimized {
    if plan.is_json_match {
        distinct::drop_repeats(&mut plan.steps);
    }
    let (reach, need, route) = (Reach::of(&plan), Need::of(&plan, 0), Route::of(&plan));
    // These two leave the list of the pattern's own steps as it is, so the route still fits.
    join::index_joins(&mut plan.steps, 0);
    hoist::hoist(&mut plan);
    Optimized { plan, reach, need, route }
}
