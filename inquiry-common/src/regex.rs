//! Reads a regex, and bounds the work that a stranger's regex can cause.

use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::ast::{self, Ast, ClassPerlKind, ClassSet, ClassSetItem, Flag, Flags};
pub use regex_syntax::hir::Hir;
use regex_syntax::hir::{Class, HirKind};

/// How deep a stranger's regex may nest. To compile one recurses, with large frames in a debug build.
const MAX_NESTING: u32 = 100;

/// Why a regex is refused.
pub type Fault = String;

/// What `regex` means.
pub fn parse(regex: &str) -> Result<Hir, Fault> {
    /// Roughly the states of the automaton, and so a bound of some tens of megabytes.
    const MAX_SIZE: usize = 1_000_000;

    match regex_syntax::parse(regex) {
        Ok(hir) if size(&hir) <= MAX_SIZE => Ok(hir),
        Ok(_) => Err("it is too large once its repetitions are written out".to_owned()),
        Err(regex_syntax::Error::Parse(error)) => Err(error.kind().to_string()),
        Err(regex_syntax::Error::Translate(error)) => Err(error.kind().to_string()),
        Err(error) => Err(error.to_string()),
    }
}

fn size(hir: &Hir) -> usize {
    let inner = match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Literal(literal) => literal.0.len(),
        HirKind::Class(Class::Unicode(class)) => class.ranges().len(),
        HirKind::Class(Class::Bytes(class)) => class.ranges().len(),
        HirKind::Capture(capture) => size(&capture.sub),
        HirKind::Repetition(repeat) => {
            size(&repeat.sub).saturating_mul(repeat.max.unwrap_or(repeat.min).max(1) as usize)
        }
        HirKind::Concat(parts) | HirKind::Alternation(parts) => {
            parts.iter().map(size).fold(0, usize::saturating_add)
        }
    };
    inner.saturating_add(1)
}

/// The work that [`parse`] may do on some regexes together. It is told from their syntax alone, in units of
/// about the time that it takes to look at one character of a class.
#[derive(Default)]
pub struct Allowance {
    spent: u64,
}

impl Allowance {
    const MOST: u64 = 48_000_000;
    const FOR_A_BYTE: u64 = 200;

    /// Fails if `regex` nests too deeply, or takes more than is left. Its other mistakes are left to [`parse`].
    pub fn spend(&mut self, regex: &str) -> Result<(), Fault> {
        self.spent += Self::FOR_A_BYTE * regex.len() as u64;
        if self.spent <= Self::MOST {
            match ParserBuilder::new().nest_limit(MAX_NESTING).build().parse(regex) {
                Ok(tree) => self.spent += ast::visit(&tree, Work::default()).unwrap_or_default(),
                Err(error) if matches!(error.kind(), ast::ErrorKind::NestLimitExceeded(_)) => {
                    return Err(format!(
                        "its groups, classes and repetitions nest deeper than {MAX_NESTING}"
                    ));
                }
                Err(_) => {}
            }
        }
        let fault = "there are too many large classes, such as `\\w`, `\\p{L}`, or `[\\s\\S]` with the flag `i`";
        if self.spent <= Self::MOST { Ok(()) } else { Err(fault.to_owned()) }
    }
}

const ALL_CHARACTERS: u64 = char::MAX as u64;

/// An upper bound on what the classes of one regex cost.
#[derive(Default)]
struct Work {
    /// Whether the flag `i` has come up. From there on, each character of a class is looked at.
    ignores_case: bool,
    units: u64,
    /// Each class and each alternative may be merged with all the ranges that are written or named.
    merges: u64,
    written_ranges: u64,
    named_ranges: u64,
}

impl Work {
    fn note_flags(&mut self, flags: &Flags) {
        self.ignores_case |= flags.flag_state(Flag::CaseInsensitive) == Some(true);
    }

    /// A class that has a name. This and the next four give a bound on how many characters a class has.
    fn named(&mut self, ranges: u64, characters: u64) -> u64 {
        self.units += 12 * ranges;
        self.merges += 1;
        // All of Unicode's tables together have few more boundaries than this.
        self.named_ranges = (self.named_ranges + ranges).min(3_000);
        characters
    }

    fn perl(&mut self, class: &ast::ClassPerl) -> u64 {
        let (ranges, characters) =
            if class.kind == ClassPerlKind::Word { (800, 150_000) } else { (80, 1_000) };
        self.named(ranges, if class.negated { ALL_CHARACTERS } else { characters })
    }

    /// Only the names of one or two letters, which are general categories, are known to be narrow.
    fn unicode(&mut self, class: &ast::ClassUnicode) -> u64 {
        let is_category = match &class.kind {
            ast::ClassUnicodeKind::OneLetter(letter) => *letter != 'C',
            ast::ClassUnicodeKind::Named(name) => name.len() <= 2 && !name.starts_with(['C', 'c']),
            ast::ClassUnicodeKind::NamedValue { .. } => false,
        };
        let characters = self.named(800, if is_category { 150_000 } else { ALL_CHARACTERS });
        self.closed(characters, class.is_negated())
    }

    fn bracketed(&mut self, class: &ast::ClassBracketed) -> u64 {
        let characters = self.set(&class.kind);
        self.closed(characters, class.negated)
    }

    fn set(&mut self, set: &ClassSet) -> u64 {
        match set {
            ClassSet::Item(item) => self.item(item),
            ClassSet::BinaryOp(op) => {
                let sides = [self.set(&op.lhs), self.set(&op.rhs)];
                sides.into_iter().map(|side| self.closed(side, false)).sum()
            }
        }
    }

    fn item(&mut self, item: &ClassSetItem) -> u64 {
        self.written_ranges += 1;
        match item {
            ClassSetItem::Empty(_) | ClassSetItem::Literal(_) => 1,
            ClassSetItem::Range(range) => u64::from(range.end.c) - u64::from(range.start.c) + 1,
            ClassSetItem::Ascii(class) => self.closed(128, class.negated),
            ClassSetItem::Unicode(class) => self.unicode(class),
            ClassSetItem::Perl(class) => self.perl(class),
            ClassSetItem::Bracketed(class) => self.bracketed(class),
            ClassSetItem::Union(union) => union.items.iter().map(|item| self.item(item)).sum(),
        }
    }

    /// A whole class gets the other case of its characters, and is then negated.
    fn closed(&mut self, characters: u64, is_negated: bool) -> u64 {
        let characters = characters.min(ALL_CHARACTERS);
        self.merges += 1;
        if self.ignores_case {
            // The characters that have another case take longer, and there are only so many.
            self.units += characters + 3 * characters.min(12_000);
        }
        if is_negated { ALL_CHARACTERS } else { characters }
    }
}

impl ast::Visitor for Work {
    type Output = u64;
    type Err = ();

    fn finish(self) -> Result<u64, ()> {
        Ok(self.units + self.merges * (self.written_ranges + self.named_ranges))
    }

    fn visit_pre(&mut self, tree: &Ast) -> Result<(), ()> {
        match tree {
            Ast::Flags(set) => self.note_flags(&set.flags),
            Ast::Group(group) => group.flags().into_iter().for_each(|flags| self.note_flags(flags)),
            Ast::Alternation(alternation) => self.merges += alternation.asts.len() as u64,
            Ast::ClassPerl(class) => _ = self.perl(class),
            Ast::ClassUnicode(class) => _ = self.unicode(class),
            Ast::ClassBracketed(class) => _ = self.bracketed(class),
            _ => {}
        }
        Ok(())
    }
}
