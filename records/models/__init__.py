from records.models.designs import Approval, DesignRevision, PileDesign
from records.models.forms import FORM_MODELS
from records.models.imports import Import, ImportRow
from records.models.logs import Log, LogRevision
from records.models.piles import Lot, LotKind, LotState, Pile, Unit

__all__ = [
    "FORM_MODELS",
    "Approval",
    "DesignRevision",
    "Import",
    "ImportRow",
    "Log",
    "LogRevision",
    "Lot",
    "LotKind",
    "LotState",
    "Pile",
    "PileDesign",
    "Unit",
]
