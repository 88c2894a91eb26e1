//! `json_path!`.

use fastrand::Rng;
use inquiry::{ErrorKind, Pattern, Query, json_path};
use serde_json::{Value, json};

use crate::support::{finds, parse, random_text, trickle};

#[test]
fn a_name_never_spreads_and_an_index_is_never_a_name() {
    let doc = json!({"a": [{"b": 1}, [{"b": 2}]], "o": {"0": 3, "é f": 4, "true": 5}});
    finds!(doc, json_path!("$.a.b"), []);
    finds!(doc, json_path!("$.a[*].b"), [1]);
    finds!(doc, json_path!("$.o[0]"), []);
    finds!(doc, json_path!(r#"$ .o ['0', "\u00e9 f"]"#), [3, 4]);
    finds!(doc, json_path!("$.o.true"), [5]);
    finds!(doc, json_path!("$.a[-1][0].*"), [2]);
}

#[test]
fn selectors_keep_their_order_and_their_repeats() {
    let doc = json!([[1, 2], {"a": [3]}]);
    finds!(doc, json_path!("$[0][1, 0, 1, *]"), [2, 1, 2, 1, 2]);
    finds!(doc, json_path!("$..[0]"), [[1, 2], 1, 3]);
    finds!(doc, json_path!("$..*"), [[1, 2], {"a": [3]}, 1, 2, [3], 3]);
    finds!(doc, json_path!("$..*..[0]"), [1, 3, 3]);
}

#[test]
fn a_slice_takes_what_the_rfcs_loop_does() {
    let slice = json_path!("$[$1:$2:$3]");
    let ends = || (-6..=6).chain([i64::MIN, i64::MAX]).map(Some).chain([None]);
    for (len, step) in (0..5).flat_map(|len| ends().map(move |step| (len, step))) {
        let doc: Value = (0..len as u8).collect();
        for (start, end) in ends().flat_map(|start| ends().map(move |end| (start, end))) {
            let place = |index: i64| i128::from(index) + if index < 0 { len } else { 0 };
            let (from, to, by) = (start.map(place), end.map(place), i128::from(step.unwrap_or(1)));
            let expected: Vec<_> = match by {
                0 => Vec::new(),
                1.. => {
                    let from = from.unwrap_or(0).max(0);
                    (from..to.unwrap_or(len).min(len)).filter(|at| (at - from) % by == 0).collect()
                }
                _ => {
                    let from = from.unwrap_or(len).min(len - 1);
                    (to.unwrap_or(-1).max(-1) + 1..=from)
                        .rev()
                        .filter(|at| (at - from) % by == 0)
                        .collect()
                }
            };
            assert_eq!(
                slice.bind(start, end, step).all::<i128>(&doc).unwrap(),
                expected,
                "{start:?}:{end:?}:{step:?} of {len}"
            );
        }
    }
    finds!(json!([0, 1, 2, 3]), json_path!("$[::-2, 1:-1, -1:]"), [3, 1, 1, 2, 3]);
    finds!(json!({"0": 1}), json_path!("$[0:1, ::-1]"), []);
}

#[test]
fn a_query_alone_tests_existence_and_a_filter_takes_members_too() {
    let doc = json!({"x": {"a": false}, "y": {"a": null}, "z": {}});
    finds!(doc, json_path!("$[?@.a].a"), [false, null]);
    finds!(doc, json_path!("$[?!(@.a || $.none)]"), [{}]);
    finds!(doc, json_path!("$[?@[?@ == false] && $..a]"), [{"a": false}]);
}

#[test]
fn equal_values_are_at_most_one_another_even_without_an_order() {
    let pairs = json!([
        {"n": 0}, {"n": 1, "a": [1], "b": [1.0]}, {"n": 2, "a": null},
        {"n": 3, "a": "x", "b": "y"}, {"n": 4, "a": 1, "b": "1"}, {"n": 5, "a": true, "b": true},
    ]);
    finds!(pairs, json_path!("$[?@.a <= @.b].n"), [0, 1, 3, 5]);
    finds!(pairs, json_path!("$[?@.a >= @.b].n"), [0, 1, 5]);
    finds!(pairs, json_path!("$[?@.a < @.b].n"), [3]);
    finds!(pairs, json_path!("$[?@.a != @.b].n"), [2, 3, 4]);
}

#[test]
fn length_count_and_value() {
    let doc = json!([{"a": "éa"}, {"a": [1, [2]]}, {"a": {"a": 7}}, {"a": 2}]);
    finds!(doc, json_path!("$[?length(@.a) == 2].a"), ["éa", [1, [2]]]);
    finds!(doc, json_path!("$[?count(@..*) > 2].a"), [[1, [2]]]);
    finds!(doc, json_path!("$[?count(@['a', 'a'][0]) == 2].a"), [[1, [2]]]);
    finds!(doc, json_path!("$[?value(@..a) == @.none].a"), [{"a": 7}]);
    finds!(doc, json_path!("$[?@.a.a == value($[*].a.a) && count($[*]) == 4].a"), [{"a": 7}]);
}

#[test]
#[cfg(feature = "regex")]
fn regexes_are_i_regexp() {
    let doc = json!(["ab", "xaby", "a\nb", "a\u{2028}b", "É&", 1]);
    finds!(doc, json_path!("$[?match(@, 'a|ab')]"), ["ab"]);
    finds!(doc, json_path!("$[?search(@, 'a.?b$')]"), ["ab", "a\u{2028}b"]);
    finds!(doc, json_path!(r"$[?match(@, '\\p{Lu}[&&~]')]"), ["É&"]);
}

#[test]
#[cfg(feature = "regex")]
fn a_given_regex_that_is_invalid_or_too_large_is_false() {
    let (nested, long) = ("(".repeat(9_999) + "a" + &")".repeat(9_999), "a|".repeat(99_999));
    let doc =
        json!(["a", "(?i)A", r"\w", "a{1}", "[b-a]", r"a|(\p{L}{1000}){4}", nested, long, 1, "a"]);
    finds!(doc, json_path!("$[?match('a', @)]"), ["a", "a{1}", "a"]);
    finds!(
        json!(["abc", "a b"]),
        json_path!("$[?match(@, $1)]").bind(r"[\p{L}\p{N}_]{3,32}"),
        ["abc"]
    );
    let either = json_path!("$[?search(@, $1) && !match(@, $1)]");
    finds!(json!(["a", "ab"]), either.bind("a"), ["ab"]);
    finds!(json!(["a", "ab"]), either.bind("("), []);
}

#[test]
fn a_parameter_is_a_literal_a_name_or_an_index_and_only_ever_data() {
    let doc = json!({"a": [{"n": 1}, {"n": [2]}], "0": 3, "a'] || ['b": 4});
    finds!(doc, json_path!("$.$1[$2, 0].n").bind("a", -1), [[2], 1]);
    finds!(doc, json_path!("$..$1").bind("n"), [1, [2]]);
    finds!(doc, json_path!("$[$1]").bind(0), []);
    finds!(doc, json_path!("$[$1]").bind("a'] || ['b"), [4]);
    finds!(doc, json_path!("$.a[$1]").bind("n"), []);
    finds!(doc, json_path!("$.a[?@[$1] == $2]", $1: &str).bind("n", [2]), [{"n": [2]}]);
}

#[test]
fn edits_touch_a_place_once_and_put_creates_the_last_names() {
    let mut doc = json!({"a": [{"n": 1}, {"n": 2}, {"n": 3}]});
    assert_eq!(json_path!("$.a[::-2, 0]").remove(&mut doc), [json!({"n": 3}), json!({"n": 1})]);
    assert_eq!(json_path!("$.a[?@.n].b['c', $1]").bind("d").put(&mut doc, 0).unwrap(), 2);
    assert_eq!(json_path!("$.a[0].tags").push(&mut doc, "x").unwrap(), 1);
    assert_eq!(json_path!("$..n").rename(&mut doc, "id").unwrap(), 1);
    assert_eq!(json_path!("$.b[0].c").put(&mut doc, 0).unwrap(), 0);
    assert_eq!(json_path!("$.a.n").put(&mut doc, 0).unwrap_err().kind(), ErrorKind::Unwritable);
    assert_eq!(doc, json!({"a": [{"id": 2, "b": {"c": 0, "d": 0}, "tags": ["x"]}]}));
}

#[test]
fn an_error_says_how_far_it_got() {
    let error = json_path!("$.a.n").one::<u8>(&json!({"a": [{"n": 1}]})).unwrap_err();
    assert!(error.to_string().ends_with("no `n` in a, which is an array of 1"), "{error}");
}

#[test]
fn text_gives_what_the_value_does() {
    fn agree(query: Query<impl Pattern + Copy>) {
        let (mut rng, mut found) = (Rng::with_seed(15), 0);
        let sorted = |values: Vec<Value>| {
            let mut texts: Vec<_> = values.into_iter().map(|it| it.to_string()).collect();
            texts.sort();
            texts
        };
        for _ in 0..500 {
            let text = random_text(&mut rng, 4);
            let (doc, scanned) = (parse(&text), query.scan::<Value>(&text).unwrap());
            assert_eq!(scanned, query.all::<Value>(&doc).unwrap(), "{query:?} on {text}");
            let line = doc.to_string();
            let streamed = query.stream(trickle(line.as_bytes(), 5)).collect::<Result<_, _>>();
            found += scanned.len();
            assert_eq!(sorted(streamed.unwrap()), sorted(scanned), "stream of {query:?} on {line}");
        }
        assert!(found > 10, "{query:?} found {found}");
    }
    agree(json_path!("$..[?@.a >= @.b]"));
    agree(json_path!("$.*[::-2, 'a'][1:]"));
    agree(json_path!("$..a[?count(@.*) > length($.b)]"));
    agree(json_path!("$..[$1][$2]").bind(-1, "a"));
    agree(json_path!("$[?value(@..b) != $.a[0] && @[?@[0]]]['0', 0, *]"));
}
