//! What users of jq, JSONPath, JSON Pointer and JavaScript type.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Fixture, expansion};
use crate::expand::Language::{self, Inquiry, JsonMatch, JsonQuery};

fn warnings(expansion: &TokenStream) -> Vec<String> {
    let code = expansion.to_string();
    let note = |rest: &str| {
        let literal = rest.split_once(")] const PATTERN").unwrap().0;
        syn::parse_str::<syn::LitStr>(literal).unwrap().value()
    };
    code.split("deprecated (note =").skip(1).map(note).collect()
}

/// Each pattern has one warning with its hint, and the spelling after that has none.
#[track_caller]
fn warns(language: Language, cases: &[(&str, &str, &str)]) {
    let said = |pattern| warnings(&expansion(language, pattern, &quote!()).unwrap());
    for (pattern, hint, silent) in cases {
        let said_of_it = said(pattern);
        let fits =
            |warning: &String| warning.contains(hint) && warning.contains("if you mean that");
        assert!(matches!(&said_of_it[..], [only] if fits(only)), "{pattern}: {said_of_it:?}");
        assert_eq!(said(silent), [""; 0], "{silent}");
    }
}

#[track_caller]
fn refuses(language: Language, cases: &[(&str, &str)]) {
    for (pattern, hint) in cases {
        let error = expansion(language, pattern, &quote!()).err().unwrap_or_default();
        assert!(error.contains(hint), "{pattern}: {error}");
    }
}

