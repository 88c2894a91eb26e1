//! The regexes that are written in a query. They are compiled with it, so that one which is too large is a
//! mistake in the query.

use std::collections::BTreeMap;

use inquiry_common::regex::parse;
use inquiry_frontend::plan::inputs::Inputs;
use inquiry_frontend::text::Result;

use crate::value::regex::{Bounded, ROOM, Regex};

/// Each by its source.
pub(super) struct Regexes(BTreeMap<String, Regex>);

impl Regexes {
    /// They get equal shares of the room.
    pub(super) fn of(inputs: &Inputs) -> Result<Self> {
        let mut has_groups = BTreeMap::new();
        for regex in &inputs.regexes {
            *has_groups.entry(&regex.source).or_default() |= regex.has_groups;
        }
        let (share, mut compiled) = (ROOM / has_groups.len().max(1), BTreeMap::new());
        for regex in &inputs.regexes {
            let Some(has_groups) = has_groups.remove(&regex.source) else { continue };
            let meaning =
                parse(&regex.source).map_err(|fault| regex.span.error("invalid regex", fault))?;
            let too_large = || {
                regex.span.error("this regex is too large", format!("it may take {share} bytes"))
            };
            let bounded = Bounded::new(&meaning, has_groups, share).ok_or_else(too_large)?;
            compiled.insert(regex.source.clone(), bounded.regex);
        }
        Ok(Regexes(compiled))
    }

    pub(super) fn get(&self, source: &str) -> &Regex {
        &self.0[source]
    }
}
