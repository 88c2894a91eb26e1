//! Patterns large enough to be split into several functions.

use inquiry::{inq, json_match};
use serde_json::{Value, json};

use crate::support::finds;

/// Twenty levels of `{"a": [{"n": level, "a": …}]}`.
fn chain() -> Value {
    (1..=20).rev().fold(json!({"n": 20}), |inner, level| json!({"n": level - 1, "a": [inner]}))
}

#[test]
fn forty_steps() {
    let query = inq!(
        "a<$.n >= $1>/a<$.n >= $1>/a<$.n >= $1>/a<$.n >= $1>/a<$.n >= $1>/a<$.n >= $1>
         /a<$.n >= $1>/a<$.n >= $1>/a<$.n >= $1>/a<$.n >= $1>/a<$.n >= $1>
         /a<$.n >= $1>/a<$.n >= $1>/a<$.n >= $1>/a<$.n >= $1>/a<$.n >= $1>
         /a<$.n >= $1>/a<$.n >= $1>/a<$.n >= $1>/a[..<$.n == $$.n>]/$('' + 'n')"
    );
    finds!(chain(), query.bind(1), [20]);
    finds!(chain(), query.bind(2), []);
    let query = json_match!(
        "a[0][a, b][*][a, b][*][a, b][*][a, b][*][a, b][*][a, b][*][a, b][*]
         [a, b][*][a, b][*][a, b][*][a, b][*][a, b][*][a, b][*][a, b][*]
         [a, b][*][a, b][*][a, b][*][a, b][*][a, b][*][_key == $1, n?].n"
    );
    finds!(chain(), query.bind("k"), [20]);
}

#[test]
fn sub_queries_twenty_deep() {
    let query = inq!(
        "a[..<$.n == $$.n>/a[..<$.n == $$.n>/a[..<$.n == $$.n>/a[..<$.n == $$.n>/
         a[..<$.n == $$.n>/a[..<$.n == $$.n>/a[..<$.n == $$.n>/a[..<$.n == $$.n>/
         a[..<$.n == $$.n>/a[..<$.n == $$.n>/a[..<$.n == $$.n>/a[..<$.n == $$.n>/
         a[..<$.n == $$.n>/a[..<$.n == $$.n>/a[..<$.n == $$.n>/a[..<$.n == $$.n>/
         a[..<$.n == $$.n>/a[..<$.n == $$.n>/a[..<$.n == $$.n>/a[..<$.n == $$.n>/
         n<$ == $$$$$$$$$$$$$$$$$$$$$.n + 19>]]]]]]]]]]]]]]]]]]]]/n"
    );
    finds!(chain(), query, [1]);
    finds!(chain()["a"], query, []);
}
