//! JSONPath's slice with a step, or with ends that are arguments.

use super::node::{Label, Node};
use super::step::elements_of;
use crate::value::operand::Operand;

/// Every so many elements of an array, forwards or backwards.
pub struct Stride<'a, N: Node<'a>>(Option<Pace<'a, N>>);

struct Pace<'a, N: Node<'a>> {
    parent: N::Parent,
    elements: &'a [N::Doc],
    next: i64,
    end: i64,
    step: i64,
}

impl<'a, N: Node<'a>> Default for Stride<'a, N> {
    #[inline]
    fn default() -> Self {
        Stride(None)
    }
}

impl<'a, N: Node<'a>> Stride<'a, N> {
    /// Starts on `node`, given the start, the end and the step. It gives no node at once.
    #[inline]
    pub fn enter(&mut self, node: N, [start, end, step]: [Operand<'_, N::Doc>; 3]) -> Option<N> {
        let (elements, step) =
            (elements_of(&node)?, if step.is_null() { 1 } else { step.as_index()? });
        let len = elements.len() as i64;
        // The first place that a walk in this direction has, and the one past its last.
        let (first, past) = if step > 0 { (0, len) } else { (len - 1, -1) };
        let place = |bound: Operand<'_, N::Doc>, absent: i64| {
            let index = if bound.is_null() { return Some(absent) } else { bound.as_index()? };
            Some(
                if index < 0 { index + len } else { index }.clamp(first.min(past), first.max(past)),
            )
        };
        let (next, end) = (place(start, first)?, place(end, past)?);
        self.0 = Some(Pace { parent: node.into_parent(), elements, next, end, step });
        None
    }

    /// The next element.
    #[inline]
    pub fn advance(&mut self) -> Option<N> {
        let pace = self.0.as_mut()?;
        if !(pace.step > 0 && pace.next < pace.end || pace.step < 0 && pace.next > pace.end) {
            return None;
        }
        let at = pace.next as usize;
        pace.next = pace.next.saturating_add(pace.step);
        Some(N::child(&pace.parent, Label::element(at), &pace.elements[at]))
    }
}
