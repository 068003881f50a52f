"""The files that [seismic] and the studies of displacement name."""

from slopestab.io.document import ProjectDocument
from slopestab.io.places import find_values

FILE_KEYS = (
    "seismic.latitude",
    "seismic.longitude",
    "seismic.vs_profile",
    "seismic.sites",
    "seismic.sites.*.latitude",
    "seismic.sites.*.longitude",
    "seismic.sites.*.vs_profile",
    "seismic.site_response.spectrum",
    "seismic.site_response.layers",
    "seismic.site_response.curves.*",
    "seismic.site_response.records.*",
)
FILLED_KEYS = ("seismic.cell", "seismic.sites.*.cell")
STUDY_RECORDS = "studies.displacement.*.records"


def resolve_seismic(document: ProjectDocument) -> None:
    """Replace the files that [seismic] names by what they hold."""
    table = document.data.get("seismic")
    if isinstance(table, dict) and table.keys() - {"amax"}:
        # Imported here, so that a project with nothing to read does not wait for the readers.
        from slopestab.io.seismic.references import resolve_files

        resolve_files(document)


def resolve_study_records(document: ProjectDocument) -> None:
    """Replace the files that the studies name by their accelerograms."""
    if any(find_values(document.data, STUDY_RECORDS)):
        from slopestab.io.seismic.references import read_records

        read_records(document, STUDY_RECORDS)
