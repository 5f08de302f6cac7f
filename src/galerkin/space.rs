//! The finite element space: a table of fields, and the numbering of their degrees of freedom.
//!
//! A solution is one vector. It holds (u, v) node by node, then each other nodal field that the
//! problem has, then the pressure. Periodic partners are one node with two points. A constrained
//! degree of freedom has its entry in the vector, but no equation.

use std::array::from_fn;
use std::ops::Range;

use super::assembly::TrialPair;
use super::constraints::Constraints;
use crate::element::{DofKind, Element, Field, Fields, MAX_SHAPES, quadrature};
use crate::mesh::{Boundary, CELL_EDGES, CellNodes, Constraint, HANGING_SHARES, Mesh};
use crate::physics::{Condition, Physics};

/// What a degree of freedom stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Dof {
    pub field: Field,
    pub kind: DofKind,
    pub node: usize,
}

pub struct Space {
    pub element: &'static Element,
    pub fields: Fields,
    /// The node of each of the mesh's points.
    pub node_of: Vec<usize>,
    /// The point of each node. Of two partners, it is the one at x = 0.
    pub point_of: Vec<usize>,
    pub cell_nodes: Vec<CellNodes>,
    /// For each nodal field, its first degree of freedom and the stride from node to node.
    layout: [[usize; 2]; 4],
    nodal_count: usize,
    /// Each pressure shape at each Gauss point. Places beyond the element's hold zero.
    pub pressure_shapes: [[f64; MAX_SHAPES]; 9],
    /// Each pressure shape at each node, since a biquadratic holds any of them.
    pub pressure_at_nodes: Vec<[f64; 9]>,
    /// The shapes of a nodal field and of the pressure, as a Jacobian takes them.
    trial_pairs: [Vec<TrialPair>; 2],
    /// The degrees of freedom of each cell's pressure.
    pub cell_pressures: Vec<[usize; MAX_SHAPES]>,
    pressure_dofs: Vec<Dof>,
    pub constraints: Constraints,
    /// The node in the middle of the coarse edge, for each node that hangs on one.
    hanging: Vec<Option<usize>>,
    /// In order: those that a Dirichlet condition fixes, each with the boundary that owns it.
    pub dirichlet: Vec<(usize, Boundary)>,
    /// Whether no traction sets the level of the pressure.
    is_enclosed: bool,
    /// The pressure that is then held at 0, unless a penalty sets the level.
    pub pressure_datum: Option<usize>,
}

impl Space {
    pub fn new(mesh: &Mesh, physics: &Physics) -> Self {
        let (node_of, point_of) = number_nodes(mesh);
        let (element, fields, nodes) = (physics.element, physics.fields, point_of.len());
        let first = |field| fields.nodal().filter(|&other| other < field).count() * nodes;
        let mut pressure_shapes = [[0.0; MAX_SHAPES]; 9];
        for (shapes, (s, _)) in pressure_shapes.iter_mut().zip(quadrature::square()) {
            shapes.iter_mut().zip(element.pressure).for_each(|(at, it)| *at = (it.shape)(s));
        }
        let at_nodes =
            |shape: fn([f64; 2]) -> f64| from_fn(|n| shape([n % 3, n / 3].map(|k| k as f64 - 1.0)));
        let pressure_at_nodes: Vec<_> =
            element.pressure.iter().map(|it| at_nodes(it.shape)).collect();
        let biquadratics: [_; 9] = from_fn(|m| from_fn(|n| f64::from(m == n)));
        // A body may cover the only side that is under a traction, so the mesh decides.
        let is_pushed = |name| matches!(name, Boundary::Side(side) if physics.is_pushed(side));
        let mut space = Self {
            element,
            fields,
            layout: [[0, 2], [1, 2], [first(Field::W), 1], [first(Field::Temperature), 1]],
            nodal_count: first(Field::Pressure),
            cell_nodes: mesh.cells.iter().map(|cell| cell.map(|point| node_of[point])).collect(),
            node_of,
            point_of,
            pressure_shapes,
            trial_pairs: [TrialPair::all(&biquadratics), TrialPair::all(&pressure_at_nodes)],
            pressure_at_nodes,
            cell_pressures: Vec::new(),
            pressure_dofs: Vec::new(),
            constraints: Constraints::default(),
            hanging: Vec::new(),
            dirichlet: Vec::new(),
            is_enclosed: !mesh.boundary.iter().any(|edge| is_pushed(edge.name)),
            pressure_datum: None,
        };
        let pressure_of_node = space.number_pressures();
        space.constrain(mesh, &pressure_of_node);
        space.dirichlet = space.find_dirichlet(mesh, physics);
        if space.is_enclosed && !physics.is_penalised() {
            let corners = mesh.boundary.iter().map(|edge| mesh.nodes_of(edge)[0]);
            let origin = corners.reduce(|a, b| if mesh.points[b] < mesh.points[a] { b } else { a });
            let at_origin = origin.and_then(|point| pressure_of_node[space.node_of[point]]);
            space.pressure_datum = at_origin.or(Some(space.cell_pressures[0][0]));
        }
        space
    }

