//! The memory and the stack that a stranger's regex can take. It is a program of its own because it replaces the
//! allocator.
#![cfg(all(feature = "parse", feature = "regex"))]

use allocation_counter::measure;
use inquiry::{AnyQuery, Language, inq, json_path};
use serde_json::{Value, json};

const PROMISED: u64 = 64 << 20;

fn on_small_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    let thread = std::thread::Builder::new().stack_size(2 << 20);
    std::thread::scope(|scope| thread.spawn_scoped(scope, work).unwrap().join().unwrap())
}

/// Whether a parsed pattern finds the regex in `text`, or why it is refused.
#[track_caller]
fn finds(regex: &str, text: &str) -> Result<bool, String> {
    let (pattern, mut outcome) = (format!("<$.a.matches(r'{regex}')>"), Ok(false));
    let counted = on_small_stack(|| {
        measure(|| {
            let query = AnyQuery::parse(Language::Inquiry, &pattern).map_err(|it| it.to_string());
            outcome = query.map(|query| query.exists(&json!({"a": text})));
        })
    });
    assert!(counted.bytes_max < PROMISED, "{counted:?}");
    outcome
}

#[test]
fn groups_take_no_memory() {
    let text = "é".repeat(200);
    for count in [4_000, 30_000] {
        let regex = format!(r"\b{}x", "()".repeat(count));
        assert_eq!((finds(&regex, &text), finds(&regex, "é x")), (Ok(false), Ok(true)));
    }
    assert_eq!(finds(&("(a?)".repeat(300) + "(?:a?){100000}"), "aé"), Ok(true));
}

#[test]
fn what_would_take_too_much_is_refused() {
    let wide_class = String::from_iter((0..9_000).filter_map(|at| char::from_u32(0x800 + 2 * at)));
    let cases = [
        (format!("a{}", "*".repeat(200)), "nest deeper than 100"),
        (format!("(?i){}", r"[\s\S]".repeat(1_000)), "too many large classes"),
        (format!("(?i:{})", r"\p{Any}".repeat(1_000)), "too many large classes"),
        (format!("(?i){}", r"[\x00-\x{2fff}]".repeat(3_000)), "too many large classes"),
        (format!("(?i){}", "[a[^b]]".repeat(1_000)), "too many large classes"),
        (r"\w".repeat(30_000), "too many large classes"),
        (format!("[{wide_class}{}]", r"\d".repeat(16_000)), "too many large classes"),
        (format!("(?i)[{wide_class}]{}", "|a".repeat(16_000)), "too many large classes"),
        (r"\w{1200}".to_owned(), "it may take 33554432 bytes"),
        ("(?:a?){300000}".to_owned(), "it may take 33554432 bytes"),
        (r"\p{Nothing}".to_owned(), "invalid regex; Unicode property not found"),
    ];
    for (regex, cause) in cases {
        let error = finds(&regex, "a").unwrap_err();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn what_people_write_is_not() {
    let words = Vec::from_iter((0..3_000).map(|at| format!("word{at}"))).join("|");
    let cases = [
        (format!(r"(?i)\b(?:{words})\b"), "a WORD2999".to_owned()),
        (format!("(?i){}", r"<[\w.-]+>[\s\S]*?".repeat(8)), "<a>\n".repeat(8)),
        (r"^[\p{L}\p{N}_]{1,255}$".to_owned(), "é".repeat(255)),
        (format!("a{}", "*".repeat(100)), String::new()),
        (format!("{}a{}", "(?:b|c".repeat(33), ")".repeat(33)), "ccb".to_owned()),
    ];
    for (regex, text) in cases {
        assert_eq!(finds(&regex, &text), Ok(true), "{text}");
    }
}

#[test]
fn a_regex_that_is_data_has_the_same_limits() {
    let cases = [
        (format!("{}a{}", "(".repeat(49), ")*".repeat(49)), true),
        (format!("{}a{}", "(a|b".repeat(60), ")*".repeat(60)), false),
        (format!("a|{}", r"\p{L}".repeat(13_000)), false),
        (r"\p{L}{1,255}".to_owned(), true),
        ("(a?)".repeat(300) + "(a?){100000}", true),
    ];
    for (regex, expected) in cases {
        let doc = json!([{"text": "a", "regex": regex}]);
        let run = || assert_eq!(json_path!("$[?match(@.text, @.regex)]").exists(&doc), expected);
        let counted = on_small_stack(|| measure(run));
        assert!(counted.bytes_max < PROMISED, "{counted:?}");
    }
}

#[test]
fn a_macro_takes_a_regex_that_nests_deeper() {
    macro_rules! deep {
        ($($stars:literal)*) => { inq!(concat!("<$.matches('^a", $($stars, $stars, $stars, $stars,)* "$')>")) };
    }
    let query = deep!("********************" "********************" "********************");
    let found = on_small_stack(|| query.all::<Value>(&json!(["aa", "b"])).unwrap());
    assert_eq!(found, ["aa"]);
}
