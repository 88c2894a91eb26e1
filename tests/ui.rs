//! Compile errors, against the `.stderr` beside each case in `ui-tests`.
//!
//! `TRYBUILD=overwrite cargo test --test ui` rewrites those files.

// rustc lists the types that implement a trait, and these features add some.
#![cfg(not(any(feature = "simd-json", feature = "toml")))]

use std::fs;
use std::path::Path;

#[test]
fn each_mistake_gives_its_error() {
    let cases = trybuild::TestCases::new();
    if cfg!(feature = "regex") {
        copy_fixtures();
        for folder in ["extract", "inq", "json_match", "json_path", "json_query", "rust", "shape"] {
            cases.compile_fail(format!("ui-tests/{folder}/*.rs"));
        }
    } else {
        cases.compile_fail("ui-tests/without_regex/*.rs");
    }
}

/// A sample's path starts at the manifest, and trybuild compiles the cases under one of its own.
fn copy_fixtures() {
    let folder =
        Path::new(env!("CARGO_TARGET_TMPDIR")).join("../tests/trybuild/inquiry-json/fixtures");
    fs::create_dir_all(&folder).unwrap();
    for name in ["api.json", "presidents.json"] {
        fs::copy(Path::new("fixtures").join(name), folder.join(name)).unwrap();
    }
    fs::write(folder.join("malformed.json"), "{\n  \"a\": 1\n  \"b\": 2\n}\n").unwrap();
}
