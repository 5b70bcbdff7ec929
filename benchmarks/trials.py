"""A million trials of the cantilever against bare numpy, and the cost of the achieved coverage.

Usage: python benchmarks/trials.py
"""

import numpy as np
from measuring import SAMPLES, seconds_of, side_by_side

import pipeline
from pipeline.job.settings import MonteCarlo
from pipeline.uncertainty import convolution
from pipeline.uncertainty.distributions import Normal, Rectangular, Student

TRIALS = 1_000_000
INPUTS = ((250, 1), (50, 0.01), (30, 0.5), (4, 0.02), (207480, 1130))


def bare_numpy() -> object:
    draw = np.random.default_rng(1)
    length, force, a, h, modulus = (draw.uniform(x - d, x + d, TRIALS) for x, d in INPUTS)
    deflection = 4 * length**3 * force / (a * h**3 * modulus)
    return deflection.mean(), deflection.std(), np.quantile(deflection, [0.025, 0.975])


settings = {"procedure": "monte-carlo", "monte_carlo": MonteCarlo(trials=TRIALS)}
job = pipeline.load_job(SAMPLES / "cantilever").model_copy(update=settings)
ours, bare = side_by_side(
    [lambda: seconds_of(lambda: pipeline.assess(job)), lambda: seconds_of(bare_numpy)], rounds=15
)
print(f"assess: {ours * 1000:.0f} ms; bare numpy: {bare * 1000:.0f} ms; ratio {ours / bare:.2f}")

errors = [(1.0, Student(4)), (0.5, Normal()), *[(0.7, Rectangular())] * 3]
(seconds,) = side_by_side([lambda: seconds_of(lambda: convolution.coverage(errors, 4))], rounds=50)
print(f"achieved coverage of five components: {seconds * 1000:.1f} ms")
