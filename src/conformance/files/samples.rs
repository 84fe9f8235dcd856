//! The sample files. The test skips when they are absent.

use serde_json::{Value, json};

use super::{assert_read, input_of, opened};
use crate::conformance::support::{open, sample};

#[test]
fn the_sample_cases_are_read_as_their_list_says() {
    let requests = |pairs: &[(u32, u32, f64)]| -> Value {
        pairs
            .iter()
            .map(|&(from, to, size)| json!({ "terminals": [from, to], "bandwidth": crate::base::json::number(size) }))
            .collect()
    };
    for (name, lab, pointer, expected) in [
        (
            "makespan-benchmark.txt",
            "machines",
            "",
            json!({ "speeds": [1, 1, 1], "sizes": [5, 5, 4, 4, 3, 3, 3] }),
        ),
        (
            "job-durations.csv",
            "machines",
            "/sizes",
            json!([4, 3, 2, 5]),
        ),
        ("quoted-lines.csv", "machines", "/sizes", json!([4, 3])),
        ("jobs.xlsx", "machines", "/sizes", json!([4, 3, 2.5])),
        ("words.txt", "hashing", "/keys/3", json!("meadow")),
        ("words-with-key.txt", "hashing", "/keys/4", json!("meadow")),
        (
            "demands.csv",
            "routing",
            "/requests",
            requests(&[(0, 5, 7.0), (3, 9, 2.0)]),
        ),
        (
            "links-or-requests.csv",
            "routing",
            "/requests/3/bandwidth",
            json!(40),
        ),
        (
            "directed-edges.csv",
            "routing",
            "/network/directed",
            json!(true),
        ),
        (
            "plain-edges.txt",
            "routing",
            "/network/edges/3",
            json!({ "from": 3, "to": 0 }),
        ),
        (
            "node-link.json",
            "routing",
            "/network/nodes/2",
            json!({ "label": "West", "x": -1, "y": 0 }),
        ),
        (
            "drawn-in-yed.graphml",
            "routing",
            "/network/nodes/0",
            json!({ "label": "Top", "x": 15, "y": -15 }),
        ),
        (
            "pivot.csv",
            "spread",
            "/loads",
            json!([[5, 3, 2], [4, 4, 1], [6, 1, 1]]),
        ),
        (
            "newest-first.csv",
            "spread",
            "/loads",
            json!([[10, 1], [20, 2], [30, 3]]),
        ),
        ("offsets.csv", "spread", "/loads", json!([[10], [20], [30]])),
        (
            "gaps.csv",
            "spread",
            "/loads",
            json!([[5, 0], [4, 2], [0, 1]]),
        ),
        (
            "several-name-columns.csv",
            "spread",
            "/loads",
            json!([[5, 0, 2], [5, 1, 0], [0, 1, 0], [0, 1, 9]]),
        ),
    ] {
        let Some(bytes) = sample(&format!("cases/{name}")) else {
            return;
        };
        assert_read(lab, bytes, pointer, expected, "Opened");
    }
    let Some(matrix) = sample("cases/demands-only.xml") else {
        return;
    };
    let network = opened("routing", "from,to\nA,B\nB,C").scenario;
    assert_eq!(
        input_of(&open("matrix", &matrix, Some(&network)).unwrap())["requests"],
        requests(&[(0, 1, 1.5), (2, 1, 2.5)])
    );
}
