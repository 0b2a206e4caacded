"""Deliveries of materials, and the calibration of machines."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _

from inspections.forms.materials import ChangeDeliveryForm, DeliveryForm, MachineForm
from inspections.models import Delivery, Machine
from inspections.models.materials import Material
from inspections.overview.materials import totals_of
from inspections.services import materials as services
from qa.accounts.access import INSPECTORS
from qa.accounts.models import Project
from qa.web.access import MemberRequest, member_view
from qa.web.forms import form_page
from qa.web.responses import paginate
from records.services.base import snapshot


@member_view()
def materials(request: MemberRequest, project: Project) -> HttpResponse:
    deliveries = Delivery.objects.filter(project=project)
    material = request.GET.get("material")
    machines = Machine.objects.filter(project=project).select_related("project")
    context = {
        "title": _("Materials and machines"),
        "totals": totals_of(deliveries),
        "page": paginate(
            request, deliveries.filter(material=material) if material in Material.values else deliveries, 25
        ),
        "machines": machines,
        "expired": [machine for machine in machines if machine.expired],
    }
    return render(request, "inspections/materials/list.html", context)


@member_view(roles=INSPECTORS, section="materials")
def new_delivery(request: MemberRequest, project: Project) -> HttpResponse:
    def act(data: dict[str, Any]) -> str:
        return reverse(
            "delivery", args=[services.add_delivery(project=project, fields=data, by=request.user).pk]
        )

    last = Delivery.objects.filter(project=project).first()
    usual = snapshot(last, ("material", "description", "supplier", "quantity_unit")) if last else {}
    return form_page(
        request,
        DeliveryForm,
        act,
        title=_("Record a delivery"),
        done=_("Saved. Attach its certificate below."),
        context={"cancel": reverse("materials", args=[project.pk])},
        initial=usual | {"delivered_on": project.today()},
        project=project,
    )


@member_view(Delivery, section="materials")
def delivery(request: MemberRequest, delivery: Delivery) -> HttpResponse:
    return render(request, "inspections/materials/delivery.html", {"title": delivery, "delivery": delivery})


@member_view(Delivery, roles=INSPECTORS, section="materials")
def edit_delivery(request: MemberRequest, delivery: Delivery) -> HttpResponse:
    url = reverse("delivery", args=[delivery.pk])

    def act(data: dict[str, Any]) -> str:
        version, reason = data.pop("version"), data.pop("reason")
        services.change_delivery(
            delivery=delivery, version=version, fields=data, reason=reason, by=request.user
        )
        return url

    return form_page(
        request,
        ChangeDeliveryForm,
        act,
        title=delivery,
        done=_("Saved."),
        context={"cancel": url},
        initial=snapshot(delivery, (*services.DELIVERY_FIELDS, "version")),
        project=request.project,
    )


@member_view(roles=INSPECTORS, section="materials")
def new_machine(request: MemberRequest, project: Project) -> HttpResponse:
    def act(data: dict[str, Any]) -> str:
        return reverse(
            "machine", args=[services.add_machine(project=project, fields=data, by=request.user).pk]
        )

    return form_page(
        request,
        MachineForm,
        act,
        title=_("Record a machine"),
        done=_("Saved. Attach its certificate below."),
        context={"cancel": reverse("materials", args=[project.pk])},
    )


@member_view(Machine, section="materials")
def machine(request: MemberRequest, machine: Machine) -> HttpResponse:
    return render(request, "inspections/materials/machine.html", {"title": machine, "machine": machine})


@member_view(Machine, roles=INSPECTORS, section="materials")
def edit_machine(request: MemberRequest, machine: Machine) -> HttpResponse:
    url = reverse("machine", args=[machine.pk])

    def act(data: dict[str, Any]) -> str:
        services.change_machine(machine=machine, version=data.pop("version"), fields=data, by=request.user)
        return url

    initial = snapshot(machine, (*services.MACHINE_FIELDS, "version"))
    return form_page(
        request, MachineForm, act, title=machine, done=_("Saved."), context={"cancel": url}, initial=initial
    )
