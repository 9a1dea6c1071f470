//! Counts and sizes as people read them.

/// Such as `41,203,118`.
pub fn count(number: u64) -> String {
    let digits = number.to_string();
    let mut text = String::new();
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// Such as `1 element` or `2,000 elements`.
pub fn counted(number: u64, noun: &str) -> String {
    format!("{} {noun}{}", count(number), if number == 1 { "" } else { "s" })
}

/// Such as `256 MiB` or `1.5 GiB`.
pub fn size(bytes: u64) -> String {
    const UNITS: [&str; 5] = ["bytes", "KiB", "MiB", "GiB", "TiB"];
    let power = (bytes.max(1).ilog(1024) as usize).min(UNITS.len() - 1);
    let amount = bytes as f64 / (1_u64 << (10 * power)) as f64;
    let digits = format!("{amount:.*}", usize::from(amount < 100.0));
    format!("{} {}", digits.trim_end_matches(".0"), UNITS[power])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn digits_are_grouped() {
        assert_eq!([0, 999, 1000, 41203118].map(count), ["0", "999", "1,000", "41,203,118"]);
    }

    #[test]
    fn sizes_take_the_largest_unit() {
        let sizes = [0, 1000, 10 << 10, 256 << 20, 3 << 29].map(size);
        assert_eq!(sizes, ["0 bytes", "1000 bytes", "10 KiB", "256 MiB", "1.5 GiB"]);
    }
}
