//! Writes a value as a person might, with any white space, comments and trailing commas.

use std::ops::Range;

use fastrand::Rng;
use serde_json::Value;

pub struct Layout<'d> {
    pub text: String,
    pub comments: Vec<Comment<'d>>,
    /// Where each child of the root is.
    pub children: Vec<Range<usize>>,
    pub is_plain: bool,
    newline: &'static str,
    /// Out of ten gaps, how many have a line end.
    tallness: u8,
    rng: Rng,
}

pub struct Comment<'d> {
    /// No other comment has it.
    pub mark: String,
    /// The values that it is inside.
    pub inside: Vec<&'d Value>,
    /// The child that it is part of, or whose line it is on.
    pub beside: Option<&'d Value>,
}

impl<'d> Layout<'d> {
    pub fn of(doc: &'d Value, rng: &mut Rng) -> Self {
        let mut layout = Layout {
            text: ["", "", "", "\u{feff}"][rng.usize(..4)].to_owned(),
            comments: Vec::new(),
            children: Vec::new(),
            is_plain: rng.u8(..3) == 0,
            newline: ["\n", "\r\n"][rng.usize(..2)],
            tallness: [0, 3, 7][rng.usize(..3)],
            rng: rng.fork(),
        };
        layout.gap(&[], None, false);
        layout.value(doc, &[]);
        layout.gap(&[], None, false);
        layout
    }

    fn value(&mut self, value: &'d Value, outer: &[&'d Value]) {
        let (brackets, children): (_, Vec<_>) = match value {
            Value::Array(all) => ("[]", all.iter().map(|it| (None, it)).collect()),
            Value::Object(all) => ("{}", all.iter().map(|(name, it)| (Some(name), it)).collect()),
            scalar => return self.text += &scalar.to_string(),
        };
        let inside = &[outer, &[value]].concat();
        self.text += &brackets[..1];
        self.gap(inside, None, false);
        for (at, &(name, child)) in children.iter().enumerate() {
            if let Some(name) = name {
                self.text += &Value::from(&**name).to_string();
                self.rare_gap(inside, child, true);
                self.text += ":";
                self.rare_gap(inside, child, true);
            }
            let start = self.text.len();
            self.value(child, inside);
            self.children.extend(outer.is_empty().then_some(start..self.text.len()));
            if at + 1 < children.len() || !self.is_plain && self.rng.bool() {
                self.rare_gap(inside, child, false);
                self.text += ",";
            }
            self.gap(inside, Some(child), false);
        }
        self.text += &brackets[1..];
    }

    fn rare_gap(&mut self, inside: &[&'d Value], child: &'d Value, is_within: bool) {
        if self.rng.u8(..6) == 0 {
            self.gap(inside, Some(child), is_within);
        }
    }

    fn gap(&mut self, inside: &[&'d Value], mut beside: Option<&'d Value>, is_within: bool) {
        for _ in 0..self.rng.usize(..3) {
            self.text += ["", " ", " ", "\t"][self.rng.usize(..4)];
            let (mark, newline) = (format!("#{}#", self.comments.len()), self.newline);
            let (piece, ends_line) = match (self.rng.u8(..8), self.rng.u8(..10) < self.tallness) {
                (0, true) if !self.is_plain => (format!("/* {mark}{newline} é, */"), true),
                (1..4, true) if !self.is_plain => (format!("// {mark} \", */{newline}"), true),
                (0 | 1, false) if !self.is_plain => (format!("/* {mark} // ] */"), false),
                (_, true) => (newline.to_owned(), true),
                _ => continue,
            };
            self.text += &piece;
            if piece.contains(&mark) {
                self.comments.push(Comment { mark, inside: inside.to_vec(), beside });
            }
            if ends_line {
                self.text += &"  ".repeat(inside.len());
                beside = beside.filter(|_| is_within);
            }
        }
    }
}
