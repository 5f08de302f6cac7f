//! A time series for ParaView: a VTK XML grid for each step, and a collection that lists them.

use super::exact::ExactInCells;
use super::push_line;
use crate::Simulation;
use crate::case::format_number;
use crate::element::Field;

const VTK_BIQUADRATIC_QUAD: usize = 28;

/// VTK's order: the corners anticlockwise, the middles of the sides likewise, then the centre.
const NODES: [[f64; 2]; 9] = [
    [-1.0, -1.0],
    [1.0, -1.0],
    [1.0, 1.0],
    [-1.0, 1.0],
    [0.0, -1.0],
    [1.0, 0.0],
    [0.0, 1.0],
    [-1.0, 0.0],
    [0.0, 0.0],
];

/// In the plane z = 0, the swirl about the x axis is along z.
const ARRAYS: [(&str, &[Field]); 3] = [
    ("velocity", &[Field::U, Field::V, Field::W]),
    ("pressure", &[Field::Pressure]),
    ("temperature", &[Field::Temperature]),
];

/// A field's value at local coordinates in a cell, if it has one.
type Values<'a> = dyn Fn(Field, usize, [f64; 2]) -> Option<f64> + 'a;

/// Every cell has nine points of its own, so that the pressure can jump between cells.
pub(super) fn grid(simulation: &Simulation) -> String {
    let (domain, flow) = (simulation.present().domain, simulation.present());
    let exact = ExactInCells::new(simulation, &[-1.0, 0.0, 1.0]);
    let places = || domain.cells().flat_map(|cell| NODES.map(|s| (cell, s)));
    let mut position = String::new();
    for [x, y] in places().map(|(cell, s)| domain.position(cell, s)) {
        push_line!(position, "{} {} 0", format_number(x), format_number(y));
    }
    let computed = |field, cell, s| flow.space.has(field).then(|| flow.value_in(field, cell, s));
    let exact = |field, cell, s| exact.value(field, cell, s);
    let mut fields = String::new();
    for (name, parts) in ARRAYS {
        let shape = if parts.len() > 1 { r#" NumberOfComponents="3""# } else { "" };
        for (prefix, value) in [("", &computed as &Values), ("exact_", &exact)] {
            let mut values = String::new();
            for (cell, s) in places().filter(|&(cell, s)| value(parts[0], cell, s).is_some()) {
                let texts =
                    parts.iter().map(|&part| format_number(value(part, cell, s).unwrap_or(0.0)));
                push_line!(values, "{}", texts.collect::<Vec<_>>().join(" "));
            }
            fields += &array(&format!("{prefix}{name}"), shape, &values);
        }
    }
    let cells = domain.cells().len();
    let points = cells * NODES.len();
    let connectivity = integers(0..points);
    let offsets = integers((1..=cells).map(|cell| cell * NODES.len()));
    let types = integers(std::iter::repeat_n(VTK_BIQUADRATIC_QUAD, cells));
    let time = format_number(simulation.time());
    let label = super::label(simulation).map(|it| format!("<!-- {it} -->\n")).unwrap_or_default();

    format!(
        r#"<?xml version="1.0"?>
<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian">
{label}<UnstructuredGrid>
<FieldData>
<DataArray type="Float64" Name="TimeValue" NumberOfTuples="1" format="ascii">{time}</DataArray>
</FieldData>
<Piece NumberOfPoints="{points}" NumberOfCells="{cells}">
<Points>
<DataArray type="Float64" Name="position" NumberOfComponents="3" format="ascii">
{position}</DataArray>
</Points>
<Cells>
<DataArray type="Int32" Name="connectivity" format="ascii">{connectivity}</DataArray>
<DataArray type="Int32" Name="offsets" format="ascii">{offsets}</DataArray>
<DataArray type="UInt8" Name="types" format="ascii">{types}</DataArray>
</Cells>
<PointData Vectors="velocity" Scalars="pressure">
{fields}</PointData>
</Piece>
</UnstructuredGrid>
</VTKFile>
"#
    )
}

/// Nothing, for a field that the flow does not have.
fn array(name: &str, shape: &str, values: &str) -> String {
    if values.is_empty() {
        return String::new();
    }
    format!(
        "<DataArray type=\"Float64\" Name=\"{name}\"{shape} format=\"ascii\">\n{values}</DataArray>\n"
    )
}

pub(super) fn series_entry(time: f64, file: &str) -> String {
    format!("<DataSet timestep=\"{}\" file=\"{file}\"/>\n", format_number(time))
}

pub(super) fn series(entries: &str) -> String {
    format!(
        r#"<?xml version="1.0"?>
<VTKFile type="Collection" version="1.0" byte_order="LittleEndian">
<Collection>
{entries}</Collection>
</VTKFile>
"#
    )
}

fn integers(values: impl Iterator<Item = usize>) -> String {
    values.map(|value| value.to_string()).collect::<Vec<_>>().join(" ")
}
