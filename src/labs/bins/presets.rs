use crate::engine::Preset;

pub(super) const ALL: &[Preset] = &[
    Preset {
        id: "two-choices",
        title: "One choice or two?",
        story: "Both rows get the same balls. One takes the first bin offered; the other may take the second. Watch the tallest stack.",
        link: "seed=25&bins=30",
    },
    Preset {
        id: "more-choices",
        title: "A third choice adds little",
        story: "From one choice to two, the fullest bin drops sharply. From two to three it moves little, or not at all.",
        link: "bins=200&d=3&panes=one-choice,greedy:d=2,greedy:d=3",
    },
    Preset {
        id: "unlucky",
        title: "Two choices can lose",
        story: "Best of 2 is better in distribution, not on every input. On this seed one choice ends lower.",
        link: "seed=200&bins=12",
    },
    Preset {
        id: "heights",
        title: "Balls by height",
        story: "To land at height 3, a ball with two choices must find two balls in both of its bins. So the layers thin out faster and faster.",
        link: "seed=3&bins=40&balls=60&view.colour=height",
    },
    Preset {
        id: "heavy",
        title: "Far more balls than bins",
        story: "With one choice the gap above the mean keeps growing. With two it stays where it was.",
        link: "bins=50&balls=20000&view.line=mean",
    },
    Preset {
        id: "million",
        title: "A million balls",
        story: "Too many bins to draw, so they are counted by load. Their shares follow the fluid limit.",
        link: "bins=1000000",
    },
    Preset {
        id: "variants",
        title: "Go left, or go by index",
        story: "Breaking ties to the left thins the tail further. The index rule sees only half of each bin’s balls, and pays for it.",
        link: "bins=100000&panes=greedy,go-left,index-greedy",
    },
    Preset {
        id: "recovery",
        title: "Recovering from a pile",
        story: "Every ball starts in bin 1. In each step a random ball leaves and a new one arrives, until the start is forgotten.",
        link: "bins=30&departures=150&start=one-bin",
    },
    Preset {
        id: "permanent-tasks",
        title: "Against the offline optimum",
        story: "Balls are tasks that stay, each with two servers that can run it. The bottom row knew them all in advance.",
        link: "seed=2&bins=40&balls=60&view.offline=shown",
    },
    Preset {
        id: "temporary-tasks",
        title: "Tasks that come and go",
        story: "After the first 40, one task leaves for each that arrives. The optimum is for the tasks present at that instant.",
        link: "bins=40&departures=80",
    },
    Preset {
        id: "majorization",
        title: "Why no rule beats greedy",
        story: "Both panes are offered bins of the same rank. The k fullest bins of Best of 2, the paper’s greedy, then never hold more than the other’s, on any seed.",
        link: "bins=24&balls=48&coupling=rank&view.picture=sorted",
    },
    Preset {
        id: "trillion",
        title: "From ten to a trillion",
        story: "As n grows a hundred billion times, one choice keeps climbing. Two choices gain about three balls.",
        link: "vary=bins:10,100,1e3,1e4,1e5,1e6,1e7,1e8,1e9,1e10,1e11,1e12&trials=12&axes=log-x",
    },
];
