//! The fields at some points, along a line, or along a wall.

pub mod outline;
mod place;
mod stream_function;

use outline::{Outline, WallPlace, distance};
pub use place::{Place, walls_at};
use stream_function::StreamFunction;

use crate::element::Field;
use crate::mesh::{Point, Side};
use crate::physics::Physics;
use crate::words::{quote, same_name, trim};
use crate::{Error, Simulation};

/// Where samples are taken.
pub enum Path {
    Points(Vec<Point>),
    Line([Point; 2]),
    Wall(Surface),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Surface {
    Side(Side),
    /// One body, by its place in the list, or else all.
    Bodies(Option<usize>),
}

impl Surface {
    pub const ACCEPTS: &str = "top, bottom, left, right, body, or one body of several as body1";

    pub fn read(text: &str, physics: &Physics) -> Result<Self, Error> {
        let refuse = |reason: String| Err(Error::InvalidCase(reason));
        let mut sides = ["bottom", "top", "left", "right"].into_iter().zip(Side::ALL);
        if let Some((_, side)) = sides.find(|(name, _)| same_name(name, text)) {
            return Ok(Self::Side(side));
        }
        let only = match text.to_ascii_lowercase().trim().strip_prefix("body").map(trim) {
            Some("") => None,
            Some(number) if number.parse().is_ok_and(|n: usize| n > 0) => number.parse().ok(),
            _ => return refuse(format!("wall accepts {}; not {}.", Self::ACCEPTS, quote(text))),
        };
        let count = physics.shape.bodies.len();
        match only {
            _ if count == 0 => {
                refuse(format!("wall is {}, but the flow has no body.", quote(text)))
            }
            Some(n) if n > count => {
                refuse(format!("wall is {}, but the flow's last body is body{count}.", quote(text)))
            }
            _ => Ok(Self::Bodies(only.map(|n: usize| n - 1))),
        }
    }

    /// Whether the fluid sticks to it, so that a change in the sign of its shear means something.
    #[cfg(target_arch = "wasm32")]
    pub fn is_no_slip(self, run: &Simulation) -> bool {
        let Self::Side(side) = self else { return true };
        let given = |k| run.physics().velocity_on(crate::mesh::Boundary::Side(side), k);
        (0..2).all(|k| given(k).is_some_and(|velocity| velocity.is_zero()))
    }

    pub fn outline(self, run: &Simulation) -> Outline {
        let mesh = &run.present().domain.mesh;
        let side = match self {
            Self::Side(side) => side,
            Self::Bodies(only) => return Outline::of_bodies(mesh, only),
        };
        let [left, right] = [0.0, run.case().lx].map(|x| walls_at(run, x).map(|y| [x, y]));
        let corners = match side {
            Side::Bottom => [left[0], right[0]],
            Side::Top => [left[1], right[1]],
            Side::Left => left,
            Side::Right => right,
        };
        Outline::of_side(mesh, side, corners)
    }
}

struct Sample<'a> {
    point: Point,
    /// How far along the line or the wall.
    s: f64,
    /// Nothing, outside the fluid.
    place: Option<Place<'a>>,
    wall: Option<WallPlace<'a>>,
}

pub struct Samples<'a> {
    run: &'a Simulation,
    samples: Vec<Sample<'a>>,
    /// If they are on a wall.
    pub outline: Option<Outline>,
}

impl<'a> Samples<'a> {
    /// On a line or a wall, `count` places are spread evenly from end to end.
    pub fn along(path: &Path, count: usize, run: &'a Simulation) -> Self {
        let shares = (0..count).map(|n| n as f64 / (count - 1) as f64);
        let free = |point, s| Sample { point, s, place: Place::in_fluid(run, point), wall: None };
        let (samples, outline) = match *path {
            Path::Points(ref points) => {
                (points.iter().map(|&it| free(it, f64::NAN)).collect(), None)
            }
            Path::Line([from, to]) => {
                let at = |share: f64| match share {
                    1.0 => to,
                    _ => [0, 1].map(|k| from[k] + share * (to[k] - from[k])),
                };
                (shares.map(|share| free(at(share), share * distance(from, to))).collect(), None)
            }
            Path::Wall(surface) => {
                let outline = surface.outline(run);
                let on_wall = |s| match outline.at(run.present(), s) {
                    Ok(wall) => Sample {
                        point: wall.place.point,
                        s,
                        place: Some(wall.place),
                        wall: Some(wall),
                    },
                    Err(point) => Sample { point, s, place: None, wall: None },
                };
                (shares.map(|share| on_wall(share * outline.length)).collect(), Some(outline))
            }
        };
        Self { run, samples, outline }
    }

    /// The columns that `measure` gives.
    pub fn names(&self) -> Vec<&'static str> {
        let mut names = vec!["x", "y", "u", "v", "p", "vorticity", "psi"];
        let has = |field| self.run.physics().fields.has(field);
        names.extend(has(Field::W).then_some("w"));
        names.extend(has(Field::Temperature).then_some("temp"));
        if self.outline.is_some() {
            names.extend(["s", "shear"]);
            names.extend(has(Field::Temperature).then_some("heat_flux"));
        }
        names
    }

    /// One of those, or `speed`. It is NaN outside the fluid, and for a field that is not there.
    pub fn column(&self, name: &str) -> Vec<f64> {
        let mut psi = StreamFunction::of(self.run);
        let mut value = |&Sample { point, s, place, wall }: &Sample| {
            Some(match name {
                "x" => point[0],
                "y" => point[1],
                "s" => s,
                "u" => place?.velocity()[0],
                "v" => place?.velocity()[1],
                "w" => place?.value(Field::W)?,
                "temp" => place?.value(Field::Temperature)?,
                "speed" => distance(place?.velocity(), [0.0; 2])
                    .hypot(place?.value(Field::W).unwrap_or(0.0)),
                "p" => place?.pressure(),
                "vorticity" => place?.vorticity(),
                "psi" => psi.at(place?.point),
                "shear" => wall?.shear(),
                "heat_flux" => wall?.heat_flux()?,
                _ => return None,
            })
        };
        self.samples.iter().map(|sample| value(sample).unwrap_or(f64::NAN)).collect()
    }
}
