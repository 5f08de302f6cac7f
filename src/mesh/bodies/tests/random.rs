//! Seeded random regions. `PROPTEST_CASES=20000` makes the long version.

use super::super::{Body, ShapeFault};
use super::{Setting, block, circle};

struct Dice(u64);

impl Dice {
    fn between(&mut self, low: f64, high: f64) -> f64 {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        let bits = (self.0 ^ (self.0 >> 29)).wrapping_mul(0xbf58476d1ce4e5b9) >> 11;
        low + (high - low) * bits as f64 / (1u64 << 53) as f64
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.between(0.0, choices.len() as f64) as usize]
    }

    /// Often a round number, as people type, so that edges and corners coincide.
    fn typed(&mut self, low: f64, high: f64, step: f64) -> f64 {
        let value = self.between(low, high);
        if step > 0.0 { (value / step).round() * step } else { value }
    }

    fn body(&mut self, [x, y]: [f64; 2], size: f64, step: f64) -> Body {
        let degrees = self.typed(-90.0, 90.0, 900.0 * step);
        match self.pick(&[0, 1, 2, 3, 4]) {
            0 => circle(x, y, size),
            1 => {
                let half_axes = [size, size * self.between(0.05, 1.0)];
                Body::Ellipse { centre: [x, y], half_axes, degrees }
            }
            2 => {
                let [a, b] = [0; 2].map(|_| self.typed(0.1 * size, size, step).max(step));
                block(x - a, y - b, x + a, y + b)
            }
            3 => {
                let count = self.pick(&[3, 4, 5, 6, 8, 12]);
                let corner = |k| {
                    let angle = (f64::from(k) + self.between(0.0, 0.4)) / f64::from(count);
                    let (sin, cos) = libm::sincos(angle * std::f64::consts::TAU);
                    let reach = size * self.between(0.3, 1.0);
                    [x + reach * cos, y + reach * sin].map(|it| self.typed(it, it, step))
                };
                Body::Polygon((0..count).map(corner).collect())
            }
            _ => {
                let digits = self.pick(&[6, 12, 24, 2412, 4415, 6409, 9230]);
                let chord = 2.0 * size;
                let nose = [
                    x - size * libm::cos(degrees.to_radians() / 2.0),
                    y + size * libm::sin(degrees.to_radians() / 2.0),
                ];
                Body::Aerofoil {
                    section: super::Section::Naca(digits),
                    nose,
                    chord,
                    degrees: degrees / 2.0,
                }
            }
        }
    }
}

/// Up to three bodies, each clear of the walls and the others.
pub fn ordinary(seed: u64) -> Setting {
    let mut dice = Dice(seed);
    let count = dice.pick(&[1, 1, 2, 3]);
    let body = |k| {
        let size = dice.between(0.03, 0.35);
        let room = 0.43 - size;
        let centre = [f64::from(k), 0.0].map(|at| at + 0.5 + dice.between(-room, room));
        dice.body(centre, size, 0.0)
    };
    Setting {
        bodies: (0..count).map(body).collect(),
        lx: f64::from(count) + dice.pick(&[0.0, 1.0, 3.0]),
        nx: dice.pick(&[5, 10, 20, 30]),
        ny: dice.pick(&[4, 8, 10, 13]),
        is_periodic: dice.pick(&[false, true]),
        wave: dice.pick(&[0.0, 0.0, 0.05]),
        grading: 1.0,
    }
}

/// Bodies anywhere, of any size, on any grid.
pub fn wild(seed: u64) -> Setting {
    let mut dice = Dice(!seed);
    let (lx, step) = (dice.pick(&[0.3, 1.0, 2.0, 3.0, 10.0]), dice.pick(&[0.0, 0.0, 0.05, 0.1]));
    let count = dice.pick(&[1, 1, 2, 3, 5]);
    let body = |_| {
        let centre = [f64::min(lx, 2.0), 1.0].map(|high| dice.typed(0.0, high, step));
        let largest = dice.pick(&[0.01, 0.2, 0.3, 0.6]);
        let size = dice.typed(0.1 * largest, largest, step).max(step);
        dice.body(centre, size, step)
    };
    Setting {
        bodies: (0..count).map(body).collect(),
        lx,
        nx: dice.pick(&[1, 2, 5, 12, 30, 60]),
        ny: dice.pick(&[1, 3, 8, 10, 20]),
        is_periodic: dice.pick(&[false, false, false, true]),
        wave: dice.pick(&[0.0, 0.0, 0.1, 0.3]),
        grading: dice.pick(&[1.0, 1.0, 1.0, 5.0, 1000.0]),
    }
}

fn seeds() -> std::ops::Range<u64> {
    0..std::env::var("PROPTEST_CASES").map_or(40, |text| text.parse().unwrap())
}

#[test]
fn ordinary_bodies_are_never_refused() {
    for setting in seeds().map(ordinary) {
        assert!(setting.audited().is_ok(), "{setting:?}: {:?}", setting.audited().err());
    }
}

#[test]
fn wild_bodies_give_a_valid_mesh_or_a_refusal_that_names_one() {
    let mut failures = 0;
    for setting in seeds().map(wild) {
        if let Err(ShapeFault { body, message, .. }) = setting.audited() {
            let body = body.expect("a body is to blame");
            let name = format!("Body {} ({}) ", body + 1, setting.bodies[body].name());
            assert!(message.starts_with(&name), "{message}");
            failures += u64::from(message.contains("sliver"));
        }
    }
    // That refusal alone means that the mesher tried, and gave up.
    assert!(failures <= seeds().end / 100, "{failures} slivers");
}
