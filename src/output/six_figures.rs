//! Numbers as a C++ stream prints them, which is how the tutorial's files hold them.

use std::fmt;

/// Displays like C's `%g`: six significant figures, with no trailing zeros.
pub(super) struct SixFigures(pub f64);

impl fmt::Display for SixFigures {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        // The exponent is that of the rounded number: 999999.5 is 1e+06.
        let scientific = format!("{:.5e}", self.0);
        let Some((mantissa, exponent)) = scientific.split_once('e') else {
            return formatter.write_str(&scientific.to_ascii_lowercase());
        };
        let exponent: i32 = exponent.parse().map_err(|_| fmt::Error)?;
        if (-4..6).contains(&exponent) {
            let decimals = (5 - exponent) as usize;
            formatter.write_str(without_trailing_zeros(&format!("{:.decimals$}", self.0)))
        } else {
            write!(formatter, "{}e{exponent:+03}", without_trailing_zeros(mantissa))
        }
    }
}

fn without_trailing_zeros(digits: &str) -> &str {
    if digits.contains('.') { digits.trim_end_matches('0').trim_end_matches('.') } else { digits }
}

#[cfg(test)]
mod tests {
    use super::SixFigures;

    #[test]
    fn prints_as_c_does() {
        for (value, text) in [
            (0.0, "0"),
            (-0.0, "-0"),
            (100.0, "100"),
            (0.1 + 0.2, "0.3"),
            (0.987_688_34, "0.987688"),
            (0.000_123_456_7, "0.000123457"),
            (0.000_099_999_99, "0.0001"),
            (-3.3657e-5, "-3.3657e-05"),
            (100_000.0, "100000"),
            (999_999.5, "1e+06"),
            (1.5e-300, "1.5e-300"),
        ] {
            assert_eq!(SixFigures(value).to_string(), text);
        }
    }
}
