//! The heap's objects of one kind, each known by its number.

#[derive(Default)]
pub(super) struct Pool<T> {
    pub objects: Vec<T>,
    /// For each object, whether the collection in progress has found it to be in use.
    is_marked: Vec<bool>,
    /// The numbers that may be given out again.
    free: Vec<u32>,
}

impl<T: Default> Pool<T> {
    pub(super) fn add(&mut self, object: T) -> u32 {
        if let Some(number) = self.free.pop() {
            self.objects[number as usize] = object;
            return number;
        }
        self.objects.push(object);
        self.is_marked.push(false);
        self.objects.len() as u32 - 1
    }

    /// Marks an object as in use, and tells whether it was not marked before.
    pub(super) fn mark(&mut self, number: u32) -> bool {
        let was_marked = std::mem::replace(&mut self.is_marked[number as usize], true);
        !was_marked
    }

    /// Frees each object that is not marked, and adds up the `bytes` of the others.
    pub(super) fn sweep(&mut self, bytes: impl Fn(&T) -> usize) -> usize {
        let mut kept = 0;
        self.free.clear();
        for (number, object) in self.objects.iter_mut().enumerate() {
            if self.is_marked[number] {
                self.is_marked[number] = false;
                kept += bytes(object);
            } else {
                *object = T::default();
                self.free.push(number as u32);
            }
        }
        kept
    }
}
