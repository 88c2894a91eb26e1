//! A pattern as it was written, for the advice that rewrites it.

use super::machine::Pattern;
use crate::error::{WIDTH, quoted};

/// The text of a pattern, and the step of its language that goes to each element of an array.
#[derive(Clone, Copy)]
pub(crate) struct Written {
    pub(crate) text: &'static str,
    to_elements: &'static str,
}

impl Written {
    #[inline]
    pub(crate) fn of<P: Pattern>(_: &P) -> Self {
        Written { text: P::TEXT, to_elements: P::TO_ELEMENTS }
    }

    /// For a match that is an array, where one of its elements was probably meant.
    pub(crate) fn advice_on_arrays(self) -> String {
        let step = self.to_elements;
        let longer = match self.text.trim() {
            "." | "/" => step.trim_start_matches('/').to_owned(),
            text => format!("{text}{step}"),
        };
        format!(
            "an array is one match: to get its elements, as in {}, end the pattern with `{step}`",
            quoted(&longer, WIDTH)
        )
    }
}
