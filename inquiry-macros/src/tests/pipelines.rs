//! JSON Query against a sample or a schema.

use super::Fixture;
use crate::expand::Language::JsonQuery;

const SHOP: &str = r#"{"stock": {"tea": {"left": 2}}, "orders": [
    {"id": 1, "total": 2.5, "status": "new", "customer": {"city": "Oslo"}, "items": [{"sku": "a"}]}
]}"#;

#[test]
fn shapes_are_followed_through_every_stage() {
    let shop = Fixture::new("sample", SHOP).of(JsonQuery);
    // Each of these gives orders, whose `id` is then asked for, and misspelt.
    for stages in [
        r#".orders | filter(.status == "new" and exists(.total)) | sort(.total, "desc") | limit(3)"#,
        ".orders | uniqBy(.customer.city) | reverse() | map(if(.total > $1, get(), null))",
        ".orders | groupBy(.status) | values() | flatten()",
        ".orders | keyBy(.id) | mapKeys(substring(get(), 1)) | mapValues({order: get()}) | values() | map(.order)",
        ".orders | map([.items.0.sku, get()]) | map(.1)",
        ".orders | pick(.customer.city, .id)",
        ".orders.0 | pick(.id) | [get()]",
    ] {
        shop.accepts(&[&format!("{stages} | map(.id * 2) | sum()")]);
        shop.refuses(&[(&format!("{stages} | map(.di)"), "did you mean `id`?")]);
    }
    shop.accepts(&[
        ".stock | mapObject({key: .key, value: .value.left}) | .anything",
        "$1(.orders) | .anything",
        "get($1) | size()",
    ]);
}

#[test]
fn what_a_stage_drops_or_cannot_take_is_refused() {
    Fixture::new("sample", SHOP).of(JsonQuery).refuses(&[
        (".orders | map({n: .id}) | sort(.id)", "there are `n`"),
        (".orders | groupBy(.status) | map(size())", "use `mapValues(…)`"),
        (".orders | sum(.total)", "write `map(…) | sum()`"),
        (".orders.total", "it is an array"),
        (".stock | map(.left)", "`map` never gets an array here"),
        (".orders | map(.status) | sum()", "it gets a string"),
        (".orders | map(.total * .status)", "`multiply` never gets a number here"),
        (".orders | filter(.id == \"1\")", "a number with a string"),
        (".orders | filter(.status in [1])", "a string with a number"),
        (".orders | size() | .a", "it is a number"),
        (".orders | groupBy(.status) | mapValues(.total)", "it is an array"),
        (".stock | mapObject({key: .name, value: 1})", "there are `key`, `value`"),
        (".orders.length", "write `| size()`"),
    ]);
}

#[test]
fn the_input_may_be_the_lines_that_a_schema_describes() {
    let schema = r#"{"type": "object", "properties": {"level": {"enum": ["info", "error"]}, "ms": {"type": "number"}}}"#;
    let log = Fixture::new("schema", schema).of(JsonQuery);
    log.accepts(&[
        ".level",
        r#"filter(.ms != null and .level in ["info", null]) | map(.ms) | max()"#,
    ]);
    log.refuses(&[
        (r#"filter(.level == "eror")"#, "did you mean `error`?"),
        ("map(.sm)", "did you mean `ms`?"),
    ]);
    assert!(log.check("filter(.ms > $1)").unwrap().to_string().contains("NumberParameter"));
}

#[test]
fn the_deepest_queries_take_neither_long_nor_the_whole_stack() {
    let nested = |depth| "in(".repeat(depth) + ".orders" + &", $1)".repeat(depth);
    let queries = [
        nested(64),
        ".orders.0.id + ".repeat(254) + "1",
        "map([get()] | ".repeat(60) + "1" + &")".repeat(60),
    ];
    let check = move || {
        Fixture::new("sample", SHOP).of(JsonQuery).accepts(&queries.each_ref().map(String::as_str))
    };
    // Half of the stack that rustc gives a macro.
    std::thread::Builder::new().stack_size(4 << 20).spawn(check).unwrap().join().unwrap();
}
