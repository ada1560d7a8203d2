"""How far each hinge and brace may deform at each limit state (EN 1998-3 Annex B)."""

from __future__ import annotations

import numpy as np

from ...analysis.hinges import joints_that_may_hinge, sites_of, weak_joints
from ...codes import en1998_1, en1998_3, restrained_braces
from ...elements.brace import brace_law
from ...elements.link import links_of
from ...elements.members import Members, members_of
from ...elements.restrained import yielding_share
from ...elements.sites import LINK, Site
from ...model.formula import Array, Calculation, choose
from ...model.frame import KINDS, Frame, Member
from ...text import msg
from ..actions.behaviour import code_of

DAMAGE_STATES = ("O", "LS", "NC")
LINK_SHARE = {"O": 0.0625, "LS": 1.0, "NC": 1.25}  # of the rotation that EN 1998-1 allows; EN 1998-3 gives none
NO_ROTATION_CAPACITY = msg("its joint has no Rotation capacity")


def _core_capacity(braces: Members, state: str) -> Calculation:
    layout = braces.layout
    return restrained_braces.stroke_capacity(
        k=restrained_braces.STRAIN_SHARE[state], epsilon_BRB=layout.settings.brb_strain_capacity,
        L_y=yielding_share(layout) * braces.length, N_pl_Rd=braces.squash_load, K_BRB=braces.axial_stiffness,
    )  # fmt: skip