    /// Numbers them as the cells come to them. It gives the pressure's value at each node.
    #[inline(never)]
    fn number_pressures(&mut self) -> Vec<Option<usize>> {
        let mut numbered = vec![[None; 3]; self.point_of.len()];
        for nodes in &self.cell_nodes {
            let mut dofs = [0; MAX_SHAPES];
            for (shape, dof) in self.element.pressure.iter().zip(&mut dofs) {
                let (kind, node) = (shape.kind, nodes[shape.place()]);
                *dof = *numbered[node][kind as usize].get_or_insert_with(|| {
                    self.pressure_dofs.push(Dof { field: Field::Pressure, kind, node });
                    self.nodal_count + self.pressure_dofs.len() - 1
                });
            }
            self.cell_pressures.push(dofs);
        }
        numbered.into_iter().map(|[value, ..]| value).collect()
    }

    #[inline(never)]
    fn constrain(&mut self, mesh: &Mesh, pressure_of_node: &[Option<usize>]) {
        // Each as a node, and the nodes that it is the sum of.
        let mut nodal: Vec<(usize, Vec<(usize, f64)>)> = Vec::new();
        let mut lines = Vec::new();
        let mean = |[a, b]: [usize; 2]| vec![(a, 0.5), (b, 0.5)];
        for (point, edge) in mesh.hanging_nodes() {
            let (node, edge) = (self.node_of[point], edge.map(|point| self.node_of[point]));
            self.hanging.resize(self.point_of.len(), None);
            self.hanging[node] = Some(edge[1]);
            nodal.push((node, edge.into_iter().zip(HANGING_SHARES).collect()));
            // The coarse edge's middle is a corner of the fine cells. A bilinear pressure has a
            // degree of freedom there, which must lie on the coarse cell's line.
            if let [Some(start), Some(middle), Some(end)] = edge.map(|it| pressure_of_node[it]) {
                lines.push(match pressure_of_node[node] {
                    Some(own) => {
                        (own, [start, middle, end].into_iter().zip(HANGING_SHARES).collect())
                    }
                    None => (middle, mean([start, end])),
                });
            }
        }
        for nodes in self.cell_nodes.iter().filter(|_| self.element.degree == 1) {
            for [start, middle, end] in CELL_EDGES.into_iter().chain([[3, 4, 5]]) {
                nodal.push((nodes[middle], mean([nodes[start], nodes[end]])));
            }
        }
        for field in self.fields.nodal() {
            lines.extend(nodal.iter().map(|(node, terms)| {
                let terms = terms.iter().map(|&(node, share)| (self.dof(field, node), share));
                (self.dof(field, *node), terms.collect())
            }));
        }
        self.constraints = Constraints::new(lines);
    }

    #[inline(never)]
    fn find_dirichlet(&self, mesh: &Mesh, physics: &Physics) -> Vec<(usize, Boundary)> {
        let mut owners = vec![None; self.nodal_count];
        for field in self.fields.nodal() {
            let is_given = |&name: &Boundary| {
                matches!(physics.condition(name, field), Condition::Dirichlet(_))
            };
            for kind in physics.precedence(field).into_iter().filter(is_given) {
                for edge in mesh.boundary.iter().filter(|edge| edge.name.is_like(kind)) {
                    for point in mesh.nodes_of(edge) {
                        owners[self.dof(field, self.node_of[point])].get_or_insert(edge.name);
                    }
                }
            }
        }
        let owned = owners.into_iter().enumerate().filter_map(|(dof, owner)| Some((dof, owner?)));
        owned.filter(|&(dof, _)| !self.constraints.has(dof)).collect()
    }

    pub fn has(&self, field: Field) -> bool {
        self.fields.has(field)
    }

    /// The length of a solution vector.
    pub fn dof_count(&self) -> usize {
        self.nodal_count + self.pressure_dofs.len()
    }

    /// How many degrees of freedom come before the pressure's.
    pub fn nodal_count(&self) -> usize {
        self.nodal_count
    }

    /// That of a nodal field at a node.
    #[inline(always)]
    pub fn dof(&self, field: Field, node: usize) -> usize {
        let [first, stride] = self.layout[field as usize];
        first + stride * node
    }

    /// The parts of the vector that hold these fields: the nodal ones, and the pressure.
    pub fn spans(&self, fields: Fields) -> [Range<usize>; 2] {
        let start = fields.nodal().next().map_or(0, |field| self.dof(field, 0));
        let pressures = if fields.has(Field::Pressure) { self.pressure_dofs.len() } else { 0 };
        [
            start..start + fields.nodal().count() * self.point_of.len(),
            self.nodal_count..self.nodal_count + pressures,
        ]
    }

