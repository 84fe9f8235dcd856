//! The parts of the program that the page downloads only when it needs them.
//!
//! `./x build` cuts the page's wasm module at its **doors**. All that can be reached without passing one is the core,
//! and what lies behind a door goes into that door's part. Each lab is a part, whose door is its `LAB`. The other
//! doors are the `enter` functions here. Nobody may pass a door before its part has loaded, so the page first asks
//! `Action::parts` what an action needs.
//!
//! Natively, in the single file and under `./x serve` the program is whole, and every door is open.

use std::cell::{Cell, RefCell};

/// A part's name. A lab's is its id.
pub(crate) type Part = &'static str;

thread_local! {
    /// `None` where the program is whole.
    static LOADED: RefCell<Option<Vec<String>>> = const { RefCell::new(None) };
    static MISSED: Cell<Option<Part>> = const { Cell::new(None) };
}

/// Says that the program has only its core and these parts, or with `None` that it is whole. Returns what held before.
pub(crate) fn set_loaded(parts: Option<Vec<String>>) -> Option<Vec<String>> {
    LOADED.replace(parts)
}

pub(crate) fn note_loaded(part: &str) {
    LOADED.with_borrow_mut(|loaded| {
        if let Some(loaded) = loaded {
            loaded.push(part.to_owned());
        }
    });
}

pub(crate) fn is_whole() -> bool {
    LOADED.with_borrow(Option::is_none)
}

pub(crate) fn is_loaded(part: &str) -> bool {
    LOADED.with_borrow(|loaded| {
        let has_it = |loaded: &Vec<String>| loaded.iter().any(|known| known == part);
        loaded.as_ref().is_none_or(has_it)
    })
}

/// Like [`is_loaded`], for a reader that fails without the part. [`missed_by`] then tells which it was.
pub(crate) fn ask_for(part: Part) -> bool {
    if !is_loaded(part) {
        MISSED.set(Some(part));
    }
    is_loaded(part)
}

/// The part for lack of which this `reading` failed, if there is one.
pub(crate) fn missed_by(reading: impl FnOnce()) -> Option<Part> {
    MISSED.set(None);
    reading();
    MISSED.take()
}

pub(crate) fn require(part: Part) {
    assert!(is_loaded(part), "the part “{part}” has not been loaded");
}

macro_rules! part {
    ($(#[$what:meta])* $name:ident) => {
        $(#[$what])*
        pub(crate) mod $name {
            use std::hint::black_box;

            pub(crate) const PART: super::Part = stringify!($name);

            /// Does the `work`, whose code lies in this part.
            pub(crate) fn enter<T, Work: FnOnce() -> T>(work: Work) -> T {
                super::require(PART);
                // A call through a pointer that the compiler cannot see into is where the module can be cut.
                black_box(door as fn(Work) -> T)(work)
            }

            /// `.split/` knows a door by this name.
            #[inline(never)]
            fn door<T, Work: FnOnce() -> T>(work: Work) -> T {
                // Without this, the compiler could merge the doors of two parts.
                black_box(PART);
                work()
            }
        }
    };
}

part! {
    /// All of the page beyond watching a run: the other modes, the panels and the dialogs.
    modes
}
part! {
    /// Lessons, homework and marking.
    lessons
}
part! {
    /// The readers of users' files.
    readers
}
part! {
    /// What only workers do: trials, searches, arguments and reports.
    workers
}
part! {
    /// The search for an offline answer in routing and scheduling.
    solver
}
