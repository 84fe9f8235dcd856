use crate::engine::Preset;

pub(super) const ALL: &[Preset] = &[
    Preset {
        id: "staircase",
        title: "Greedy’s staircase (Lemma 4.1)",
        story: "Each job runs fast on one machine and slowly on the next. Greedy saves a hair every time, and ends n times too high.",
        link: "workload=staircase&machines=6",
    },
    Preset {
        id: "graham",
        title: "Graham’s bad case",
        story: "Small jobs are spread perfectly evenly, and then a large one arrives. That costs 2 − 1/n times the optimum.",
        link: "workload=graham&machines=4&panes=greedy",
    },
    Preset {
        id: "speed-ladder",
        title: "Fast machines wasted (Lemma 4.3)",
        story: "Greedy gives small jobs to fast machines, which the large jobs then need. Slowest fit keeps them free.",
        link: "workload=speed-ladder&machines=11&panes=greedy,assign-r",
    },
    Preset {
        id: "greedy-wins",
        title: "Where greedy wins",
        story: "On random jobs, slowest fit fills slow machines to its ceiling while fast ones idle. Its guarantee has a price.",
        link: "seed=2&workload=related&jobs=12&panes=greedy,assign-r",
    },
    Preset {
        id: "unrelated",
        title: "Unrelated machines",
        story: "Every job takes a different time on every machine. Least loaded does not look, and pays for it.",
        link: "workload=unrelated&jobs=16&panes=least-loaded,greedy,assign-u",
    },
    Preset {
        id: "restricted",
        title: "Restricted machines, many phases",
        story: "A job can run only on some machines. With a first estimate that is far too low, Λ doubles again and again.",
        link: "workload=restricted&machines=6&jobs=30&panes=greedy,assign-u:estimate=0.5",
    },
    Preset {
        id: "ladder-growth",
        title: "Lemma 4.3 as n grows",
        story: "The optimum stays at 1. Greedy gains one with every fourfold growth in machines; slowest fit never reaches 2.",
        link: "workload=speed-ladder&panes=greedy,assign-r&vary=machines:3,11,43,171,683&trials=1&axes=log-x",
    },
];
