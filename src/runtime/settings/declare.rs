//! The form in which a table of settings is written.

/// Declares a struct of settings, its defaults and its table.
///
/// Each field has a default, and then a block for each key that is kept in it:
///
/// | the block starts with | for a key that is |
/// |---|---|
/// | `kind: K` | the field itself, under the field's name |
/// | `key: "width" at grid.width, kind: K` | a part of the field, or has another name |
/// | `key: "say", get: G, set: S, kind: K` | kept in some other way; `get` gives `None` where it doesn't apply |
/// | `keys_of: T` | any key of the field, which has a table of its own |
///
/// A later key replaces an earlier one of the same name.
/// `K` is one of [`kinds`](super::kinds). Every further entry of a block, such as `label: "Noise"`,
/// calls the method of [`Setting`](super::Setting) with that name. With `impl` in place of
/// `pub struct`, the struct is one that is declared elsewhere.
macro_rules! settings {
    ($(#[$about:meta])* pub struct $name:ident {
        $($(#[$doc:meta])* $field:ident: $type:ty = $default:expr $(=> $({ $($key:tt)* })+)?,)*
    }) => {
        $(#[$about])*
        #[derive(Clone, Debug, PartialEq)]
        pub struct $name {
            $($(#[$doc])* pub $field: $type,)*
        }

        $crate::runtime::settings::settings! {
            impl $name { $($field = $default $(=> $({ $($key)* })+)?,)* }
        }
    };
    (impl $name:ident { $($field:ident = $default:expr $(=> $({ $($key:tt)* })+)?,)* }) => {
        impl Default for $name {
            fn default() -> Self {
                Self { $($field: $default,)* }
            }
        }

        impl $crate::runtime::settings::Table for $name {
            fn table() -> &'static [$crate::runtime::settings::Setting<Self>] {
                static TABLE: std::sync::OnceLock<Vec<$crate::runtime::settings::Setting<$name>>> =
                    std::sync::OnceLock::new();
                #[allow(clippy::vec_init_then_push, reason = "a key may bring a whole table")]
                TABLE.get_or_init(|| {
                    let mut table = Vec::new();
                    $($($($crate::runtime::settings::setting!(table, $field, $($key)*);)+)?)*
                    $crate::runtime::settings::without_replaced(table)
                })
            }
        }
    };
}

/// Adds one block of [`settings!`] to a table.
macro_rules! setting {
    ($table:ident, $field:ident, kind: $($rest:tt)*) => {
        $crate::runtime::settings::setting!(@at $table, stringify!($field), $field, kind: $($rest)*)
    };
    ($table:ident, $field:ident, key: $key:literal at $($rest:tt)*) => {
        $crate::runtime::settings::setting!(@at $table, $key, $($rest)*)
    };
    (@at $table:ident, $key:expr, $($path:ident $([$index:expr])?).+, $($rest:tt)*) => {
        $crate::runtime::settings::setting!(
            $table,
            unused,
            key: $key,
            get: |settings| Some(Clone::clone(&settings.$($path $([$index])?).+)),
            set: |settings, value| settings.$($path $([$index])?).+ = value,
            $($rest)*
        )
    };
    ($table:ident, $field:ident, key: $key:expr, get: $get:expr, set: $set:expr, kind: $kind:expr
        $(, $option:ident: $value:expr)* $(,)?) => {
        $table.push(
            $crate::runtime::settings::Setting::<Self>::new($key, $get, $set, $kind)$(.$option($value))*,
        )
    };
    ($table:ident, $field:ident, keys_of: $type:ty) => {
        $table.extend(<$type as $crate::runtime::settings::Table>::table().iter().map(|inner| {
            inner.within(|outer: &Self| &outer.$field, |outer| &mut outer.$field)
        }))
    };
}

pub(crate) use {setting, settings};
