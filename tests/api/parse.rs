//! Patterns that arrive at run time: their mistakes and their limits.

use inquiry::Language::{Inquiry, JsonMatch, JsonPath};
use inquiry::{AnyJsonQuery, AnyQuery, ErrorKind, Language};
use serde_json::{Value, json};

#[test]
fn a_mistake_has_its_place_its_hint_and_a_drawing() {
    let error = AnyQuery::parse(Inquiry, "users\n  <$.é = 1>").unwrap_err();
    assert_eq!(
        (error.kind(), error.line(), error.column()),
        (ErrorKind::Pattern, Some(2), Some(8))
    );
    assert_eq!(error.pattern(), Some("users\n  <$.é = 1>"));
    assert_eq!(
        error.to_string(),
        "`users <$.é = 1>`: line 2, column 8: `=` assigns; a predicate compares; write `==`"
    );
    assert_eq!(
        format!("{error:#}"),
        "line 2, column 8: `=` assigns; a predicate compares\n\n    <$.é = 1>\n         ^ write `==`"
    );
}

#[test]
fn what_needs_rust_is_a_mistake() {
    let cases = [
        ("a<$ == limit>", "cannot name a Rust variable; for the member write `$.limit`", 8),
        ("a<check($ as &str)>", "cannot call a Rust function", 3),
        ("a<$1($)>", "cannot call a Rust function", 3),
        ("a>{$ + 1}", "cannot end in `>{…}`", 4),
        ("a<$ == $1>", "takes 1 argument, and was given 0", 8),
    ];
    for (pattern, part, column) in cases {
        let error = AnyQuery::parse(Inquiry, pattern).unwrap_err();
        assert!(error.to_string().contains(part) && error.column() == Some(column), "{error}");
    }
    let error = AnyQuery::parse_with(JsonMatch, "a", &[json!(1)]).unwrap_err();
    assert!(error.to_string().contains("takes 0 arguments, and was given 1"), "{error}");
}

#[test]
fn a_string_or_a_config_is_json_path() {
    #[derive(serde::Deserialize, Debug)]
    struct Rule {
        select: AnyQuery<'static>,
    }
    let doc = json!({"a": [1, 2]});
    assert_eq!("$.a[*]".parse::<AnyQuery>().unwrap().all::<u8>(&doc).unwrap(), [1, 2]);
    assert_eq!(toml::from_str::<Rule>("select = '$.a[-1]'").unwrap().select.get(&doc), Some(2));
    let error = serde_json::from_value::<Rule>(json!({"select": "$.a["})).unwrap_err();
    assert!(error.to_string().starts_with("`$.a[`: line 1, column "), "{error}");
}

#[test]
fn only_a_slip_has_warnings() {
    let warnings = |text| AnyQuery::parse(Inquiry, text).unwrap().warnings().len();
    assert_eq!((warnings("user.name"), warnings("user/name")), (1, 0));
    assert!(inquiry::inq!("a").erased().warnings().is_empty());
}

#[cfg(feature = "regex")]
#[test]
fn regexes_run_and_share_a_limit() {
    let doc = json!([{"text": "abc", "regex": "b."}, {"text": "cba", "regex": "a."}]);
    let count =
        |language, text: &str| AnyQuery::parse(language, text).map(|it| it.find(&doc).count());
    assert_eq!(count(Inquiry, "<$.text.matches('^a') || $.text.matches('^x')>").unwrap(), 1);
    assert_eq!(count(JsonPath, "$[?search(@.text, @.regex)]").unwrap(), 1);

    let large =
        |count| String::from_iter((0..count).map(|at| format!(r"<$.matches(r'\w{{100}}{at}')>")));
    assert_eq!(count(Inquiry, &large(1)).unwrap(), 0);
    assert!(
        count(Inquiry, &large(100)).unwrap_err().to_string().contains("this regex is too large")
    );
}

