//! The limits, and errors too many or too large for a case each in `ui-tests`.

use quote::quote;

use super::expansion;
use crate::expand::Language::{self, Inquiry, JsonMatch, JsonPath, JsonQuery};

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
fn json_path_has_the_same_limits() {
    let nested = |depth| format!("${}{}", "[?@".repeat(depth), "]".repeat(depth));
    assert_eq!(error(JsonPath, &nested(64)), "");
    assert!(error(JsonPath, &nested(65)).contains("the limit is 64 levels"));
    assert!(error(JsonPath, &format!("$[?{}", "length(".repeat(999))).contains("64 levels"));
    assert!(error(JsonPath, &format!("${}", ".a".repeat(9_999))).contains("too many steps"));
    assert!(
        error(JsonPath, &format!("$[?{}@]", "@||".repeat(9_999))).contains("the limit is 2048")
    );
    assert_eq!(error(JsonPath, &format!("$[?@{} == 1]", ".a".repeat(1_000))), "");
}

#[test]
fn a_dialect_of_json_path_gets_the_standard_spelling() {
    for (query, hint) in [
        ("store.book[0]", "write `$.store.book[0]`"),
        ("{.items[*]}", "write `$.items[*]`"),
        ("@..a", "write `$..a`"),
        ("a/b", "`inq!`"),
        ("$.a[(@.length - 2)]", "write `[-2]`"),
        ("$.a[(@.b)]", "`[?(@.b)]`"),
        ("$.a.length()", "length(@.a)"),
        ("$..first-name", "write `..['first-name']`"),
        ("$[?@.x-y > 1]", "write `['x-y']`"),
        ("$.$ref", "write `['$ref']`"),
        (r"$.labels.app\.io", "a name with a dot goes in brackets"),
        ("$.a.0", "write `[0]`"),
        ("$.a.[0]", "no dot"),
        ("$[name]", "`['name']`"),
        ("$[?(@.a =~ /x/i)]", "write `search(@.a, 'regex')`"),
        ("$[?@.a in ['x']]", "`@.a == 'a' || @.a == 'b'`"),
        ("$[?@.a == 1 AND @.b]", "write `&&`"),
        ("$[?@.a === 1]", "write `==`"),
        ("$[?@.a == True]", "write `true`"),
        ("$[?@.a == red]", "`'red'`"),
        ("$[?@.a + 1 > 2]", "no arithmetic"),
        ("$[?size(@) > 2]", "did you mean `length`?"),
        ("$[?1 < @ < 3]", "do not chain"),
        ("$.a > 1", "goes in a filter"),
    ] {
        let message = error(JsonPath, query);
        assert!(message.contains(hint), "{query}: {message}");
    }
    for pattern in ["$.a", " $..a", "$[0]", "$[?@.a]", "a[?(@.b)]"] {
        assert!(error(Inquiry, pattern).contains("`json_path!`"), "{pattern}");
    }
}

#[test]
fn json_path_refuses_what_the_rfc_does() {
    let malformed = [
        " $",
        "$\n",
        "$.a\u{a0}.b \u{a0}.c",
        "$. a",
        "$[1_0]",
        "$[-0]",
        "$[1e0]",
        "$[?@ == 01]",
        r"$['\x']",
        r#"$['\"']"#,
        "$['\t']",
        "$[0,]",
        "$[?!!@]",
        "$[::9007199254740992]",
    ];
    let ill_typed = [
        "@.* == 1",
        "@..a < 1",
        "1",
        "$1",
        "(@.a) == 1",
        "!@.a == 1",
        "length(@)",
        "length(@[0:1]) == 1",
        "count(1) == 1",
        "count(value(@)) == 1",
        "value(@, @) == 1",
    ];
    for query in
        malformed.map(str::to_owned).into_iter().chain(ill_typed.map(|it| format!("$[?{it}]")))
    {
        assert_ne!(error(JsonPath, &query), "", "{query}");
    }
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
