"""Hopfield networks and other attractor networks, on the engine of Hopfield Lab.

>>> import hopfield_lab as hl
>>> net = hl.Hopfield(rule="hebb").fit([[1, 1, 1, -1, -1, -1]])
>>> net.recall([1, -1, 1, -1, -1, -1]).states.tolist()
[1, 1, 1, -1, -1, -1]

`Hopfield` and `BAM` work on arrays. `run` runs a scene of any lab, and `show` puts the live lab in
a notebook. All give the same numbers as the page and the command line, bit for bit.
"""

from ._bam import BAM, BAMRecall
from ._engine import VERSION
from ._hopfield import Hopfield, Recall
from ._notebook import Lab, show
from ._scenes import link, run, study_table

__all__ = ["BAM", "BAMRecall", "Hopfield", "Lab", "Recall", "link", "run", "show", "study_table"]
__version__ = VERSION
