import pytest

from inspections.demo.site import Site


@pytest.fixture
def build(project, users):
    """`build(standard, piles)` gives a unit with an approved design and scheduled piles: see `Site`."""

    def site(standard_id="db37-5140", piles=10, **options):
        return Site(project, users, standard_id, piles, **options)

    return site
