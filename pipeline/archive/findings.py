"""What a verification found."""

from dataclasses import dataclass, field


@dataclass
class Findings:
    confirmed: list[str] = field(default_factory=list)
    #: What could not be shown either way, and what the reader should know.
    notes: list[str] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)
    #: Why a genuine report no longer stands, if it was replaced or withdrawn.
    superseded: str | None = None

    def check(self, holds: object, confirmed: str, failure: str) -> None:
        if holds:
            self.confirmed.append(confirmed)
        else:
            self.failures.append(failure)
