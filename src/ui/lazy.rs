//! Parts of the page's program that are fetched when they are first shown.
//!
//! With the feature `split`, [`lazy!`] marks a split point for `wasm_split`, which moves whatever
//! only that value leads to into a module of its own. The value can be had only by waiting for it,
//! so no code can call into a module that has not come.

use std::cell::Cell;
use std::pin::Pin;
use std::sync::OnceLock;

use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::state::{changed, use_watch};

thread_local! {
    /// How many components are waiting.
    static WAITING: Cell<u32> = const { Cell::new(0) };
}

#[derive(Clone, Copy)]
pub struct Lazy<T: 'static> {
    pub fetch: fn() -> Pin<Box<dyn Future<Output = T>>>,
    pub value: &'static OnceLock<T>,
}

/// A [`Lazy`] value of some type, in the module with this name.
macro_rules! lazy {
    ($module:ident, $type:ty, $value:expr) => {{
        static VALUE: std::sync::OnceLock<$type> = std::sync::OnceLock::new();

        #[cfg(feature = "split")]
        #[wasm_split_helpers::wasm_split($module)]
        fn fetch() -> $type {
            $value
        }

        #[cfg(not(feature = "split"))]
        async fn fetch() -> $type {
            $value
        }

        $crate::ui::lazy::Lazy { fetch: || Box::pin(fetch()), value: &VALUE }
    }};
}

pub(crate) use lazy;

impl<T: Copy> Lazy<T> {
    pub fn is_here(self) -> bool {
        self.value.get().is_some()
    }

    /// It waits for as long as it takes: the page offers to retry a failed download.
    pub async fn get(self) -> T {
        if let Some(value) = self.value.get() {
            return *value;
        }
        let value = (self.fetch)().await;
        self.value.get_or_init(|| value);
        changed();
        value
    }

    /// Uses the value at once if it is here, and else when it has come.
    pub fn then(self, work: impl FnOnce(T) + 'static) {
        match self.value.get() {
            Some(value) => work(*value),
            None => spawn_local(async move { work(self.get().await) }),
        }
    }
}

/// Whether something on the page is waiting for its code.
pub fn is_awaited() -> bool {
    WAITING.get() > 0
}

/// The value, once it has come. It is fetched only while it is `wanted`.
#[hook]
pub fn use_lazy<T>(lazy: Lazy<T>, wanted: bool) -> Option<T>
where
    T: Copy + 'static,
{
    let missing = !use_watch(move || lazy.is_here()) && wanted;
    use_effect_with((missing, std::ptr::from_ref(lazy.value)), move |_| {
        let count = move |change: i32| {
            if missing {
                WAITING.set(WAITING.get().saturating_add_signed(change));
                changed();
            }
        };
        count(1);
        if missing {
            lazy.then(drop);
        }
        move || count(-1)
    });
    lazy.value.get().copied().filter(|_| wanted)
}
