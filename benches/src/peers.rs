//! The other libraries. Each query is compiled, and each document converted, outside the timing.

use jaq_core::load::{Arena, File, Loader};
use jaq_core::{Compiler, Ctx, Vars, data, unwrap_valr};
use jaq_json::Val;
use rsonpath::engine::{Compiler as _, Engine, RsonpathEngine};
use serde_json::Value;

use crate::harness::{Race, Sink};

impl<'a> Race<'a> {
    /// Adds serde_json_path and jsonpath-rust.
    pub fn with_json_path_peers(self, path: &str, doc: &'a Value) -> Self {
        let first = serde_json_path::JsonPath::parse(path).expect("a valid JSONPath");
        let second = jsonpath_rust::parser::parse_json_path(path).expect("a valid JSONPath");
        self.with("serde_json_path", move |sink| {
            first.query(doc).iter().for_each(|found| sink.see(found))
        })
        .with("jsonpath-rust", move |sink| {
            let found =
                jsonpath_rust::query::js_path_process(&second, doc).expect("the query runs");
            found.into_iter().for_each(|found| sink.see(found.val()));
        })
    }

    pub fn with_jaq(self, code: &str, doc: &Value) -> Self {
        let definitions = jaq_core::defs().chain(jaq_std::defs()).chain(jaq_json::defs());
        let functions = jaq_core::funs().chain(jaq_std::funs()).chain(jaq_json::funs());
        let arena = Arena::default();
        let modules =
            Loader::new(definitions).load(&arena, File { code, path: () }).expect("valid jq");
        let filter = Compiler::default().with_funs(functions).compile(modules).expect("valid jq");
        let input = jaq_json::read::parse_single(doc.to_string().as_bytes()).expect("valid JSON");
        self.with("jaq", move |sink| {
            let context = Ctx::<data::JustLut<Val>>::new(&filter.lut, Vars::new([]));
            let results = filter.id.run((context, input.clone())).map(unwrap_valr);
            results.for_each(|result| sink.see_text(&result.expect("the query runs")));
        })
    }

    pub fn with_rsonpath(self, path: &str, text: &'a str) -> Self {
        let query = rsonpath_syntax::parse(path).expect("a valid JSONPath");
        let engine = RsonpathEngine::compile_query(&query).expect("rsonpath supports the query");
        self.with("rsonpath", move |sink| {
            let mut found = Vec::new();
            engine
                .matches(&rsonpath::input::BorrowedBytes::new(text.as_bytes()), &mut found)
                .expect("the query runs");
            found.iter().for_each(|found| sink.see_text(&String::from_utf8_lossy(found.bytes())));
        })
    }

    pub fn with_gjson(self, path: &'static str, text: &'a str) -> Self {
        self.with("gjson", move |sink| leaves(&gjson::get(text, path), sink))
    }
}

/// gjson nests an array for each `#` in the path.
fn leaves(value: &gjson::Value<'_>, sink: &mut Sink) {
    if value.kind() != gjson::Kind::Array {
        return sink.see_text(&value.json());
    }
    value.each(|_, element| {
        leaves(&element, sink);
        true
    });
}
