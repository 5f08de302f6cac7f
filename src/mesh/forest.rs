//! Refinement: each cell of a conforming mesh is the root of a tree, and splits in four.
//!
//! A child's corners are nodes of its parent. So the only new nodes on an edge are at its two
//! quarter points, and they hang for as long as the cell on the other side stays whole.

use super::{Boundary, BoundaryEdge, CELL_EDGES, CellNodes, Constraint, Mesh, Point, Side};
use crate::element::square;
use crate::simd::Pair;

/// The point of a boundary half-way between two of its nodes, where the cell's own edge is not
/// the true outline.
pub type Outline<'a> = &'a dyn Fn(Boundary, [Point; 2]) -> Option<Point>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooManyCells;

#[derive(Clone, Copy)]
struct Leaf {
    nodes: CellNodes,
    level: usize,
    /// What lies beyond each of `CELL_EDGES`, if not another cell.
    beyond: [Option<Boundary>; 4],
}

#[derive(Clone)]
struct Node {
    point: Point,
    /// For the middle of an edge that has been split: each end, and the new node on the way to it.
    quarters: Vec<[usize; 2]>,
    /// The node at the same height at the other end of a periodic channel.
    partner: Option<usize>,
}

#[derive(Clone)]
pub struct Forest {
    nodes: Vec<Node>,
    /// Children take their parent's place in the order.
    leaves: Vec<Leaf>,
    most_cells: usize,
}

impl Forest {
    pub fn new(mesh: &Mesh, most_cells: usize) -> Self {
        let node = |&point| Node { point, quarters: Vec::new(), partner: None };
        let leaf = |&nodes| Leaf { nodes, level: 0, beyond: [None; 4] };
        let (mut nodes, mut leaves): (Vec<_>, Vec<_>) =
            (mesh.points.iter().map(node).collect(), mesh.cells.iter().map(leaf).collect());
        for edge in &mesh.boundary {
            leaves[edge.cell].beyond[edge.edge] = Some(edge.name);
        }
        for constraint in &mesh.constraints {
            if let Constraint::Periodic { node, partner } = *constraint {
                (nodes[node].partner, nodes[partner].partner) = (Some(partner), Some(node));
            }
        }
        Self { nodes, leaves, most_cells }
    }

    /// How often each cell's ancestors were split.
    pub fn levels(&self) -> Vec<usize> {
        self.leaves.iter().map(|leaf| leaf.level).collect()
    }

    /// Splits the cells that are marked. After the last call, `balance` it.
    pub fn split(&mut self, marks: &[bool], outline: Outline) -> Result<(), TooManyCells> {
        let count = self.leaves.len() + 3 * marks.iter().filter(|&&is_marked| is_marked).count();
        if count > self.most_cells {
            return Err(TooManyCells);
        }
        for (leaf, &is_marked) in std::mem::take(&mut self.leaves).into_iter().zip(marks) {
            if is_marked { self.add_children(leaf, outline) } else { self.leaves.push(leaf) }
        }
        Ok(())
    }

    /// Splits cells until those that share an edge, or the seam, differ by one level at most.
    pub fn balance(&mut self, outline: Outline) -> Result<(), TooManyCells> {
        loop {
            let is_split_again = |(node, _): (usize, _)| !self.nodes[node].quarters.is_empty();
            let is_too_coarse = |leaf| self.hanging_on(leaf).into_iter().any(is_split_again);
            let marks: Vec<bool> = self.leaves.iter().map(is_too_coarse).collect();
            if !marks.contains(&true) {
                return Ok(());
            }
            self.split(&marks, outline)?;
        }
    }

    /// The leaves, as a mesh.
    pub fn mesh(&self) -> Mesh {
        let mut mesh =
            Mesh { points: self.nodes.iter().map(|node| node.point).collect(), ..Mesh::default() };
        for (node, Node { point, partner, .. }) in self.nodes.iter().enumerate() {
            let partner = partner.filter(|&partner| self.nodes[partner].point[0] < point[0]);
            mesh.constraints.extend(partner.map(|partner| Constraint::Periodic { node, partner }));
        }
        for (cell, leaf) in self.leaves.iter().enumerate() {
            mesh.cells.push(leaf.nodes);
            for (edge, name) in leaf.beyond.into_iter().enumerate() {
                mesh.boundary.extend(name.map(|name| BoundaryEdge { cell, edge, name }));
            }
            let hanging = self.hanging_on(leaf).into_iter();
            mesh.constraints.extend(hanging.map(|(node, edge)| Constraint::Hanging { node, edge }));
        }
        mesh
    }

