"""The two steps that show results. Their pages need NumPy, so they are imported only once there are results."""

from __future__ import annotations

from ..calculations import STUDY
from ..main_screen import MainScreen
from ..widgets.page import Page
from .placeholders import placeholder_page


def design_pages(main_screen: MainScreen) -> list[Page]:
    if page := placeholder_page(main_screen, STUDY):
        return [page]
    if main_screen.session.has_building:
        from . import building_views

        return building_views.design_pages(main_screen, main_screen.session.current.found(STUDY.name))
    from ...document.pages.walkthrough import design_tabs
    from .views import pages_of

    return pages_of(main_screen, design_tabs(main_screen.session.current.found(STUDY.name)))


def assessment_pages(main_screen: MainScreen) -> list[Page]:
    if page := placeholder_page(main_screen, STUDY):
        return [page]
    if main_screen.session.has_building:
        from . import building_views

        return building_views.assessment_pages(main_screen, main_screen.session.current.found(STUDY.name))
    from ...document.pages.walkthrough import assessment_tabs
    from .views import pages_of

    return pages_of(main_screen, assessment_tabs(main_screen.session.current.found(STUDY.name)))
