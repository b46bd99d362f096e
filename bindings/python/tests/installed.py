"""Checks an installation in an environment that has nothing but the package and NumPy."""

import sys

import hopfield_lab as hl

assert hl.__file__.startswith(sys.prefix)
net = hl.Hopfield().fit([[1, 1, 1, 0, 0, 0]])
assert net.recall([1, 0, 1, 0, 0, 0]).states.tolist() == [1, 1, 1, -1, -1, -1]
assert hl.run(net.scene())["state"] == "+++---"

try:
    shown = hl.show(net).html
except RuntimeError as error:
    shown = str(error)
wanted = {"with-page": '"+++---"', "without-page": "run scripts/package"}[sys.argv[1]]
assert wanted in shown, shown[:300]
assert ("<iframe" if sys.argv[1] == "with-page" else wanted) in str(net._repr_html_())
