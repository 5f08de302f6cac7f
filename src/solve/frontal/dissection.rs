//! The order of elimination, which depends only on the mesh and its conditions.
//!
//! The mesh is halved again and again, down to a few cells (`bisection`). On the way back up, two
//! halves are summed into one dense *front*. An unknown that no cell outside the patch touches has its
//! whole equation by then, and is eliminated: it is a *pivot*. The others are the front's *border*,
//! and go on to the next front.
//!
//! ```text
//!    ┌───────┬───────┐      The cells on the left and on the right have eliminated all that is
//!    │   ·   │   ·   b      theirs alone (·). Their joint front eliminates the unknowns on the cut
//!    │   ·   p   ·   b      between them (p), and hands on those that it shares with the rest of
//!    └───────┴───────┘      the mesh (b). Short cuts make small fronts.
//! ```

use std::ops::Range;

use super::bisection::Bisector;
use crate::element::Field;
use crate::galerkin::Space;
use crate::solve::System;
use crate::solve::scaling::Scaling;

/// Smaller patches cost more in book-keeping than they save in arithmetic: those of a flow, and
/// those of one field alone.
const LEAF_CELLS: [usize; 2] = [4, 9];

/// The place of a fixed or constrained degree of freedom, which is in no front.
pub const NOWHERE: u32 = u32::MAX;

/// A front's places are its pivots and then its border, each padded to whole tiles.
pub struct Front {
    /// What is summed into it: each cell with the places of its unknowns, or else two earlier fronts.
    pub cells: Vec<(usize, Vec<u32>)>,
    /// For each pivot, one over the root of its size, so that pivoting compares like with like.
    pub weights: Vec<f64>,
    /// Where its pivots lie in the order of elimination, in fours.
    pub pivots: Range<usize>,
    /// Where each unknown of its border lies in that order, and then 0 for each place of padding.
    border: Vec<u32>,
    /// The places of those unknowns in the front that takes over its border.
    pub onward: Vec<u32>,
}

impl Front {
    pub fn border(&self) -> &[u32] {
        &self.border[..self.onward.len()]
    }

    /// The factors hold zeros for the padding, so it adds nothing and takes nothing.
    #[inline(always)]
    pub fn padded_border(&self) -> &[[u32; 4]] {
        self.border.as_chunks().0
    }

    /// The widths of its pivots and of its border, in tiles.
    #[inline(always)]
    pub fn widths(&self) -> [usize; 2] {
        [self.pivots.len(), self.border.len() / 4]
    }

    pub fn width(&self) -> usize {
        self.pivots.len() + self.border.len() / 4
    }

    /// How many tiles its factors take: those for the way out, and those for the way back.
    pub fn storage(&self) -> [usize; 2] {
        let [pivots, border] = self.widths();
        [pivots * (pivots + border), pivots * border]
    }
}

pub struct Dissection {
    /// Each comes after its two halves.
    pub fronts: Vec<Front>,
    /// For each degree of freedom, where it lies in the order of elimination.
    pub order: Vec<u32>,
    /// Each of the unknowns, with that place.
    pub unknowns: Vec<[u32; 2]>,
}

impl Dissection {
    pub fn new(system: &System, scaling: &Scaling) -> Self {
        let &System { space, domain, equations, .. } = system;
        let cell_dofs: Vec<_> =
            domain.cells().map(|cell| space.condensed_dofs_of(cell, equations.fields)).collect();
        let mut cell_counts = vec![0; space.dof_count()];
        cell_dofs.iter().flatten().for_each(|&dof| cell_counts[dof] += 1);
        let given = space.dirichlet.iter().map(|it| it.0);
        given.chain(scaling.redundant).for_each(|dof| cell_counts[dof] = 0);
        let order = vec![NOWHERE; space.dof_count()];
        // A penalty gives every pressure a level.
        let has_levels = !space.element.has_continuous_pressure() && equations.form.penalty == 0.0;
        let mut planner = Planner {
            space,
            bisector: Bisector::new(&domain.mesh, space),
            basins: has_levels.then(|| Basins::new(space)),
            diagonal: &scaling.diagonal,
            cell_dofs,
            cell_counts,
            places: order.clone(),
            leaf_cells: LEAF_CELLS[usize::from(!equations.fields.has(Field::U))],
            plan: Self { fronts: Vec::new(), order, unknowns: Vec::new() },
        };
        planner.dissect(planner.bisector.whole());
        let mut plan = planner.plan;
        for Front { border, .. } in &mut plan.fronts {
            border.iter_mut().for_each(|dof| *dof = plan.order[*dof as usize]);
            border.resize(border.len().next_multiple_of(4), 0);
        }
        let places = (0..).zip(&plan.order).filter(|(_, place)| **place != NOWHERE);
        plan.unknowns = places.map(|(dof, &place)| [dof, place]).collect();
        plan
    }

    /// Whether a degree of freedom is one of the unknowns.
    pub fn is_free(&self, dof: usize) -> bool {
        self.order[dof] != NOWHERE
    }

    /// The length of the order of elimination, in fours.
    pub fn length(&self) -> usize {
        self.fronts.last().map_or(0, |front| front.pivots.end)
    }
}

struct Planner<'a> {
    space: &'a Space,
    bisector: Bisector,
    basins: Option<Basins>,
    diagonal: &'a [f64],
    /// Each cell's degrees of freedom, with its constraints condensed.
    cell_dofs: Vec<Vec<usize>>,
    /// How many cells touch each; zero for a fixed one.
    cell_counts: Vec<u16>,
    /// For each degree of freedom, its place in the front that is being planned.
    places: Vec<u32>,
    leaf_cells: usize,
    plan: Dissection,
}

