//! The Rust types whose JSON type shows in their spelling.

use inquiry_frontend::lexicon::kinds::{Kinds, RUST_NUMBERS};
use syn::{GenericArgument, PathArguments, Type};

/// What each match of a field must be.
pub(crate) struct Plain {
    pub(crate) spelling: String,
    /// One type, and `null` for an `Option`.
    pub(crate) kinds: Kinds,
}

impl Plain {
    pub(crate) fn of(ty: &Type) -> Option<Plain> {
        let (name, inner) = parts(ty)?;
        let kinds = match (name.as_str(), inner) {
            ("Option", Some(inner)) => {
                return Plain::of(inner).map(|it| Plain { kinds: it.kinds | Kinds::NULL, ..it });
            }
            ("&" | "Box" | "Cow", Some(inner)) if parts(inner)?.0 == "str" => {
                let spelling = if name == "&" { "&str".to_owned() } else { format!("{name}<str>") };
                return Some(Plain { spelling, kinds: Kinds::STRING });
            }
            ("String" | "char", None) => Kinds::STRING,
            ("bool", None) => Kinds::BOOLEAN,
            (name, None) if RUST_NUMBERS.contains(&name) => Kinds::NUMBER,
            _ => return None,
        };
        Some(Plain { spelling: name, kinds })
    }

    /// The elements of a collection of the standard library.
    pub(crate) fn in_collection(ty: &Type) -> Option<Plain> {
        let (name, inner) = parts(ty)?;
        ["Vec", "VecDeque", "HashSet", "BTreeSet"]
            .contains(&name.as_str())
            .then(|| Plain::of(inner?))?
    }
}

/// Whether it is collected from strings, among other things, so that Rust cannot infer which.
pub(crate) fn is_made_of_strings(ty: &Type) -> bool {
    Plain::of(ty).is_some_and(|it| it.kinds == Kinds::STRING)
        || parts(ty).is_some_and(|(name, _)| name == "PathBuf")
}

pub(super) fn is_option(ty: &Type) -> bool {
    parts(ty).is_some_and(|(name, _)| name == "Option")
}

/// The last name of a type, or `&`, and the first type inside it.
fn parts(ty: &Type) -> Option<(String, Option<&Type>)> {
    match ty {
        Type::Group(group) => parts(&group.elem),
        Type::Reference(reference) => Some(("&".to_owned(), Some(&reference.elem))),
        Type::Path(path) if path.qself.is_none() => {
            let last = path.path.segments.last()?;
            let PathArguments::AngleBracketed(arguments) = &last.arguments else {
                return Some((last.ident.to_string(), None));
            };
            let inner = arguments.args.iter().find_map(|argument| match argument {
                GenericArgument::Type(inner) => Some(inner),
                _ => None,
            });
            Some((last.ident.to_string(), inner))
        }
        _ => None,
    }
}
