//! `json_query!`.

use std::cell::Cell;

use inquiry::{ErrorKind, inq, json_query};
use serde_json::{Value, json};

use crate::support::{RunEveryWay, parse};

/// `runs!(input, "query", output)`.
macro_rules! runs {
    ($input:tt, $query:literal, $output:tt) => {
        assert_eq!(json_query!($query).run_every_way(&json!($input)).unwrap(), json!($output));
        #[cfg(feature = "parse")]
        assert_eq!(
            inquiry::AnyJsonQuery::parse($query).unwrap().run(&json!($input)).unwrap(),
            json!($output)
        );
    };
}

/// `fails!(input, "query", "end of the message")`.
macro_rules! fails {
    ($input:tt, $query:literal, $message:literal) => {
        let error = json_query!($query).run_every_way(&json!($input)).unwrap_err();
        assert_eq!(
            (error.kind(), error.to_string()),
            (ErrorKind::WrongType, format!("`{}`: {}", $query, $message))
        );
    };
}

#[test]
fn paths_and_literals() {
    runs!({"a": [{"b c": 1}], "0": 2}, r#"[.a.0."b c", .0, .x.y, get("a", 0), get(.a.1), get().0]"#, [1, 2, null, {"b c": 1}, null, 2]);
    runs!(null, r#"{a: [1, -2.5, 3.0, "é"], "b": {0: true}}"#, {"a": [1, -2.5, 3, "é"], "b": {"0": true}});
    runs!(1, "pipe(array(get(), object({a: 2})), .1.a)", 2);
    runs!({"a": null}, "[exists(.a), exists(.b), exists(.a.b)]", [true, false, false]);
}

#[test]
fn precedence() {
    runs!(
        null,
        "[2 + 3 * 2 ^ 2, 8 - 2 - 1, 1 < 2 == true, true or true and false, 1 + 1 in [2], 7 % 4 | get() * 2]",
        [14, 5, true, true, true, 6]
    );
    runs!(
        null,
        "[add(1, 2), subtract(1, 2), multiply(2, 3), divide(1, 2), mod(5, 3), pow(2, 3), abs(-1)]",
        [3, -1, 6, 0.5, 2, 8, 1]
    );
}

#[test]
fn comparisons() {
    runs!(
        null,
        r#"[1 == 1.0, "1" != 1, {a: [1]} == {a: [1]}, true > false, null >= null, "b" > "a", "2" > 1]"#,
        [true, true, true, true, true, true, false]
    );
    runs!(
        null,
        "[eq(1, 1), ne(1, 1), lt(1, 2), lte(2, 2), gt(1, 2), gte(1, 2), in([1], [[1]]), 1 not in []]",
        [true, false, true, true, false, false, true, true]
    );
}

#[test]
fn an_empty_string_passes_filter_and_if_but_not_and() {
    runs!([0, "", null, false, [], "a"], "filter(get())", ["", [], "a"]);
    runs!(
        "",
        "[if(get(), 1, 2), get() and true, get() or false, not(get())]",
        [1, false, false, true]
    );
}

#[test]
fn logic_stops_at_its_answer() {
    runs!([{"n": 2}, {}], "filter(.n != null and .n * 2 > 3)", [{"n": 2}]);
}

#[test]
fn sort_is_stable_in_both_directions() {
    let rows = json!([[1, "a"], [0, "b"], [1.0, "c"], [-0.0, "d"], [-3, "e"]]);
    runs!(rows, "sort(.0) | map(.1) | join()", "ebdac");
    runs!(rows, r#"sort(.0, "desc") | map(.1) | join()"#, "acbde");
    runs!([[], "b", 2, null, true, "a", false], "sort()", [false, true, 2, "a", "b", [], null]);
    runs!([[], "b", null, 2], r#"sort(get(), "desc")"#, [[], null, "b", 2]);
    runs!(
        [9_007_199_254_740_993_u64, 9_007_199_254_740_992_u64],
        "sort().0",
        9_007_199_254_740_992_u64
    );
}

#[test]
fn arrays() {
    runs!(
        [1, [2, [3]]],
        "[reverse(), flatten(), limit(1), limit(-1), size()]",
        [[[2, [3]], 1], [1, 2, [3]], [1], [], 2]
    );
    runs!([1, 2, 3, 4, 5], "limit(4) | filter(get() > 1) | limit(2) | map(get() * 2) | size()", 2);
    runs!([2, 1.5, 4], "[sum(), prod(), min(), max(), average()]", [7.5, 12, 1.5, 4, 2.5]);
    runs!([], "[sum(), prod(), min(), max(), average()]", [0, null, null, null, null]);
}

#[test]
fn objects() {
    runs!({"a": 1, "b": 2}, r#"[keys(), values(), mapValues(get() * 2), mapKeys("_" + get())]"#, [["a", "b"], [1, 2], {"a": 2, "b": 4}, {"_a": 1, "_b": 2}]);
    runs!({"a": 1}, "mapObject({key: .value, value: .key})", {"1": "a"});
    runs!({"a": {"b": 1}, "c": 2}, "pick(.a.b, .x)", {"b": 1, "x": null});
    runs!([{"a": 1, "c": 2}], "[pick(.a), filter(.a) | pick(.c)]", [[{"a": 1}], [{"c": 2}]]);
}

#[test]
fn one_and_one_point_zero_hash_alike() {
    let rows = parse(r#"[{"k": 1, "n": 1}, {"k": 1.0, "n": 2}, {"k": 1.50, "n": 3}, {"n": 4}]"#);
    runs!(rows, "uniqBy(.k) | map(.n)", [1, 3, 4]);
    runs!(rows, "keyBy(.k) | mapValues(.n)", {"1": 1, "1.5": 3, "null": 4});
    runs!(rows, "groupBy(.k) | mapValues(map(.n))", {"1": [1, 2], "1.5": [3], "null": [4]});
    runs!(rows, "groupBy(.k) | mapValues(filter(.n > 2) | map(.n) | sum())", {"1": 0, "1.5": 3, "null": 4});
    runs!(rows, "groupBy(.k) | mapValues(limit(1) | size())", {"1": 1, "1.5": 1, "null": 1});
    runs!([{"a": 1, "b": [2]}, {"b": [2.0], "a": 1}, "1", 1], "uniq() | size()", 3);
}

#[test]
fn many_groups() {
    let rows: Value = (0..100).map(|n| n % 40).collect();
    runs!(rows, "groupBy(get()) | [keys() | size(), .0, .39]", [40, [0, 0, 0], [39, 39]]);
}

#[test]
fn strings_count_characters() {
    runs!(
        "a😀é b",
        r#"[size(), substring(get(), 1, 3), substring(get(), -1, -3), split(get()), split(get(), "") | size()]"#,
        [5, "😀é", "a😀", ["a😀é", "b"], 5]
    );
    runs!(
        ["a", 1, null, true],
        r#"[join("-"), split("a,b" + ",", ","), "n" + 1.5]"#,
        ["a-1--true", ["a", "b", ""], "n1.5"]
    );
    runs!(
        null,
        r#"[number(" 1e2 "), number("x"), number(""), number("inf"), string(1e21), string(0.0000001), string(null)]"#,
        [100, null, null, null, "1e+21", "1e-7", "null"]
    );
}

#[test]
fn numbers_stay_exact_and_finite() {
    runs!(
        [9_007_199_254_740_993_u64, 2],
        "[sum(), 3 ^ 39, round(.0), number(string(.0))]",
        [
            9_007_199_254_740_995_u64,
            4_052_555_153_018_976_267_u64,
            9_007_199_254_740_993_u64,
            9_007_199_254_740_993_u64
        ]
    );
    runs!(null, "[1 / 0, 0 % 0, 10 ^ 400, -1 ^ 0.5, 2 ^ -1]", [null, null, null, null, 0.5]);
    runs!(
        null,
        "[round(2.5), round(-2.5), round(1.005, 2), round(1250, -2), round(0.5, 999), round(7, -999)]",
        [3, -2, 1.01, 1300, 0.5, 0]
    );
}

#[test]
#[cfg(feature = "regex")]
fn regexes() {
    runs!("Ab ٣ 12", r#"[regex(get(), "^ab", "i"), regex(get(), "^ab"), match(get(), "\\d+"), match(get(), "z")]"#, [true, false, {"value": "12"}, null]);
    runs!("a1 b", r#"matchAll(get(), "(?<l>[a-z])(\\d)?")"#, [
        {"value": "a1", "groups": ["a", "1"], "namedGroups": {"l": "a"}},
        {"value": "b", "groups": ["b", null], "namedGroups": {"l": "b"}},
    ]);
    fails!({}, r#"regex(.a, "null")"#, "`regex` at column 1 wanted a string, found null");
}

#[test]
fn a_wrong_type_names_the_function_its_place_and_the_value() {
    fails!({"a": [1, "x"]}, ".a | sum()", r#"`sum` at column 6 wanted a number, found "x""#);
    fails!({}, ".a | filter(.b) | size()", "`filter` at column 6 wanted an array, found null");
    fails!({"a": {}}, r#""é" + .a"#, "`+` at column 5 wanted a string, a number or a boolean, found {}");
    fails!({}, ".a * 2", "`*` at column 4 wanted a number, found null");
    fails!(
        [[1]],
        "groupBy(get())",
        "`groupBy` at column 1 wanted a string, a number, a boolean or null, found [1]"
    );
    fails!([1], "keys()", "`keys` at column 1 wanted an object, found [1]");
    fails!({"a": 1}, "mapObject(.key)", r#"`mapObject` at column 1 wanted an object with `key` and `value`, found "a""#);
    let error = json_query!("get()\n  | size()").run_every_way(&json!(1)).unwrap_err();
    assert!(
        error
            .to_string()
            .ends_with("`size` at line 2, column 5 wanted an array or a string, found 1")
    );
}

#[test]
fn parameters() {
    let doc = json!([{"n": 1}, {"n": 3}, {"n": 2}]);
    let query = json_query!("filter(.n in $1) | sort(get($2), $3) | limit($4) | map($5(.n, $1))");
    let label = |n: &Value, of: &Value| format!("{n} of {of}");
    assert_eq!(
        query.bind([2, 3], "n", "desc", 1, label).run_every_way(&doc).unwrap(),
        json!(["3 of [2,3]"])
    );
    assert!(
        query
            .bind([2], "n", "down", 1, label)
            .run_every_way(&doc)
            .unwrap_err()
            .to_string()
            .contains(r#"found "down""#)
    );
    assert_eq!(
        json_query!("$1(get()).a")
            .bind(|it: &Value| json!({"a": [it]}))
            .run_every_way(&json!(1))
            .unwrap(),
        json!([1])
    );
}

#[test]
fn one_pass_and_one_key_for_each_element() {
    let (doc, calls) = ((0..100).rev().collect::<Value>(), Cell::new(0));
    let counted = |value: &Value| {
        calls.set(calls.get() + 1);
        value.clone()
    };
    assert_eq!(
        json_query!("filter($1(get()) % 2 == 0) | limit(3)").bind(counted).run(&doc).unwrap(),
        json!([98, 96, 94])
    );
    assert_eq!(calls.take(), 6);
    assert_eq!(json_query!("sort($1(get())).0").bind(counted).run(&doc).unwrap(), 0);
    assert_eq!(calls.take(), 100);
}

#[test]
fn run_takes_a_mutable_reference() {
    assert_eq!(json_query!("size()").run(&mut json!([0])).unwrap(), 1);
}

#[test]
fn run_takes_what_find_gives() {
    let doc = json!({"people": [{"age": 9, "name": "Bo", "tags": []}, {"age": 1}, {"age": 2, "name": "Cy", "tags": []}]});
    let names = json_query!("sort(.age) | pick(.name)").run(inq!("people[tags]").find(&doc));
    assert_eq!(names.unwrap(), json!([{"name": "Cy"}, {"name": "Bo"}]));
    assert_eq!(json_query!("sum()").run(inq!("people>{$.age * 2}").find(&doc).skip(1)).unwrap(), 6);
}

#[test]
fn rounding_to_a_unit_far_above_the_number_gives_zero() {
    runs!(
        null,
        "[round(0.5, -400), round(-0.5, -999), round(1e-300, -30), round(1e300, -400)]",
        [0, 0, 0, 0]
    );
}

#[test]
fn a_number_that_only_passes_through_stays_as_it_was() {
    let doc = parse(r#"[1.0, {"a": 0.12345678901234567890123456789}, 1e2]"#);
    let copied = json_query!("$1(get())").bind(Value::clone).run_every_way(&doc).unwrap();
    assert_eq!(copied.to_string(), doc.to_string());
    for number in [&doc[0], &doc[1]["a"]].map(|it| it.as_number().unwrap()) {
        let returned = json_query!("$1()").bind(|| number.clone()).run_every_way(&doc).unwrap();
        let bound = json_query!("$1").bind(number).run_every_way(&doc).unwrap();
        let computed = inq!("0>{$1}").bind(number).first(&doc).unwrap();
        assert_eq!(
            [returned, bound, computed].map(|it| it.to_string()),
            [(); 3].map(|()| number.to_string())
        );
    }
}

/// `finds_all!("text", "query", [values of the matches])`.
#[cfg(feature = "regex")]
macro_rules! finds_all {
    ($text:literal, $query:literal, $values:tt) => {
        let found = json_query!($query).run_every_way(&json!($text)).unwrap();
        assert_eq!(json_query!("map(.value)").run_every_way(&found).unwrap(), json!($values));
    };
}

#[test]
#[cfg(feature = "regex")]
fn regexes_in_javascripts_syntax() {
    finds_all!("x-1+ Z]", r#"matchAll(get(), "[+-\\d]+")"#, ["-1+"]);
    finds_all!("{{id}} {x}", r#"matchAll(get(), "{{\\w{2}}}")"#, ["{{id}}"]);
    finds_all!("[a&b]", r#"matchAll(get(), "[^[\\]&&]+")"#, ["a", "b"]);
    finds_all!("a\n", r#"matchAll(get(), "a[]|[^]")"#, ["a", "\n"]);
    finds_all!(
        "\u{8}\n\0😀é",
        r#"matchAll(get(), "[\\b]\\cJ\\0\\ud83d\\ude00\\é")"#,
        ["\u{8}\n\0😀é"]
    );
}

#[test]
#[cfg(feature = "regex")]
fn regexes_with_javascripts_meaning() {
    finds_all!("one\r\ntwo\r\n", r#"matchAll(get(), "^\\w+$", "m")"#, ["one", "two"]);
    finds_all!("a\rb\u{2028}c", r#"matchAll(get(), ".+")"#, ["a", "b", "c"]);
    finds_all!("a\rb", r#"matchAll(get(), ".+", "s")"#, ["a\rb"]);
    finds_all!("\u{feff}\u{85}", r#"matchAll(get(), "\\s")"#, ["\u{feff}"]);
    finds_all!("Sſ\u{212a}k", r#"matchAll(get(), "s|[\\w]", "i")"#, ["S", "k"]);
    finds_all!("Sſ", r#"matchAll(get(), "[^s]", "i")"#, ["ſ"]);
    finds_all!("Sſ", r#"matchAll(get(), "s", "iu")"#, ["S", "ſ"]);
    finds_all!("é,,", r#"matchAll(get(), "[^,]*")"#, ["é", "", "", ""]);
}

#[test]
#[cfg(feature = "regex")]
fn a_regex_in_the_crates_syntax_keeps_it() {
    finds_all!("größe 1", r#"matchAll(get(), "\\A\\p{L}+")"#, ["größe"]);
    finds_all!("abc", r#"matchAll(get(), "[a-z&&[^b]]")"#, ["a", "c"]);
    finds_all!("A-.\n", r#"matchAll(get(), "(?is)[[:lower:]][\\w-.]+.")"#, ["A-.\n"]);
}
