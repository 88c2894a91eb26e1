//! serde's attributes for names, which a struct that also derives `Serialize` may have.

use proc_macro2::TokenTree;
use syn::{Attribute, Meta};

/// Whether this attribute would make serde's derive read the field `name` from another member.
pub(super) fn renames(attribute: &Attribute, name: &str) -> bool {
    let Meta::List(list) = &attribute.meta else { return false };
    let tokens: Vec<TokenTree> = list.tokens.clone().into_iter().collect();
    let changes = |option: &[TokenTree]| match (
        option[0].to_string().as_str(),
        option[2].to_string().trim_matches('"'),
    ) {
        ("rename" | "alias", other) => other != name,
        ("rename_all", "snake_case" | "lowercase") => false,
        ("rename_all", "camelCase" | "kebab-case") => name.contains('_'),
        (option, _) => option == "rename_all",
    };
    list.path.is_ident("serde")
        && tokens.windows(3).any(|option| option[1].to_string() == "=" && changes(option))
}
