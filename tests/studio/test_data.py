"""Reading the user's data."""

import calendar
import contextlib
import io
from pathlib import Path

import numpy as np
import pandas as pd
import polars as pl
import pytest
import vega_datasets
import xarray as xr
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image

import crafted
from crafted import BadValueError
from crafted_studio._data.field import Field
from crafted_studio._data.files import Upload, open_data, read_file
from crafted_studio._data.samples import SAMPLES, sample
from crafted_studio._layout import lay_out
from crafted_studio._notices import notices
from crafted_studio._uploads import read_upload
from studio.driving import npy

CASES = Path(__file__).with_name("cases")
GRID = np.array([[1.5, -2.25, 3.0, 1000.5], [4.0, 5.5, 0.125, 7.0], [8.5, 9.0, 10.0, 11.75]])
CLEAN = "1.5,-2.25,3.0,1000.5\n4.0,5.5,0.125,7.0\n8.5,9.0,10.0,11.75\n"
EUROPEAN = CLEAN.replace(",", ";").replace(".", ",")
FRAME = pd.DataFrame(GRID, columns=list("abcd"))
NAMED = FRAME.set_axis(["Oslo", "Bern, CH", "Rome"]).to_csv(lineterminator="\n")
POINTS = "".join(f"{v},{-y},{x}\n" for (y, x), v in np.ndenumerate(GRID))


def read(content):
    return read_file("f", content.encode() if isinstance(content, str) else content).values


def picture(array, format="PNG", **options):
    Image.fromarray(array).save(file := io.BytesIO(), format, **options)
    return file.getvalue()


SAVED = {
    "clean": CLEAN,
    "BOM": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "Windows-1252": ("Température °C\r\n" + EUROPEAN.replace("\n", "\r\n")).encode("cp1252"),
    "old Mac": CLEAN.replace("\n", "\r"),
    "decimal commas": EUROPEAN,
    "decimal commas, tabs": EUROPEAN.replace(";", "\t"),
    "decimal commas, spaces": EUROPEAN.replace(";", "  "),
    "decimal commas, quoted": "\n".join('"' + row.replace(";", '","') + '"' for row in EUROPEAN.split()),
    "thousands": CLEAN.replace("1000.5", '"1,000.5"'),
    "European thousands": EUROPEAN.replace("1000,5", "1.000,5"),
    "aligned": "  " + CLEAN.replace(",", "   ").replace("\n", " \n "),
    "spaces after commas": CLEAN.replace(",", ", "),
    "bars": CLEAN.replace(",", "|"),
    "Excel's hint": "sep=;\n" + EUROPEAN,
    "trailing separators": CLEAN.replace("\n", ",\n"),
    "blank lines": "\n\n" + CLEAN.replace("\n", "\n\n") + ",,,\n",
    "title and header": "Rain in 2020, by month\n\na,b,c,d\n" + CLEAN,
    "padded title": "Rain,,,\n,,,\na,b,c,d\n" + CLEAN,
    "comments": "# made today\n" + CLEAN + "# the end\n",
    "footnote": "a,b,c,d\n" + CLEAN + "Source: a survey,,,\n",
    "minus signs and percent": CLEAN.replace("-", "−").replace("5,", "5%,"),
    "wide digits": CLEAN.replace("1.5", "１．５"),
    "minus as brackets": CLEAN.replace("-2.25", "(2.25)"),
    "trailing minus": EUROPEAN.replace("-2,25", "2,25-"),
    "title over row names": "Rain,,,,\n" + NAMED,
    "units": NAMED.replace("d\n", "d\nunit,-,%,-,-\n"),
    "row of totals": NAMED + "Total,14,12.25,13.125,1019.25\n",
    "column of totals": FRAME.assign(Total=GRID.sum(axis=1)).to_csv(),
    "years as headings": NAMED.replace(",a,b,c,d", "Town,1990,2000,2005,2010"),
    "pandas": pd.DataFrame(GRID).to_csv(),
    "pandas, no index": pd.DataFrame(GRID).to_csv(index=False),
    "pandas, named columns": FRAME.to_csv(),
    "row names": NAMED,
    "years": FRAME.set_axis(pd.Index([1990, 1995, 2000], name="YEAR")).to_csv(),
    "coordinates": pd.DataFrame(GRID, index=[60.5, 60, 59.5], columns=[0.5, 1, 1.5, 2]).to_csv(),
    "R": FRAME.set_axis(["1", "2", "3"]).to_csv(sep=" ", index_label=False),
    "long": "value,Lat,Lon\n" + POINTS,
    "long, with units": "value,Lat,Lon\nmm,degrees,degrees\n" + POINTS,
    "npy": npy(GRID),
    "npy by column, big-endian": npy(np.asfortranarray(GRID.astype(">f4"))),
    "npy with a spare axis": npy(GRID[None]),
    "TIFF": picture(GRID.astype("f4"), "TIFF"),
}


