//! Excel workbooks, whole and damaged.

use std::io::{Cursor, Write};

use proptest::prelude::*;
use serde_json::json;

use super::{assert_read, refusal};
use crate::conformance::support::{cases, open};
use crate::labs;
use crate::scenario::Scenario;

/// A workbook whose last sheet has these rows. A cell with style 1 is a date.
fn workbook(rows: &str) -> Vec<u8> {
    let sheet = |rows: &str| format!("<worksheet><sheetData>{rows}</sheetData></worksheet>");
    let relation = |id: u32, kind: &str, target: &str| {
        format!(
            "<Relationship Id='r{id}' Type='http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}' Target='{target}'/>"
        )
    };
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in [
        ("_rels/.rels", format!("<Relationships>{}</Relationships>", relation(1, "officeDocument", "xl/workbook.xml"))),
        ("xl/workbook.xml", "<workbook xmlns:r='r'><sheets><sheet name='Blank' r:id='r1'/><sheet name='Data' r:id='r2'/></sheets></workbook>".to_owned()),
        ("xl/_rels/workbook.xml.rels", format!("<Relationships>{}{}</Relationships>", relation(1, "worksheet", "worksheets/1.xml"), relation(2, "worksheet", "worksheets/2.xml"))),
        ("xl/styles.xml", "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/></cellXfs></styleSheet>".to_owned()),
        ("xl/worksheets/1.xml", sheet("")),
        ("xl/worksheets/2.xml", sheet(rows)),
    ] {
        archive.start_file(name, zip::write::SimpleFileOptions::default().compression_level(Some(1))).unwrap();
        archive.write_all(content.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

const DATED_ROWS: &str = "<row r='2'><c r='B2' t='inlineStr'><is><t>date</t></is></c><c r='C2' t='inlineStr'><is><t>a, b</t></is></c></row>\
    <row r='3'><c r='B3' s='1'><v>45353</v></c><c r='C3'><f>0.1+0.2</f><v>0.30000000000000004</v></c></row>\
    <row r='5'><c r='B5' s='1'><v>45352</v></c><c r='C5'><v>1.125</v></c></row>";

#[test]
fn a_workbook_is_read_like_its_csv_and_within_limits() {
    assert_read(
        "spread",
        workbook(DATED_ROWS),
        "/loads",
        json!([[1.125], [0.3]]),
        "The sheet “Data” was read, and not “Blank”",
    );
    assert!(
        refusal("spread", workbook(&DATED_ROWS.replace("1.125", "-1"))).contains("line 5: “a, b”")
    );
    assert!(
        refusal(
            "spread",
            workbook("<row><c r='A1'><v>1</v></c><c r='XFD1048576'><v>1</v></c></row>")
        )
        .contains("Those are the limits")
    );
    assert!(
        refusal("spread", workbook(&" ".repeat(50 << 20))).contains("unpacks to more than 48 MB")
    );
    assert!(refusal("spread", &workbook(DATED_ROWS)[..400]).contains("damaged"));
}

proptest! {
    #![proptest_config(cases(300))]

    #[test]
    fn a_damaged_sheet_opens_or_is_refused_in_words(damage in prop::collection::vec((any::<prop::sample::Index>(), prop::sample::select(vec!["", "9", "999999999999", "-", "e308", "ZZZZ", "<", "'", "s"])), 1..4)) {
        let mut rows = DATED_ROWS.to_owned();
        for (place, text) in damage {
            let start = place.index(rows.len());
            rows.replace_range(start..start + 1, text);
        }
        if let Err(error) = open("file", &workbook(&rows), Some(&Scenario::new(labs::find("spread").unwrap()))) {
            prop_assert!(error.to_string().ends_with('.'), "{error}");
        }
    }
}
