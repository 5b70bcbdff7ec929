"""What a PDF carries beside its pages, so that it can be verified on its own."""

import json

from pipeline.job.job import FORMAT, Job
from pipeline.record.record import Record

JOB_FILE, RECORD_FILE = "job.json", "result.json"


def resolved_job(job: Job, record: Record) -> bytes:
    """The job with its readings, and only that part of the lab profile which bears on it."""
    data = {"format": FORMAT, **job.as_data()}
    lab, used = data.get("lab", {}), {instrument.id for instrument in record.instruments}
    for private in ("logo", "templates", "signing"):
        lab.pop(private, None)
    if record.lab and record.lab.accreditation is None:
        lab.pop("accreditation", None)
    if instruments := [each for each in lab.pop("instruments", ()) if each["id"] in used]:
        lab["instruments"] = instruments
    return (json.dumps(data, ensure_ascii=False, indent=1) + "\n").encode()


def embedded_files(job: Job, record: Record) -> dict[str, bytes]:
    wishes = (job.details.embed, job.lab.embed if job.lab else None, True)
    if not next(wish for wish in wishes if wish is not None):
        return {}
    return {
        JOB_FILE: resolved_job(job, record),
        RECORD_FILE: record.for_customer().as_json().encode(),
    }
