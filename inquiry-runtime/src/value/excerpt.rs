//! Values as errors show them: JSON, cut short.

use serde_json::Value;

use super::operand::Operand;
use crate::document::{Document, Scalar};
use crate::error::cut;

/// How many characters of a value an error shows.
const WIDTH: usize = 60;

/// The start of the value's JSON text.
pub(crate) fn excerpt<D: Document>(value: Operand<'_, D>) -> String {
    let mut text = String::new();
    write(&mut text, value);
    cut(&text, WIDTH)
}

fn is_full(text: &str) -> bool {
    text.chars().nth(WIDTH).is_some()
}

/// Each level writes a bracket, so the width also bounds the recursion.
fn write<D: Document>(text: &mut String, value: Operand<'_, D>) {
    match value.scalar() {
        Some(Scalar::String(string)) => write_string(text, &string),
        Some(_) => text.push_str(&value.to_value().to_string()),
        None if value.array_len().is_some() => {
            text.push('[');
            for (index, element) in value.elements().enumerate() {
                if is_full(text) {
                    return;
                }
                text.push_str(if index == 0 { "" } else { "," });
                write(text, element);
            }
            text.push(']');
        }
        None if value.exists() => {
            text.push('{');
            let mut separator = "";
            value.each_member(|name, member| {
                if !is_full(text) {
                    text.push_str(std::mem::replace(&mut separator, ","));
                    write_string(text, name);
                    text.push(':');
                    write(text, member);
                }
            });
            text.push('}');
        }
        None => text.push_str("nothing"),
    }
}

fn write_string(text: &mut String, string: &str) {
    text.push_str(&Value::String(cut(string, WIDTH)).to_string());
}
