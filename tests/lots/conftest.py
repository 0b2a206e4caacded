import pytest
from django.urls import reverse

from inspections.models import Nonconformity


@pytest.fixture
def built(build):
    return build("db13-123", 10)


@pytest.fixture
def failed(built):
    """The open nonconformities of A-3 and A-4, in a lot with nothing else in its way."""
    built.ready_lot(changes=dict.fromkeys(("A-3", "A-4"), built.recipe.main_failure))
    return list(Nonconformity.objects.order_by("number"))


@pytest.fixture
def call(api):
    def request(user, name, subject, method="post", /, **body):
        return getattr(api(user), method)(reverse(name, args=[subject.pk]), body)

    return request


@pytest.fixture
def read(login):
    """A page's text in English."""

    def page(user, name, *args, query=""):
        client = login(user)
        client.cookies["django_language"] = "en"
        response = client.get(reverse(name, args=args) + query)
        assert response.status_code == 200
        return response.text

    return page
