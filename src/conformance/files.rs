//! Files in the shapes that people in this field publish: each is read rightly, with a note on any guess, or refused by name.

mod samples;
mod workbooks;

use serde_json::{Value, json};

use super::support::{open, sample, scenario};
use crate::import::Imported;
use crate::labs;
use crate::scenario::Scenario;
use crate::scenario::report::{Detail, report};

fn opened(lab: &str, bytes: impl AsRef<[u8]>) -> Imported {
    let bytes = bytes.as_ref();
    open("file", bytes, Some(&scenario(&format!("lab={lab}"))))
        .unwrap_or_else(|error| panic!("{error}\n{}", String::from_utf8_lossy(bytes)))
}

fn input_of(imported: &Imported) -> Value {
    imported.scenario.input.parts().clone().into()
}

/// The value at a JSON pointer into the input is as expected, and some note has these words.
fn assert_read(lab: &str, bytes: impl AsRef<[u8]>, pointer: &str, expected: Value, note: &str) {
    let imported = opened(lab, &bytes);
    let text = String::from_utf8_lossy(bytes.as_ref());
    assert_eq!(
        input_of(&imported).pointer(pointer),
        Some(&expected),
        "{text}"
    );
    assert!(
        imported.notes.join(" ").contains(note),
        "{text}: {:?}",
        imported.notes
    );
}

fn refusal(lab: &str, bytes: impl AsRef<[u8]>) -> String {
    let opened = open(
        "file",
        bytes.as_ref(),
        Some(&scenario(&format!("lab={lab}"))),
    );
    opened
        .err()
        .unwrap_or_else(|| panic!("{lab} opens {}", String::from_utf8_lossy(bytes.as_ref())))
        .to_string()
}

#[test]
fn a_makespan_benchmark_gives_its_machines_and_its_jobs() {
    let expected = json!({ "speeds": [1, 1], "sizes": [3, 3, 2, 2, 2] });
    for text in [
        "2\n5\n3\n3\n2\n2\n2\n",
        "2 5\n3 3 2 2 2",
        " 2\r\n 5\r\n3\t3\t2\t2\t2\t\r\n\r\n",
        "2 5 3 3 2 2 2 0",
    ] {
        assert_read(
            "machines",
            text,
            "",
            expected.clone(),
            "2 identical machines and 5 jobs",
        );
    }
    assert_read(
        "bins",
        "2\n5\n3\n3\n2\n2\n2\n6",
        "",
        expected,
        "6, was taken as the known optimum",
    );
    let offline =
        &report(&opened("machines", "2 5 3 3 2 2 2").scenario, Detail::Full).unwrap()["offline"];
    assert_eq!(*offline, json!({ "kind": "exact", "value": 6 }));
    assert!(
        refusal("machines", "fast,slow\n-,-\n1,2")
            .contains("line 2: this job can run on no machine")
    );
    assert_read(
        "machines",
        "2,2\n3,4\n5,6",
        "/loads",
        json!([[2, 2], [3, 4], [5, 6]]),
        "Each row is a job",
    );
    assert_read(
        "machines",
        "2 4\n3 4\n5 6",
        "/loads",
        json!([[2, 4], [3, 4], [5, 6]]),
        "Each row is a job",
    );
}

#[test]
fn a_single_column_of_numbers_is_the_jobs_sizes() {
    for (text, note) in [
        (
            "task,Duration (min)\nboil,7\npeel,1.5",
            "“Duration (min)” was taken as “size”",
        ),
        (
            "job id,arrival,runtime\n1,0,7\n2,3,1.5",
            "Ignored the columns “job id” and “arrival”",
        ),
        (
            "job,minutes,who\n1,7,me\n2,1.5,you",
            "each was taken as a job’s size",
        ),
        ("minutes\n7\n1.5", "each was taken as a job’s size"),
        ("7\n1.5", "each was taken as a job’s size"),
        ("name size\nboil 7\npeel 1.5", "Opened 2 jobs"),
        (
            "job;size;\"to\ndo\"\nboil;7;\"pot, lid\nsalt, oil\nfork, bowl\"\npeel;1,5;\"knife, bin\ncloth, soap\"",
            "Opened 2 jobs",
        ),
        (
            "job,size,note\nboil,7,\"pot, lid\nsalt, oil\nfork, bowl\"\npeel,1.5,",
            "Opened 2 jobs",
        ),
    ] {
        assert_read("machines", text, "", json!({ "sizes": [7, 1.5] }), note);
    }
}

