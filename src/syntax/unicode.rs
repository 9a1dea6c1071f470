//! What Scheme asks of Unicode that the standard library does not answer directly.

/// The zero of each run of ten decimal digits.
const ZEROS: &[u32] = &[
    0x30, 0x660, 0x6F0, 0x7C0, 0x966, 0x9E6, 0xA66, 0xAE6, 0xB66, 0xBE6, 0xC66, 0xCE6, 0xD66,
    0xDE6, 0xE50, 0xED0, 0xF20, 0x1040, 0x1090, 0x17E0, 0x1810, 0x1946, 0x19D0, 0x1A80, 0x1A90,
    0x1B50, 0x1BB0, 0x1C40, 0x1C50, 0xA620, 0xA8D0, 0xA900, 0xA9D0, 0xA9F0, 0xAA50, 0xABF0, 0xFF10,
    0x104A0, 0x10D30, 0x10D40, 0x11066, 0x110F0, 0x11136, 0x111D0, 0x112F0, 0x11450, 0x114D0,
    0x11650, 0x116C0, 0x116D0, 0x116DA, 0x11730, 0x118E0, 0x11950, 0x11BF0, 0x11C50, 0x11D50,
    0x11DA0, 0x11DE0, 0x11F50, 0x16130, 0x16A60, 0x16AC0, 0x16B50, 0x16D70, 0x1CCF0, 0x1D7CE,
    0x1D7D8, 0x1D7E2, 0x1D7EC, 0x1D7F6, 0x1E140, 0x1E2F0, 0x1E4F0, 0x1E5F1, 0x1E950, 0x1FBF0,
];

/// The value of a decimal digit of any script.
pub fn digit_value(character: char) -> Option<usize> {
    let code = u32::from(character);
    let zero = ZEROS[..ZEROS.partition_point(|&zero| zero <= code)].last()?;
    Some((code - zero) as usize).filter(|&value| value < 10)
}

/// The result of a case mapping, unless it is several characters.
fn single(mut mapped: impl ExactSizeIterator<Item = char>) -> Option<char> {
    if mapped.len() == 1 { mapped.next() } else { None }
}

pub fn upcase(character: char) -> char {
    single(character.to_uppercase()).unwrap_or(character)
}

pub fn downcase(character: char) -> char {
    // Only the dotted capital I gives two characters, and the first is its simple mapping.
    character.to_lowercase().next().unwrap_or(character)
}

/// Simple case folding: one character for each.
pub fn fold(character: char) -> char {
    match character {
        '\0'..='\x7F' => character.to_ascii_lowercase(),
        'İ' | 'ı' => character,
        // Cherokee, alone, folds to upper case.
        '\u{13A0}'..='\u{13FD}' | '\u{AB70}'..='\u{ABBF}' => upcase(character),
        _ => downcase(upcase(character)),
    }
}

/// Full case folding, in which `ß` becomes `ss`.
pub fn fold_fully(character: char) -> impl Iterator<Item = char> {
    let expanded = character.to_lowercase().flat_map(char::to_uppercase);
    expanded.map(move |each| fold(if character == 'ı' { character } else { each }))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_digit_is_numeric() {
        assert!(ZEROS.is_sorted());
        let digits = (char::MIN..=char::MAX).filter(|&each| digit_value(each).is_some());
        assert_eq!(digits.filter(|each| each.is_numeric()).count(), ZEROS.len() * 10);
    }

    #[test]
    fn folding_twice_changes_nothing() {
        for character in char::MIN..='\u{1F000}' {
            assert_eq!(fold(fold(character)), fold(character));
            assert!(fold_fully(character).flat_map(fold_fully).eq(fold_fully(character)));
        }
    }
}
