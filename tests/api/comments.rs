//! `strip_comments`.

use std::borrow::Cow;

use inquiry::{inq, strip_comments};

#[test]
fn comments_and_trailing_commas_become_spaces() {
    let cases = [
        ("[1, // é\r\n 2,]", "[1,      \r\n 2 ]"),
        ("{\"a\": /* x\n*/ [], /**/ }//", "{\"a\":     \n   []       }  "),
        (r#"["//\"/*", "\\"/*/*/,]"#, r#"["//\"/*", "\\"      ]"#),
    ];
    for (text, plain) in cases {
        assert_eq!(strip_comments(text), plain);
    }
}

#[test]
fn any_other_text_is_borrowed_with_its_faults() {
    for text in [
        "",
        "[1, 2]",
        "[,]",
        "[1,,]",
        "{\"a\":,}",
        "[1 /* open",
        "[1 /*/",
        "\"é\\",
        "\"\\é\"é",
        "1 / 2",
    ] {
        assert!(matches!(strip_comments(text), Cow::Borrowed(same) if same == text), "{text}");
    }
}

#[test]
fn the_errors_point_to_it() {
    for text in ["[1,]", "{\"a\": 1,}", "// a\n1", "[1 /* a */]", "1 // a"] {
        let error = inq!(".").scan::<serde_json::Value>(text).unwrap_err().to_string();
        assert!(error.contains("strip_comments"), "{error}");
        assert!(inq!(".").scan::<serde_json::Value>(&*strip_comments(text)).is_ok());
    }
}