#[test]
fn a_list_of_words_needs_no_header_and_may_hold_the_word_key() {
    for (text, keys) in [
        ("oak\nelm\n", json!(["oak", "elm"])),
        (
            "oak\nkey\nlookup\nelm",
            json!(["oak", "key", "lookup", "elm"]),
        ),
        ("size\nfrom\nto", json!(["size", "from", "to"])),
        (
            "graph\nnode\nSmith, J.",
            json!(["graph", "node", "Smith, J."]),
        ),
        ("room 1\nroom 2", json!(["room 1", "room 2"])),
        ("2\n3\n14\n15\n92", json!(["2", "3", "14", "15", "92"])),
    ] {
        assert_read("hashing", text, "/keys", keys, "no header");
    }
    for text in [
        "Key\noak\nkey",
        "Trees\n\nkey\noak\nkey",
        "My own trees\nkey\noak\nkey",
        "id,word\n1,oak\n2,key",
        "key,\noak,\nkey,",
    ] {
        assert_read(
            "hashing",
            text,
            "/keys",
            json!(["oak", "key"]),
            "Opened 2 keys",
        );
    }
    assert_eq!(opened("hashing", "size\n4\n2").scenario.lab.id, "machines");
}

#[test]
fn two_ends_and_an_amount_are_requests_with_a_note_on_links() {
    for (lab, text) in [
        ("routing", "src,dst,bw\n1,4,6"),
        ("bins", "From;To;Volume\n1;4;6"),
        ("routing", "source,target,bandwidth\n1,4,6"),
    ] {
        assert_read(
            lab,
            text,
            "/requests",
            json!([{ "terminals": [1, 4], "bandwidth": 6 }]),
            "to “capacity”",
        );
    }
    assert_read(
        "routing",
        "from,to,capacity,traffic\n1,4,6,2",
        "/network/edges/0/capacity",
        json!(6),
        "Ignored the column “traffic”",
    );
}

#[test]
fn a_list_of_links_is_read_with_its_direction() {
    let gephi = "Source,Target,Type,Id,Label,Weight\nx,y,Directed,0,,3\ny,z,Directed,1,,4";
    assert_read(
        "routing",
        gephi,
        "/network/directed",
        json!(true),
        "it is directed",
    );
    assert_read(
        "routing",
        gephi.replace("Directed", "Undirected"),
        "/network/directed",
        json!(false),
        "name it “capacity”",
    );
    assert_read(
        "routing",
        gephi.replace("Directed", "fibre"),
        "/network/directed",
        json!(false),
        "taken as undirected",
    );
    assert!(
        refusal("routing", gephi.replacen("Directed", "Undirected", 1))
            .contains("line 3: the file mixes")
    );

    let path = json!([{ "from": 0, "to": 1 }, { "from": 1, "to": 2 }]);
    for (lab, text) in [
        (
            "spread",
            "# A small graph\n# FromNodeId\tToNodeId\n5\t6\n6\t9",
        ),
        ("routing", "5 6\n\n6   9 # the last"),
        ("routing", "% sym\n5,6\n6,9"),
        ("multicast", "ash elm {}\nelm oak {'weight': 2}"),
    ] {
        assert_read(
            lab,
            text,
            "/network/edges",
            path.clone(),
            "each line was taken as a link",
        );
    }
    assert_read(
        "routing",
        "# Directed graph: roads\n5 6\n6 9",
        "/network/directed",
        json!(true),
        "it is directed",
    );
    for text in ["5 6 2.5\n6 9 4", "5 6 {'capacity': 2.5, 'cost': 1}\n6 9 {}"] {
        assert_read(
            "routing",
            text,
            "/network/edges/0/capacity",
            json!(2.5),
            "taken as its capacity",
        );
    }
    assert!(refusal("routing", "town,city\nash,elm").contains("not a table with a known header"));
}

