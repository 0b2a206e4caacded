"""JSON in and out, with no float on the way."""

import json
from decimal import Decimal
from typing import IO, Any, NoReturn

from django.conf import settings
from django.core.exceptions import RequestDataTooBig
from django.utils.translation import gettext as _
from rest_framework import negotiation, pagination, parsers, renderers
from rest_framework.exceptions import ParseError
from rest_framework.utils import encoders

from qa.db import MAX_EXPONENT
from qa.errors import unstorable
from qa.text import Text

MAX_DEPTH = 32


class JSONParser(parsers.JSONParser):
    def parse(self, stream: IO[Any], media_type: str | None = None, parser_context: Any = None) -> Any:
        body = stream.read(settings.DATA_UPLOAD_MAX_MEMORY_SIZE + 1)
        if len(body) > settings.DATA_UPLOAD_MAX_MEMORY_SIZE:
            raise RequestDataTooBig
        try:
            data = json.loads(body, parse_float=_decimal, parse_int=_integer, parse_constant=_out_of_range)
            _limit_depth(data, MAX_DEPTH)
        except (ValueError, ArithmeticError, RecursionError) as error:
            raise ParseError(_("The body is not usable JSON: %(cause)s") % {"cause": error}) from error
        if not isinstance(data, dict):
            raise ParseError(_("The body must be a JSON object."))
        if unstorable(data):
            raise ParseError(_("This holds a character that cannot be stored."))
        return data


def _decimal(text: str) -> Decimal:
    number = Decimal(text)
    return (
        number
        if abs(number.adjusted()) <= MAX_EXPONENT and len(text) <= MAX_EXPONENT
        else _out_of_range(text)
    )


def _integer(text: str) -> int:
    number = int(text)
    return number if abs(number) < 2**63 else _out_of_range(text)


def _out_of_range(text: str) -> NoReturn:
    raise ValueError(_("the number %(number)s is out of range") % {"number": text[:30]})


def _limit_depth(value: object, depth: int) -> None:
    if isinstance(value, dict | list):
        if not depth:
            raise ValueError(_("it is nested too deeply"))
        for part in value.values() if isinstance(value, dict) else value:
            _limit_depth(part, depth - 1)


class Encoder(encoders.JSONEncoder):
    def default(self, obj: Any) -> Any:
        if isinstance(obj, Decimal):
            return format(obj, "f")
        return str(obj) if isinstance(obj, Text) else super().default(obj)


class JSONRenderer(renderers.JSONRenderer):
    encoder_class = Encoder


class AlwaysJSON(negotiation.DefaultContentNegotiation):
    """A client that asks for a PDF gets the PDF, or an error in JSON; never a 406."""

    def select_renderer(self, request: Any, renderers: Any, format_suffix: Any = None) -> Any:
        return renderers[0], renderers[0].media_type


class Pages(pagination.PageNumberPagination):
    page_size = 100
    page_size_query_param = "page_size"
    max_page_size = 1000
