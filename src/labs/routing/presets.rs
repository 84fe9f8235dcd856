use crate::engine::Preset;

pub(super) const ALL: &[Preset] = &[
    Preset {
        id: "coast-to-coast",
        title: "Coast to coast",
        story: "Shortest routes pile onto the same few links. Prices that grow with load send some requests the long way round.",
        link: "seed=23&requests=60&bandwidth=6",
    },
    Preset {
        id: "doubling",
        title: "Guessing the optimum",
        story: "Λ starts far too low. Each time a link would pass the ceiling, Λ doubles and the phase’s loads are forgotten.",
        link: "network=grid&nodes=12&requests=90&bandwidth=3&panes=assign-route:estimate=0.005,assign-route:estimate=1&view.colour=phase",
    },
    Preset {
        id: "grid",
        title: "Three routers on a grid",
        story: "On random traffic, prices beat fewest hops by far, and are about level with simply avoiding the busiest link.",
        link: "network=grid&requests=120&panes=fewest-hops,least-congested,assign-route&view.offline=shown",
    },
    Preset {
        id: "ring",
        title: "The ring that fools least congested",
        story: "To spare one link, least congested goes right round the ring and loads all the others. Prices see the whole cost.",
        link: "network=ring&nodes=10&bandwidth=1&capacity=1&traffic=neighbours&panes=least-congested,assign-route",
    },
    Preset {
        id: "adversary",
        title: "The adversary",
        story: "It always asks for the half that is busier. Offline, no link carries more than one request; online, every router loses.",
        link: "nodes=16&traffic=adversary",
    },
    Preset {
        id: "prices-lose",
        title: "Where prices lose",
        story: "A detour taken now uses links that later requests need. On this input the shortest routes end less congested.",
        link: "seed=16&network=ring&nodes=8&requests=24&bandwidth=10",
    },
    Preset {
        id: "multicast",
        title: "Trees for conferences",
        story: "Each request joins four sites, over a tree that costs at most twice the cheapest.",
        link: "network=nsfnet&requests=30&terminals=4&panes=fewest-hops,assign-route",
    },
    Preset {
        id: "data-centre",
        title: "A fat tree",
        story: "Many routes are equally short. Fewest hops always takes the same one; prices spread the load over them all.",
        link: "network=fat-tree&requests=60&sizes=mixed",
    },
    Preset {
        id: "hot-spot",
        title: "A hot spot in a big network",
        story: "Half the requests end at one node. Drag to pan, and zoom in to read the links.",
        link: "network=geometric&nodes=120&requests=400&bandwidth=1&traffic=hot-spot",
    },
    Preset {
        id: "islands",
        title: "No path at all",
        story: "Nothing joins the two islands, so a request from one to the other is refused, whatever the router.",
        link: "network=islands&nodes=12&requests=30&panes=fewest-hops,least-congested,assign-route",
    },
    Preset {
        id: "lower-bound",
        title: "The adversary as n grows",
        story: "The optimum stays at 100%. Both routers lose one step each time n doubles, which is the Ω(log n) that no router escapes.",
        link: "traffic=adversary&panes=least-congested,assign-route&vary=nodes:4,8,16,32,64,128&trials=1&axes=log-x",
    },
];