/// Each pattern grows in one way until it is refused, and the largest that is not must run.
#[test]
fn the_largest_patterns_run_on_a_small_stack() {
    let shapes = [
        (Inquiry, ["a", "[a", "", "]", ""]),
        (Inquiry, ["a", "[..//a", "/0", "<$$>]", ""]),
        (Inquiry, ["a<", "(", "$", ")", ">"]),
        (Inquiry, ["a<", "[", "$", "]", " == $>"]),
        (Inquiry, ["a<", "!", "$", "", ">"]),
        (Inquiry, ["a<", "$ || $ && $ == $ + $ * -$[", "$", "]", ">"]),
        (JsonPath, ["$", "[?@ || @ && !(@", "", ")]", ""]),
        (Inquiry, ["a<$", "", "", " + $", ">"]),
        (Inquiry, ["a<$", "", "", ".a", ">"]),
        (Inquiry, ["a<$", "", "", ".trim()", ">"]),
        (Inquiry, ["a<", "$.unwrap_or(", "$", " + $ + $ + $)", ">"]),
        (Inquiry, ["a", "[a", &format!("<${}>", " + $".repeat(250)), "]", ""]),
        (Inquiry, ["a", "[a", &format!("<${}>", ".trim()".repeat(250)), "]", ""]),
        (Inquiry, ["a", "[a", &format!("<${}>", "[$]".repeat(250)), "]", ""]),
        (JsonPath, ["$", "[?@", "[?match('a', $.regex)]", "]", ""]),
        (Inquiry, ["a", "", "", "/*", ""]),
        (Inquiry, ["a<$.matches('", "(", "a", ")", "')>"]),
        (Inquiry, ["a<$.matches('", "(?:", "a", ")*", "')>"]),
        (JsonPath, ["$", "[?@", "", "]", ""]),
        (JsonPath, ["$", "[?count(@", ".*", ") > 0]", ""]),
        (JsonPath, ["$[?", "length(", "@", ")", " == 1]"]),
        (JsonPath, ["$[?match(@, '", "(", "a", ")", "')]"]),
        (JsonMatch, ["a", "[b, a", "", "]", ""]),
        (JsonMatch, ["a", "[a", "", "?]", ""]),
        (JsonMatch, ["a", "", "", "[a, 0]", ""]),
    ];
    let grow = |(language, [head, open, middle, close, tail]): (_, [&str; 5])| {
        let parse = |size| {
            AnyQuery::parse(
                language,
                &[head, &open.repeat(size), middle, &close.repeat(size), tail].concat(),
            )
        };
        let sizes = Vec::from_iter(1..70_000);
        assert_eq!(parse(70_000).unwrap_err().kind(), ErrorKind::Pattern);
        let largest = sizes.partition_point(|&size| parse(size).is_ok());
        assert!(
            largest > 20 || !cfg!(feature = "regex"),
            "{open}{close}: {:?}",
            parse(largest + 1).err()
        );
        let Ok(query) = parse(largest) else { return };
        let depth = if open.contains("//") { 1 } else { 100 };
        let mut doc = (0..depth).fold(json!("a"), |inner, _| json!({"a": inner}));
        doc["regex"] = format!("{}a{}", "(".repeat(124), ")*".repeat(124)).into();
        let count = query.find(&doc).count();
        assert_eq!(query.one::<Value>(&doc).is_ok(), count == 1);
        assert_eq!(query.remove(&mut doc).len(), count);
    };
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(2 << 20);
        thread.spawn_scoped(scope, || shapes.into_iter().for_each(grow)).unwrap();
    });
}

#[test]
fn a_language_has_the_name_of_its_macro() {
    let parsed = ["inq", "json_path", "json_match"].map(|name| name.parse::<Language>().unwrap());
    assert_eq!(parsed, [Inquiry, JsonPath, JsonMatch]);
    let error = "jq".parse::<Language>().unwrap_err().to_string();
    assert_eq!(error, "`jq` is not `inq`, `json_path` or `json_match`");
}

