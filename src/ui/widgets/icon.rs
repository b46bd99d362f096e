//! Line icons on a 20 by 20 grid.

use yew::prelude::*;

#[derive(Clone, Copy, PartialEq)]
pub struct Icon(&'static str);

impl Icon {
    pub const PLAY: Self = Self("M6.5 4v12l9.5-6z");
    pub const PAUSE: Self = Self("M6 4.5h2v11H6zM12 4.5h2v11h-2z");
    pub const RESET: Self = Self("M5 4.5v11M15 4.5v11L8 10z");
    pub const BACK: Self = Self("M12.5 5l-5 5 5 5");
    pub const STEP: Self = Self("M7.5 5l5 5-5 5");
    pub const DOWN: Self = Self("M5 7.5l5 5 5-5");
    pub const SWEEP: Self = Self("M4.5 5l5 5-5 5M10.5 5l5 5-5 5");
    pub const UNDO: Self = Self("M7 4L3.5 7.5 7 11M4 7.5h8a4.25 4.25 0 010 8.5H8");
    pub const REDO: Self = Self("M13 4l3.5 3.5L13 11M16 7.5H8A4.25 4.25 0 008 16h4");
    pub const DRAW: Self = Self("M3.5 16.5l1-4 9-9 3 3-9 9zM11.5 5.5l3 3");
    pub const ERASE: Self = Self("M8 16l-4.5-4.5 8-8 5.5 5.5-7 7zM7 8l5.5 5.5M8 16h9");
    pub const BLANK: Self = Self(
        "M3.5 6.5v-3h3M13.5 3.5h3v3M16.5 13.5v3h-3M6.5 16.5h-3v-3M9.5 3.5h1M9.5 16.5h1M3.5 9.5v1M16.5 9.5v1",
    );
    pub const CLAMP: Self = Self("M4.5 9h11v7.5h-11zM7 9V6.5a3 3 0 016 0V9");
    pub const INSPECT: Self = Self("M3.5 8.5a5 5 0 1010 0 5 5 0 10-10 0M12.2 12.2l4.3 4.3");
    pub const ADD: Self = Self("M10 4v12M4 10h12");
    pub const MINUS: Self = Self("M4 10h12");
    pub const DELETE: Self = Self("M4 6h12M8 6V3.5h4V6M5.5 6l.8 10.5h7.4L14.5 6");
    pub const CLOSE: Self = Self("M5 5l10 10M15 5L5 15");
    pub const PHOTO: Self = Self("M3 4h14v12H3zM3 14l4.5-5 4 4 2-2 3.5 3.5M13 7.5h.1");
    pub const SETS: Self =
        Self("M3.5 3.5h5v5h-5zM11.5 3.5h5v5h-5zM3.5 11.5h5v5h-5zM11.5 11.5h5v5h-5z");
    pub const DICE: Self = Self("M3.5 3.5h13v13h-13zM7 7h.1M13 13h.1M10 10h.1M13 7h.1M7 13h.1");
    pub const SAVE: Self = Self("M10 3v10M6 9l4 4 4-4M4 16.5h12");
    pub const OPEN: Self = Self("M3 15.5v-11h5l1.5 2H17v9z");
    pub const BOOKMARK: Self = Self("M5 3h10v14l-5-3.5L5 17z");
    pub const BOOK: Self = Self(
        "M10 5.5C8 4 5.5 4 3 4.5v11c2.5-.5 5-.5 7 1 2-1.5 4.5-1.5 7-1v-11c-2.5-.5-5-.5-7 1zv11",
    );
    pub const SHARE: Self = Self("M10 12.5V3M6.5 6.5L10 3l3.5 3.5M4 10.5v6h12v-6");
    pub const SCREEN: Self = Self("M2.5 3.5h15v10h-15zM10 13.5v3M7 16.5h6");
    pub const COPY: Self = Self("M7 7h9.5v9.5H7zM13 4.5v-1H3.5V13h1");
    pub const AWAY: Self = Self("M11.5 3.5h5v5M16.5 3.5L9 11M14.5 12v4.5h-11v-11H8");
    pub const MICROPHONE: Self =
        Self("M7.5 5a2.5 2.5 0 015 0v4.5a2.5 2.5 0 01-5 0zM4.5 9.5a5.5 5.5 0 0011 0M10 15v2.5");
    pub const SPEAKER: Self =
        Self("M3 8h3l4-3.5v11L6 12H3zM13 7.5a3.5 3.5 0 010 5M15.2 5a7 7 0 010 10");
    pub const STOP: Self = Self("M5.5 5.5h9v9h-9z");
    pub const CHECK: Self = Self("M4.5 10.5l3.5 3.5 7.5-8");
    pub const WARNING: Self = Self("M10 3l7.5 13.5h-15zM10 8.5v3.5M10 14.3v.1");
    pub const INFO: Self = Self("M2.5 10a7.5 7.5 0 1015 0 7.5 7.5 0 10-15 0M10 9.5v4M10 6.5v.1");

    pub fn html(self) -> Html {
        html! { <svg class="icon" viewBox="0 0 20 20" aria-hidden="true"><path d={self.0} /></svg> }
    }
}
