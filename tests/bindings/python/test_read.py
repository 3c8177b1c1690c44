import gzip
import io
import pickle
import zipfile

import numpy as np
import pytest

import minbox


def test_a_path_bytes_and_a_file_agree(root):
    path = root / "docs/examples/bracket.stl"
    part = minbox.read(path)
    assert (part.format, part.triangles.shape, part.labels) == ("stl", (540, 3), None)
    np.testing.assert_allclose(minbox.box(part.points).extents, [80, 50, 40], rtol=1e-6)
    with path.open("rb") as file:
        assert minbox.read(file) == minbox.read(path.read_bytes(), format="stl") == part
    assert pickle.loads(pickle.dumps(part)) == part
    part.points -= 1  # the arrays are the caller's own


def test_columns_labels_and_missing_records(tmp_path):
    path = tmp_path / "grüße.csv"
    path.write_text("name;a;b\nmüg;1,5;2\ncup;nan;0\ncup;3;4\nmüg;5;6\n", encoding="utf-8")
    table = minbox.read(path, columns=["b", 2], by="name", delimiter=";", decimal=",", scale=2)
    assert table.points.tolist() == [[4, 3], [8, 6], [12, 10]]
    assert [table.label_names[k] for k in table.labels] == ["müg", "cup", "müg"]
    assert (table.records.tolist(), table.missing) == ([0, 2, 3], 1)


def test_a_comma_in_a_name_does_not_choose_two_columns():
    with pytest.raises(minbox.Error, match="by its number"):
        minbox.read(b'"a,b",c,a,b\n1,2,3,4\n', columns=["a,b", "c"])


def test_on_windows_python_opens_a_path_that_is_not_ascii(tmp_path, monkeypatch):
    path = tmp_path / "grüße.obj"
    path.write_text("v 1 2 3\n")
    expected = minbox.read(path)
    monkeypatch.setattr("sys.platform", "win32")
    assert minbox.read(path) == expected


def test_objects_and_voxels(tmp_path):
    text = b"o a\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\no b\nv 0 0 5\nv 1 0 5\nv 0 1 5\nf 4 5 6\n"
    assert minbox.read(text, format="obj", split="objects").label_names == ["a", "b"]
    np.save(tmp_path / "mask.npy", np.ones((3, 6, 10), bool))
    mask = minbox.read(tmp_path / "mask.npy", voxel=(1, 1, 1))
    assert (minbox.box(mask.points).extents.tolist(), mask.cells.tolist()) == ([10, 6, 3], [180])


def test_a_3mf_archive_in_inches():
    """The wheel brings the libraries that this takes."""
    model = """<model unit="inch" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">
      <resources><object id="1"><mesh><vertices>
        <vertex x="0" y="0" z="0"/><vertex x="1" y="0" z="0"/><vertex x="0" y="2" z="0"/>
      </vertices><triangles><triangle v1="0" v2="1" v3="2"/></triangles></mesh></object></resources>
      <build><item objectid="1"/></build></model>"""
    links = """<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
      <Relationship Id="a" Target="/3D/3dmodel.model"
        Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/></Relationships>"""
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("_rels/.rels", links)
        archive.writestr("3D/3dmodel.model", model)
    part = minbox.read(data.getvalue(), format="3mf", unit="mm")
    np.testing.assert_allclose(part.points.max(axis=0), [25.4, 50.8, 0])


def test_an_assumption_is_a_warning():
    with pytest.warns(minbox.Notice, match="unit"):
        assert minbox.read(b"1 2 3\n", format="xyz", unit="in").unit == "in"


def test_errors_name_the_file_and_the_line(tmp_path):
    with pytest.raises(FileNotFoundError):
        minbox.read(tmp_path / "typo.xyz")
    (tmp_path / "typo.xyz").write_text("0 0 0\n1 2 3\n4 five 6\n")
    with pytest.raises(minbox.Error, match=r"typo\.xyz: line 3: 'five'"):
        minbox.read(tmp_path / "typo.xyz")


def test_a_file_that_python_unpacks(tmp_path):
    text = b"v 0 0 0\nv 1 2 3\n"
    path = tmp_path / "part.obj.gz"
    path.write_bytes(gzip.compress(text))
    with gzip.open(path) as unpacked:
        assert minbox.read(unpacked) == minbox.read(bytearray(text), format="obj")
    with path.open("rb") as packed, pytest.raises(minbox.Error, match="compressed"):
        minbox.read(packed)