    /// The nodes that finer neighbours have put on a cell's edges, each with its edge.
    fn hanging_on(&self, leaf: &Leaf) -> Vec<(usize, [usize; 3])> {
        let mut hanging = Vec::new();
        for [start, middle, end] in CELL_EDGES.map(|edge| edge.map(|place| leaf.nodes[place])) {
            for (near, far) in [(start, end), (end, start)] {
                let node =
                    self.quarter(middle, near).or_else(|| self.partner_quarter(middle, near));
                hanging.extend(node.map(|node| (node, [near, middle, far])));
            }
        }
        hanging
    }

    fn quarter(&self, middle: usize, end: usize) -> Option<usize> {
        self.nodes[middle].quarters.iter().find(|quarter| quarter[0] == end).map(|it| it[1])
    }

    fn partner_quarter(&self, middle: usize, end: usize) -> Option<usize> {
        self.quarter(self.nodes[middle].partner?, self.nodes[end].partner?)
    }

    fn add_node(&mut self, point: Pair) -> usize {
        self.nodes.push(Node { point: point.to_array(), quarters: Vec::new(), partner: None });
        self.nodes.len() - 1
    }

    /// The four children have 5 × 5 nodes, of which those in even columns and rows are the parent's.
    fn add_children(&mut self, Leaf { nodes, level, beyond }: Leaf, outline: Outline) {
        let mut nodal = square::ZEROS;
        let mut lattice = [usize::MAX; 25];
        for (place, &node) in nodes.iter().enumerate() {
            nodal[place / 3][place % 3] = self.nodes[node].point.into();
            lattice[in_lattice(place)] = node;
        }
        let mapped =
            |n: usize| square::value_at(&nodal, [n % 5, n / 5].map(|k| k as f64 / 2.0 - 1.0));

        // A node that goes onto the true outline takes the centre of its cell half the way with it.
        let mut shifts = [Pair::ZERO; 25];
        for (places, name) in CELL_EDGES.into_iter().zip(beyond) {
            for (end, far) in [(places[0], places[2]), (places[2], places[0])] {
                let n = (in_lattice(end) + in_lattice(places[1])) / 2;
                let (middle, end_node) = (nodes[places[1]], nodes[end]);
                if let Some(node) = self.quarter(middle, end_node) {
                    lattice[n] = node;
                    continue;
                }
                let edge = [end_node, middle, nodes[far]].map(|node| self.nodes[node].point);
                let on_edge = Pair::from(Mesh::along_edge(&edge, -0.5).0);
                let on_outline = name.and_then(|name| outline(name, [edge[0], edge[1]]));
                let point = on_outline.map_or(on_edge, Pair::from);
                shifts[(in_lattice(end) + in_lattice(4)) / 2] += (point - on_edge) * 0.5;
                lattice[n] = self.add_node(point);
                self.nodes[middle].quarters.push([end_node, lattice[n]]);
                let is_end = matches!(name, Some(Boundary::Side(Side::Left | Side::Right)));
                if let Some(partner) = self.partner_quarter(middle, end_node).filter(|_| is_end) {
                    self.nodes[partner].partner = Some(lattice[n]);
                    self.nodes[lattice[n]].partner = Some(partner);
                }
            }
        }
        for n in 0..25 {
            if lattice[n] == usize::MAX {
                lattice[n] = self.add_node(mapped(n) + shifts[n]);
            }
        }
        for (column, row) in [(0, 0), (1, 0), (0, 1), (1, 1)] {
            let is_outer = [row == 0, column == 1, row == 1, column == 0];
            self.leaves.push(Leaf {
                nodes: std::array::from_fn(|n| lattice[5 * (2 * row + n / 3) + 2 * column + n % 3]),
                level: level + 1,
                beyond: std::array::from_fn(|edge| beyond[edge].filter(|_| is_outer[edge])),
            });
        }
    }
}

/// Where a parent's node is among its children's 5 × 5.
fn in_lattice(place: usize) -> usize {
    10 * (place / 3) + 2 * (place % 3)
}