    pub fn describe(&self, dof: usize) -> Dof {
        let nodes = self.point_of.len();
        let (field, node) = match dof.checked_sub(self.nodal_count) {
            Some(pressure) => return self.pressure_dofs[pressure],
            None if dof < 2 * nodes => (Field::IN_PLANE[dof % 2], dof / 2),
            None if dof < self.dof(Field::Temperature, 0) => (Field::W, dof % nodes),
            None => (Field::Temperature, dof % nodes),
        };
        Dof { field, kind: DofKind::Value, node }
    }

    /// The boundary whose Dirichlet condition fixes a degree of freedom.
    pub fn owner(&self, dof: usize) -> Option<Boundary> {
        let place = self.dirichlet.binary_search_by_key(&dof, |it| it.0).ok()?;
        Some(self.dirichlet[place].1)
    }

    /// Those that are given: by a Dirichlet condition, or as the pressure's datum.
    pub fn fixed(&self) -> impl Iterator<Item = usize> {
        self.dirichlet.iter().map(|it| it.0).chain(self.pressure_datum)
    }

    /// Adds a constant to the pressure of a solution vector.
    pub fn add_to_pressure(&self, values: &mut [f64], constant: f64) {
        for (value, dof) in values[self.nodal_count..].iter_mut().zip(&self.pressure_dofs) {
            *value += if dof.kind == DofKind::Value { constant } else { 0.0 };
        }
    }

    pub fn is_enclosed(&self) -> bool {
        self.is_enclosed
    }

    /// How many degrees of freedom are neither fixed nor constrained.
    pub fn unknowns(&self) -> usize {
        self.dof_count() - self.fixed().count() - self.constraints.count()
    }

    pub fn is_hanging(&self, node: usize) -> bool {
        self.hanging.get(node).is_some_and(Option::is_some)
    }

    pub fn pressures_of(&self, cell: usize) -> &[usize] {
        &self.cell_pressures[cell][..self.element.pressure.len()]
    }

    /// For each node, the cells whose edge it is the middle of, each with the place of that edge in
    /// `CELL_EDGES`. Two fine cells whose nodes hang count as on the coarse cell's edge.
    pub fn edges(&self) -> Vec<Vec<(usize, usize)>> {
        let mut edges = vec![Vec::new(); self.point_of.len()];
        for (cell, nodes) in self.cell_nodes.iter().enumerate() {
            for (edge, places) in CELL_EDGES.iter().enumerate() {
                let middle = nodes[places[1]];
                let coarse = self.hanging.get(middle).copied().flatten();
                edges[coarse.unwrap_or(middle)].push((cell, edge));
            }
        }
        edges
    }

    /// How many shape functions a field has in a cell.
    pub fn shape_count(&self, field: Field) -> usize {
        if field == Field::Pressure { self.element.pressure.len() } else { 9 }
    }

    pub(super) fn trial_pairs(&self, field: Field) -> &[TrialPair] {
        &self.trial_pairs[usize::from(field == Field::Pressure)]
    }

    /// A cell's degrees of freedom in local order: field after field, and node after node in each.
    pub fn dofs_of(&self, cell: usize, fields: Fields) -> impl Iterator<Item = usize> + Clone {
        let at_nodes = move |field| self.cell_nodes[cell].map(|node| self.dof(field, node));
        let pressures = if fields.has(Field::Pressure) { self.pressures_of(cell) } else { &[] };
        fields.nodal().flat_map(at_nodes).chain(pressures.iter().copied())
    }

    /// The unconstrained ones that those depend on: the rows of the cell's condensed matrix.
    pub fn condensed_dofs_of(&self, cell: usize, fields: Fields) -> Vec<usize> {
        let mut dofs = Vec::with_capacity(Field::ALL.len() * MAX_SHAPES);
        self.dofs_of(cell, fields).for_each(|dof| dofs.push(dof));
        self.constraints.condense_dofs(dofs)
    }
}

/// The fields `node_of` and `point_of`.
#[inline(never)]
fn number_nodes(mesh: &Mesh) -> (Vec<usize>, Vec<usize>) {
    let mut owners: Vec<usize> = (0..mesh.points.len()).collect();
    for constraint in &mesh.constraints {
        if let Constraint::Periodic { node, partner } = *constraint {
            owners[node] = partner;
        }
    }
    let (mut numbers, mut point_of) = (vec![0; owners.len()], Vec::with_capacity(owners.len()));
    for (point, _) in owners.iter().enumerate().filter(|&(point, &owner)| point == owner) {
        numbers[point] = point_of.len();
        point_of.push(point);
    }
    (owners.into_iter().map(|owner| numbers[owner]).collect(), point_of)
}
