//! Places in the fluid and on its boundary, each at a time of the run.

use crate::formula::Probe;
use crate::mesh::bodies::Body;
use crate::problem::Case;

const PLACES_INSIDE: usize = 160;
pub const PLACES_ON_A_SIDE: usize = 32;

/// The share of a pipe's radius that is kept clear round its axis. Terms in 1/y² cancel there, and
/// their size would hide any miss.
const CORE: f64 = 0.05;

/// x, y and t.
pub type Event = [f64; 3];

pub struct Fluid<'a> {
    pub case: &'a Case,
    /// The heights of the bottom and the top.
    pub walls: Probe,
    pub bodies: Vec<Body>,
    pub has_axis: bool,
}

impl Fluid<'_> {
    /// Every fourth is near a wall, where a thin layer may be all that moves.
    pub fn inside(&mut self) -> Vec<Event> {
        let core = self.core();
        self.sample(PLACES_INSIDE, &|n, [along, up]| {
            let near = 0.1f64.powf(1.0 + 3.0 * up);
            [along, [near, up, up, up, 1.0 - near, up, up, up][n % 8].max(core)]
        })
    }

    /// Where no body covers it. The sides are counted anticlockwise from the bottom.
    pub fn on_side(&mut self, side: usize) -> Vec<Event> {
        self.sample(PLACES_ON_A_SIDE, &|_, [share, _]| along_side(side, share))
    }

    /// Where they are in the channel, and in no other body.
    pub fn on_bodies(&mut self) -> Vec<Event> {
        let mut events = Vec::new();
        for (own, body) in self.bodies.iter().enumerate() {
            let outline = body.outline();
            for [share, _, when] in (0..PLACES_ON_A_SIDE).map(scattered) {
                let turn = share * outline.len() as f64;
                let [a, b] = [0, 1].map(|next| outline[(turn as usize + next) % outline.len()]);
                let [x, y] = match body {
                    Body::Polygon(_) | Body::Box { .. } => {
                        [0, 1].map(|n| a[n] + turn.fract() * (b[n] - a[n]))
                    }
                    _ => a,
                };
                let event = [x, y, self.time(when)];
                let walls = self.walls.at(event);
                let mut others = self.bodies.iter().enumerate().filter(|(n, _)| *n != own);
                let is_in_channel = 0.0 < x && x < self.case.lx && walls[0] < y && y < walls[1];
                if is_in_channel && !others.any(|(_, other)| other.contains([x, y])) {
                    events.push(event);
                }
            }
        }
        events
    }

    /// A share of the way along a side, going anticlockwise.
    pub fn round(&mut self, side: usize, share: f64, t: f64) -> Event {
        let [along, up] = along_side(side, share);
        self.place([along, up.max(self.core())], t)
    }

    fn core(&self) -> f64 {
        if self.has_axis { CORE } else { 0.0 }
    }

    /// It looks a little to each side, since a body may end just at the boundary.
    pub fn is_covered(&self, [x, y, _]: Event) -> bool {
        let near = [[x - 1e-9, y - 1e-9], [x + 1e-9, y + 1e-9]];
        self.bodies.iter().any(|body| near.iter().any(|&point| body.contains(point)))
    }

    /// From the first step to the last, with more early on, before a flow has decayed.
    pub fn time(&self, share: f64) -> f64 {
        self.case.dt * (1.0 + share * share * (self.case.steps as f64 - 1.0).max(0.0))
    }

    fn sample(&mut self, count: usize, spread: &dyn Fn(usize, [f64; 2]) -> [f64; 2]) -> Vec<Event> {
        let event = |n| {
            let [along, up, when] = scattered(n);
            Some(self.place(spread(n, [along, up]), self.time(when)))
                .filter(|&it| !self.is_covered(it))
        };
        (0..count).filter_map(event).collect()
    }

    /// From shares of the channel's length and of its height there.
    fn place(&mut self, [along, up]: [f64; 2], t: f64) -> Event {
        let x = along * self.case.lx;
        let walls = self.walls.at([x, 0.0, t]);
        [x, (1.0 - up) * walls[0] + up * walls[1], t]
    }
}

fn along_side(side: usize, share: f64) -> [f64; 2] {
    [[share, 0.0], [1.0, share], [1.0 - share, 1.0], [0.0, 1.0 - share]][side]
}

/// The nth of a sequence that fills the unit cube evenly, and falls on no simple fraction.
fn scattered(n: usize) -> [f64; 3] {
    [0.819_172_513_4, 0.671_043_606_7, 0.549_700_477_9].map(|step| (step * (n + 1) as f64).fract())
}
