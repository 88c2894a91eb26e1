//! Expansions in hostile surroundings, under the strictest lints.
#![forbid(warnings, clippy::pedantic, clippy::nursery)]

use inquiry::{inq, json_match, json_path, json_query};
use serde_json::json;

#[test]
fn the_users_names_and_ours_do_not_meet() {
    const N: u8 = 1;
    const D: u8 = 2;
    struct Compiled;
    type Operand = u8;
    impl Compiled {
        const MAX: Operand = 3;
    }
    let (node0, root, start, argument0) = (4, 5, 6, |n: u8| n == 7);
    let doc = json!([1, 2, 3, 4, 5, 6, 7, 8, 9]);
    let query = inq!("<[N, D, Compiled::MAX, node0, root, start, $1].contains($) || argument0($ as u8)>", $1: Operand);
    assert_eq!(query.bind(8).find(&doc).count(), 8);
}

#[test]
fn a_macro_can_pass_a_pattern_on() {
    macro_rules! count {
        ($pattern:expr, $doc:expr) => {{
            let least = 100;
            assert!(inq!("<$ < least && $ > $1>", 1: u8).bind(0).exists($doc));
            inq!($pattern).find($doc).count()
        }};
    }
    let least = 2;
    assert_eq!(count!("<$ >= least>", &json!([1, 2, 3])), 2);
}

#[test]
fn a_pattern_can_be_concatenated() {
    macro_rules! rows {
        ($rest:expr) => {{
            static LEAST: u8 = 1;
            inq!(::core::concat!("data/rows<$ > LEAST>", concat!($rest,)))
        }};
    }
    let doc = json!({"data": {"rows": [1, 2, 3.5]}});
    assert_eq!(rows!("<$ < 3>").find(&doc).collect::<Vec<_>>(), [2]);
    assert!(inq!(concat!("data/rows", '/', -1, "<$ == ", 3.5, " && ", true, ">")).exists(&doc));
    assert!(json_match!(concat!("data.rows[", 0x2, "]")).exists(&doc));
    assert_eq!(json_query!(concat!(".data.rows", " | size()")).run(&doc).ok(), Some(json!(3)));
}

#[test]
fn each_literal_of_a_concatenation_captures_where_it_was_written() {
    macro_rules! between {
        ($rest:literal, $doc:expr) => {{
            let (limit, allows) = (1, |n: u8| n != 2);
            inq!(concat!("<$ > limit && allows($ as u8) && ", $rest)).all::<u8>($doc)
        }};
    }
    let (limit, allows) = (6, |n: u8| n != 4);
    let found = between!("$ < limit && allows($ as u8)>", &json!([1, 2, 3, 4, 5, 6]));
    assert_eq!(found.ok(), Some(vec![3, 5]));
}

#[test]
fn a_method_can_capture_through_self() {
    struct Filter(u8);
    impl Filter {
        const LEAST: u8 = 1;

        const fn allows(&self, n: u8) -> bool {
            n <= self.0
        }

        fn count(&self) -> usize {
            inq!("<$ > Self::LEAST && self.allows($ as u8)>").find(&json!([1, 2, 3])).count()
        }
    }
    assert_eq!(Filter(2).count(), 1);
}

#[test]
fn every_sort_of_step_expands_without_a_warning() {
    let doc = json!({"a": [{"b": 1}]});
    assert!(inq!(".").exists(&doc));
    assert!(inq!("a<$.b < 3.14159>").exists(&doc));
    assert!(json_query!("mapValues(size())").run(&doc).is_ok());
    assert!(inq!("*//b/..[..<$.b == $$.b>]!<-$.b % 2 == 0 && true>/../..1/$('b')").exists(&doc));
    assert!(
        inq!("a<$1($.b as f64, $) && $root.a.len() > $2>>{[$i, 'x' + 'y']}")
            .bind(|_, _| true, 0)
            .exists(&doc)
    );
    assert!(json_match!("..[a, a[$1], *, @][_key == \"k\", b?, 0:]").bind(0).exists(&doc));
    assert!(
        json_path!("$..[?count(@[::-1, $1]) >= length($.a) || value($..b) <= 1].*")
            .bind(0)
            .exists(&doc)
    );
    let query = json_query!(
        ".a | limit(1) | uniq() | map(if(not(.b), $1(), {c: [.b + 1]})) | groupBy(.c.0) | keys()"
    );
    assert_eq!(query.bind(|| 0).run(&doc).ok(), Some(json!(["2"])));
}

mod renamed {
    use inquiry as queries;

    type Need = u8;
    const fn reader(n: u8) -> bool {
        n > 0
    }

    /// Only one of its functions is ever called.
    #[derive(PartialEq, Eq, queries::Extract)]
    #[inq(crate = queries)]
    pub struct Counts<'a, D> {
        pub from: Need,
        #[inq("json<reader($ as u8)>", default)]
        pub json: D,
        #[inq(all = "*>{$key}")]
        pub doc: Vec<&'a str>,
        #[deprecated]
        pub old: Option<u8>,
    }

    #[derive(queries::Extract)]
    #[inq(crate = "self::queries")]
    struct Nothing;

    #[test]
    fn a_derive_expands_without_a_warning() {
        let counts = Counts::<u8>::scan(r#"{"from": 1, "json": 2}"#).ok();
        assert_eq!(counts.map(|it| (it.from, it.json, it.doc.len())), Some((1, 2, 2)));
        assert!(Nothing::scan("[]").is_ok());
    }
}

mod without_a_prelude {
    #![no_implicit_prelude]

    #[::core::prelude::v1::test]
    fn the_expansion_needs_none() {
        #[derive(::inquiry::Extract)]
        struct First(#[inq("0")] char);
        let doc = ::serde_json::json!(["a"]);
        ::core::assert!(First::extract(&doc).is_ok_and(|first| first.0 == 'a'));
        let same = |text: &str| text.len();
        ::core::assert!(::inquiry::inq!("<same($ as &str) == $1>").bind(1).exists(&doc));
        ::core::assert!(::inquiry::json_query!("size()").run(&doc).is_ok());
    }
}
