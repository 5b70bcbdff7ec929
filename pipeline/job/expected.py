"""expected.yaml: the figures that a reference job must give, and where they come from."""

from pydantic import Field

from pipeline.job.block import Block
from pipeline.job.fields import Span, Text


class ExpectedFigure(Block):
    """`figure` is a path in the result JSON, such as `U` or `conformity.case`, within `test`."""

    test: Text | None = None
    figure: Text
    expected: Text
    #: Absolute, or relative with its % or ppm. Without one, the file's own applies.
    tolerance: Span | None = None
    #: The figure as its source prints it, and why that differs, if it does.
    printed: Text | None = None
    why: Text | None = None


class Expected(Block):
    source: Text
    tolerance: Span | None = None
    figures: tuple[ExpectedFigure, ...] = Field(min_length=1)
