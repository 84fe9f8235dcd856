use crate::engine::Preset;

pub(super) const ALL: &[Preset] = &[
    Preset {
        id: "steady-or-bursty",
        title: "Steady or bursty?",
        story: "All these items have the same peak, but every fourth is always on. By peak, one link gets all of those. β tells them apart.",
        link: "mix=steady-in-turn&links=4&panes=peak-greedy,effective-bandwidth",
    },
    Preset {
        id: "means-fail",
        title: "Means fail (Theorem 2.2, case 1)",
        story: "By mean, eight rare bursts equal one steady item, so they share a link. With eight such links, one is usually unlucky.",
        link: "mix=steady-first&links=64",
    },
    Preset {
        id: "peaks-fail",
        title: "Peaks fail (Theorem 2.2, case 2)",
        story: "Sixteen rounds, each of one steady item and fifteen bursty ones. By peak, link 1 ends at 16 for certain. By β every link may be unlucky, so their gauges read higher, but none by much.",
        link: "mix=steady-in-turn&links=16&panes=peak-greedy,effective-bandwidth",
    },
    Preset {
        id: "iterations",
        title: "Finding the scale",
        story: "Bursts above the scale are exceptional. When they weigh too much, or every link is at the limit C, the scale doubles.",
        link: "seed=3&mix=frequent&items=60&panes=effective-bandwidth,effective-bandwidth:constant=1",
    },
    Preset {
        id: "means-win",
        title: "Where means win",
        story: "While the scale is too small, items are exceptional and weigh nothing, and each doubling forgets the loads. On a short, ordinary input that costs more than β gains.",
        link: "mix=frequent&items=10&links=3&view.offline=shown",
    },
    Preset {
        id: "three-rates",
        title: "Any distribution (section 3.2)",
        story: "Each item has three rates. Only the part above the scale is exceptional, and the rest is counted by its β.",
        link: "mix=three-rates&items=36&links=6&panes=mean-greedy,peak-greedy,effective-bandwidth",
    },
    Preset {
        id: "peaks-as-links-grow",
        title: "Case 2 as m grows",
        story: "By peak the expected maximum is m. By β it grows far more slowly.",
        link: "mix=steady-in-turn&panes=mean-greedy,peak-greedy,effective-bandwidth&vary=links:4,9,16,25&trials=1",
    },
];
