//! Arbitrary and mutated patterns: no panic, every error inside the pattern, and every expansion
//! valid Rust.

use fastrand::Rng;
use inquiry_frontend::text::Diagnostic;
use quote::quote;

use super::expansion;
use crate::expand::Language;

const PIECES: &str = r#"a b é 大 😀 0 1 -1 1.5 e . .. / // * ` % %41 " ' \ \u \u{ < > { } [ ] ( ) ! $ $$ $i $1 $( $root @ ? :
    , == != = && || | + - ^ as &str r# :: and in not null len( matches( sort( get( pick( filter("#;

fn mutated(rng: &mut Rng, seeds: &[&str]) -> String {
    let pieces: Vec<_> =
        PIECES.split_whitespace().chain([" ", "\n", "\t", "\u{200d}", "\0"]).collect();
    let seed = if rng.u8(..5) == 0 { "" } else { seeds[rng.usize(..seeds.len())] };
    let mut characters: Vec<_> = seed.chars().collect();
    for _ in 0..rng.usize(1..=if seed.is_empty() { 9 } else { 2 }) {
        let at = rng.usize(..=characters.len());
        let end = (at + rng.usize(..3)).min(characters.len());
        characters.splice(at..end, pieces[rng.usize(..pieces.len())].chars().take(rng.usize(..9)));
    }
    characters.into_iter().collect()
}

fn survives(language: Language, seeds: &[&str], mistake: fn(&str) -> Option<Diagnostic>) {
    let (mut rng, mut accepted) = (Rng::with_seed(2), 0);
    for _ in 0..8_000 {
        let pattern = mutated(&mut rng, seeds);
        let result = expansion(language, &pattern, &quote!());
        if let Some(Diagnostic { span, .. }) = mistake(&pattern) {
            assert!(pattern.get(span.start..span.end).is_some(), "{span:?} in {pattern:?}");
            assert!(result.unwrap_err().contains('^'));
        } else {
            assert!(syn::parse2::<syn::Expr>(result.unwrap()).is_ok(), "{pattern:?}");
            accepted += 1;
        }
    }
    assert!(accepted > 200, "only {accepted} patterns were valid");
}

#[test]
fn inquiry() {
    let seeds = [
        r#"a/"b\n"/c*d/%41`//-1/1..2/../$1//e"#,
        r"a<$.b[0] == 'é\t' && !($i % 2 > -1.5e3)>!{$key.len()}>{[$, $root]}",
        "a![../b<$.c == $$.c>/$($1 + 1)][d]",
        "{m::f($.a as &str, x.y($ as u8)) || $1(r#'raw'#)}",
    ];
    survives(Language::Inquiry, &seeds, |text| inquiry_frontend::inquiry(text, Vec::new()).err());
}

#[test]
fn json_match() {
    let seeds = [
        r#"$.a..'b\u00e9'[*][0, -2:, $1].c"#,
        r#"a[b.c[0] >= 1.5, d?, _key == "k"][.., @ != null]"#,
    ];
    survives(Language::JsonMatch, &seeds, |text| inquiry_frontend::json_match(text).err());
}

#[test]
fn json_path() {
    let seeds = [
        r#"$.a..é['b\u00e9', "c"][*][0, -2::-1, $1:].$2"#,
        r"$[?(@.a[0] >= 1.5e3 || !$..b[?@ == null]) && count(@.*) != length($1)]",
        r"$..[?match(@.a, '(x|[^a-c\\]]){1,2}\\p{Lu}') && search(value(@..b), $.c)]",
        "$.a[(@.length-1)][?@.first-name =~ /x/ in ['a']].length()",
    ];
    survives(Language::JsonPath, &seeds, |text| inquiry_frontend::json_path(text).err());
}

#[test]
fn json_query() {
    let seeds = [
        r#".a."é".0 | filter(.b not in [1, null] or -2 ^ 2 < $1) | sort(.c, "desc") | limit(3)"#,
        r#"groupBy(.a) | mapValues(map(.b) | sum()) | {a: pick(.b), "c": if($1(.d), round(1.5), keys().0)}"#,
        r#"match(substring(.a, 1), "(?<b>\\d)", "i")"#,
    ];
    survives(Language::JsonQuery, &seeds, |text| inquiry_frontend::json_query(text).err());
}
