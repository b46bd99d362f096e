//! How long work reports its progress.

/// What a long job returns after each short piece of its work. It is called until it is `Done`.
#[must_use]
pub enum Work<T = (), P = f64> {
    /// With how far it has come: by default, the share that is done.
    Going(P),
    Done(T),
}

impl<T, P> Work<T, P> {
    pub fn is_going(&self) -> bool {
        matches!(self, Self::Going(_))
    }

    /// How far it has come, unless it is done.
    pub fn going(self) -> Option<P> {
        if let Self::Going(progress) = self { Some(progress) } else { None }
    }

    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> Work<U, P> {
        match self {
            Self::Going(progress) => Work::Going(progress),
            Self::Done(outcome) => Work::Done(change(outcome)),
        }
    }

    /// What came of it, if it is done.
    pub fn done(self) -> Option<T> {
        if let Self::Done(outcome) = self { Some(outcome) } else { None }
    }
}

impl<P> Work<(), P> {
    pub const DONE: Self = Self::Done(());

    /// Goes on to the next job, once this one is done.
    pub fn then(self, next: impl FnOnce() -> Self) -> Self {
        if self.is_going() { self } else { next() }
    }
}
