"""Holds netCDF and HDF5 exports against the CSV exports beside them and against closed forms, and runs the manual's figure.

The argument is a folder with a folder for each sweep of ArrayExportTests. The names of those that passed are printed.
"""
import os
import pathlib
import runpy
import sys

import h5py
import matplotlib
import numpy as np
import pandas as pd
import xarray as xr
from numpy.testing import assert_allclose, assert_array_equal

TEXTS = ["status", "reason", "note", "fate", "method", "status_from", "status_to"]


def read_csv(path):
    """The table, with the names and texts that it has in the other formats."""
    table = pd.read_csv(path, float_precision="round_trip", low_memory=False, dtype=dict.fromkeys(TEXTS, str))
    for axis in [name[:-5] for name in table if name.endswith("_axis")]:
        table = table.rename(columns={axis: f"{axis}_result", f"{axis}_axis": axis})
    table = table.rename(columns=lambda name: name.replace("members.1", "members_result"))
    for name in table.columns.intersection(TEXTS):
        table[name] = table[name].fillna("").str.replace(r"^'(?=[=+@-])", "", regex=True)
    return table


def compare(ds, table, names):
    """Each row is at the cell that its coordinates select, and every other cell is empty."""
    assert all(variable.attrs["long_name"] for variable in ds.variables.values())
    if "row" in ds.dims and "row" not in table:
        for name in names:
            assert_array_equal(ds[name].values, table[name].values, name)
        return

    if "listed_axes" in ds.attrs:
        ds = ds.set_index(sample=ds.attrs["listed_axes"].split())
    indexes = {dimension: ds.get_index(dimension) for dimension in ds[names].dims}
    assert all(index.is_monotonic_increasing and index.is_unique for index in indexes.values())
    keys = [key for index in indexes.values() for key in index.names]
    table = table.drop_duplicates(keys) if keys else table
    places = {
        dimension: index.get_indexer(table.set_index(list(index.names)).index) for dimension, index in indexes.items()}
    assert all((place >= 0).all() for place in places.values())
    for name in set(names) - set(keys):
        values = ds[name].values
        expected = np.full_like(values, "" if name in TEXTS else np.nan)
        expected[tuple(places[dimension] for dimension in ds[name].dims) or None] = table[name].values
        assert_array_equal(values, expected, name)

    last = table.iloc[-1]
    assert_array_equal(ds[names].sel({key: last[key] for key in keys})[names[-1]].item(), last[names[-1]])


def compare_all(engine):
    for path in pathlib.Path().glob("*.csv"):
        table, name = read_csv(path), path.stem
        with xr.open_dataset("all.nc", engine=engine) as root:
            assert "initial" in root.attrs["sweep_file"] and "tolerance" in root.attrs["settings"]
            in_root = name == "results" or (name == "fields" and "u_re" in root)
            with root if in_root else xr.open_dataset("all.nc", engine=engine, group=name) as ds:
                is_array = name in ["trajectories", "fields"] and "point" not in ds.coords
                compare(ds, table, [column for column in table if not (is_array and column == "point")])
                if os.path.exists(f"{name}.nc") and engine == "netcdf4":
                    with xr.open_dataset(f"{name}.nc") as alone:
                        assert len(alone) > 0 and all(alone[column].equals(ds[column]) for column in alone)


def check_hdf5():
    """The scales say which point a cell is, and a table alone is that table of the whole file."""
    with h5py.File("all.h5") as file:
        results = file["results"]
        assert results["point"].compression == "gzip"
        for place, dimension in enumerate(results["status"].dims):
            assert all(h5py.h5ds.is_attached(results["status"].id, scale.id, place) for scale in dimension.values())
            assert_array_equal(dimension[0], dimension[len(dimension) - 1])
            for name, scale in zip(dimension.label.split("+"), dimension.values()):
                along = np.moveaxis(results[name][...], place, -1)
                assert np.all((along == scale[...]) | np.isnan(along))
        assert [text for text in results["reason"].asstr()[...].ravel() if text] == [
            text for text in read_csv("results.csv")["reason"] if text]
        if "fields" in file and "point" not in file["fields"]:
            stored, rows = file["fields/r_im"][...].ravel(), read_csv("fields.csv").drop_duplicates()
            assert_array_equal(stored[~np.isnan(stored)], rows["r_im"].dropna())
        for path in set(pathlib.Path().glob("*.h5")) - {pathlib.Path("all.h5")}:
            with h5py.File(path) as alone:
                assert {name for name in alone if name != "axes" and not name.endswith("_dim")} == {path.stem}
                for name, column in file[path.stem].items():
                    assert_array_equal(alone[path.stem][name][...], column[...])


def check_closed_forms(ds):
    """(1 + a)·sech(x) ends with the frequency (1 + 2a)², and sech(x) moves unchanged."""
    for a, v0 in ds.omega_inf.transpose("a", "v0").to_series().dropna().index:
        assert_allclose(ds.omega_inf.sel(a=a, v0=v0), (1 + 2 * a) ** 2, atol=1e-3)
        assert_allclose(ds.v_inf.sel(a=a, v0=v0), v0, atol=1e-3)
        assert ds.status.sel(a=a, v0=v0) == "steady"
        assert_allclose(ds.u_re.sel(a=a, v0=v0, t=0), (1 + a) * np.cos(v0 * ds.x / 2) / np.cosh(ds.x), atol=1e-4)
        if a == 0:
            phase = v0 * ds.x / 2 + 1 - v0**2 / 4
            assert_allclose(ds.u_re.sel(a=a, v0=v0, t=1), np.cos(phase) / np.cosh(ds.x - v0), atol=1e-4)
            assert_allclose(ds.u_im.sel(a=a, v0=v0, t=1), np.sin(phase) / np.cosh(ds.x - v0), atol=1e-4)


def check_figure():
    matplotlib.use("agg")
    page = runpy.run_path("figure.py")
    assert_allclose(page["left"].lines[0].get_xydata().astype(float), [[0, 1], [0.1, 1.44], [0.2, 1.96]], atol=1e-4)
    assert page["right"].collections[0].get_array().count() == 13 * 101
    assert os.path.getsize("kick.pdf") > 5000


for folder in sorted(pathlib.Path(sys.argv[1]).iterdir()):
    os.chdir(folder)
    for engine in ["netcdf4", "h5netcdf"]:
        compare_all(engine)
        if folder.name in ["grid", "sample", "refined"]:
            with xr.open_dataset("all.nc", engine=engine) as dataset:
                assert dataset.omega_inf.count() >= 3
                check_closed_forms(dataset)
        if folder.name == "ensemble":
            with xr.open_dataset("all.h5", engine=engine, group="results") as dataset:
                assert dataset.status.dims == ("t_dim", "ω_dim", "members_dim", "solitons_dim", "soliton_dim")
    check_hdf5()
    if os.path.exists("figure.py"):
        check_figure()
    print(folder.name)
