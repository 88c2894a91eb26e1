//! What queries allocate. It is a program of its own because it replaces the allocator.

use std::collections::HashMap;
use std::io::{self, Read};

use allocation_counter::measure;
use inquiry::{ErrorKind, Extract, inq, json_match, json_query};
use serde_json::{Value, json};

fn orders() -> Value {
    let order = |id| json!({"id": id, "status": "shipped", "items": [{"qty": id % 10}], "note": "n".repeat(200)});
    json!({"least": 5, "orders": (0..1_000).map(order).collect::<Value>()})
}

#[test]
fn a_filter_over_flat_arrays_allocates_nothing() {
    let doc = orders();
    let counted = measure(|| {
        assert_eq!(
            inq!("orders<$.status == $1 && $.id >= 900>/id").bind("shipped").find(&doc).count(),
            100
        );
        assert_eq!(
            inq!("orders[items<$.qty > $root.least && $$i < 10>]/../0/$1")
                .bind("id")
                .find(&doc)
                .count(),
            4
        );
        assert_eq!(
            inq!("orders<[1, 2].contains($.id) || $1.contains($.id)>").bind([3]).find(&doc).count(),
            3
        );
        assert_eq!(inq!("orders/-1/status").one::<&str>(&doc).unwrap(), "shipped");
    });
    assert_eq!(counted.count_total, 0);
}

#[test]
fn get_allocates_nothing_whatever_it_finds() {
    let doc = json!({"a": {"text": "x", "n": 300, "list": [1], "object": {"b": 1}, "none": null}});
    let any = inq!("a/n").erased();
    let counted = measure(|| {
        for name in ["text", "n", "list", "object", "none", "absent"] {
            let query = inq!("a/$1").bind(name);
            assert_eq!(query.get::<&str>(&doc).is_some(), name == "text");
            assert_eq!(query.get::<u64>(&doc).is_some(), name == "n");
            assert_eq!(query.get::<f64>(&doc).is_some(), name == "n");
        }
        assert_eq!((any.get::<u16>(&doc), any.get::<&str>(&doc)), (Some(300), None));
        assert_eq!(inq!("a/list/b").get::<u8>(&doc), None);
        assert_eq!(inq!("a/*").get_all::<&str>(&doc).count(), 1);
    });
    assert_eq!(counted.count_total, 0);
}

#[test]
fn an_expression_that_cannot_repeat_a_path_keeps_no_set() {
    let doc = orders();
    let counted = measure(|| {
        assert_eq!(json_match!("orders[id < 10][id, status]").find(&doc).count(), 20);
        assert_eq!(json_match!("orders[0, 2:4].items[*].qty").find(&doc).count(), 3);
    });
    assert_eq!(counted.count_total, 0);
    assert!(
        measure(|| assert_eq!(json_match!("..qty").find(&doc).count(), 1_000)).bytes_total < 2_000
    );
}

#[test]
fn a_pipeline_clones_only_its_result() {
    let doc = orders();
    let total = json_query!(".orders | filter(.status == \"shipped\") | map(.id) | sum()");
    // Under `arbitrary_precision` the resulting number is itself a string.
    let for_the_result = measure(|| drop(Value::from(499_500))).count_total;
    let counted = measure(|| assert_eq!(total.run(&doc).unwrap(), 499_500));
    assert_eq!(counted.count_total, for_the_result);
    let last = json_query!("sort(.id, \"desc\") | limit(1) | pick(.id)");
    assert!(measure(|| assert!(last.run(inq!("orders/0..").find(&doc)).is_ok())).count_total < 100);
}

#[test]
fn scan_builds_only_what_the_pattern_needs() {
    let text = orders().to_string();
    let counted = measure(|| assert_eq!(inq!("least").scan::<u8>(&text).unwrap(), [5]));
    assert!(counted.bytes_total < 2_000, "{counted:?}");
}

#[test]
fn a_small_text_needs_no_heap() {
    #[derive(Extract)]
    struct Trade<'a>(#[inq("id")] u32, #[inq("by/name")] &'a str);
    let text = r#"{"id": 7, "tags": ["a"], "by": {"name": "Ada", "on": true}}"#;
    let counted = measure(|| {
        assert_eq!(inq!("by/name").scan_one::<&str>(text).unwrap(), "Ada");
        assert!(inq!("by<$.name == $1>/on").bind("Ada").scan_one::<bool>(text).unwrap());
    });
    assert_eq!(counted.count_total, 0);
    // Under `arbitrary_precision` a number is read from a string.
    let for_the_number = measure(|| drop("7".parse::<serde_json::Number>())).count_total;
    let counted = measure(|| assert!(matches!(Trade::scan(text), Ok(Trade(7, "Ada")))));
    assert_eq!(counted.count_total, for_the_number);
}

