"""What a report still lacks of ISO/IEC 17025 clause 7.8, and dates that are out of order."""

from datetime import date
from itertools import pairwise

from pipeline.job.details import Customer, Item
from pipeline.job.faults import Notice
from pipeline.job.job import Job
from pipeline.job.lab import Lab


def lacking(job: Job) -> list[str]:
    """The keys still to fill in, each with its clause."""
    details, lab = job.details, job.lab or Lab()
    customer, item, sampling = (
        details.customer or Customer(),
        details.item or Item(),
        details.sampling,
    )
    wanted: list[tuple[str, str, object]] = [
        ("name in lab.yaml", "7.8.2.1 b", lab.name),
        ("address in lab.yaml", "7.8.2.1 b", lab.address),
        ("report.number", "7.8.2.1 d", details.number),
        ("report.customer.name", "7.8.2.1 e", customer.name),
        ("report.customer.address", "7.8.2.1 e", customer.address or customer.contact),
        ("report.method", "7.8.2.1 f", details.method or all(test.method for test in job.tests)),
        ("report.item.name", "7.8.2.1 g", item.name or item.description),
        ("report.item.id", "7.8.2.1 g", item.id),
        ("report.item.condition", "7.8.2.1 g", item.condition),
        ("report.item.received", "7.8.2.1 h", item.received or (sampling and sampling.date)),
        ("report.tested", "7.8.2.1 i", details.tested or all(test.tested for test in job.tests)),
        ("report.issued", "7.8.2.1 j", details.issued),
        ("report.authorised_by", "7.8.2.1 o", details.authorised_by),
    ]
    if sampling and not sampling.by_customer:
        keys = ("date", "place", "plan")
        wanted += [(f"report.sampling.{key}", "7.8.5", getattr(sampling, key)) for key in keys]
    return [f"{key} ({clause})" for key, clause, given in wanted if not given]


def date_notices(job: Job) -> list[Notice]:
    details = job.details
    periods = [period for period in (details.tested, *(t.tested for t in job.tests)) if period]
    days: list[tuple[str, date | None]] = [
        ("sampling.date", details.sampling.date if details.sampling else None),
        ("item.received", details.item.received if details.item else None),
        ("tested", min((period.from_ for period in periods), default=None)),
        ("tested", max((period.to for period in periods), default=None)),
        ("issued", details.issued),
    ]
    known = [(key, day) for key, day in days if day]
    return [
        Notice("date-order", {"earlier": earlier, "later": later})
        for (earlier, first), (later, second) in pairwise(known)
        if second < first
    ]
