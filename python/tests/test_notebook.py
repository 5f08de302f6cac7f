from pathlib import Path

import nbformat
from nbclient import NotebookClient


def test_the_notebook_runs_and_draws_its_pictures(monkeypatch):
    monkeypatch.delenv("MPLBACKEND", raising=False)
    notebook = nbformat.read(Path(__file__).parents[1] / "tour.ipynb", as_version=4)
    NotebookClient(notebook, timeout=600).execute()
    for cell in notebook.cells:
        pictures = [it for it in cell.get("outputs", []) if "image/png" in it.get("data", {})]
        assert len(pictures) == cell.source.count(".plot("), cell.source
