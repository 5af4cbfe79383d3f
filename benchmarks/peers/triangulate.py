"""Prints the seconds that scipy.spatial.Delaunay takes on a file of x, y doubles."""
import sys
import time

import numpy as np
from scipy.spatial import Delaunay

points = np.fromfile(sys.argv[1]).reshape(-1, 2)
start = time.perf_counter()
Delaunay(points)
print(time.perf_counter() - start)
