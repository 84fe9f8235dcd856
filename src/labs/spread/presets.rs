use crate::engine::Preset;

pub(super) const ALL: &[Preset] = &[
    Preset {
        id: "order-matters",
        title: "The order matters",
        story: "Items are web content, and every further copy costs a server memory. Heavy items first fill servers early, and push the rest around: see the chart below the stage.",
        link: "items=30&buckets=6&rounds=4",
    },
    Preset {
        id: "three-baselines",
        title: "Three obvious ways",
        story: "Staying put makes no copies, and overloads. Filling in turn never overloads, and copies a lot. Lightest first never overloads, and copies little.",
        link: "items=200&buckets=6&rounds=8&panes=first-choice,sequential-fill,lightest-first",
    },
    Preset {
        id: "drift",
        title: "Slow drift",
        story: "Demand changes only a little, yet every boundary of sequential fill creeps across the light items.",
        link: "demand=drift&items=80&rounds=8&panes=sequential-fill,lightest-first",
    },
    Preset {
        id: "flash-crowd",
        title: "A flash crowd",
        story: "In round 3 the coldest item takes half of all demand. It must be copied to several servers. Lightest first copies little else.",
        link: "demand=flash-crowd&items=40&rounds=6",
    },
    Preset {
        id: "heavy-item",
        title: "A moving heavy item",
        story: "With nothing to spare, each round’s heavy item needs every server. No rule, online or not, gets below t(m − 1) = 16.",
        link: "demand=heavy-item&items=8&buckets=5&rounds=4&epsilon=0&panes=lightest-first,offline-rounding",
    },
    Preset {
        id: "adversary",
        title: "An adversary that looks (Example 2.1)",
        story: "It sees where the copies are, and then asks only for what one server holds. Now the spread grows with the number of items.",
        link: "demand=adversary&items=60&panes=lightest-first",
    },
    Preset {
        id: "unequal",
        title: "Unequal servers (Theorem 2.10)",
        story: "Virtual buckets has the proof, and shreds heavy items. Drawing each order by capacity has none, and does far better.",
        link: "servers=unequal&items=60&buckets=4&rounds=6&panes=lightest-first,virtual-buckets,weighted-order",
    },
    Preset {
        id: "two-resources",
        title: "Two resources (Algorithm 2.11)",
        story: "Each item needs bandwidth and processor time. The paper’s constant cuts nearly all of them; a tenth of it still fits.",
        link: "dimensions=2&items=160&buckets=5&rounds=3&panes=even-split,even-split:constant=27",
    },
    Preset {
        id: "wedge",
        title: "Greedy wedges",
        story: "The first item fills one resource of a server, and so locks up the other. Even split serves both items.",
        link: "demand=wedge&panes=lightest-first,even-split",
    },
    Preset {
        id: "impossible",
        title: "Nothing can serve it (Remark 3.3)",
        story: "Both resources add up exactly. But each server is short of one, and can take only two thirds of an item.",
        link: "demand=impossible&panes=lightest-first,sequential-fill",
    },
    Preset {
        id: "offline",
        title: "Knowing the future (Theorem 3.2)",
        story: "Offline, one assignment serves every round, with at most t(m − 1) further copies. It loads all servers alike, makes no use of the room to spare, and here it loses.",
        link: "items=60&rounds=5&panes=lightest-first,offline-rounding",
    },
    Preset {
        id: "large",
        title: "A hundred thousand items",
        story: "Each column stands for a thousand items. Use ] to go a round at a time.",
        link: "items=100000&buckets=50&rounds=20",
    },
    Preset {
        id: "flat",
        title: "Spread stays flat",
        story: "As the items grow a thousandfold, the baselines’ spread grows with them. Lightest first’s does not.",
        link: "buckets=10&rounds=20&panes=sequential-fill,heaviest-first,lightest-first&vary=items:30,100,300,1000,3000,1e4,3e4&trials=8&axes=log-log",
    },
];
