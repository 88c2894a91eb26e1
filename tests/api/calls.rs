//! Calls into Rust, and what they show about how much work a query does.

use std::cell::Cell;
use std::collections::HashSet;

use inquiry::inq;
use serde_json::{Value, json};

use crate::support::{finds, gives};

fn domain(address: &str) -> Option<&str> {
    Some(address.split_once('@')?.1)
}

#[test]
fn functions_closures_and_methods_in_scope() {
    struct Policy {
        ids: HashSet<u32>,
    }
    let doc = json!([{"id": 1, "mail": "a@x.example"}, {"id": 2, "mail": "nobody"}]);
    let (allowed, policy) = (HashSet::from(["nobody"]), Policy { ids: HashSet::from([1]) });
    let size = |value: &Value| value.as_object().map(serde_json::Map::len);
    gives!(doc, ">{domain($.mail as &str)}", ["x.example", null]);
    gives!(doc, ">{u8::pow($.id as u8, 3 as u32) + size($)}", [3, 10]);
    finds!(doc, "<allowed.contains($.mail as &str)>/id", [2]);
    finds!(doc, "<policy.ids.contains($.id as &u32)>/id", [1]);
}

#[test]
fn a_function_parameter() {
    let doc = json!(["a", "bb"]);
    finds!(
        doc,
        inq!("<$1($ as &str, $i as usize)>").bind(|text, at| text.len() > 1 && at == 1),
        ["bb"]
    );
    finds!(doc, inq!("<$1([$, 1]) == '[\"a\",1]'>").bind(Value::to_string), ["a"]);
}

#[test]
fn a_call_is_not_made_if_an_argument_does_not_convert() {
    let doc = json!([{"n": 1.0}, {"n": 1.5}, {"n": 256}, {"n": -1}, {"n": "1"}, {}]);
    gives!(doc, ">{[u8::count_ones($.n as u8)]}", [1, null, null, null, null, null]);
    gives!(doc, ">{[Value::is_null($.n)]}", [false, false, false, false, false, null]);
}

#[test]
fn find_does_no_work_beyond_the_match_that_it_yields() {
    let doc = json!({"rows": [{"cells": [1, 2, 3]}, {"cells": [4, 5, 6]}]});
    let calls = Cell::new(0);
    let is_even = |n: i32| calls.replace(calls.get() + 1) >= 0 && n % 2 == 0;
    let mut matches = inq!("rows/cells<$1($ as i32)>").bind(is_even).find(&doc);
    assert_eq!(calls.get(), 0);
    assert_eq!((matches.next().unwrap(), calls.get()), (&json!(2), 2));
    assert_eq!((matches.next().unwrap(), calls.take()), (&json!(4), 4));

    assert_eq!(inq!("rows[cells<$1($ as i32)>]").bind(is_even).find(&doc).count(), 2);
    assert_eq!(calls.take(), 3, "a sub-query stops at its first match");
    assert!(inq!("//<$1($ as i32)>").bind(is_even).exists(&doc));
    assert_eq!(calls.take(), 2);
}

#[test]
fn work_that_does_not_depend_on_the_node_is_done_once() {
    let doc =
        json!({"limit": 2, "rows": [{"n": 1, "cells": [1, 2, 3]}, {"n": 9, "cells": [4, 5, 6]}]});
    let calls = Cell::new(0);
    let same = |n: i32| {
        calls.set(calls.get() + 1);
        n
    };
    assert_eq!(inq!("rows/cells<$ > same($root.limit as i32) + 1>").find(&doc).count(), 3);
    assert_eq!(calls.take(), 1);
    assert_eq!(
        inq!("rows[cells<$ > same($$.n as i32) + same($1 as i32)>]").bind(1).find(&doc).count(),
        1
    );
    assert_eq!(calls.take(), 3, "once for each row, and once for the run");
    assert_eq!(inq!("nothing<$ > same(1 as i32)>").find(&doc).count(), 0);
    assert_eq!(calls.take(), 0);
}
