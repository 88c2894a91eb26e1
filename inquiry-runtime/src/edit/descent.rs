//! Walking up and down a document that is borrowed mutably, at any depth.

use serde_json::Value;

use super::places::{Place, Places, Role};

/// Visits `container`, which is `root`, after all the containers inside it.
#[inline]
pub(super) fn innermost_first(
    places: &Places,
    container: usize,
    root: &mut Value,
    visit: &mut dyn FnMut(usize, &mut Value),
) {
    let mut descent = Descent { places, root, taken: Vec::new() };
    let mut open = vec![(container, places.children(container, Role::Container))];
    while let Some((container, inner)) = open.last_mut() {
        if let Some(place) = inner.next() {
            let child = places.value(place, descent.current()).map(Value::take);
            descent.taken.push((place, child.unwrap_or_default()));
            open.push((place.number, places.children(place.number, Role::Container)));
        } else {
            visit(*container, descent.current());
            descent.up();
            open.pop();
        }
    }
}

/// A way down a document that can also go back up, which `&mut` cannot. Each value on it is taken
/// out of its parent, and is put back on the way up, even if the caller's closure panics.
struct Descent<'a> {
    places: &'a Places,
    root: &'a mut Value,
    taken: Vec<(&'a Place, Value)>,
}

impl Descent<'_> {
    #[inline]
    fn current(&mut self) -> &mut Value {
        self.taken.last_mut().map_or(self.root, |(_, value)| value)
    }

    #[inline]
    fn up(&mut self) {
        if let Some((place, value)) = self.taken.pop()
            && let Some(slot) = self.places.value(place, self.current())
        {
            *slot = value;
        }
    }
}

impl Drop for Descent<'_> {
    #[inline]
    fn drop(&mut self) {
        while !self.taken.is_empty() {
            self.up();
        }
    }
}
