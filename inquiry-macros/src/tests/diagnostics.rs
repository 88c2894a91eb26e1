//! The limits, and errors too many or too large for a case each in `ui-tests`.

use quote::quote;

use super::expansion;
use crate::expand::Language::{self, Inquiry, JsonMatch, JsonQuery};

fn error(language: Language, pattern: &str) -> String {
    // Half of the stack that rustc gives a macro.
    let thread = std::thread::Builder::new().stack_size(4 << 20);
    let pattern = pattern.to_owned();
    let compile = move || expansion(language, &pattern, &quote!()).err().unwrap_or_default();
    thread.spawn(compile).unwrap().join().unwrap()
}

#[test]
fn each_limit_is_stated() {
    let nested = |depth| "a[".repeat(depth) + "a" + &"]".repeat(depth);
    assert_eq!(error(Inquiry, &nested(64)), "");
    assert!(error(Inquiry, &nested(65)).contains("the limit is 64 levels"));
    assert!(error(JsonMatch, &nested(65)).contains("the limit is 64 levels"));
    assert!(error(JsonQuery, &"[".repeat(9_999)).contains("the limit is 64 levels"));
    assert!(
        error(Inquiry, &format!("<{}$>", "-!".repeat(9_999))).contains("the limit is 64 levels")
    );
    assert_eq!(error(Inquiry, &"a".repeat(65_536)), "");
    assert!(error(Inquiry, &"a".repeat(65_537)).contains("the limit is 64 KiB"));
    assert!(error(Inquiry, &"a/".repeat(9_999)).contains("too many steps"));
    assert!(error(Inquiry, &format!("<{}1>", "1+".repeat(9_999))).contains("the limit is 256"));
    assert!(error(Inquiry, &format!("<${}>", ".a".repeat(9_999))).contains("the limit is 256"));
    assert!(error(JsonQuery, &format!("{}1", "1+".repeat(9_999))).contains("the limit is 256"));
    assert!(error(Inquiry, &format!("<{}$>", "$||".repeat(9_999))).contains("the limit is 2048"));
    assert!(error(JsonQuery, &format!("[{}1]", ".a,".repeat(9_999))).contains("the limit is 2048"));
    assert_eq!(
        error(Inquiry, &format!("<[{}].contains($)>", "-1,".repeat(1_000) + &"1,".repeat(9_999))),
        ""
    );
}

#[test]
#[cfg(feature = "regex")]
fn a_regex_that_would_not_fit_in_memory_is_refused() {
    assert!(error(Inquiry, "<$.matches('(a{1000}){9999}')>").contains("too large"));
}

#[test]
fn names_that_rust_cannot_take_are_refused() {
    for name in ["_", "let", "r#self", "r#", "r#1", "a::", "a::fn"] {
        assert_ne!(error(Inquiry, &format!("<{name} == 1>")), "", "{name}");
    }
}

#[test]
fn a_message_is_short_whatever_the_pattern() {
    let message = error(Inquiry, &format!("<$.{}()>", "x".repeat(60_000)));
    assert!(message.starts_with("there is no method") && message.len() < 1_000, "{message}");
}
