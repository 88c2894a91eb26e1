//! Walking up and down a document that is borrowed mutably, at any depth.

use serde_json::Value;

use super::places::{Container, Places, Step};

impl Places {
    /// Gives `visit` every container with its value in `doc`, after all those inside it.
    pub(super) fn innermost_first(
        &self,
        doc: &mut Value,
        visit: &mut dyn FnMut(&Container, &mut Value),
    ) {
        let mut ladder = Ladder { places: self, top: doc, taken: Vec::new() };
        let mut open = vec![(&self.containers[0], self.containers[0].inner.iter())];
        while let Some((container, rest)) = open.last_mut() {
            let Some((step, inner)) = rest.next() else {
                visit(container, ladder.current());
                ladder.up();
                open.pop();
                continue;
            };
            match (self.get_mut(step, ladder.current()), &self.containers[*inner]) {
                (Some(child), inner) if inner.inner.is_empty() => visit(inner, child),
                (child, inner) => {
                    let child = child.map(Value::take).unwrap_or_default();
                    ladder.taken.push((step, child));
                    open.push((inner, inner.inner.iter()));
                }
            }
        }
    }
}

/// A way down a document that can also go back up, which `&mut` cannot. Each value on it is taken
/// out of its parent, and is put back on the way up, even if the caller's closure panics.
struct Ladder<'a> {
    places: &'a Places,
    top: &'a mut Value,
    taken: Vec<(&'a Step, Value)>,
}

impl Ladder<'_> {
    fn current(&mut self) -> &mut Value {
        self.taken.last_mut().map_or(self.top, |(_, value)| value)
    }

    fn up(&mut self) {
        if let Some((step, value)) = self.taken.pop()
            && let Some(slot) = self.places.get_mut(step, self.current())
        {
            *slot = value;
        }
    }
}

impl Drop for Ladder<'_> {
    fn drop(&mut self) {
        while !self.taken.is_empty() {
            self.up();
        }
    }
}