#[test]
fn networkx_json_and_yed_drawings_keep_their_names_and_places() {
    let nodes = json!([{ "id": 4, "name": "Up", "pos": [0, 2] }, { "id": [0, 1], "x": 1, "y": 0 }]);
    let expected = json!({
        "directed": false,
        "nodes": [{ "label": "Up", "x": 0, "y": 2 }, { "label": "[0,1]", "x": 1, "y": 0 }],
        "edges": [{ "from": 1, "to": 0, "capacity": 8 }],
    });
    for key in ["edges", "links"] {
        let file = json!({ "directed": false, "graph": {}, "nodes": nodes, key: [{ "source": [0, 1], "target": 4, "capacity": 8 }] });
        assert_read(
            "bins",
            file.to_string(),
            "/network",
            expected.clone(),
            "2 nodes and 1 link",
        );
    }
    assert!(
        refusal(
            "routing",
            r#"{"nodes": [{"id": 1}], "links": [{"source": 1, "target": 2}]}"#
        )
        .contains("links[0]: an edge’s target is “2”")
    );

    let shape = |id: &str, y: u32| {
        format!(
            "<node id='{id}'><data key='g'><y:ShapeNode><y:Geometry x='0' y='{y}' width='20' height='10'/><y:NodeLabel>{id} floor<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node>"
        )
    };
    let drawing = format!(
        "<graphml xmlns:y='y'><graph edgedefault='directed'>{}{}<edge source='top' target='ground'/></graph></graphml>",
        shape("top", 0),
        shape("ground", 50)
    );
    let nodes = json!([{ "label": "top floor", "x": 10, "y": -5 }, { "label": "ground floor", "x": 10, "y": -55 }]);
    assert_read(
        "routing",
        drawing,
        "/network/nodes",
        nodes,
        "it is directed",
    );
}

#[test]
fn entities_are_read_alike_in_gml_and_xml() {
    let written = "K&ouml;ln &amp; &#X3a9;&#937; &lt;&euro;&gt; &amp;lt;";
    let label = "Köln & ΩΩ <€> &lt;";
    assert_read(
        "routing",
        format!("graph [ node [ id 0 label \"{written}\" ] node [ id 1 ] ]"),
        "/network/nodes/0/label",
        json!(label),
        "",
    );
    let graphml = |prologue: &str, label: &str| {
        format!(
            "{prologue}<graphml><key id='label'/><graph><node id='0'><data key='label'>{label}</data></node><node id='1'/></graph></graphml>"
        )
    };
    for (file, label) in [
        (graphml("", &written.replace("#X", "#x")), label),
        (graphml("", "<![CDATA[&ouml;]]>&ouml;"), "&ouml;ö"),
        (
            graphml("<!DOCTYPE graphml [<!ENTITY copy 'K&#246;ln'>]>", "&copy;"),
            "Köln",
        ),
    ] {
        assert_read("routing", file, "/network/nodes/0/label", json!(label), "");
    }
    let long = format!("<!DOCTYPE graphml [<!ENTITY a '{}'>]>", "x".repeat(10_000));
    assert!(
        refusal("routing", graphml(&long, &"&a;".repeat(10_000)))
            .contains("could expand to more than 16 MB")
    );
    assert!(
        refusal(
            "routing",
            graphml("<!DOCTYPE graphml [<!ENTITY a SYSTEM 'other.xml'>]>", "&a;")
        )
        .contains("“a” is not plain text")
    );
}

#[test]
fn a_traffic_matrix_goes_onto_the_open_network_by_name() {
    let matrix = "<network><networkStructure><nodes><node id='Oak'/><node id='Ash'/><node id='Fir'/></nodes><links/></networkStructure>\
        <demands><demand><source>Oak</source><target>Ash</target><demandValue>0.5</demandValue></demand></demands></network>";
    let network = opened("routing", "from,to\nAsh,Elm\nElm,Oak").scenario;
    let with_demands = open("matrix", matrix.as_bytes(), Some(&network)).unwrap();
    assert_eq!(
        input_of(&with_demands)["requests"],
        json!([{ "terminals": [2, 0], "bandwidth": 0.5 }])
    );
    assert_eq!(
        input_of(&with_demands)["network"],
        network.input.parts()["network"]
    );
    assert!(refusal("routing", matrix).contains("node called “Oak”. Open the network"));
}

