//! Bytes to text, as editors and spreadsheets really save it.

use crate::base::{Result, fail};

/// Windows-1252's characters for the bytes 0x80 to 0x9F; elsewhere it equals Latin-1. A library for
/// this one table would add a hundred kilobytes of other encodings to the download.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// Reads UTF-8 and UTF-16, with or without a byte-order mark, and anything else as Windows-1252. Lines end in LF.
pub(super) fn decode(bytes: &[u8]) -> Result<String> {
    let text = match bytes {
        [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => utf16(bytes, u16::from_le_bytes)?,
        [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => utf16(bytes, u16::from_be_bytes)?,
        _ => {
            std::str::from_utf8(bytes).map_or_else(|_| bytes.iter().copied().map(windows_1252).collect(), str::to_owned)
        }
    };
    // DOS programs end a file with Ctrl-Z.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']);
    if text.contains('\0') {
        fail!("this is not a text file. If it is an archive, unpack it first.");
    }
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String> {
    let units = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]));
    let Ok(text) = char::decode_utf16(units).collect() else { fail!("it starts like UTF-16 text, but is not.") };
    Ok(text)
}

fn windows_1252(byte: u8) -> char {
    byte.checked_sub(0x80).and_then(|index| WINDOWS_1252.chars().nth(index.into())).unwrap_or(byte.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_reads_alike() {
        let text = "<Zürich €>";
        let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        let marked = [
            [&[0xff, 0xfe], &little[..]].concat(),
            [&[0xfe, 0xff], &big[..]].concat(),
            format!("\u{feff}{text}").into_bytes(),
        ];
        for bytes in marked.into_iter().chain([little, big, b"<Z\xfcrich \x80>".to_vec()]) {
            assert_eq!(decode(&bytes).unwrap(), text);
        }
        assert!(decode(b"PK\x03\x04\0\0junk").is_err());
    }
}
