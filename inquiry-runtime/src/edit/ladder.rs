//! Walking up and down a document that is borrowed mutably, at any depth.

use serde_json::Value;

use super::places::{Container, Places, Step};

/// Recursion is the quick way down, and below this depth the walk goes on without it.
const MAX_RECURSION: usize = 32;

/// Is given a container of the places, and its value.
pub(super) type Visit<'v> = &'v mut dyn FnMut(&Container, &mut Value);

impl Places {
    /// Visits every container in `doc` after all those inside it.
    pub(super) fn innermost_first(&self, doc: &mut Value, visit: Visit<'_>) {
        self.by_recursion(&self.containers[0], doc, 0, visit);
    }

    fn by_recursion(
        &self,
        container: &Container,
        value: &mut Value,
        depth: usize,
        visit: Visit<'_>,
    ) {
        if depth == MAX_RECURSION {
            return self.by_ladder(container, value, visit);
        }
        for (step, inner) in &container.inner {
            if let Some(child) = self.get_mut(step, value) {
                self.by_recursion(&self.containers[*inner], child, depth + 1, visit);
            }
        }
        visit(container, value);
    }

    fn by_ladder(&self, container: &Container, top: &mut Value, visit: Visit<'_>) {
        let mut ladder = Ladder { places: self, top, taken: Vec::new() };
        let mut open = vec![(container, container.inner.iter())];
        while let Some((container, rest)) = open.last_mut() {
            if let Some((step, inner)) = rest.next() {
                let child = self.get_mut(step, ladder.current()).map(Value::take);
                ladder.taken.push((step, child.unwrap_or_default()));
                open.push((&self.containers[*inner], self.containers[*inner].inner.iter()));
            } else {
                visit(container, ladder.current());
                ladder.up();
                open.pop();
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
