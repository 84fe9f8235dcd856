use crate::engine::Preset;

pub(super) const ALL: &[Preset] = &[
    Preset {
        id: "multiplexing",
        title: "Bursts seldom meet",
        story: "Each item is on a tenth of the time. Five peaks fill a bin, yet 19 items can share one and overflow less than 1% of the time.",
        link: "mix=identical&items=36&on=0.1&peak=0.2&panes=peak-fit,exact-fit",
    },
    Preset {
        id: "unsafe",
        title: "Too good to be true",
        story: "A bin is safe with 101 of these. Effective bandwidth lets in 170 and the mean 200. Pause at the end, and watch them spill.",
        link: "mix=identical&items=200&overflow=0.001&panes=exact-fit,effective-fit,mean-fit",
    },
    Preset {
        id: "paper-wins",
        title: "Rare bursts: the paper wins",
        story: "Sorted into classes, rare bursts share a bin with no probability computed. Fitting by peak wastes most of each bin.",
        link: "mix=rare&items=60",
    },
    Preset {
        id: "paper-loses",
        title: "Frequent bursts: the paper loses",
        story: "The budgets that make the proof work are cautious, and each class leaves a bin half full. Plain peaks do better here.",
        link: "mix=frequent&items=40",
    },
    Preset {
        id: "incompressible",
        title: "Two kinds that must not mix (Theorem 2.3)",
        story: "Each kind fits one bin by itself. Mixed, they need ten, and no two of those ten can be merged. Exact fit, which tries every bin, is not fooled.",
        link: "mix=incompressible&panes=exact-fit,next-fit",
    },
    Preset {
        id: "primes",
        title: "The price of classes (Theorem 4.15)",
        story: "One item of each of the four sizes would fit a bin together. Keeping classes apart takes 1.9 times as many bins as that.",
        link: "mix=primes&items=48&overflow=0.001&panes=exact-fit,classed",
    },
    Preset {
        id: "relaxed",
        title: "What relaxing buys",
        story: "With a tiny p there is a normal class between small and large. Giving up a little size packs it by effective bandwidth.",
        link: "mix=slight&items=120&overflow=1e-9&panes=classed,relaxed-both,relaxed-size",
    },
    Preset {
        id: "high-low",
        title: "Never quite off (Corollary 5.5)",
        story: "These items have a low rate between bursts. The cover sees them all first, and fills one knapsack after another.",
        link: "mix=high-low&items=40&panes=peak-fit,knapsack-cover",
    },
    Preset {
        id: "oversize",
        title: "Larger than a bin",
        story: "A burst larger than the bin is fine if it is on at most p of the time. If it is on more, nothing can pack it.",
        link: "mix=oversize&items=14&panes=classed,exact-fit&view.offline=shown",
    },
    Preset {
        id: "thousand",
        title: "A thousand items",
        story: "Each sliver is a bin. The paper’s packer needs no probabilities, and lands between the peaks and the exact check.",
        link: "mix=rare&items=1000&panes=peak-fit,classed,exact-fit",
    },
    Preset {
        id: "price-of-safety",
        title: "The price of a smaller p",
        story: "The safer a bin must be, the less there is to gain from bursts that seldom meet.",
        link: "mix=rare&items=200&panes=peak-fit,classed,exact-fit&vary=overflow:1e-8,1e-6,1e-4,0.01,0.1&trials=10&axes=log-x",
    },
];
