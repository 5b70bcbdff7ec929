"""A Job in, a Record out: the one place that joins the stages."""

from pipeline.assessment.job import assess

__all__ = ["assess"]