/// A degree of freedom, and how many cells of a patch touch it.
type Touched = (usize, u16);

impl Planner<'_> {
    /// Plans a patch's fronts. It gives the index of the last, and the unknowns that are left.
    fn dissect(&mut self, patch: Range<usize>) -> (usize, Vec<Touched>) {
        let (mut halves, mut cells, mut touched) = (Vec::new(), Vec::<usize>::new(), Vec::new());
        if patch.len() > self.leaf_cells {
            for half in self.bisector.halve(patch.clone()) {
                let (index, left) = self.dissect(half);
                halves.push(index);
                touched.extend(left);
            }
        } else {
            cells.extend(self.bisector.cells(patch.clone()));
            for &cell in &cells {
                touched.extend(self.cell_dofs[cell].iter().map(|&dof| (dof, 1)));
            }
            touched.retain(|&(dof, _)| self.cell_counts[dof] > 0);
        }
        let mut border = self.merge(touched);
        let mut pivots = Vec::with_capacity(border.len());
        pivots.extend(border.extract_if(.., |&mut (n, count)| count == self.cell_counts[n]));
        if patch != self.bisector.whole() {
            self.postpone_levels(&mut pivots, &mut border);
        }

        let (first, width) = (self.plan.length(), pivots.len().div_ceil(4));
        for (place, &(dof, _)) in pivots.iter().enumerate() {
            (self.places[dof], self.plan.order[dof]) = (place as u32, (4 * first + place) as u32);
        }
        for (place, &(dof, _)) in border.iter().enumerate() {
            self.places[dof] = (4 * width + place) as u32;
        }
        for index in halves {
            let half = &mut self.plan.fronts[index];
            half.onward = half.border.iter().map(|&dof| self.places[dof as usize]).collect();
        }
        let with_places =
            |cell: usize| (cell, self.cell_dofs[cell].iter().map(|&n| self.places[n]).collect());
        self.plan.fronts.push(Front {
            cells: cells.into_iter().map(with_places).collect(),
            weights: pivots.iter().map(|&(dof, _)| self.diagonal[dof].sqrt().recip()).collect(),
            pivots: first..first + width,
            // These are degrees of freedom until the whole order is known.
            border: border.iter().map(|&(dof, _)| dof as u32).collect(),
            onward: Vec::new(),
        });
        (self.plan.fronts.len() - 1, border)
    }

    /// Held by its border, a patch cannot tell the level of a pressure that is all its own. So one
    /// such pressure waits for a later front, in each part of the patch that fluid cannot yet leave.
    /// It is that of the largest cell: a small one would hold the level of the rest too weakly.
    #[inline(never)]
    fn postpone_levels(&mut self, pivots: &mut Vec<Touched>, border: &mut Vec<Touched>) {
        let Some(basins) = &mut self.basins else { return };
        for &(dof, _) in pivots.iter().filter(|it| it.0 < 2 * self.space.point_of.len()) {
            basins.join(self.bisector.cells_on_edge(dof / 2));
        }
        let mut largest: Vec<(usize, usize)> = Vec::new();
        for &(dof, _) in pivots.iter() {
            let Some(basin) = basins.of_level(dof) else { continue };
            match largest.iter_mut().find(|it| it.0 == basin) {
                Some((_, best)) if self.diagonal[dof] > self.diagonal[*best] => *best = dof,
                Some(_) => {}
                None => largest.push((basin, dof)),
            }
        }
        border.extend(pivots.extract_if(.., |pivot| largest.iter().any(|it| it.1 == pivot.0)));
    }

    /// Lists each unknown once, with the sum of its counts.
    #[inline(never)]
    fn merge(&mut self, touched: Vec<Touched>) -> Vec<Touched> {
        let mut merged: Vec<Touched> = Vec::with_capacity(touched.len());
        for (dof, count) in touched {
            match merged.get_mut(self.places[dof] as usize).filter(|entry| entry.0 == dof) {
                Some(entry) => entry.1 += count,
                None => {
                    self.places[dof] = merged.len() as u32;
                    merged.push((dof, count));
                }
            }
        }
        merged
    }
}

/// The cells between which the velocities eliminated so far let fluid pass.
struct Basins {
    /// Each cell's link towards the one that names its basin.
    links: Vec<usize>,
    /// For each degree of freedom, its cell if it is the level of a pressure that is not continuous.
    owners: Vec<u32>,
}

impl Basins {
    fn new(space: &Space) -> Self {
        let mut owners = vec![NOWHERE; space.dof_count()];
        for (cell, pressures) in space.cell_pressures.iter().enumerate() {
            owners[pressures[0]] = cell as u32;
        }
        Self { links: (0..space.cell_nodes.len()).collect(), owners }
    }

    fn find(&mut self, mut cell: usize) -> usize {
        while self.links[cell] != cell {
            self.links[cell] = self.links[self.links[cell]];
            cell = self.links[cell];
        }
        cell
    }

    fn join(&mut self, edge: &[(usize, usize)]) {
        for pair in edge.windows(2) {
            let [first, second] = [self.find(pair[0].0), self.find(pair[1].0)];
            self.links[first] = second;
        }
    }

    fn of_level(&mut self, dof: usize) -> Option<usize> {
        let cell = self.owners[dof];
        (cell != NOWHERE).then(|| self.find(cell as usize))
    }
}
