//! The values that a struct is read from.

use crate::document::spot::Spot;
use crate::document::{Document, Scalar};
use crate::error::{Error, ErrorKind, Result};
use crate::path::Path;
use crate::run::miss::kind_of;
use crate::value::operand::Operand;

/// What a struct takes as its root. Each sort takes `null`, where the fields then decide.
#[derive(Clone, Copy, PartialEq)]
pub enum Root {
    /// An array or an object, since its patterns find nothing in any other value.
    Container,
    /// Any value.
    Any,
    /// An object, or an array of one. A name would go through a longer array, and make one struct
    /// of the members of several.
    Record,
}

impl Root {
    /// Checks the root of the struct called `name`.
    pub(super) fn check(self, name: &str, root: Spot<'_, impl Document>) -> Result<()> {
        let fits = match (self, root.elements()) {
            (Root::Any, _) | (Root::Container, Some(_)) => true,
            (Root::Record, Some([only])) => only.members().is_some(),
            (Root::Record, Some(_)) => false,
            (_, None) => matches!(Operand::at(root).scalar(), None | Some(Scalar::Null)),
        };
        if fits { Ok(()) } else { Err(self.refusal(name, root)) }
    }

    #[cold]
    pub(super) fn refusal(self, name: &str, root: Spot<'_, impl Document>) -> Error {
        let wanted = if self == Root::Record { "one object" } else { "an object or an array" };
        let mut message = format!("wanted {wanted} for {name}, found {}", kind_of(root));
        if root.elements().is_some() {
            message += &format!(
                ": read a `Vec<{name}>` (in a field, without `all`), or each element by a pattern with `/0..`"
            );
        }
        Error::new(ErrorKind::WrongType, message).at_path(Path::root())
    }
}
