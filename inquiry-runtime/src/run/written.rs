//! A pattern as it was written, for the advice that rewrites it.

use std::borrow::Cow;

use crate::decode::mismatch::without_modules;
use crate::document::Document;
use crate::error::{WIDTH, quoted};
use crate::value::operand::Operand;

/// What errors and paths show of a pattern and its language.
pub struct Written {
    /// The pattern.
    pub text: Cow<'static, str>,
    /// The step that goes to each element of an array.
    pub to_elements: &'static str,
    /// Whether paths name elements by their `_key`.
    pub is_keyed: bool,
}

impl From<&Written> for Cow<'static, str> {
    fn from(pattern: &Written) -> Self {
        pattern.text.clone()
    }
}

impl Written {
    /// What to write for a match that the type called `wanted` has refused as a whole.
    pub(crate) fn advice<D: Document>(
        &self,
        wanted: &str,
        found: Operand<'_, D>,
    ) -> Option<String> {
        let is_inquiry = self.to_elements.starts_with('/');
        let wanted = without_modules(wanted);
        let wanted = wanted.trim_start_matches("Option<").trim_end_matches('>');
        if found.is_null() && is_plain(wanted) {
            Some("where `null` may stand, ask for an `Option`".to_owned())
        } else if is_inquiry && is_number(wanted) && found.is_string() && found.to_number().exists()
        {
            Some(format!("for the number in it, write {}", self.with(">{$.to_number()}")))
        } else if is_inquiry
            && found.is_object()
            && (wanted.starts_with("Vec<") || wanted.starts_with('('))
        {
            let (values, pairs) = (self.with("/*"), self.with("/*>{($key, $)}"));
            Some(format!("{values} gives its values one by one, and {pairs} with their names"))
        } else {
            None
        }
    }

    /// For a match that is an array, where one of its elements was probably meant.
    pub(crate) fn advice_on_arrays(&self) -> String {
        let (step, longer) = (self.to_elements, self.with(self.to_elements));
        format!(
            "an array is one match: to get its elements, as in {longer}, end the pattern with `{step}`"
        )
    }

    fn with(&self, ending: &str) -> String {
        match self.text.trim() {
            "." | "/" => quoted(ending.trim_start_matches('/'), WIDTH),
            text => quoted(&format!("{text}{ending}"), WIDTH),
        }
    }
}

/// Whether this is the name of one of Rust's number types.
pub(crate) fn is_number(name: &str) -> bool {
    name.strip_prefix(['i', 'u', 'f'])
        .is_some_and(|bits| bits == "size" || bits.parse::<u8>().is_ok())
}

pub(crate) fn is_text(name: &str) -> bool {
    matches!(name, "String" | "&str")
}

/// Whether the JSON type of a Rust type shows in its name.
pub(crate) fn is_plain(name: &str) -> bool {
    is_number(name) || is_text(name) || name == "bool"
}
