//! A problem's mesh: made, refined, and put between its walls.

use super::walls::Walls;
use crate::mesh::bodies::{self, Body, Region, ShapeFault};
use crate::mesh::{
    Boundary, Constraint, Forest, Grid, HANGING_SHARES, Locator, Mesh, Point, Side, TooManyCells,
};
use crate::physics::{DEEPEST, Places, Shape};
use crate::problem::{Case, MAX_ELEMENTS, Refusal, Sides};

/// A formula that is meant to give a whole number may fall short of it by this much.
const ROUNDING: f64 = 1e-12;

#[derive(Clone)]
pub struct Meshing {
    pub walls: Walls,
    bodies: Vec<Body>,
    /// With no bodies, it is the rectangle's, and y is the share of the gap.
    mesh: Mesh,
    /// The same, while it is the plain rectangle.
    grid: Option<Grid>,
    /// The same, once a cell has been split.
    forest: Option<Forest>,
}

impl Meshing {
    pub fn new(case: &Case, shape: &Shape) -> Result<Self, Refusal> {
        let (walls, bodies) = (Walls::new(case, shape), shape.bodies.clone());
        let &Case { nx, ny, lx, grading, .. } = case;
        let is_periodic = case.sides != Sides::Open;
        if !walls.are_plain() {
            walls.check(0.0)?;
        }
        let (mesh, grid) = if bodies.is_empty() {
            let grid = Grid::graded([nx, ny], lx, grading);
            (grid.to_mesh(is_periodic), walls.are_plain().then_some(grid))
        } else {
            let heights =
                &|x: &[f64]| walls.at(x, 0.0).unwrap_or_else(|_| vec![[0.0, 1.0]; x.len()]);
            let typed_walls = &walls.keys;
            let (walls, bodies, most_cells) = (heights, &bodies[..], MAX_ELEMENTS);
            let region = Region { lx, nx, ny, grading, is_periodic, walls, bodies, most_cells };
            let refusal = |ShapeFault { body, message, is_at_seam }| {
                let blamed = if body.is_some() { &[] } else { &typed_walls[..] };
                let seam: &[_] = if is_at_seam { &["sides"] } else { &[] };
                Refusal::of(&[blamed, &["bodies", "nx", "ny"], seam].concat(), message)
            };
            (bodies::mesh(&region).map_err(refusal)?, None)
        };
        let mut meshing = Self { walls, bodies, mesh, grid, forest: None };
        if !shape.refine.is_zero() {
            meshing.refine("refine", &|mesh| {
                let centres: Vec<_> = (0..mesh.cells.len()).map(|cell| mesh.centre(cell)).collect();
                let mut table = shape.refine.at_places(&Places::scattered(&centres));
                let table = table.checked_at(0.0)?;
                Ok((0..centres.len()).map(|cell| (table.nth(cell) + ROUNDING) as usize).collect())
            })?;
        }
        if !shape.splits.is_empty() {
            meshing.refine("splits", &|mesh| {
                let (locator, mut levels) = (Locator::new(mesh), vec![0; mesh.cells.len()]);
                for split in &shape.splits {
                    if let Some(location) = locator.find(mesh, split.point) {
                        levels[location.cell] = split.level.max(levels[location.cell]);
                    }
                }
                Ok(levels)
            })?;
        }
        Ok(meshing)
    }

    /// Splits cells for as long as they are below the levels that are wanted of them.
    fn refine(
        &mut self,
        key: &'static str,
        wanted: &dyn Fn(&Mesh) -> Result<Vec<usize>, Refusal>,
    ) -> Result<(), Refusal> {
        let refusal = |reason| Refusal::of(&[key, "nx", "ny"], format!("{key} {reason}"));
        let too_many = |TooManyCells| {
            refusal(format!("would make more than {MAX_ELEMENTS} cells. Lower it, or nx and ny."))
        };
        loop {
            let (levels, wanted) = (self.levels(), wanted(&self.placed(0.0)?)?);
            let marks: Vec<bool> = levels.iter().zip(wanted).map(|(&it, goal)| it < goal).collect();
            if !marks.contains(&true) {
                return self.split(&[], true).map_err(too_many);
            }
            if levels.iter().zip(&marks).any(|(&level, &is_marked)| is_marked && level == DEEPEST) {
                return Err(refusal(format!("would split a cell more than {DEEPEST} times.")));
            }
            self.split(&marks, false).map_err(too_many)?;
        }
    }

    /// The same mesh with these cells split, and those that must follow.
    pub fn with_split(&self, marks: &[bool]) -> Result<Self, TooManyCells> {
        let mut finer = self.clone();
        finer.split(marks, true).map(|()| finer)
    }