class Capacities:
    """Inelastic deformation capacities, given each column's largest compression and tension (`[storey, line]`).

    A beam is classified with its largest `thrust`.
    A member for which the standard gives none has a capacity of zero: it reaches every limit state as it yields.
    """

    def __init__(self, frame: Frame, compression: Array, tension: Array, thrust: Array | float = 0.0) -> None:
        self.frame, layout = frame, frame.layout
        beams, columns, braces = (members_of(frame, kind) for kind in KINDS)
        compression, tension = layout.flat("column", compression), layout.flat("column", tension)
        self._joints, self._weak = joints_that_may_hinge(frame), weak_joints(frame)
        self._reduced = columns.hinge_moment(np.maximum(compression, tension))
        ratio = np.maximum(compression, tension) / columns.squash_load
        self.axial_ratio = {"beam": np.zeros(len(beams)), "column": ratio}
        self.section_class = {
            "beam": beams.section_class(thrust, beams.plastic_moment),
            "column": columns.section_class(compression, columns.plastic_moment),
            "brace": np.where(layout.graph.tension_only, 1, braces.compression_class),
        }
        self._calculations: dict[tuple[str, str, int], Calculation] = {}
        for kind, members in (("beam", beams), ("column", columns)):
            moment = np.where(members.cut, members.cut_moment, members.plastic_moment)
            given = members.symbols | ({"M_pl_Rd": moment} if members.cut.any() else {})
            theta = en1998_3.yield_rotation(**given, n=self.axial_ratio[kind])
            for state in DAMAGE_STATES:
                multiple = en1998_3.hinge_multiple(state, self.section_class[kind], self.axial_ratio[kind])
                capacity = en1998_3.rotation_capacity(k=multiple, theta_y=theta)
                if state == "O" and code_of(layout).damage_is_first_yield:
                    capacity = en1998_3.first_yield_capacity(k=0 * multiple, theta_y=theta)
                self._calculations[kind, state, 1] = self._calculations[kind, state, -1] = capacity
        for state in DAMAGE_STATES if len(braces) else ():
            shortened = en1998_3.compressed_brace_multiple(state, braces.compression_class)
            for sign, multiple, force in (
                (1, en1998_3.STRETCHED_BRACE[state], braces.squash_load),
                (-1, shortened, brace_law(braces).buckling_force),
            ):
                capacity = en1998_3.brace_capacity(**braces.symbols, k=multiple, N=force)
                if braces.restrained.any():
                    capacity = choose(braces.restrained, _core_capacity(braces, state), capacity)
                self._calculations["brace", state, sign] = capacity

    def calculation(self, member: Member, state: str, sign: int = 1) -> Calculation:
        """`sign` is -1 for a brace in compression; hinges have the same capacity both ways."""
        return self._calculations[member.kind, state, sign].at(self.frame.layout.index(member))

    def of(self, sites: tuple[Site, ...] | None, state: str, sign: int = 1) -> Array:
        """For the given sites, or for all of `sites_of(layout)`."""
        index = self.frame.layout.index
        listed = sites_of(self.frame.layout) if sites is None else sites
        values = np.array([self._calculations[m.kind, state, sign].value[index(m)] for m, _ in listed])
        for number, site in enumerate(listed) if self._joints or self.frame.layout.graph.links else ():
            if site in self._joints or site.end == LINK:
                values[number] = float(self.at(site, state))
        return values

    def in_joint(self, site: Site) -> bool:
        """Whether the model's hinge there is that of a joint or a base, and not the member's."""
        return site in self._weak

    def of_joint(self, site: Site, state: str) -> Calculation | None:
        """That of the joint or base there, if it may hinge."""
        if site not in self._joints:
            return None
        first_yield = state == "O" and code_of(self.frame.layout).damage_is_first_yield
        return en1998_3.joint_capacity(
            k=0.0 if first_yield else en1998_3.JOINT_SHARE[state], theta_j=self._joints[site]
        )

    def joint_governs(self, site: Site, state: str) -> bool:
        """Whether the capacity there is that of a joint or a base, and not the member's."""
        return site in self._joints and self.at(site, state).formula is en1998_3.joint_capacity

    def at(self, site: Site, state: str, sign: int = 1) -> Calculation:
        """A weak joint has its own capacity. Where either it or its member may hinge, the lesser counts."""
        if site.end == LINK:
            return self._of_link(site.member, state)
        own, joint = self.calculation(site.member, state, sign), self.of_joint(site, state)
        if joint is None:
            return own
        return min(joint, own, key=float) if self._member_may_hinge(site) else joint

    def _of_link(self, beam: Member, state: str) -> Calculation:
        """One of class 3 or 4 has none. The model turns a link over its whole length, and only the clear part can."""
        links, index = links_of(self.frame.layout), self.frame.layout.index(beam)
        depth = members_of(self.frame, "beam").h[links.beams]
        share = LINK_SHARE[state] * (links.section_class <= 2) * links.clear_length(depth) / links.length
        each = en1998_1.link_limit_rotation(k=share, theta_pR=links.rotation_capacity(depth))
        return each.at(links.beams.tolist().index(index))

    def _member_may_hinge(self, site: Site) -> bool:
        """Axial force can make a column weaker than its weak base."""
        if not self.in_joint(site):
            return True
        index = self.frame.layout.index(site.member)
        return site.is_base and bool(self._reduced[index] < members_of(self.frame, "column").ends.moment[0, index])

    def why_none_at(self, site: Site) -> str:
        if site.end == LINK:
            return "" if float(self._of_link(site.member, "NC")) else msg("class {section_class}", section_class=3)
        if site in self._joints and not self._joints[site]:
            return NO_ROTATION_CAPACITY
        return self.why_none(site.member) if self._member_may_hinge(site) else ""

    def _input(self, member: Member, state: str, name: str) -> float:
        item = self._calculations[member.kind, state, 1].inputs[name]
        return float((item.value if isinstance(item, Calculation) else item)[self.frame.layout.index(member)])

    def multiple(self, member: Member, state: str) -> float:
        """A hinge's capacity, over its yield rotation."""
        return self._input(member, state, "k")

    def yield_rotation(self, member: Member) -> float:
        return self._input(member, "NC", "theta_y")

    def is_slender(self, member: Member) -> bool:
        """Of class 3 or 4."""
        return bool(self.section_class[member.kind][self.frame.layout.index(member)] > 2)

    def why_none(self, member: Member) -> str:
        """Why the standard gives this member no capacity; empty if it gives one."""
        index = self.frame.layout.index(member)
        if (section_class := self.section_class[member.kind][index]) > 2:
            return msg("class {section_class}", section_class=section_class)
        if member.kind == "column" and (ratio := self.axial_ratio["column"][index]) > en1998_3.HIGHEST_AXIAL_RATIO:
            return msg("N = {ratio:.2f} Npl, above 0.30", ratio=ratio)
        return ""
