#!/bin/sh
# Opens the program's VTK series with the real VTK reader, which it installs under target/.
set -eu
cd "$(dirname "$0")/.."

venv=target/vtk-venv
if ! "$venv/bin/python" -c 'import vtkmodules' 2>/dev/null; then
    python3 -m venv "$venv"
    "$venv/bin/pip" install --quiet vtk
fi

results=$(mktemp -d)
trap 'rm -rf "$results"' EXIT
for element in taylor-hood crouzeix-raviart; do
    cargo run --quiet -- run --element "$element" --sides periodic --vortex 1 \
        --nx 4 --ny 3 --lx 2 --grading 2 --steps 3 \
        --out "$results/$element" --json >"$results/$element.json"
    "$venv/bin/python" scripts/check-vtk.py "$results/$element" "$results/$element.json"
done
