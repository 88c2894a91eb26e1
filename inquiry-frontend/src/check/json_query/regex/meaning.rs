//! Rewrites the parts of a regex that the regex crate and JavaScript both accept, but read
//! differently.

use std::ops::Range;

use regex_syntax::ast::parse::Parser;
use regex_syntax::ast::{self, AssertionKind, Ast, ClassPerl, ClassPerlKind, ClassSetItem};
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

/// A regex that does not parse is left as it is, for the check to report.
pub(super) fn as_in_javascript(regex: String, flags: &str) -> String {
    // Flags inside a regex are the crate's syntax, and keep the crate's meaning.
    let is_plain = !parts(&regex).iter().any(|(_, part)| matches!(part, Part::Flags));
    let regex = replaced(&regex, |part, _| match part {
        Part::Perl(ClassPerl { kind, negated, .. }) => {
            let members = match kind {
                ClassPerlKind::Digit => "0-9",
                ClassPerlKind::Word => "0-9A-Za-z_",
                ClassPerlKind::Space if is_plain => r"[\s\uFEFF]--\x85",
                ClassPerlKind::Space => return None,
            };
            Some(format!("[{}{members}]", if *negated { "^" } else { "" }))
        }
        Part::Assertion(AssertionKind::WordBoundary) => Some(r"(?-u:\b)".to_owned()),
        Part::Assertion(AssertionKind::NotWordBoundary) => Some(r"(?-u:\B)".to_owned()),
        Part::Dot if is_plain && !flags.contains('s') => Some(r"[^\n\r\u2028\u2029]".to_owned()),
        _ => None,
    });
    if !is_plain || !flags.contains('i') || flags.contains('u') {
        return regex;
    }
    replaced(&regex, |part, text| matches!(part, Part::Set).then(|| folded_within_ascii(text))?)
}

/// Without the flag `u`, JavaScript does not take the long s and the Kelvin sign for ASCII letters.
fn folded_within_ascii(set: &str) -> Option<String> {
    if set.len() == 1 && !"sSkK".contains(set) {
        return None;
    }
    let odd = ClassUnicode::new(['ſ', '\u{212a}'].map(|odd| ClassUnicodeRange::new(odd, odd)));
    let folded = characters(&format!("(?i){set}"))?;
    let (mut ours, mut named) = (folded.clone(), characters(set)?);
    named.intersect(&odd);
    ours.difference(&odd);
    ours.union(&named);
    (ours != folded).then(|| format!("(?-i:{})", Hir::class(Class::Unicode(ours))))
}

fn characters(set: &str) -> Option<ClassUnicode> {
    match regex_syntax::parse(set).ok()?.into_kind() {
        HirKind::Class(Class::Unicode(class)) => Some(class),
        HirKind::Literal(literal) => {
            let characters = std::str::from_utf8(&literal.0).ok()?.chars();
            Some(ClassUnicode::new(characters.map(|only| ClassUnicodeRange::new(only, only))))
        }
        _ => None,
    }
}

enum Part {
    Flags,
    Dot,
    Assertion(AssertionKind),
    /// `\d`, `\s`, `\w` or an opposite, inside a class or outside.
    Perl(ClassPerl),
    /// A character or a whole class.
    Set,
}

/// `replacement` gets each part with its text, and must leave alone one of any two that nest.
fn replaced(regex: &str, replacement: impl Fn(&Part, &str) -> Option<String>) -> String {
    let (mut result, mut done) = (String::new(), 0);
    for (range, part) in parts(regex) {
        if let Some(text) = replacement(&part, &regex[range.clone()]) {
            result.extend([&regex[done..range.start], &text]);
            done = range.end;
        }
    }
    result + &regex[done..]
}

fn parts(regex: &str) -> Vec<(Range<usize>, Part)> {
    let tree = Parser::new().parse(regex).ok();
    tree.and_then(|tree| ast::visit(&tree, Parts(Vec::new())).ok()).unwrap_or_default()
}

struct Parts(Vec<(Range<usize>, Part)>);

impl Parts {
    fn add(&mut self, span: &ast::Span, part: Part) {
        self.0.push((span.start.offset..span.end.offset, part));
    }
}

impl ast::Visitor for Parts {
    type Output = Vec<(Range<usize>, Part)>;
    type Err = ();

    fn finish(self) -> Result<Self::Output, ()> {
        Ok(self.0)
    }

    fn visit_pre(&mut self, tree: &Ast) -> Result<(), ()> {
        let part = match tree {
            Ast::Flags(_) => Part::Flags,
            Ast::Group(group) if group.flags().is_some_and(|it| !it.items.is_empty()) => {
                Part::Flags
            }
            Ast::Dot(_) => Part::Dot,
            Ast::Assertion(assertion) => Part::Assertion(assertion.kind.clone()),
            Ast::ClassPerl(class) => Part::Perl((**class).clone()),
            Ast::Literal(_) | Ast::ClassBracketed(_) => Part::Set,
            _ => return Ok(()),
        };
        self.add(tree.span(), part);
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), ()> {
        if let ClassSetItem::Perl(class) = item {
            self.add(&class.span, Part::Perl(class.clone()));
        }
        Ok(())
    }
}
