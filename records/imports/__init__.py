"""One flow for every kind of sheet: upload, preview, confirm, write."""

from records.imports.logs import Logs
from records.imports.schedule import Schedule

KINDS = (Logs(), Schedule())