@pytest.mark.parametrize("way", SAVED)
def test_a_file_reads_the_same_however_it_was_saved(way):
    assert read(SAVED[way]).tolist() == GRID.tolist()


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("1,,3\nNA,5,#N/A\n7,inf,-\n", [[1, np.nan, 3], [np.nan, 5, np.nan], [7, np.nan, np.nan]]),
        (",1,2\n,3,4\n,6,5\n", [[np.nan, 1, 2], [np.nan, 3, 4], [np.nan, 6, 5]]),
        ("1,2\n,\n3,4\n", [[1, 2], [np.nan, np.nan], [3, 4]]),
        ("nan,nan\nnan,nan\n1,2\n", [[np.nan, np.nan], [np.nan, np.nan], [1, 2]]),
        ("Oslo,1990,1995\nBern,2001,2002\n", [[1990, 1995], [2001, 2002]]),
        ("Oslo,1,2,4\nBern,3,2,1\n", [[1, 2, 4], [3, 2, 1]]),
        ("1,-1.7976931348623157e308\n2,3\n", [[1, np.nan], [2, 3]]),
        ("0,1\n2,3\n", [[0, 1], [2, 3]]),
        ("height\n1.5\n2\n", [[1.5, 2]]),
        ("Höhe\n1,5\n2\n3,25\n", [[1.5, 2, 3.25]]),
        ("1,2,3", [[1, 2, 3]]),
        ("date,level\n2020-01-01,4\n2020-01-02,5\n", [[4, 5]]),
    ],
)
def test_gaps_and_single_rows(content, expected):
    np.testing.assert_array_equal(read(content), expected)


def test_scattered_points_become_dots_with_north_up():
    rng = np.random.default_rng(0)
    field = read_file("f", "".join(f"{x},{y},{y}\n" for x, y in rng.random((300, 2))).encode())
    assert field.note == "column 3 at 300 points"
    assert np.nanmean(field.values[:100]) > 0.8 > 0.2 > np.nanmean(field.values[-100:])


