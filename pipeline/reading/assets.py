"""What only the printed report needs: the logo, photographs and the lab's templates."""

from dataclasses import replace

from pipeline.job.faults import Fault, JobRefused
from pipeline.job.job import Job
from pipeline.job.origin import Origin, node_at, place_of
from pipeline.reading.files import Files

_TEMPLATE_TYPES = (".html", ".css", ".po", ".ttf", ".otf", ".svg", ".png", ".jpg", ".jpeg")


def with_assets(origin: Origin, job: Job, files: Files) -> Origin:
    """A missing logo must not stop `evaluate`, so faults are kept for whoever renders."""
    images: dict[str, bytes] = {}
    templates: dict[str, bytes] = {}
    faults: list[Fault] = []
    lab = origin.lab_tree
    photos = job.details.item.photos if job.details.item else ()
    names = {"logo": node_at(lab, ("logo",))} if job.lab and job.lab.logo else {}
    for index in range(len(photos)):
        photo = node_at(origin.tree, ("report", "item", "photos", index))
        names[f"photo-{index + 1}"] = node_at(photo, ("file",)) or photo
    for role, name in names.items():
        try:
            images[role] = files.read(files.named(name), place_of(name))
        except JobRefused as refused:
            faults += refused.faults
    folder = None
    if job.lab and job.lab.templates:
        name = node_at(lab, ("templates",))
        try:
            folder = files.named(name)
            if not folder.is_dir():
                raise JobRefused.at(place_of(name), f"'{folder}' is not a folder. Name one")
            for path in sorted(folder.rglob("*")):
                if path.suffix.lower() in _TEMPLATE_TYPES and not path.name.startswith("."):
                    files.confine(path, place_of(name))
                    content = files.read(path, place_of(name))
                    templates[path.relative_to(folder).as_posix()] = content
        except JobRefused as refused:
            faults += refused.faults
    return replace(
        origin,
        files=dict(files.contents),
        images=images,
        templates=templates,
        templates_folder=folder,
        asset_faults=tuple(faults),
    )