#[test]
fn a_parsed_pattern_borrows_from_a_text_and_skips_lossy_lines() {
    let query = AnyQuery::parse_with(Inquiry, "<$.by == $1>/n", &[json!("ada")]).unwrap();
    assert_eq!(query.scan_one::<&str>(r#"{"by": "ada", "n": "x"}"#).unwrap(), "x");
    assert_eq!(query.scan_first::<u8>(r#"[{"by": "ada", "n": 1}, "#).unwrap(), Some(1));
    // Only a line that is read can give the error for its number.
    let log = "{\"by\": \"bo\", \"n\": 1e999}\n{\"by\": \"ada\", \"n\": 2}";
    let strict = Vec::from_iter(query.lines::<u8>(log.as_bytes()).map(Result::ok));
    let is_out_of_range = "1e999".parse::<Value>().is_err();
    assert_eq!(strict, if is_out_of_range { &[None, Some(2)][..] } else { &[Some(2)] });
    let mut feed = query.feed_lines_lossy::<u8>();
    drop(query);
    assert_eq!(feed.push(log).count(), 0);
    let last = std::thread::spawn(|| Vec::from_iter(feed.finish())).join().unwrap();
    assert!(matches!(last[..], [Ok(2)]));
}

#[test]
fn a_json_query_is_parsed_with_its_arguments_and_its_mistakes() {
    fn shared(query: impl Clone + Send + Sync) {
        drop(query);
    }
    let query =
        AnyJsonQuery::parse_with("filter(.n in $1) | map(.n) | sum()", &[json!([1, 4])]).unwrap();
    assert_eq!(query.lines("{\"n\": 1}\n{\"n\": 2}\n{\"n\": 4}".as_bytes()).unwrap(), 5);
    assert_eq!(query.run([json!({"n": 4})].into_iter()).unwrap(), 4);
    shared(query);

    let config: Vec<AnyJsonQuery> = serde_json::from_str(r#"["\n .a + [1]"]"#).unwrap();
    let error = config[0].scan(r#"{"a": 1}"#).unwrap_err().to_string();
    assert_eq!(error, "`.a + [1]`: `+` at line 2, column 5 wanted a number, found [1]");
    for (text, part) in [
        ("$1(.a)", "cannot call a Rust function"),
        ("$1", "takes 1 argument"),
        ("sum(", "column 4"),
    ] {
        let error = text.parse::<AnyJsonQuery>().unwrap_err();
        assert!(error.kind() == ErrorKind::Pattern && error.to_string().contains(part), "{error}");
    }
    assert_eq!(AnyJsonQuery::parse(".length").unwrap().warnings().len(), 1);
}

#[test]
fn the_largest_json_queries_run_on_a_small_stack() {
    let (sum, wrapped) = (" + 1".repeat(250), " | [[[[[[[[get()]]]]]]]]".repeat(10));
    let shapes = [
        ["", "[", "get()", "]"],
        ["", "{a: ", ".a", "}"],
        ["", "[get()] | map(", ".a", ")"],
        ["", "[get()] | sort(", ".a", ")"],
        ["", "[get()] | groupBy(", ".a", ") | keys() | .0"],
        ["", "{a: 1} | mapValues(", ".a", ")"],
        ["", "not(", ".a", ")"],
        ["", "1 or 1 and 1 == 1 < 1 + 1 * 1 ^ (", "1", ")"],
        ["", "if(.a, ", ".a", ", 1)"],
        ["", "abs(", "1", &format!("{sum})")],
        ["1", "", "", " + 1"],
        ["1", "", "", " and .a"],
        ["1", "", "", " in [] not in []"],
        ["1", "", "", " == 1 != 1"],
        ["", "0 or 1 and 1 == string(", "1", ")"],
        ["", "[1] | map(1 and 1 == (", "1", "))"],
        [".a", "", "", ".a"],
        ["get()", "", "", &wrapped],
        ["[1]", "", "", " | map({a: get()}) | uniq()"],
    ];
    let grow = |[head, open, middle, close]: [&str; 4]| {
        let parse = |size| {
            AnyJsonQuery::parse(&[head, &open.repeat(size), middle, &close.repeat(size)].concat())
        };
        assert_eq!(parse(70_000).unwrap_err().kind(), ErrorKind::Pattern);
        let largest = Vec::from_iter(1..70_000).partition_point(|&size| parse(size).is_ok());
        let (query, doc) = (parse(largest).unwrap(), json!({"a": 1}));
        let (ran, scanned) = (query.run(&doc).unwrap(), query.scan(&doc.to_string()).unwrap());
        // serde_json would recurse to compare the results or to drop them, and a query does not.
        let mut both = Value::Array(vec![ran, scanned]);
        assert!(
            largest > 0 && inquiry::inq!("<$self[0] == $self[1]>").exists(&both),
            "{open}{close}"
        );
        inquiry::inq!(".").set(&mut both, 0);
    };
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(2 << 20);
        thread.spawn_scoped(scope, || shapes.into_iter().for_each(grow)).unwrap();
    });
}

#[test]
fn a_hint_says_what_to_write_and_names_no_macro() {
    let said = |language, text| match AnyQuery::parse(language, text) {
        Ok(query) => query.warnings()[0].to_string(),
        Err(error) => error.to_string(),
    };
    let fall_back = "to fall back from one path to another, run two queries";
    let cases = [
        (Inquiry, "title | pkg/title", fall_back),
        (Inquiry, "title || name", fall_back),
        (Inquiry, "$.a || $.b", fall_back),
        (JsonPath, "$.a || $.b", fall_back),
        (JsonPath, "$.a | $.b", fall_back),
        (JsonPath, ".", "write `$`"),
        (JsonPath, "$.a | length", "the language JSON Query has"),
        (Inquiry, "a | length", "the language JSON Query has pipes"),
        (Inquiry, "$.a", "give it to the language JSONPath"),
        (JsonPath, "a/b", "a pattern for the language Inquiry"),
        (JsonMatch, "a[b > \"c\"]", "the language Inquiry compares"),
        (Inquiry, "a<$[0] == 1>", "ignore this warning"),
    ];
    for (language, text, part) in cases {
        let said = said(language, text);
        assert!(said.contains(part) && !said.contains("!`") && !said.contains("#["), "{said}");
    }
}
