"""Exports and blank templates as downloads, for pages and the API alike."""

import mimetypes

from django.http import FileResponse, Http404
from django.utils.translation import gettext as _

from qa.accounts.models import Project
from qa.web.responses import download
from records.exports import Export
from records.imports.kind import Template, kinds, sheet_language
from records.models import Import, Lot


def as_download(export: Export) -> FileResponse:
    content_type = mimetypes.guess_type(f"file.{export.name.rpartition('.')[2]}")[0]
    return download(export.content, export.name, content_type or "application/octet-stream")


def templates_for(project: Project, kind: str, lot: Lot | None = None) -> list[Template]:
    return kinds()[kind].templates(Import(project=project, kind=kind, lot=lot), sheet_language())


def blank_template(project: Project, kind: str, key: str, lot: Lot | None = None) -> Export:
    for template in templates_for(project, kind, lot) if kind in kinds() else ():
        if template.key == key:
            return Export(_("%(title)s (template)") % {"title": template.title} + ".xlsx", template.make())
    raise Http404
