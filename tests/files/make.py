"""Writes the binary files beside it with the programs that users write theirs with.

pip install numpy scipy pandas openpyxl odfpy pillow
python tests/files/make.py
"""

import gzip
import io
import struct
from pathlib import Path

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from PIL import Image
from scipy.io import savemat

HERE = Path(__file__).parent

# A T and an L, each 4 rows of 5 cells.
PICTURES = np.array(
    [
        [[1, 1, 1, 1, 1], [0, 0, 1, 0, 0], [0, 0, 1, 0, 0], [0, 0, 1, 0, 0]],
        [[1, 0, 0, 0, 0], [1, 0, 0, 0, 0], [1, 0, 0, 0, 0], [1, 1, 1, 1, 1]],
    ]
)
ROWS = 2 * PICTURES.reshape(2, 20) - 1
WEIGHTS = np.array([[0, -1.5, 2], [0.25, 0, -3], [4, 0.125, 0]])


def greys() -> NDArray[np.uint8]:
    """The pictures with ink from 200 up, and paper from 0 up."""
    return (200 * PICTURES + np.arange(20).reshape(4, 5)).astype(np.uint8)


def write_arrays() -> None:
    np.save(HERE / "pictures.npy", PICTURES.astype(bool))
    np.save(HERE / "rows.npy", np.asfortranarray(ROWS.astype(">i2")))
    np.save(HERE / "weights.npy", WEIGHTS.astype(np.float16))
    np.save(HERE / "objects.npy", np.array([{"a": 1}]))
    np.savez_compressed(
        HERE / "several.npz", weights=WEIGHTS, rows=ROWS, names=["T", "L"]
    )
    variables = {
        "about": "letters",
        "W": WEIGHTS,
        "P": np.moveaxis(PICTURES, 0, -1).astype(bool),
    }
    savemat(HERE / "several.mat", variables)
    savemat(HERE / "packed.mat", {"rows": ROWS.astype(np.int8)}, do_compression=True)
    idx = struct.pack(">4I", 0x803, *PICTURES.shape) + greys().tobytes()
    (HERE / "pictures-idx3-ubyte").write_bytes(idx)
    (HERE / "pictures-idx3-ubyte.gz").write_bytes(gzip.compress(idx, mtime=0))


def write_workbooks() -> None:
    for extension in ["xlsx", "ods"]:
        with pd.ExcelWriter(HERE / f"sheets.{extension}") as book:
            pd.DataFrame(ROWS, index=["T", "L"]).to_excel(book, sheet_name="Letters")
            weights = pd.DataFrame(WEIGHTS, columns=["s1", "s2", "s3"]).assign(
                threshold=[1, 0, -2]
            )
            weights.to_excel(
                book, sheet_name="Weights", index=False, startrow=2, startcol=1
            )


def write_images() -> None:
    """Each shows the T, dark on light."""
    paper = 1 - PICTURES[0]
    for name, white in [("mask", 1), ("bytes", 255), ("full", 65535)]:
        Image.fromarray((paper * white).astype(np.uint16)).save(
            HERE / f"{name}-16-bit.png"
        )
    image = Image.fromarray((paper * 255).astype(np.uint8))
    for name, mode in [("raw.pbm", "1"), ("raw.pgm", "L"), ("raw.ppm", "RGB")]:
        image.convert(mode).save(HERE / name)
    np.savetxt(
        HERE / "plain.pbm", PICTURES[0], fmt="%d", header="P1\n# a T\n5 4", comments=""
    )
    jpeg = io.BytesIO()
    image.resize((40, 32)).save(jpeg, "JPEG", optimize=True)
    (HERE / "cut.jpg").write_bytes(jpeg.getvalue()[:-40])


if __name__ == "__main__":
    write_arrays()
    write_workbooks()
    write_images()
