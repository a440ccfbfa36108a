"""Holds a run's HDF5 export against its CSV files, as h5py and pandas read them. Prints how many numbers agreed."""
import sys

import h5py
import numpy as np
import pandas as pd

folder, export = sys.argv[1:]
compared = 0
with h5py.File(export) as file:
    text = lambda value: value.decode() if isinstance(value, bytes) else value
    axes = text(file.attrs["axes"]).split(",")
    assert "sweep:" in text(file.attrs["sweep_file"]) and "tolerance" in text(file.attrs["settings"])
    for group in ["results", "solitons", "trajectories", "fields"]:
        if group in ["trajectories", "fields"] and group not in file:
            continue
        table = pd.read_csv(f"{folder}/{group}.csv", float_precision="round_trip", low_memory=False)
        for name in table.columns if group in ["results", "solitons"] else table.columns.difference(axes):
            stored = file[group][name]
            if name in ["status", "reason", "note", "fate", "method"]:
                assert list(stored.asstr()[...].ravel()) == list(table[name].fillna("")), name
            else:
                np.testing.assert_array_equal(stored[...].ravel(), table[name].astype(float), name)
                compared += table[name].count()
    for place, axis in enumerate(axes):
        along = np.moveaxis(file["results"][axis][...], place, -1)
        np.testing.assert_array_equal(along, np.broadcast_to(file["axes"][axis][...], along.shape))
print(compared)