#[test]
fn names_in_inq() {
    warns(
        Inquiry,
        &[
            ("user.login", "`user/login`", r#""user.login""#),
            (".items.0", "`items/0`", "versions/1.2/v3.4"),
            ("store..price", "`store//price`", "Mr. Smith"),
            ("..price", "`//price`", "a/..2"),
            ("a?.b", "`a/b`", "don't/yes!"),
            ("tags.length", "`tags>{$self.len()}`", "length"),
            ("deps.*", "`deps/*`", "*`.json"),
            ("a | keys", "json_query!", r#""a|b""#),
            ("a/name,id", "tuple", "last name, first name"),
            ("a[0,1]", "union", r#"a[./"0,1"]"#),
            ("a/keys()", "$key", "price (EUR)"),
            ("items/-", "`-1`", "content-type"),
            ("#/a", "root", "#text/@id/$ref"),
            ("$/a", "root", r#""$"/a"#),
            ("paths/~1users", r#""/users""#, "a~b"),
            ("a/$key", ">{$key}", "a/$keys"),
            ("a?", "`?`", "a/YQ=="),
            ("a['b']", "double quotes", "a[b]"),
            ("a[::2]", "1..3", "a/12:30"),
            ("a[?b]", "<…>", "a[YQ=]"),
            ("a[b=1]", "<…>", "a/b=1"),
            ("a[b and c]", "<…>", "a/b and c"),
            ("a[!b]", "<…>", "a![b]"),
        ],
    );
}

#[test]
fn predicates_in_inq() {
    warns(
        Inquiry,
        &[
            (r#"headers["content-type"]"#, r#"`/"content-type"`"#, r#"headers[./"content-type"]"#),
            ("a[$1]", "`/$1`", "a![$1]"),
            ("users/{id}", "`$(id)`", "users/.{id}"),
            ("a<0>", "`a/0`", "a<true>"),
            ("rows<$[0] == 1>", "$self", "rows/$($[0])"),
            ("rows>{$[-1]}", "$self", "rows>{$self[-1]}"),
            ("a[b<$$[0]>]", "$self", "a<$[$1]>"),
            ("*<$.is_array()>", "$self", "*<$.a.is_array()>"),
            ("*<[] != $>", "$self", "*<[1].contains($)>"),
            ("ids<$.contains(7)>", "$self", "ids<$.contains('7')>"),
            ("<$.tags.length > 0>", "len()", "<$.tags['length'] > 0>"),
            (">{$.a || 'none'}", "unwrap_or", ">{$.a || false}"),
            ("<$.a > null>", "order", "<$.a > -1>"),
            #[cfg(feature = "regex")]
            ("<$.matches('/^a/')>", "`^a`", "<$.matches('/api/')>"),
        ],
    );
    refuses(
        Inquiry,
        &[
            ("a/**/b", "`//`"),
            ("a<$.name == $name>", "`name`"),
            ("a>{id: $.id}", "tuple"),
            (r#"a>{{"id": $.id}}"#, "tuple"),
            ("a>{$.id, $.name}", "tuple"),
        ],
    );
}

#[test]
fn json_match() {
    warns(
        JsonMatch,
        &[
            ("a[name == 'x']", r#"`"x"`"#, "a[name == @.'x']"),
            ("a['x' != name]", r#"`"x"`"#, r#"a['first name' == "x"]"#),
            (r#"a["b"]"#, "`'b'`", "a['b']"),
            ("a.length", "len()", "a.'length'"),
            (r#"a[day > "2026"]"#, "order", "a[day > 2026]"),
            ("a[n > $.limit]", "$root", "$.a[n > @.limit][$ > 1]"),
            ("a[n == [1]]", "$self", "a[n[1] == 1]"),
            ("a[@[0] > 1]", "$self", "a[[b, c] > 1]"),
        ],
    );
}

#[test]
fn json_query() {
    warns(
        JsonQuery,
        &[
            ("1 <= .a < 3", "`and`", "(1 <= .a) < 3"),
            (".a == .b != .c", "`and`", ".a < 1 == .b < 1"),
            ("sort([.a, .b])", "sort(.b) | sort(.a)", "sort(.a)"),
            ("sort({a: .a})", "stable", "map({a: .a})"),
            (r#"sort("desc")"#, "get()", r#"sort(get(), "desc")"#),
            ("sort(1)", "`.0`", "map(1)"),
            (r#"groupBy("city")"#, "`.city`", "groupBy(.city)"),
            (r#"get("a.b")"#, "`.a.b`", r#"."a.b""#),
            (".tags.length", "size()", r#".tags."length""#),
            (r#".a or "none""#, "if(", ".a or false"),
            #[cfg(feature = "regex")]
            (r#"regex(.a, "/x/i")"#, "`x`", r#"regex(.a, "[/]x/i")"#),
        ],
    );
    refuses(
        JsonQuery,
        &[
            (".a | length", "`size()`"),
            (".a | add", "`sum()`"),
            ("keys", "`keys()`"),
            ("$.a", "`.a.b`"),
            ("filter(.a == $name)", "`$1`"),
            ("filter(not .a)", "`not(…)`"),
            (r#"has("a")"#, "`exists`"),
        ],
    );
}

#[test]
fn a_sample_settles_whether_it_is_a_name() {
    let sample =
        Fixture::new("sample", r#"{"a.b": {"length": 1}, "user": {"id": 1}, "any": null}"#);
    for pattern in ["a.b<$.length > 0>", "//a.b", "a.*"] {
        assert_eq!(warnings(&sample.check(pattern).unwrap()), [""; 0], "{pattern}");
    }
    assert_eq!(warnings(&sample.check("any/a.b").unwrap()).len(), 1);
    sample.refuses(&[("user.id", "write `user/id`")]);
}

#[test]
fn a_variable_where_a_member_was_meant() {
    warns(
        Inquiry,
        &[
            ("users<id == $1>", "`$.id`", "users<$.id == id>"),
            ("users<active>", "`$.active`", "users<all || $.on>"),
            ("<id == 1 || id == 2>", "`$.id`", "users<$1 == null || $.id == $1>"),
            ("a<$.on && role == 'admin'>", "`$.role`", "a<$.on && verbose && MAX > 1>"),
            (
                "a[b<$.x || $.y && !name.starts_with('a')>]",
                "`$.name`",
                "a<least == 0 || $.n > least>",
            ),
            ("a<$1.contains(user.id)>", "`$.user`", "a<enabled() && limits::on == 1>/.<flag>"),
        ],
    );
}

#[test]
#[cfg(feature = "regex")]
fn an_anchor_where_a_character_was_meant() {
    warns(
        Language::JsonPath,
        &[
            ("$[?match(@, '$[0-9]+')]", "`[$]`", "$[?match(@, '[$][0-9]+|a$|^b')]"),
            ("$[?search(@, 'x^2')]", r"`\^`", "$[?search(@, '[a^b][^c$d]')]"),
        ],
    );
    warns(Inquiry, &[(r"<$.matches(r'$\d')>", "`[$]`", r"<$.matches(r'(?m)\$\d$\n^a')>")]);
}
