//! A float equals its own digits, however it reaches a query.

use fastrand::Rng;
use inquiry::{inq, json_match, json_query};
use serde_json::json;

use crate::support::{RunEveryWay, finds, parse};

#[test]
fn as_a_literal() {
    let doc = parse("[0.9999999999999999, 1, 2.2250738585072011e-308]");
    assert_eq!(inq!("<$ == 0.9999999999999999>").locate(&doc).count(), 1);
    assert_eq!(
        inq!("<$ == 0.9999999999999999>").scan::<f64>("[0.9999999999999999]").unwrap(),
        [0.9999999999999999]
    );
    assert_eq!(json_match!("[@ == 2.2250738585072011e-308]").find(&doc).count(), 1);
    assert_eq!(
        json_query!("map(get() == 0.9999999999999999)").run_every_way(&doc).unwrap(),
        json!([true, false, false])
    );
}

#[test]
fn as_an_argument() {
    let mut rng = Rng::with_seed(8);
    for _ in 0..2_000 {
        let float = rng.f64() * 10_f64.powi(rng.i32(-20..20));
        let (query, text) = (inq!("<$ == $1>").bind(float), format!("[{float:?}]"));
        assert!(query.exists(&parse(&text)), "{text}");
        assert_eq!(query.scan::<f64>(&text).unwrap(), [float]);
        assert_eq!(query.stream::<f64>(text.as_bytes()).next().unwrap().unwrap(), float);
    }
}

#[test]
fn an_f32_equals_its_digits_and_what_serde_json_makes_of_it() {
    let doc = json!([19.9, 19.9_f32, 19.900_000_1, 19.899_999_9, 19, 20]);
    finds!(doc, inq!("<$ == $1>").bind(19.9_f32), [19.9, 19.9_f32]);
    finds!(doc, inq!("<$ > $1>").bind(19.9_f32), [19.900_000_1, 20]);
    finds!(doc, inq!("<$1 > $>").bind(19.9_f32), [19.899_999_9, 19]);
    assert_eq!(inq!("0>{[$1, $1 * 2]}").bind(0.1_f32).all::<f64>(&doc).unwrap(), [0.1, 0.2]);
}
