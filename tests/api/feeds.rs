//! `feed` and `feed_lines`.

use inquiry::{ErrorKind, inq};
use serde_json::{Value, json};

use crate::support::shown;

#[test]
fn a_match_comes_with_the_chunk_that_completes_it() {
    let mut feed = inq!("l<$.n > 1>/n").feed();
    assert_eq!(shown(feed.push(r#"{"l": [{"n": 2}, {"n": 3"#)), json!([2]));
    assert_eq!(shown(feed.push("4")), json!([]));
    assert_eq!(shown(feed.push("}")), json!([34]));
    let cut = "`l<$.n > 1>/n`: line 1, column 27: expected `,` or `]`, found the end of the input";
    assert_eq!(shown(feed.finish()), json!([cut]));
}

#[test]
fn the_last_line_needs_no_newline() {
    let mut feed = inq!(".").feed_lines();
    assert_eq!(shown(feed.push("1\n2")), json!([1]));
    assert_eq!(shown(feed.finish()), json!([2]));
}

#[test]
fn results_that_are_not_taken_are_not_lost() {
    let query = inq!("0..");
    for mut feed in [query.feed::<Value>(), query.feed_lines()] {
        assert_eq!(feed.push("[1, 2]\n[3]\n").next().unwrap().unwrap(), 1);
        drop(feed.push("[4]\n"));
        assert_eq!(shown(feed.finish()), json!([2, 3, 4]));
    }
}

#[test]
fn the_limit_is_on_one_element_or_string_and_not_on_the_text() {
    let kinds = |text: &str| -> Vec<_> {
        let mut feed = inq!("l<$.n>/n").feed::<u8>().with_limit(20);
        let found: Vec<_> = feed.push(text).collect();
        found.into_iter().chain(feed.finish()).map(|it| it.map_err(|error| error.kind())).collect()
    };
    let numbers = "0, ".repeat(50);
    assert_eq!(kinds(&format!(r#"{{"skipped": [{numbers}0], "l": [{{"n": 1}}]}}"#)), [Ok(1)]);
    let element = format!(r#"{{"l": [{{"n": 1}}, {{"n": 2, "x": [{numbers}0]}}]}}"#);
    assert_eq!(kinds(&element), [Ok(1), Err(ErrorKind::TooLarge)]);
    assert_eq!(kinds(&format!(r#"{{"skipped": "{numbers}"}}"#)), [Err(ErrorKind::TooLarge)]);
}

#[test]
fn a_feed_moves_between_threads() {
    let mut feed = inq!("l[..<$ == $$ && $i != $$i>]<$ != $1>").bind("x".to_owned()).feed();
    assert_eq!(shown(feed.push(r#"{"l": [1, 2,"#)), json!([]));
    let rest = std::thread::spawn(move || shown(feed.push("1]}")));
    assert_eq!(rest.join().unwrap(), json!([1, 1]));
}
