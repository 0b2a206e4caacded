"""The kinds of import that `inspections` adds to those of `records`."""

from inspections.imports.integrity import Integrity
from inspections.imports.readings import Readings
from inspections.imports.specimens import Specimens
from inspections.imports.survey import Survey

KINDS = (Survey(), Readings(), Integrity(), Specimens())