    /// The cells to split so that none is folded at these times, if any is. A hanging node follows
    /// a coarse edge, which may be far from a bending wall's line: so that edge's cell is split.
    pub fn unfolding_marks(&self, times: &[f64]) -> Option<Vec<bool>> {
        let folded: Vec<usize> = times
            .iter()
            .filter_map(|&t| self.placed(t).ok())
            .map(|mesh| mesh.folded_cells().collect::<Vec<_>>())
            .find(|it| !it.is_empty())?;
        let cells = &self.mesh.cells;
        let mut marks = vec![false; cells.len()];
        for cell in folded {
            let own = self.mesh.hanging_nodes().filter(|(node, _)| cells[cell].contains(node));
            let coarse_middles: Vec<usize> = own.map(|(_, edge)| edge[1]).collect();
            marks[cell] |= coarse_middles.is_empty();
            for (mark, nodes) in marks.iter_mut().zip(cells) {
                *mark |= [1, 3, 5, 7].iter().any(|&k| coarse_middles.contains(&nodes[k]));
            }
        }
        Some(marks)
    }

    fn split(&mut self, marks: &[bool], balances: bool) -> Result<(), TooManyCells> {
        if marks.is_empty() && self.forest.is_none() {
            return Ok(());
        }
        let outline = &|name, [a, b]: [Point; 2]| match name {
            Boundary::Body(body) => Some(self.bodies[body].between(a, b)),
            Boundary::Side(wall @ (Side::Bottom | Side::Top)) if !self.bodies.is_empty() => {
                let x = (a[0] + b[0]) / 2.0;
                Some([x, self.walls.at(&[x], 0.0).ok()?[0][wall as usize]])
            }
            Boundary::Side(_) => None,
        };
        let forest = self.forest.get_or_insert_with(|| Forest::new(&self.mesh, MAX_ELEMENTS));
        if !marks.is_empty() {
            forest.split(marks, outline)?;
        }
        if balances {
            forest.balance(outline)?;
        }
        (self.mesh, self.grid) = (forest.mesh(), None);
        Ok(())
    }

    /// How often each cell's ancestors were split.
    pub fn levels(&self) -> Vec<usize> {
        self.forest.as_ref().map_or_else(|| vec![0; self.mesh.cells.len()], Forest::levels)
    }

    #[cfg(test)]
    pub fn move_columns(&mut self, to: impl Fn(f64) -> f64) {
        self.mesh.points.iter_mut().for_each(|[x, _]| *x = to(*x));
    }

    pub fn grid(&self) -> Option<&Grid> {
        self.grid.as_ref()
    }

    /// The mesh at a time, if it is fit to be solved on.
    pub fn mesh_at(&self, t: f64) -> Result<Mesh, Refusal> {
        if self.walls.are_moving() {
            self.walls.check(t)?;
        }
        let mesh = self.placed(t)?;
        let may_fold = !self.walls.are_plain() || !self.bodies.is_empty();
        let Some(cell) = may_fold.then(|| mesh.folded_cells().next()).flatten() else {
            return Ok(mesh);
        };
        let ([x, y], t) = (mesh.centre(cell), t as f32);
        let reason = format!(
            "The cell near x = {x:.4}, y = {y:.4} is turned inside out at t = {t}: the outline \
             bends too sharply there for its size. Raise nx, or smooth the outline."
        );
        Err(Refusal::of(&[&self.walls.keys[..], &["nx"]].concat(), reason))
    }

    fn placed(&self, t: f64) -> Result<Mesh, Refusal> {
        let Mesh { cells, boundary, constraints, .. } = &self.mesh;
        let (cells, boundary, constraints) = (cells.clone(), boundary.clone(), constraints.clone());
        Ok(Mesh { points: self.points_at(t)?, cells, boundary, constraints })
    }

    /// A node that the rectangle has at (x, η) lies at y = bottom + η (top − bottom).
    pub fn points_at(&self, t: f64) -> Result<Vec<Point>, Refusal> {
        let mut points = self.mesh.points.clone();
        if self.walls.are_plain() || !self.bodies.is_empty() {
            return Ok(points);
        }
        // The lowest row's x are those of every row, but for the nodes that splitting added.
        let columns = points.iter().take_while(|point| point[1] == 0.0).count();
        let in_rows =
            (0..points.len()).take_while(|&n| points[n][0] == points[n % columns][0]).count();
        let x: Vec<f64> =
            points[..columns].iter().chain(&points[in_rows..]).map(|it| it[0]).collect();
        let heights = self.walls.at(&x, t)?;
        if t >= 0.0 {
            self.walls.check_gaps(&x, &heights, t)?;
        }
        for (n, [_, y]) in points.iter_mut().enumerate() {
            let [bottom, top] =
                heights[if n < in_rows { n % columns } else { columns + n - in_rows }];
            *y = bottom + *y * (top - bottom);
        }
        // Partners come first in the list, and no node hangs on one that hangs.
        for constraint in &self.mesh.constraints {
            match *constraint {
                Constraint::Periodic { node, partner } => points[node][1] = points[partner][1],
                Constraint::Hanging { node, edge } => {
                    points[node][1] = (0..3).map(|k| HANGING_SHARES[k] * points[edge[k]][1]).sum();
                }
            }
        }
        Ok(points)
    }
}
