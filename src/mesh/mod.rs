//! The mesh: points, nine-node cells, named boundary edges, and constraints on nodes.
//!
//! A [`Grid`] makes the rectangle's, `bodies` one that goes round obstacles, and a [`Forest`]
//! splits the cells of either. Nothing here knows about flows.

pub mod bodies;
mod forest;
mod grid;
mod locator;
mod mapping;
mod section;

pub use forest::{Forest, TooManyCells};
pub use grid::{Grid, GridCell};
pub use locator::{Location, Locator};

pub type Point = [f64; 2];

/// A cell's nodes, with s₁ running fastest. Its Jacobian is positive.
///
/// ```text
/// 6 7 8
/// 3 4 5
/// 0 1 2
/// ```
pub type CellNodes = [usize; 9];

/// The places in a cell of the nodes on each of its edges, anticlockwise from the lowest.
pub const CELL_EDGES: [[usize; 3]; 4] = [[0, 1, 2], [2, 5, 8], [8, 7, 6], [6, 3, 0]];

/// What a hanging node takes from each node of its coarse edge: the quadratics at s = −½.
pub const HANGING_SHARES: [f64; 3] = [0.375, 0.75, -0.125];

/// The four sides of the channel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Bottom,
    Top,
    Left,
    Right,
}

impl Side {
    pub const ALL: [Self; 4] = [Self::Bottom, Self::Top, Self::Left, Self::Right];
    pub const WALLS: [Self; 2] = [Self::Bottom, Self::Top];

    /// The axis that crosses it: 0 for x, 1 for y.
    pub fn normal(self) -> usize {
        usize::from(matches!(self, Self::Bottom | Self::Top))
    }
}

/// What lies beyond a boundary edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Boundary {
    Side(Side),
    /// By its place in the list of bodies.
    Body(usize),
}

impl Boundary {
    /// The four sides, and a body that stands for all.
    pub const KINDS: [Self; 5] = [
        Self::Side(Side::Bottom),
        Self::Side(Side::Top),
        Self::Side(Side::Left),
        Self::Side(Side::Right),
        Self::Body(0),
    ];

    /// Whether they are one side, or both bodies.
    pub fn is_like(self, other: Self) -> bool {
        self == other || matches!((self, other), (Self::Body(_), Self::Body(_)))
    }
}

/// An edge of a cell that no other cell has. Both ends of a periodic channel have theirs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BoundaryEdge {
    pub cell: usize,
    /// Which of `CELL_EDGES` it is, so the fluid lies to its left.
    pub edge: usize,
    pub name: Boundary,
}

/// A node with no values of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Constraint {
    /// At the right end of a periodic channel, it has those of its partner at the left.
    Periodic { node: usize, partner: usize },
    /// It lies half-way from the first to the second node of a coarser cell's edge.
    Hanging { node: usize, edge: [usize; 3] },
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Mesh {
    pub points: Vec<Point>,
    pub cells: Vec<CellNodes>,
    pub boundary: Vec<BoundaryEdge>,
    pub constraints: Vec<Constraint>,
}

impl Mesh {
    /// Its nodes, with the fluid to their left.
    pub fn nodes_of(&self, edge: &BoundaryEdge) -> [usize; 3] {
        CELL_EDGES[edge.edge].map(|place| self.cells[edge.cell][place])
    }

    pub fn is_periodic(&self) -> bool {
        self.constraints.iter().any(|constraint| matches!(constraint, Constraint::Periodic { .. }))
    }

    /// Each hanging node, with the coarse edge that it follows.
    pub fn hanging_nodes(&self) -> impl Iterator<Item = (usize, [usize; 3])> {
        self.constraints.iter().filter_map(|constraint| match *constraint {
            Constraint::Hanging { node, edge } => Some((node, edge)),
            Constraint::Periodic { .. } => None,
        })
    }

    /// The least and the greatest x and y of the nodes.
    pub fn bounds(&self) -> [Point; 2] {
        let widen = |[low, high]: [Point; 2], &[x, y]: &Point| {
            [[low[0].min(x), low[1].min(y)], [high[0].max(x), high[1].max(y)]]
        };
        self.points.iter().fold([[f64::INFINITY; 2], [f64::NEG_INFINITY; 2]], widen)
    }
}
