//! Works out what a plan needs, and changes nothing. Each analysis names every step and every term,
//! because a default that is wrong for a new one would lose data in silence.

mod names;
pub(crate) mod need;
pub(crate) mod needles;
pub(crate) mod pipeline;
pub(crate) mod reach;
pub(crate) mod root;
pub(crate) mod route;

use self::{need::Need, reach::Reach, route::Route};
use crate::plan::path::Plan;

pub(crate) struct Analysis {
    pub(crate) reach: Reach,
    pub(crate) need: Need,
    pub(crate) need_to_find: Need,
    pub(crate) names: Option<Vec<String>>,
    pub(crate) route: Route,
    pub(crate) needles: Vec<needles::Needle>,
}

pub(crate) fn analyze(plan: &Plan) -> Analysis {
    Analysis {
        reach: Reach::of(plan),
        need: Need::of(plan),
        need_to_find: Need::with_matches(plan, 0, need::TYPE),
        names: names::names(plan),
        route: Route::of(plan),
        needles: needles::needles(plan),
    }
}
