use crate::engine::Preset;

pub(super) const ALL: &[Preset] = &[
    Preset {
        id: "handle",
        title: "Credit opens the levels",
        story: "Each join brings a credit of 1, which cannot pay for the long handle. Refused joins bank it, and open levels 1, 2 and 3 at joins 2, 4 and 8.",
        link: "audience=handle&leaves=10&panes=selective:constants=classroom",
    },
    Preset {
        id: "decoys",
        title: "Decoys fool greedy",
        story: "Eight groups of one member come first, and six of them fill greedy’s only link from the root. Selective turns most away, and has room for the crowds.",
        link: "audience=decoys&groups=14&panes=greedy,selective:constants=classroom",
    },
    Preset {
        id: "backbone",
        title: "A backbone with many groups",
        story: "A few groups are popular, and most are not. Prices keep each link’s last places for groups with a following. On a network this small, the caution costs more than it gains.",
        link: "audience=popular&groups=40&joins=200&capacity=4&panes=greedy,selective:constants=classroom",
    },
    Preset {
        id: "greedy-wins",
        title: "Where greedy wins",
        story: "With the paper’s constants a link must carry 32 groups or more here, and prices shut it long before it is half full.",
        link: "network=grid&nodes=12&groups=80&joins=480&capacity=33",
    },
    Preset {
        id: "paper-wins",
        title: "The paper’s constants win",
        story: "With 40 decoys and 40 full groups on 28 leaves, even the cautious proven constants beat greedy. The optimum is far ahead of both.",
        link: "audience=decoys&groups=80&decoys=40&leaves=28&capacity=37",
    },
    Preset {
        id: "oblivious",
        title: "The oblivious adversary (Theorem 9.1)",
        story: "Audiences double from phase to phase, and coins decide which groups keep growing. Offline, the link goes to the largest.",
        link: "audience=oblivious&groups=48&leaves=16&capacity=2&panes=greedy,selective:constants=classroom",
    },
    Preset {
        id: "adaptive",
        title: "The adaptive adversary (Theorem 9.2)",
        story: "It drops a group the moment you accept it, except for one secret group in each phase. Against that, coins do not help.",
        link: "audience=adaptive&leaves=10&capacity=3&panes=greedy,selective:constants=classroom",
    },
    Preset {
        id: "large",
        title: "Fifty nodes, 2,000 joins",
        story: "Too many nodes to try every fragment, so Goemans and Williamson’s method finds them. Click a group to see its levels.",
        link: "audience=popular&network=geometric&nodes=50&groups=60&joins=2000&panes=greedy,selective:constants=classroom",
    },
    Preset {
        id: "decoys-as-leaves-grow",
        title: "Decoys as audiences grow",
        story: "Greedy gets six joins however large the real audiences are. Selective’s share grows with them.",
        link: "audience=decoys&groups=14&panes=greedy,selective:constants=classroom&vary=leaves:4,8,16,32,64&trials=40",
    },
];
