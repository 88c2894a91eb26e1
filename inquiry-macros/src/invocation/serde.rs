//! serde's attributes, which a struct that also derives `Serialize` may have. `Extract` reads none of
//! them, so each that would change what serde reads gets a warning.

use proc_macro2::{Span, TokenTree};
use syn::{Attribute, Meta};

use super::field::{Fallback, Field, Takes};

/// One option of a `#[serde(…)]`.
struct Setting {
    name: String,
    span: Span,
    /// What it says for reading, without quotes.
    value: Option<String>,
}

fn settings(attributes: &[Attribute]) -> Vec<Setting> {
    let mut settings = Vec::new();
    for attribute in attributes.iter().filter(|it| it.path().is_ident("serde")) {
        let Meta::List(list) = &attribute.meta else { continue };
        let tokens = Vec::from_iter(list.tokens.clone());
        for setting in tokens.split(|token| token.to_string() == ",") {
            let (name, value) = match setting {
                [] => continue,
                [name] => (name, None),
                // `rename(serialize = "a", deserialize = "b")`.
                [name, TokenTree::Group(sides)] => {
                    let mut rest = sides.stream().into_iter().map(|token| token.to_string());
                    (name, rest.find(|it| it == "deserialize").and_then(|_| rest.nth(1)))
                }
                [name, .., value] => (name, Some(value.to_string())),
            };
            let value = value.map(|value| value.trim_matches('"').to_owned());
            settings.push(Setting { name: name.to_string(), span: name.span(), value });
        }
    }
    settings
}

/// Whether serde's derive would read the field `name` from another member.
pub(super) fn renames(of_struct: &[Attribute], of_field: &[Attribute], name: &str) -> bool {
    let changes = |setting: &Setting| match (setting.name.as_str(), setting.value.as_deref()) {
        (_, None) | ("rename_all", Some("snake_case" | "lowercase")) => false,
        ("rename_all", Some("camelCase" | "kebab-case")) => name.contains('_'),
        ("rename_all", _) => true,
        (option, Some(other)) => matches!(option, "rename" | "alias") && other != name,
    };
    // A `rename` on the struct is that of its type.
    settings(of_struct).iter().any(|it| it.name == "rename_all" && changes(it))
        || settings(of_field).iter().any(changes)
}

pub(super) fn warnings_on_field(attributes: &[Attribute], field: &Field) -> Vec<(Span, String)> {
    let mut warnings = Vec::new();
    for setting in settings(attributes) {
        let (name, value) = (setting.name.as_str(), setting.value.as_deref());
        let advice = match (name, value) {
            ("default", Some(function)) if field.default.is_none() && field.takes != Takes::All => {
                format!("write `#[inq(default = {function}())]` too")
            }
            _ if field.takes == Takes::Nothing => continue,
            ("skip" | "skip_deserializing", _) => {
                "write `#[inq(skip)]` too, or the field is filled from the input".to_owned()
            }
            ("default", None) if !field.can_be_absent() => "write `#[inq(default)]` too".to_owned(),
            ("deserialize_with" | "with", Some(path)) if field.converter.is_none() => {
                format!("write `#[inq({name} = {path})]` too")
            }
            ("flatten", _) if field.is_implied => {
                "`#[inq(\".\")]` reads the field from the same object, with all its members"
                    .to_owned()
            }
            _ => continue,
        };
        warnings.push(setting.warning(&advice));
    }
    if let Some(Fallback::Text(text)) = &field.default
        && is_function(&text.value())
    {
        let name = text.value();
        let message = format!(
            "this default is the text itself; to call a function, write `default = {name}()`, \
             and for the text, `default = {name:?}.into()`"
        );
        warnings.push((text.span(), message));
    }
    warnings
}

pub(super) fn warnings_on_struct(
    attributes: &[Attribute],
    fields: &[Field],
) -> Vec<(Span, String)> {
    let warning = |setting: &Setting| {
        Some(setting.warning(match setting.name.as_str() {
            "default" if !fields.iter().all(Field::can_be_absent) => {
                "write `#[inq(default)]` or `#[inq(default = …)]` on each field"
            }
            "transparent" if fields.iter().any(|it| it.is_implied && it.takes == Takes::One) => {
                "write `#[inq(\".\")]` on the field"
            }
            "deny_unknown_fields" | "from" | "try_from" => "it has no such option",
            _ => return None,
        }))
    };
    settings(attributes).iter().filter_map(warning).collect()
}

impl Setting {
    fn warning(&self, advice: &str) -> (Span, String) {
        (self.span, format!("`Extract` ignores `#[serde({})]`: {advice}", self.name))
    }
}

/// Whether a text looks like the name of a function, which is what serde's `default` takes.
fn is_function(text: &str) -> bool {
    let is_word = |part: &str| {
        part.starts_with(char::is_alphabetic) && part.chars().all(unicode_ident::is_xid_continue)
    };
    let has_sign = text.contains("::") || text.contains("default_") || text.ends_with("_default");
    has_sign && text.split("::").all(is_word)
}
