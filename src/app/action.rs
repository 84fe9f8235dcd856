//! Everything that can happen to the page.

use std::rc::Rc;

use super::{Command, Edit, Effect, File, MapEdit, Panel, TableEdit, TaskForm};
use crate::base::{Error, Result};
use crate::engine::argument::Argument;
use crate::engine::{Place, Preset, Selection, Table, TextList};
use crate::import::apart;
use crate::import::trace::Layout;
use crate::params::Param;
use crate::scenario::assignment::{Errand, Reply};
use crate::scenario::experiment::sweep::Row;
use crate::scenario::history::Direction;
use crate::scenario::link::{Link, Mode};
use crate::scenario::worst::Answer;
use crate::scene::{Grip, Point};

/// A move in a game names the arrival that it answers, counted from 0. One that arrives twice is then out of date
/// the second time, and is dropped.
pub(crate) enum Action {
    // Going somewhere.
    /// The page has loaded, or Back, Forward or a link has changed its address. This holds the address's fragment.
    FollowAddress(Result<String>),
    OpenGallery,
    /// Opens the lab with this id on its first preset.
    OpenLab(String),
    Open(Box<Link>),
    /// One of the open lab's.
    OpenPreset(&'static Preset),
    SetMode(Mode),
    OpenFiles(Vec<File>),
    /// What a worker has made of a large file.
    FileRead(File, Result<Option<apart::Reply>>),
    /// Reads the trace that is on offer again, in this way.
    ReadTrace(Layout),
    CloseTrace,

    // Lessons and presenting.
    TurnTo(usize),
    ShowAnswer(bool),
    SetPresenting(bool),
    /// A presenter's remote control, which turns a lesson's pages and otherwise steps the run.
    Clicker {
        forwards: bool,
    },

    // Writing a lesson.
    WriteDraft(String),
    CheckDraft,
    OpenDraft,
    /// Holds a lesson's Markdown, or its link.
    EditLesson(String),
    AddTask(TaskForm),

    // Homework.
    NameStudent(String),
    /// The number or the text that the open task asks for.
    TypeAnswer(String),
    /// Links of hand-ins or of an assignment, one a line.
    PasteLinks(String),
    ClearHandIns,
    /// The `source` is the Markdown of the assignment that it was about.
    ErrandDone {
        source: Rc<str>,
        errand: Errand,
        reply: Box<Result<Reply>>,
    },
    /// The browser's storage is full or blocked.
    NotRemembered,

    // Changing the scenario.
    Edit(Edit),
    /// One of the sliders under the stage.
    Slide {
        param: &'static Param,
        value: f64,
    },
    /// A number is dragged on the picture.
    Drag {
        grip: Grip,
        value: f64,
        begins: bool,
    },
    /// Holds the two nodes that were clicked.
    AddRequest([usize; 2]),
    /// Opens a panel, or closes it.
    SetPanel(Panel, bool),
    EditTable(&'static Table, TableEdit),
    EditMap(MapEdit),
    /// Holds what was typed, one entry a line.
    EnterList(&'static TextList, String),
    /// Has the part of the input with this key generated again.
    RemoveInput(String),
    StepHistory(Direction),

    // Rules.
    /// The `source` is that of the rule which was last written in this lab, if there is one.
    WriteRule {
        pane: Option<usize>,
        source: Option<String>,
    },
    EditRule {
        pane: usize,
        source: String,
    },
    NameRule {
        pane: usize,
        name: String,
    },
    Race,
    InterpreterLoaded,

    // The stage.
    Transport(Command),
    /// From the page API.
    Seek(u64),
    /// The stage's report of where it is.
    StageMoved {
        place: Place,
        playing: bool,
    },
    /// An index into `SPEEDS`.
    SetSpeed(usize),
    ChangeSpeed {
        notches: isize,
    },
    Select(Option<Selection>),
    /// In shares of a pane's width and height.
    Pan(Point),
    Zoom {
        factor: f64,
        about: Point,
    },
    /// Takes up the search for the offline answer, or cancels it.
    SearchOffline(bool),

    // Why it works.
    /// One of the open lab's, on its example.
    OpenArgument(&'static Argument),
    TurnToClaim(usize),
    /// Checks the claims on the scenario of Watch.
    ExamineWatchedRun,
    WatchExaminedRun,

    // Predict. A `choice` is a place among the question's choices, or `None` where it has none.
    Guess {
        arrival: u64,
        choice: Option<usize>,
    },
    NextQuestion,
    AskAbout {
        pane: usize,
    },

    // Your turn.
    Move {
        arrival: usize,
        choice: Option<usize>,
    },
    /// Takes back all moves but the first so many.
    KeepMoves(usize),

    // Adversary.
    /// Adds what was typed as this row of the arrivals.
    Send {
        row: usize,
        cells: Vec<String>,
    },
    /// Takes back all rows but the first so many.
    KeepArrivals(usize),
    /// Makes the adversary's arrivals the input of the other modes.
    AdoptArrivals,

    // Experiment.
    RestartTrials,
    ResumeTrials,
    CancelTrials,
    TrialDone {
        task: usize,
        rows: Vec<Row>,
    },
    TrialsFailed(String),
    /// Lists the trials at this point.
    PickValue(usize),
    WatchTrial(usize),

    // Worst cases.
    /// Opens the panel in Watch, and starts to search.
    FindWorstCase {
        pane: usize,
    },
    /// Takes up the offer of a small size.
    SearchSmaller,
    SearchLonger,
    StopSearch,
    /// `task` is a place in the batch.
    SearchAnswered {
        batch: u64,
        task: usize,
        answer: Box<Result<Answer>>,
    },
    /// Opens what was found again, after it was left.
    OpenWorstCase,

    // The banners.
    Alert(Error),
    Notify(String),
    Dismiss,
}

impl Action {
    pub(crate) fn open(link: Link) -> Self {
        Self::Open(Box::new(link))
    }

    /// Actions that come with every frame or every trial must not draw the page each time.
    pub(super) fn redraw(&self) -> Option<Effect> {
        match self {
            Self::StageMoved { playing: true, .. } | Self::Pan(_) | Self::Zoom { .. } => None,
            // The page is drawn once a whole batch is answered.
            Self::SearchAnswered { .. } => None,
            Self::TrialDone { .. }
            | Self::ErrandDone {
                errand: Errand::Mark { .. },
                ..
            } => Some(Effect::RedrawSoon),
            _ => Some(Effect::Redraw),
        }
    }
}
