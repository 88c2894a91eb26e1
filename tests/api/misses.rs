//! How far a pattern got, in the error of `one` and of `scan_one`.

use std::cell::Cell;

use inquiry::{ErrorKind, Pattern, Query, inq, json_match};
use serde_json::{Value, json};

use crate::support::utf16;

fn doc() -> Value {
    json!({
        "pull_request": {"user": {"login": "ada"}, "assignee": null, "labels": [], "head_ref": "a"},
        "commits": [7, {"_key": "k", "message": "one", "size": 1}, {"message": "two", "size": 2}],
    })
}

/// The end of the message, which the three ways to read a document must share.
#[track_caller]
fn why<Yields>(query: Query<impl Pattern + Copy, Yields>) -> String
where
    Yields: Copy,
{
    let (error, text) = (query.one::<u8>(&doc()).unwrap_err(), format!("\u{feff} {:#}", doc()));
    assert_eq!(error.kind(), ErrorKind::NoMatch);
    for bytes in [utf16(&text, u16::to_le_bytes), text.into_bytes()] {
        let scanned = query.scan_one::<u8>(&bytes).unwrap_err();
        assert_eq!((scanned.to_string(), scanned.path()), (error.to_string(), error.path()));
    }
    error.to_string().split_once("found no match: ").unwrap().1.to_owned()
}

#[test]
fn a_missing_name_comes_with_the_nearest() {
    let error = inq!("pull_request/usr/login").one::<&str>(&doc()).unwrap_err();
    assert_eq!(
        error.to_string(),
        "`pull_request/usr/login`: wanted one &str, found no match: \
         no `usr` in pull_request; did you mean `user`?"
    );
    assert_eq!(error.path().unwrap().to_string(), "pull_request");
    assert_eq!(
        why(inq!("pull_request/headRef")),
        "no `headRef` in pull_request; did you mean `head_ref`?"
    );
    assert_eq!(
        why(inq!("pull_request/$1").bind("uesr")),
        "no `uesr` in pull_request; did you mean `user`?"
    );
    assert_eq!(why(inq!("pull_request/user/email")), "no `email` in pull_request.user");
    assert_eq!(why(inq!("//logn")), "no `logn` at any depth in the root; did you mean `login`?");
    assert_eq!(
        why(json_match!("commits.mesage")),
        r#"no `mesage` in commits[_key=="k"], nor in 2 other places; did you mean `message`?"#
    );
}

#[test]
fn a_value_that_the_step_does_not_fit_is_named_by_its_type() {
    assert_eq!(
        why(inq!("pull_request/assignee/login")),
        "no `login` in pull_request.assignee, which is null"
    );
    assert_eq!(
        why(inq!("pull_request/labels/name")),
        "no element in pull_request.labels, which is an empty array"
    );
    assert_eq!(why(inq!("commits/3/size")), "`3` finds nothing in commits, which is an array of 3");
    assert_eq!(
        why(json_match!("commits[$1]").bind(-4)),
        "`-4` finds nothing in commits, which is an array of 3"
    );
    assert_eq!(
        why(inq!("pull_request/head_ref/*")),
        "`*` finds nothing in pull_request.head_ref, which is a string"
    );
    assert_eq!(
        why(json_match!("pull_request[a, b.c]")),
        "`[a, b.c]` finds nothing in pull_request, which is an object"
    );
    assert_eq!(
        why(inq!("commits/0>{$.size + 1}")),
        "`$.size + 1` finds nothing in commits[0], which is a number"
    );
}

#[test]
fn a_predicate_that_nothing_passes_is_quoted() {
    assert_eq!(
        why(inq!("commits<$.size><$.size > 2>/message")),
        "no element passed the predicate `<$.size > 2>`; 2 were tested, starting at commits[1]"
    );
    assert_eq!(
        why(inq!("pull_request[user/bot]/user")),
        "no value passed the predicate `[user/bot]`; only pull_request was tested"
    );
}

#[test]
fn the_node_that_got_furthest_counts() {
    assert_eq!(
        why(inq!("*/user/login/first")),
        "no `first` in pull_request.user.login, which is a string"
    );
}

#[test]
fn only_a_failure_runs_the_pattern_again() {
    let calls = Cell::new(0);
    let counts = |_: &Value| calls.replace(calls.get() + 1) < 99;
    assert_eq!(inq!("pull_request<counts($)>/head_ref").one::<&str>(&doc()).unwrap(), "a");
    assert_eq!(inq!("pull_request<counts($)>/base_ref").optional::<&str>(&doc()).unwrap(), None);
    assert_eq!(calls.get(), 2);
}

#[test]
fn a_star_after_an_array_says_how_to_get_the_elements() {
    let doc = json!({"users": [{"id": 1, "pw": "x"}], "tags": ["a"], "by": {"a": {"id": 1}}});
    let errors = [
        (inq!("users/*/pw").one::<&str>(&doc), "write `users/pw`"),
        (inq!("tags/*").one(&doc), "write `tags/0..`"),
        (inq!("tags/*<$ == 'a'>").scan_one(r#"{"tags": ["a"]}"#), "write `tags/0..<$ == 'a'>`"),
        (inq!("*/pw").one(&doc["users"]), "write `pw`"),
        (inq!("by/*/pw").one(&doc), "no `pw` in by.a"),
    ];
    for (error, end) in errors {
        assert!(error.as_ref().is_err_and(|it| it.to_string().ends_with(end)), "{error:?}");
    }
}

#[test]
fn the_near_name_is_found_among_any_number() {
    let names =
        (0..3_000).map(|n| (format!("other{n}"), json!(0))).chain([("nmae".into(), json!(0))]);
    let doc = serde_json::Value::Object(names.collect());
    let error = inq!("name").one::<u8>(&doc).unwrap_err();
    drop(doc);
    let shown = std::thread::spawn(move || error.to_string()).join().unwrap();
    assert!(shown.ends_with("did you mean `nmae`?"), "{shown}");
}
