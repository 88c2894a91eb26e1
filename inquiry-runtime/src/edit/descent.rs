//! Walking up and down a document that is borrowed mutably.

use serde_json::Value;

use super::places::{Place, Places};

/// A way down a document that can also go back up, which `&mut` cannot. Each value on it is taken
/// out of its parent, and is put back on the way up, even if the caller's closure panics.
pub(super) struct Descent<'a> {
    places: &'a Places,
    root: &'a mut Value,
    taken: Vec<(&'a Place, Value)>,
}

impl<'a> Descent<'a> {
    pub(super) fn new(places: &'a Places, root: &'a mut Value) -> Self {
        Descent { places, root, taken: Vec::new() }
    }

    pub(super) fn current(&mut self) -> &mut Value {
        self.taken.last_mut().map_or(self.root, |(_, value)| value)
    }

    pub(super) fn down(&mut self, place: &'a Place) {
        let child = self.places.value(place, self.current()).map(Value::take);
        self.taken.push((place, child.unwrap_or_default()));
    }

    pub(super) fn up(&mut self) {
        if let Some((place, value)) = self.taken.pop()
            && let Some(slot) = self.places.value(place, self.current())
        {
            *slot = value;
        }
    }
}

impl Drop for Descent<'_> {
    fn drop(&mut self) {
        while !self.taken.is_empty() {
            self.up();
        }
    }
}
