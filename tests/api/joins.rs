//! An indexed join gives what the plain loops give. `(a == b) == true` is a form that is not
//! rewritten.

use std::cell::Cell;

use fastrand::Rng;
use inquiry::{Pattern, Query, inq};
use serde_json::{Value, json};

fn records(rng: &mut Rng, count: usize) -> Value {
    let record = |rng: &mut Rng| {
        let n = rng.usize(..count.max(1));
        let key = match rng.u8(..9) {
            0 => json!(n as f64),
            1 => json!(n.to_string()),
            2 => json!([n % 5, {"x": 1, "y": null}]),
            3 => json!([(n % 5) as f64, {"y": null, "x": 1.0}]),
            4 if n < 3 => return json!({}),
            5 if n < 3 => Value::Null,
            _ => json!(n),
        };
        json!({"k": key, "j": rng.u8(..2)})
    };
    (0..count)
        .map(|_| if rng.u8(..20) == 0 { json!([record(rng), record(rng)]) } else { record(rng) })
        .collect()
}

#[track_caller]
fn agree(joined: Query<impl Pattern + Copy>, plain: Query<impl Pattern + Copy>) {
    let mut rng = Rng::with_seed(3);
    let mut total = 0;
    for count in [0, 1, 5, 30, 60, 150, 300] {
        let groups =
            [0, 1].map(|_| json!({"a": records(&mut rng, count), "b": records(&mut rng, count)}));
        let doc = json!(groups);
        let expected: Vec<_> = plain.locate(&doc).collect();
        assert_eq!(joined.locate(&doc).collect::<Vec<_>>(), expected);
        assert!(joined.find(&doc).eq(expected.iter().map(|(_, value)| *value)));
        total += expected.len();
    }
    assert!(total > 50, "the case finds too little to show anything");
}

#[test]
fn a_self_join() {
    agree(
        inq!("a[..<$.k == $$.k && $i != $$i>]"),
        inq!("a[..<($.k == $$.k) == true && $i != $$i>]"),
    );
}

#[test]
fn a_negated_join() {
    agree(inq!("a![../../b!<$$.k != $.k>]"), inq!("a![../../b<($$.k == $.k) == true>]"));
}

#[test]
fn two_keys_a_filter_and_more_steps() {
    agree(
        inq!("a[../../b<$i % 3 != 0><$.k == $$.k><1 - $.j == $$.j>/k]"),
        inq!("a[../../b<$i % 3 != 0><($.k == $$.k) == true><(1 - $.j == $$.j) == true>/k]"),
    );
}

#[test]
fn candidates_keep_the_key_that_they_share() {
    agree(
        inq!("a[../../*<$.k == $$.k && $key != $$key>]"),
        inq!("a[../../*<($.k == $$.k) == true && $key != $$key>]"),
    );
}

#[test]
fn a_walk_without_keys() {
    agree(inq!("a[..<$.k == 7>/j]"), inq!("a[..<$.k == 7 || !$$.exists()>/j]"));
    agree(inq!("a[k/../..<$.k == 7 && $i < $$i>]"), inq!("a[k/../..<$i < $$i && $.k == 7>]"));
    agree(
        inq!("[a[../../b<$.k == $$$.a[9].k || false>]]/a/0.."),
        inq!("[a[../../b<$.k == $$$.a[9].k || !$$.exists()>]]/a/0.."),
    );
}

#[test]
fn a_join_inside_a_join() {
    agree(
        inq!("a[../../b/k<$ == $$.k>/..[..<$.k == $$.k && $.j != $$$.j>]]"),
        inq!("a[../../b/k<($ == $$.k) == true>/..[..<($.k == $$.k) == true && $.j != $$$.j>]]"),
    );
}

#[test]
fn the_number_of_tests_is_linear() {
    let doc: Value = (0..3_000).map(|n| json!({"k": n})).collect();
    let tests = Cell::new(0);
    let count = |_: &Value| {
        tests.set(tests.get() + 1);
        true
    };
    assert_eq!(inq!("[..<count($) && $.k == $$.k && $i != $$i>]").find(&doc).count(), 0);
    assert!(tests.get() < 5 * 3_000, "{} tests", tests.get());
}
