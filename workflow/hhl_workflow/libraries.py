"""The slow imports, which the jobs' parent process makes once for them all."""

import atexit
import gc
import os

gc.disable()  # or a fifth of the time goes on seeking garbage among the imports
os.environ.update(OPENBLAS_NUM_THREADS="1", MKL_NUM_THREADS="1")  # a fork carries no threads

import matplotlib.backends.backend_agg
import matplotlib.backends.backend_pdf  # noqa: F401
import pandas  # noqa: F401
import qiskit_aer  # noqa: F401
import scipy.optimize  # noqa: F401
import snakemake.iocontainers  # noqa: F401

import hhl_workflow.job  # noqa: F401

gc.freeze()
gc.enable()
atexit.register(os._exit, 0)  # it holds nothing to save, and tidying up would take a second