def test_images():
    grey = np.array([[0, 128, 255]], dtype=np.uint8)
    assert read(picture(grey)).tolist() == read(picture(np.dstack([grey] * 3))).tolist() == grey.tolist()
    assert read(picture(grey.astype(np.uint16) * 257)).tolist() == [[0, 32896, 65535]]
    np.testing.assert_array_equal(read(picture(np.dstack([grey, grey]))), [[np.nan, 128, 255]])
    assert "read as grey" in read_file("f", picture(np.dstack([grey, grey, grey * 0]))).note


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"one,two\nthree,four\n", "no table of numbers"),
        (b"1,2\n3,4\n\n5,six\n7,8\n", 'line 4: expected a number in column 2, found "six"'),
        (b"a,b\nabout 1,2\n3,4\n5,6\n", 'line 2: expected a number in column 1, found "about 1"'),
        (b"1,2,3\n4,5\n6,7,8\n", "line 2: expected a number in column 3, found the end"),
        (b"1,2\n3,4\n5,6,7\n8,9\n1,2\n3,4\n5,6\n", "line 3: .* 3 values"),
        (bytes(range(256)), "not CSV"),
        (b"PK\x03\x04", "workbook"),
        (npy(np.array([{}]), allow_pickle=True), "pickled"),
        (npy(GRID)[:-8], "too short"),
        (npy(GRID)[:20], "header is damaged"),
        (npy(np.zeros((2, 3, 4))), r"shape \(2, 3, 4\)"),
        (npy(np.array(["a"])), "not text"),
        (npy(np.array([1j])), "complex"),
        (npy(np.full((2, 2), np.nan)), "no finite number"),
        (npy(np.empty((0, 3))), "no finite number"),
        (picture(np.eye(50, dtype=np.uint8))[:60], "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_is_named_with_its_cause(content, cause):
    with pytest.raises(BadValueError, match=f"^f: .*{cause}"):
        read(content)


@given(st.sampled_from(sorted(SAVED)), st.integers(0, 200), st.integers(0, 8), st.binary(max_size=6))
def test_a_damaged_file_gives_data_or_a_message(way, at, gone, new):
    content = SAVED[way].encode() if isinstance(SAVED[way], str) else SAVED[way]
    at %= len(content)
    with contextlib.suppress(BadValueError):
        assert read(content[:at] + new + content[at + gone :]).ndim == 2


@given(st.text('0123456789,,;.\t "\n\n-ex#', max_size=40))
def test_any_text_gives_data_or_a_message(text):
    with contextlib.suppress(BadValueError):
        assert lay_out(read_file("f", text.encode()), crafted.Colormap(["white", "black"]), {}).pixels()


def test_what_python_may_pass(tmp_path):
    (tmp_path / "grid.csv").write_text(CLEAN)
    for data in (GRID.tolist(), FRAME, pl.DataFrame(GRID), xr.DataArray(GRID), tmp_path / "grid.csv"):
        assert open_data(data).values.tolist() == GRID.tolist()
    assert open_data(np.ma.masked_greater(GRID, 100)).span == (-2.25, 11.75)
    assert open_data(pd.DataFrame({"a": [1, None], "b": [2, 3]}, dtype="Int64")).span == (1, 3)
    assert open_data([True, False]).span == (0, 1)
    for data, cause in [([[1, 2], [3]], "equal length"), (tmp_path / "gone.csv", "no such file")]:
        with pytest.raises(BadValueError, match=cause):
            open_data(data)


def test_a_reduced_grid_keeps_the_limits_of_the_whole():
    grid = np.zeros((2000, 3001), dtype=np.int16)
    grid[1, 1], grid[3, 3] = -7, 900
    field = open_data(grid)
    assert field.values.shape == (500, 751)
    chosen = lay_out(field, crafted.Colormap(["white", "black"]), {}).chosen
    assert (chosen.vmin, chosen.vmax) == (-7, 900)


def taken(field):
    table, reading = field.source
    return [None if at is None else table.columns[at].name for at in reading]


@pytest.mark.parametrize(
    ("name", "columns", "shape", "top_left"),
    [
        ("units.csv", ["Longitude (deg)", "Latitude (deg)", "Temp (C)"], (4, 4), [17.5, 18.5]),
        ("units4.csv", ["Easting (m)", "Northing (m)", "Depth (m)"], (4, 4), [17.5, 18.5]),
        ("dates.csv", ["day", "hour", "temp"], (4, 5), [10, 10.5]),
        ("xarray.csv", [None, None, None], (3, 4), [1.1, 2.2]),
    ],
)
@pytest.mark.parametrize("way", ["file", "European file", "pandas", "polars"])
def test_tidy_tables(name, columns, shape, top_left, way):
    path = CASES / name
    if way == "European file":
        text = path.read_text().replace(",", ";").replace(".", ",").replace("\n", "\r\n")
        field = read_file("f", text.encode("utf-16"))
    else:
        field = open_data({"file": Path, "pandas": pd.read_csv, "polars": pl.read_csv}[way](path))
    assert (taken(field), field.values.shape, field.values[0, :2].tolist()) == (columns, shape, top_left)


def test_an_ascii_grid_has_gaps_for_its_no_data_value():
    text = (CASES / "nodata.asc").read_text()
    for saved in (text, text.upper().replace("-9999", "-1"), text.replace(" 13 ", " 13\n")):
        field = read_file("f", saved.encode())
        assert (field.values.shape, field.span, np.isnan(field.values[0, 0])) == ((4, 5), (11.5, 38.5), True)
    with pytest.raises(BadValueError, match="4 × 5, but there are 19"):
        read(text.replace(" 13 ", " "))


@pytest.mark.parametrize(
    ("name", "columns"),
    [
        ("seattle-weather", ["date", None, "precipitation"]),
        ("stocks", ["date", "symbol", "price"]),
        ("iowa-electricity", ["year", "source", "net_generation"]),
        ("la-riots", ["longitude", "latitude", "age"]),
    ],
)
def test_unrelated_columns_never_share_a_scale(name, columns):
    dataset = getattr(vega_datasets.data, name.replace("-", "_"))
    assert taken(open_data(dataset.filepath)) == taken(open_data(dataset())) == columns


@pytest.mark.parametrize(
    "headings", [list("abcdefgh"), [f"week {n}" for n in range(8)], calendar.month_abbr[1:9]]
)
def test_a_long_table_of_like_columns_is_a_grid(headings):
    frame = pd.DataFrame(np.random.default_rng(0).random((40, 8)), columns=headings)
    assert read(frame.to_csv()).shape == open_data(frame).values.shape == (40, 8)


def test_rows_that_hide_others_are_counted():
    assert read_file("f", b"x,y,v\n0,0,1\n1,0,2\n1,0,3\n").note == "v at 3 points, 1 under later ones"


@pytest.mark.parametrize(
    "format",
    [each for each in crafted.formats() if each.readable and each.writable],
    ids=lambda each: each.name,
)
@pytest.mark.parametrize("wanted", ["", "map"])
def test_every_format_that_is_written_opens_as_a_map(format, wanted):
    teal = crafted.get("crafted:teal")
    with notices():
        found = read_upload(f"teal{format.extensions[0]}", crafted.dumps(teal, format.name), wanted)
    assert np.abs(found.rgb() - teal.rgb()).max() < 0.02


def test_what_could_be_either_is_data_if_it_looks_like_data_or_was_opened_as_data():
    points = "\n".join(",".join(map(str, row)) for row in np.random.default_rng(0).random((50, 3))).encode()
    for name, content, wanted in [
        ("points.csv", points, ""),
        ("small.csv", b"1,2,3\n4,5,6\n", ""),
        ("grey.png", picture(np.eye(9, dtype=np.uint8)), ""),
        ("teal.csv", crafted.dumps("crafted:teal", "csv"), "data"),
    ]:
        assert isinstance(read_upload(name, content, wanted), Field), name
    assert isinstance(read_upload("points.csv", points, "map"), crafted.Colormap)


def test_an_uploads_name_is_never_a_path(tmp_path):
    crafted.save("crafted:teal", path := tmp_path / "mine.cpt")
    before = path.read_bytes()
    assert read_upload(str(path), crafted.dumps("magma", "gmt"), "").hex(2) == crafted.get("magma").hex(2)
    assert path.read_bytes() == before


def test_uploads_are_bounded():
    with pytest.raises(BadValueError, match="200 MB"):
        Upload("big.csv", 200_000_001)
    with pytest.raises(BadValueError, match="interrupted"):
        Upload("small.csv", 3).add(0, b"1,2,3")


@pytest.mark.parametrize("name", SAMPLES)
def test_a_sample_uses_the_whole_map(name):
    values = sample(name).values
    assert np.histogram(values[np.isfinite(values)], 16)[0].all()
