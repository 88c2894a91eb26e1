//! Seeded random patterns for the property tests. A pattern has to be compiled, so this is a macro.

use fastrand::Rng;
use proc_macro::TokenStream;

/// `random_patterns!(wrap, seed, count)` is an array of `wrap!(inq, "…")`, `wrap!(json_path, "…")` and
/// `wrap!(json_match, "…")` in turn. Their names are those of the tests' random documents.
#[proc_macro]
pub fn random_patterns(input: TokenStream) -> TokenStream {
    calls(input, |writer, at| match at % 3 {
        0 => ("inq", writer.inquiry()),
        1 => ("json_path", writer.json_path()),
        _ => ("json_match", writer.json_match()),
    })
}

/// `random_tests!(wrap, seed, count)` is an array of `wrap!(inq, "…")`. Each pattern has the parameter `$1`, and
/// tests values with arithmetic, methods and sub-queries.
#[proc_macro]
pub fn random_tests(input: TokenStream) -> TokenStream {
    calls(input, |writer, _| {
        let forms = "//*<[T] == [V] || $ == $1>¦//*<[T] == [T] && $ != $1>¦//*<[T].contains($1)>¦//*<$1.contains(T)>¦//*<L <= $1>¦*/$(L)<$ != $1>¦\
                     //*[..<T == $$.N || $$ == $1>]¦//*![../*<$.N == $$.N && $ != $1>/N]¦//N[../../*[*<$ == $1>]]¦\
                     //*[*<$root.N.contains($) || $$.N == $1[$key]>]¦//$1";
        ("inq", writer.one_of(forms))
    })
}

/// `random_pipelines!(wrap, seed, count)` is an array of `wrap!(json_query, "…")`. Each query has the parameter `$1`.
#[proc_macro]
pub fn random_pipelines(input: TokenStream) -> TokenStream {
    calls(input, |writer, _| {
        let stages = " | filter(E)¦ | filter(.N C)¦ | map(E)¦ | map([E, E])¦ | map({a: E, b: E})¦ | sort(E)¦\
                      | sort(.N, \"desc\")¦ | limit(2)¦ | uniq()¦ | uniqBy(E)¦ | reverse()¦ | flatten()¦ | pick(.a, .b)¦\
                      | keyBy(string(.N)) | values()¦ | groupBy(.N == V) | mapValues(map(E) | size()) | keys()";
        let stages = writer.some(|this| this.one_of(stages));
        let end = writer.one_of("¦¦¦ | size()¦ | map(.N) | sum()¦ | max()¦ | join($1)¦ | .0");
        ("json_query", format!("{}{stages}{end} | [get(), $1]", writer.one_of(".a¦get()")))
    })
}

fn calls(
    input: TokenStream,
    write: fn(&mut Writer, usize) -> (&'static str, String),
) -> TokenStream {
    let words: Vec<_> = input.into_iter().step_by(2).map(|token| token.to_string()).collect();
    let [wrap, seed, count] = &words[..] else { panic!("expected a macro, a seed and a count") };
    let mut writer = Writer(Rng::with_seed(seed.parse().expect("the seed is a number")));
    let calls = (0..count.parse().expect("the count is a number")).map(|at| {
        let (language, pattern) = write(&mut writer, at);
        format!("{wrap}!({language}, {pattern:?}),")
    });
    format!("[{}]", calls.collect::<String>()).parse().expect("the calls are Rust")
}

struct Writer(Rng);

impl Writer {
    /// One of the forms, with each `N` a name, each `V` a value, each `C` a comparison, each `I` an index,
    /// each `L` a value of the document each `T` a term, and each `E` an expression of JSON Query.
    fn one_of(&mut self, forms: &str) -> String {
        let forms: Vec<_> = forms.split('¦').collect();
        let form = forms[self.0.u32(..forms.len() as u32) as usize];
        form.char_indices()
            .map(|(at, character)| match character {
                _ if form[..at].ends_with("map") => character.to_string(),
                'N' => self.one_of("a¦a¦b¦b¦ab¦c"),
                'V' => self.one_of(r#"0¦1¦2¦"a"¦"b"¦"x\ny"¦null¦true"#),
                'C' => self.one_of("== V¦== V¦!= V¦> 0¦<= 1"),
                'I' => self.one_of("0¦0¦1¦-1¦-2"),
                'L' => self.one_of("$¦$¦$.N¦$.N¦$[I]¦$root.N¦$[$.N]"),
                'T' => self.one_of(
                    "L¦L¦(L + L)¦(L - 1)¦(L * L)¦(L / 2)¦(L % 2)¦(-L)¦L.len()¦L.abs()¦L.trim()¦L.to_uppercase()¦\
                     L.to_lowercase()¦L.to_number()¦L.unwrap_or(L)¦[L, V][I]¦[L, L]¦L.is_empty()¦L.is_null()¦\
                     L.is_number()¦L.is_string()¦L.is_boolean()¦L.is_array()¦L.is_object()¦L.exists()¦L.ends_with(L)",
                ),
                'E' => self.one_of(
                    ".N¦.N.0¦get()¦get($1)¦(.N C)¦(.N == $1)¦(.N in [V, V, $1])¦exists(.N)¦not(.N)¦(.N and .N or V)¦\
                     if(.N, .N, V)¦(string(.N) + V)¦(size() * 2 - 1)¦(.N % 2)¦substring(string(get()), 1)¦split(string(.N))",
                ),
                other => other.to_string(),
            })
            .collect()
    }

    fn some(&mut self, mut part: impl FnMut(&mut Self) -> String) -> String {
        (0..self.0.u32(1..4)).map(|_| part(self)).collect()
    }

    fn inquiry(&mut self) -> String {
        self.some(|this| {
            let step = this.one_of("/N¦/N¦/N¦/*¦/*¦/a*¦/I¦/1..¦/-2..¦/..-1¦//N¦//*¦//I¦//.¦/.¦/N/..¦/$('a')");
            let tests = "<$ C>¦<$.N C>¦<$.N>¦!<$.N>¦<$.N == $.N>¦<$.N C || $i == 1>¦<$key != 'b'>¦\
                         <$self.len() > 1>¦<$.N == $root.N>¦<$.N.contains('b')>¦<$.starts_with('x')>¦\
                         [N]¦![N/*]¦[*<$ C>]¦[..<$.N == $$.N>]¦[.//N]¦<$.N && $.N C>";
            step + &if this.0.u8(..3) == 0 { this.one_of(tests) } else { String::new() }
        })
    }

    fn json_path(&mut self) -> String {
        let segments = ".N¦.N¦.*¦.*¦[I]¦[1:]¦[::-1]¦[-2:]¦['N', I]¦..N¦..*¦..[I]¦[?@ C]¦[?@.N C]¦[?@.N]¦\
                        [?!@.N]¦..[?@.N C]¦[?count(@.*) > 1]¦[?value(@..N) C]¦[?@.N == $.N]¦[?length(@) == 1]";
        format!("${}", self.some(|this| this.one_of(segments)))
    }

    fn json_match(&mut self) -> String {
        let segments = ".N¦.N¦.*¦.*¦[I]¦[*]¦[1:]¦[N, N]¦[I, N]¦..N¦..*¦[@ C]¦[N C]¦[N?]¦[* C]¦[N.* C]¦\
                        [N C, N?]¦..[N C]¦[_key == \"a\"]¦[N == N]";
        format!("@{}", self.some(|this| this.one_of(segments)))
    }
}
