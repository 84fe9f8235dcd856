//! Two American research backbones: each site's city with its longitude and latitude, and the links.

pub(super) struct Backbone {
    pub(super) sites: &'static [(&'static str, f64, f64)],
    pub(super) links: &'static [(u32, u32)],
}

/// Internet2's Abilene, as it stood from 2003.
#[rustfmt::skip]
pub(super) const ABILENE: Backbone = Backbone {
    sites: &[
        ("Seattle", -122.3, 47.6), ("Sunnyvale", -122.0, 37.4), ("Los Angeles", -118.2, 34.1), ("Denver", -105.0, 39.7),
        ("Kansas City", -94.6, 39.1), ("Houston", -95.4, 29.8), ("Chicago", -87.6, 41.9), ("Indianapolis", -86.2, 39.8),
        ("Atlanta", -84.4, 33.7), ("Washington", -77.0, 38.9), ("New York", -74.0, 40.7),
    ],
    links: &[
        (0, 1), (0, 3), (1, 2), (1, 3), (2, 5), (3, 4), (4, 5), (4, 7), (5, 8), (6, 7), (6, 10), (7, 8), (8, 9), (9, 10),
    ],
};

/// NSFNET's T1 backbone of 1991, in the form with 14 sites and 21 links that routing studies use.
#[rustfmt::skip]
pub(super) const NSFNET: Backbone = Backbone {
    sites: &[
        ("Seattle", -122.3, 47.6), ("Palo Alto", -122.1, 37.4), ("San Diego", -117.2, 32.7), ("Salt Lake City", -111.9, 40.8),
        ("Boulder", -105.3, 40.0), ("Houston", -95.4, 29.8), ("Lincoln", -96.7, 40.8), ("Champaign", -88.2, 40.1),
        ("Pittsburgh", -80.0, 40.4), ("Atlanta", -84.4, 33.7), ("Ann Arbor", -83.7, 42.3), ("Ithaca", -76.5, 42.4),
        ("Princeton", -74.7, 40.4), ("College Park", -76.9, 39.0),
    ],
    links: &[
        (0, 1), (0, 2), (0, 7), (1, 2), (1, 3), (2, 5), (3, 4), (3, 10), (4, 5), (4, 6), (5, 9), (5, 13), (6, 7), (7, 8),
        (8, 9), (8, 11), (8, 12), (10, 11), (10, 12), (11, 13), (12, 13),
    ],
};