#[test]
fn a_streams_memory_does_not_follow_its_input() {
    let list = orders()["orders"].to_string();
    let lists = [list.as_str(); 8].join(",");
    let input = || {
        "{\"skipped\": ["
            .as_bytes()
            .chain(lists.as_bytes())
            .chain(&b"], \"orders\": ["[..])
            .chain(lists.as_bytes())
            .chain(&b"]}"[..])
    };
    let counted = measure(|| {
        assert_eq!(inq!("orders<$.id == 7>").stream::<Value>(input()).flatten().count(), 8);
        assert_eq!(inq!("//items<$.qty == 0>").stream::<Value>(input()).flatten().count(), 1_600);
        assert_eq!(
            json_match!("orders[id == 1, id == 2].id").stream::<u8>(input()).flatten().count(),
            16
        );
    });
    assert!(lists.len() > 2_000_000 && counted.bytes_max < 300_000, "{counted:?}");
}

#[test]
fn scan_keeps_only_what_can_still_match() {
    let rows: Vec<_> = (0..200_000).map(|n| format!(r#"{{"n":{n}}}"#)).collect();
    let text = format!(r#"{{"a": [{}]}}"#, rows.join(","));
    let counted = measure(|| {
        assert_eq!(inq!("a<$.n == 7>/n").scan::<u32>(&text).unwrap(), [7]);
        assert_eq!(inq!("a/0/n").scan::<u32>(&text).unwrap(), [0]);
        assert_eq!(inq!("a/-1/n").scan::<u32>(&text).unwrap(), [199_999]);
        assert_eq!(inq!("//name").scan_optional::<u32>(&text).unwrap(), None);
        assert_eq!(json_query!(".a | filter(.n < 5) | size()").scan(&text).unwrap(), 5);
    });
    assert!(counted.bytes_max < 10_000, "{counted:?}");
}

#[test]
fn a_total_by_group_keeps_only_its_result() {
    let log: String =
        (0..50_000).map(|n| format!("{{\"url\": \"/{}\", \"ms\": 2}}\n", n % 10)).collect();
    let totals = json_query!("groupBy(.url) | mapValues(map(.ms) | sum())");
    let counted = measure(|| {
        assert_eq!(totals.lines(log.as_bytes()).unwrap()["/3"], 10_000);
        assert_eq!(totals.run(inq!(".").lines::<Value>(log.as_bytes())).unwrap()["/3"], 10_000);
    });
    assert!(counted.bytes_max < 200_000, "{counted:?}");
}

#[test]
fn an_endless_line_or_string_is_refused_within_its_limit() {
    let endless = || "[\"".as_bytes().chain(io::repeat(b'x'));
    let counted = measure(|| {
        let line = inq!("a").lines::<u8>(endless()).with_limit(100_000).next();
        let string = inq!("a").stream::<u8>(endless()).with_limit(100_000).next();
        assert_eq!(
            [line, string].map(|it| it.unwrap().unwrap_err().kind()),
            [ErrorKind::TooLarge; 2]
        );
        let long = endless().take(10_000_000).chain("\n{\"a\": 1}".as_bytes());
        assert_eq!(inq!("a").lines::<u8>(long).with_limit(100_000).flatten().sum::<u8>(), 1);
    });
    assert!(counted.bytes_max < 400_000, "{counted:?}");
}

#[test]
fn a_feed_drops_its_input_when_no_iterator_is_run_to_its_end() {
    let query = inq!("id");
    let counted = measure(|| {
        for mut feed in [query.feed::<u8>(), query.feed_lines()] {
            (0..10_000)
                .for_each(|_| assert_eq!(feed.push("{\"id\": 1}\n").next().unwrap().unwrap(), 1));
        }
    });
    assert!(counted.bytes_max < 20_000, "{counted:?}");
}

#[test]
fn nested_structs_keep_only_what_they_read() {
    #[derive(Extract)]
    struct Node {
        id: Option<u32>,
        child: Option<Box<Node>>,
        #[inq(default)]
        more: Vec<HashMap<u8, Node>>,
    }
    impl Node {
        fn last_id(&self) -> Option<u32> {
            let in_map = self.more.first().map(|map| &map[&1]);
            self.child.as_deref().or(in_map).map_or(self.id, Node::last_id)
        }
    }
    let innermost = format!(r#"{{"id": 7, "unread": [{}0]}}"#, "1,".repeat(100_000));
    let text = r#"{"child": {"more": [{"1": "#.repeat(30) + &innermost + &"}]}}".repeat(30);
    let doc: Value = serde_json::from_str(&text).unwrap();
    let ways: [&dyn Fn() -> Node; 3] =
        [&|| Node::scan(&text).unwrap(), &|| Node::extract(&doc).unwrap(), &|| {
            serde_json::from_str(&text).unwrap()
        }];
    for read in ways {
        let counted = measure(|| assert_eq!(read().last_id(), Some(7)));
        assert!(counted.bytes_max < 60_000, "{counted:?}");
    }
}

#[test]
fn many_errors_under_a_long_name_do_not_pile_up() {
    let (name, numbers) = ("n".repeat(40_000), "1,".repeat(2_000));
    let line = format!(r#"{{"{name}": [{numbers}1]}}"#);
    let counted = measure(|| {
        let errors = inq!("*/0..").lines::<String>(line.as_bytes()).with_limit(100_000);
        assert_eq!(errors.filter(Result::is_err).count(), 2_001);
    });
    assert!(counted.bytes_max < 400_000, "{counted:?}");
    // These have to wait in a queue, where they share the name.
    let counted = measure(|| {
        assert_eq!(json_match!("*[*]").lines::<String>(line.as_bytes()).count(), 2_001);
        assert_eq!(inq!("*<$self.len() > 0>/0..").stream::<String>(line.as_bytes()).count(), 2_001);
    });
    assert!(counted.bytes_max < 2_000_000, "{counted:?}");
}

#[cfg(feature = "parse")]
#[test]
fn a_literal_array_in_a_parsed_pattern_copies_nothing() {
    let ids = Value::from_iter(1..1_000);
    let (doc, argument) = (json!({"l": ids, "ids": ids}), json!({"ids": ids}));
    for test in [
        "[$, $root][1].ids[0] == 1 && $1.exists()",
        "[[$1, $]][0][0].ids[-1] == 999",
        "[$, $1.ids][1][0] == 1 && [$1, $].contains($)",
        "!$1[[$, $root][1]].exists() && [$1, $].unwrap_or(0)[0].ids[0] == 1",
    ] {
        let (pattern, arguments) = (format!("l<{test}>"), std::slice::from_ref(&argument));
        let query =
            inquiry::AnyQuery::parse_with(inquiry::Language::Inquiry, &pattern, arguments).unwrap();
        let counted = measure(|| assert_eq!(query.find(&doc).count(), 999, "{test}"));
        assert!(counted.bytes_max < 2_000, "{test}: {counted:?}");
    }
}

#[cfg(feature = "parse")]
#[test]
fn a_parsed_query_and_in_serde_keep_only_what_they_need() {
    let doc = orders();
    let text = doc.to_string();
    let path =
        inquiry::AnyQuery::parse(inquiry::Language::Inquiry, "orders<$.id == 7>/status").unwrap();
    let total = inquiry::AnyJsonQuery::parse(".orders | map(.id) | max()").unwrap();
    let counted = measure(|| {
        assert_eq!(path.scan_one::<&str>(&text).unwrap(), "shipped");
        assert_eq!(total.scan(&text).unwrap(), 999);
        assert_eq!(inq!("least").in_serde(&doc).one::<u8>().unwrap(), 5);
    });
    assert!(counted.bytes_max < 5_000, "{counted:?}");
}

#[test]
fn a_map_or_a_slice_is_read_without_the_heap() {
    let doc = orders();
    let (map, slice) = (doc.as_object().unwrap(), &doc["orders"].as_array().unwrap()[..]);
    let counted = measure(|| {
        assert_eq!(inq!("orders<$.id == $root.least>/status").one::<&str>(map).unwrap(), "shipped");
        assert_eq!(inq!("<$.id == 7>/status").get(slice), Some("shipped"));
    });
    assert_eq!(counted.count_total, 0);
}
