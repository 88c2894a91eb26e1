//! Works out what a plan needs, and changes nothing. Each analysis names every step and every term,
//! because a default that is wrong for a new one would lose data in silence.

mod names;
pub mod need;
pub mod needles;
pub mod pipeline;
pub mod reach;
pub mod root;
pub mod route;

use self::{need::Need, reach::Reach, route::Route};
use crate::plan::path::Plan;

pub struct Analysis {
    pub reach: Reach,
    pub need: Need,
    pub need_to_find: Need,
    pub names: Option<Vec<String>>,
    pub route: Route,
    pub needles: Vec<needles::Needle>,
}

pub fn analyze(plan: &Plan) -> Analysis {
    Analysis {
        reach: Reach::of(plan),
        need: Need::of(plan),
        need_to_find: Need::with_matches(plan, 0, need::TYPE),
        names: names::names(plan),
        route: Route::of(plan),
        needles: needles::needles(plan),
    }
}