#[test]
fn traces_run_forwards_in_time_without_their_totals() {
    for (text, note) in [
        (
            "Row Labels,a,b,Grand Total\n1,1,2,3\n2,3,4,7\n3,5,,5\nGrand Total,9,6,15",
            "“Grand Total”",
        ),
        (
            "Sum of hits,Column Labels\nRow Labels,Jan,Feb,Mar,Grand Total\na,1,3,5,9\nb,2,4,0,6\nGrand Total,3,7,5,15",
            "Each row is an item",
        ),
        (
            "day,a,b,All\n1,1,2,3\n2,3,4,7\n3,5,0,5\nAll,9,6,15",
            "holds totals",
        ),
        (
            "day,a,b\n1,1,2\n2,3,4\n3,5,0\nRazem,9,6",
            "“Razem” holds totals",
        ),
        (
            "When,Hits\nday,a,b,remarks\n1,1,2,\n2,3,4,checked\n3,5,0,",
            "“remarks”",
        ),
        (
            "```csv\nday,a,b\n1,1,2\n2,3,4\n3,5,0\n```",
            "Each row is a round",
        ),
        (
            "date,a,b\n2023-01-09,5,0\n2023-01-08,3,4\n2023-01-07,1,2",
            "reversed",
        ),
        ("page,2021,2020,2019\na,5,3,1\nb,0,4,2", "reversed"),
        (
            "month,a,b\nFebruary,3,4\nJanuary,1,2\nMarch,5,0",
            "order of time",
        ),
        (
            "month,page,hits\nApr 2024,a,5\nDec 2023,a,1\nDec 2023,b,2\nJan 2024,a,3\nJan 2024,b,4",
            "order of time",
        ),
        (
            "time,page,hits\n2023-06-01T08:00-04:00,a,5\n2023-06-01T11:00+02:00,a,1\n2023-06-01T09:00Z,b,2\n2023-06-01T10:00Z,a,3\n2023-06-01T10:00Z,b,4",
            "order of time",
        ),
        (
            "date,a,b\n1/2/2023,1,2\n2/1/2023,3,4\n3/1/2023,5,0",
            "keep the file’s order",
        ),
        ("week,a,b\n1,1,2\n2,3,4\n3,5,NaN", "counts as 0"),
        (
            "Team,Service,Kind,1,2,3\nred,mail,cron,1,3,5\nred,chat,web,2,4,0",
            "first 3 columns",
        ),
    ] {
        assert_read(
            "spread",
            text,
            "/loads",
            json!([[1, 2], [3, 4], [5, 0]]),
            note,
        );
    }
    assert!(
        refusal("spread", "day,a,b\n1,about 5,2\n2,3,4\n3,5,0")
            .contains("line 2: “a”: “about 5” is not a number")
    );
    assert!(refusal("spread", "day,a,b\n-,-,-\n1,3,4").contains("line 2: it has no load at all"));
    assert_read(
        "spread",
        "hour,a\n22,1\n23,2\n0,3\n1,4",
        "/loads",
        json!([[1], [2], [3], [4]]),
        "keep the file’s order",
    );
    assert_read(
        "spread",
        "week,a,b\n1,1,2\n2,NA,NA\n3,,",
        "/loads",
        json!([[1, 2], [0, 0], [0, 0]]),
        "in 4 places",
    );
}

#[test]
fn a_format_that_is_not_read_is_refused_by_name_in_every_lab() {
    let files: [(&[u8], &str); 13] = [
        (b"digraph G {\n1 -> 2;\n2 -> 3;\n}", "(DOT)"),
        (
            b"/* made by hand */\nstrict graph \"two words\"\n{ graph [rankdir=LR]; a -- b }",
            "(DOT)",
        ),
        (
            b"33D32945 STP File, STP Format Version 1.0\nSECTION Comment\nEND",
            "(STP)",
        ),
        (b"SECTION Graph\nNodes 2\nEdges 1\nE 1 2 5\nEND", "(STP)"),
        (b"4\n100\n60\n50\n30\n20\n", "BPPLIB"),
        (b"3\r\n100\r\n60\t2\r\n50\t1\r\n30\t4\r\n", "BPPLIB"),
        (b"1\n u2_00\n 150 2 1\n42\n69", "OR-Library"),
        (b"c a comment\np edge 2 1\ne 1 2", "DIMACS"),
        (b"*Vertices 2\n*Edges\n1 2", "Pajek"),
        (
            b"%%MatrixMarket matrix coordinate\n2 2 1\n1 2",
            "Matrix Market",
        ),
        (b"[3, 4, 5]", "JSON list"),
        (b"<gexf><graph/></gexf>", "“gexf”"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "(.xls)"),
    ];
    let steiner = ["track1-instance001", "track2-instance027"]
        .map(|name| sample(&format!("steiner/pace2018-{name}.gr")));
    for (bytes, name) in files
        .into_iter()
        .chain(steiner.iter().flatten().map(|bytes| (&bytes[..], "(STP)")))
    {
        for lab in labs::ALL {
            let refusal = refusal(lab.id, bytes);
            assert!(
                refusal.contains(name) && refusal.contains("Binsight reads networks (GraphML, GML"),
                "{refusal}"
            );
        }
    }
}
