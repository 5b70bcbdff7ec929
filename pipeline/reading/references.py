"""Reads the expected.yaml of a reference job."""

from pathlib import Path

from pipeline.job.expected import Expected
from pipeline.job.faults import JobRefused, Refusal
from pipeline.job.origin import locate
from pipeline.reading.encoding import decode
from pipeline.reading.files import Files
from pipeline.reading.validation import validate
from pipeline.reading.yaml_tree import parse_yaml

EXPECTED_FILE = "expected.yaml"


def read_expected(file: Path) -> Expected:
    tree = parse_yaml(decode(Files(file, None).read(file), str(file)), str(file))
    try:
        return validate(Expected, tree, None)
    except Refusal as refusal:
        raise JobRefused(locate(tree, *reason) for reason in refusal.reasons) from None
