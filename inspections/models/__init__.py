from inspections.models.attachments import Attachment
from inspections.models.calculations import Calculation
from inspections.models.documents import Document
from inspections.models.materials import Delivery, Machine
from inspections.models.nonconformities import Decision, NcState, Nonconformity, Origin, Remedy
from inspections.models.pile_tests import Curing, Override, PileTest
from inspections.models.rates import RateSetting
from inspections.models.readings import Reading, SiteNote
from inspections.models.settlement import SettlementPoint, SettlementReading

__all__ = [
    "Attachment",
    "Calculation",
    "Curing",
    "Decision",
    "Delivery",
    "Document",
    "Machine",
    "NcState",
    "Nonconformity",
    "Origin",
    "Override",
    "PileTest",
    "RateSetting",
    "Reading",
    "Remedy",
    "SettlementPoint",
    "SettlementReading",
    "SiteNote",
]
