//! `scan` against serde_json, and `stream` against itself at another size of read.
#![no_main]

use std::io::{self, Read};

use inquiry::{Pattern, Query, inq};
use serde_json::Value;

struct Pieces<'a>(&'a [u8], usize);

impl Read for Pieces<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let size = self.1.min(buffer.len());
        self.0.read(&mut buffer[..size])
    }
}

fn check(query: Query<impl Pattern + Copy>, bytes: &[u8]) {
    let scanned = query.scan::<Value>(bytes).ok();
    match serde_json::from_slice::<Value>(bytes) {
        Ok(doc) => assert_eq!(scanned, query.all::<Value>(&doc).ok()),
        Err(error) => {
            let is_marked_or_utf16 = matches!(bytes, [0xEF | 0xFE | 0xFF | 0, ..] | [_, 0, ..]);
            let is_too_deep = error.to_string().contains("recursion limit");
            assert!(scanned.is_none() || is_marked_or_utf16 || is_too_deep);
        }
    }
    let stream =
        |size| format!("{:?}", query.stream::<Value>(Pieces(bytes, size)).collect::<Vec<_>>());
    assert_eq!(stream(1 + bytes.len() % 7), stream(usize::MAX));
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    check(inq!("."), bytes);
    check(inq!("a/1.."), bytes);
    check(inq!("*<$.a != 1>/b"), bytes);
    check(inq!("//a"), bytes);
});
