import json
import os

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from tools import _prose, build_book

CHECK = 'def check(x):\n    assert x > 0, "x is positive"\n    return {"half": x / 2}\n'
TEXT = 'Half is <span data-value="half:.1f">1.5</span>.'


@pytest.fixture
def execute(tmp_path, monkeypatch):
    monkeypatch.setattr(_prose, "CHECKS", tmp_path)
    (tmp_path / "chapter.py").write_text(CHECK, encoding="utf-8")

    def run(source, **options):
        kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
        cells = [new_markdown_cell(TEXT), new_code_cell(source)]
        notebook = new_notebook(cells=cells, metadata={"kernelspec": kernel})
        nbformat.write(notebook, tmp_path / "chapter.ipynb")
        build_book.execute(tmp_path / "chapter.ipynb", tmp_path / "out.ipynb", **options)
        return [nbformat.read(tmp_path / name, 4) for name in ("chapter.ipynb", "out.ipynb")]

    return run


def test_a_refresh_rewrites_the_number_and_the_download_has_no_check_or_path(execute, tmp_path):
    stored, built = execute("x = 5\nprint(111 * 111)", refresh=True)
    assert stored.cells[0].source == built.cells[0].source == TEXT.replace("1.5", "2.5")
    assert stored.cells[1].outputs == [] and built.cells[1].outputs[0].text == "12321\n"
    assert len(built.cells) == 2 and tmp_path.name not in nbformat.writes(built)


def test_a_stale_number_fails_the_build(execute):
    with pytest.raises(build_book.BuildError, match=r"half is 2\.5, but the text has 1\.5"):
        execute("x = 5")


def test_a_stale_sentence_fails_even_a_refresh(execute):
    with pytest.raises(build_book.BuildError, match=r"(?s)chapter\.ipynb failed.*not: x is posit"):
        execute("x = -3", refresh=True)


@pytest.mark.skipif(os.name != "posix", reason="needs Unix sockets")
def test_the_kernel_has_no_port_for_another_program_to_take(execute):
    _, built = execute("x = 3\nimport ipykernel\nprint(ipykernel.get_connection_info())")
    assert json.loads(built.cells[1].outputs[0].text)["transport"] == "ipc"


def test_marks():
    assert _prose.refreshed(TEXT, {"half": -2}) == TEXT.replace("1.5", "−2.0")
    assert _prose.refreshed(TEXT, {"half": None}) == TEXT
    assert _prose.stale(TEXT, {"half": 1.54}) == []
    assert ">a &lt; 1e-05<" in _prose.refreshed('<span data-value="a"></span>', {"a": "a < 1e-05"})
    with pytest.raises(ValueError, match="quotes 'half'"):
        _prose.refreshed(TEXT, {})


def test_a_warning_fails_the_build(tmp_path):
    (tmp_path / "_toc.yml").write_text("format: jb-book\nroot: index\n", encoding="utf-8")
    (tmp_path / "index.md").write_text("# Title\n\n[lost](nowhere.md)\n", encoding="utf-8")
    with pytest.raises(build_book.BuildError, match="nowhere"):
        build_book.render(tmp_path, tmp_path)
