"""The entities of the IFC model. Not for the catalogue: its words are the schema's."""

from __future__ import annotations

import uuid
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Mapping
from functools import partial
from itertools import count

import ifcopenshell
import ifcopenshell.guid
import numpy as np

from ...connections.bill import PieceItem, bill_of
from ...connections.geometry.parts import Assembly, Bolt
from ...connections.joints.fin_plate import FinPlate
from ...connections.marks import Mark
from ...connections.pieces import Piece, centre_lines
from ...connections.places import Kind, Place
from ...connections.setting_out import Pose, SettingOut
from ...results import AnyResults
from ...tables.connections import description
from ...tables.summary import headline
from ...version import __version__
from ..text import one_line
from .shapes import Entity, Shapes

_CLASSES = {"beam": ("IfcBeam", "BEAM"), "column": ("IfcColumn", "COLUMN"), "brace": ("IfcMember", "BRACE")}
_UNITS = {"LENGTHUNIT": "METRE", "AREAUNIT": "SQUARE_METRE", "VOLUMEUNIT": "CUBIC_METRE", "PLANEANGLEUNIT": "RADIAN"}
_FORCES = ("Moment_kNm", "Shear_kN", "Tension_kN", "Compression_kN", "WeakMoment_kNm")
_LONGEST_LABEL = 255


def _label(text: object) -> str:
    return one_line(str(text))[:_LONGEST_LABEL]


class Model:
    """The same results always give the same file. A joint's parts are grouped in an assembly, with its mark."""

    def __init__(self, results: AnyResults) -> None:
        self.results, self.found, self.file = results, results.connections, ifcopenshell.file(schema="IFC4")
        self.new, self.shapes = self.file.create_entity, Shapes(self.file)
        self.out = SettingOut(results.views, level_tops=bool(self.found))
        self._seed = uuid.uuid5(uuid.NAMESPACE_OID, ascii((results.project.name, results.project.settings.job_number)))
        self._numbers, self._maps = count(), dict[Hashable, Entity]()
        self._of_steel: dict[str, list[Entity]] = defaultdict(list)
        self._in_storey: dict[int, list[Entity]] = defaultdict(list)
        storeys = self._add_project()
        self._add_pieces()
        for mark in self.found.marks if self.found else ():
            self._add_mark(mark)
        for storey, elements in self._in_storey.items():
            self._rooted(
                "IfcRelContainedInSpatialStructure", RelatedElements=elements, RelatingStructure=storeys[storey]
            )
        for steel, elements in self._of_steel.items():
            material = self.new("IfcMaterial", _label(steel), None, "steel")
            self._rooted("IfcRelAssociatesMaterial", RelatedObjects=elements, RelatingMaterial=material)

    def _rooted(self, kind: str, **attributes: object) -> Entity:
        identity = ifcopenshell.guid.compress(uuid.uuid5(self._seed, str(next(self._numbers))).hex)
        return self.new(kind, GlobalId=identity, **attributes)

    def _placed(self, *axes: object) -> Entity:
        return self.new("IfcLocalPlacement", None, self.shapes.axes(*axes))  # type: ignore[arg-type]

    def _add_project(self) -> list[Entity]:
        """It returns the storeys."""
        name, header = _label(self.results.project.name), self.file.header
        header.file_name.name, header.file_name.time_stamp = name, "1970-01-01T00:00:00"
        header.file_name.originating_system = f"TPMC Designer {__version__}"
        header.file_description.description = ("ViewDefinition [DesignTransferView]",)
        model = self.new("IfcGeometricRepresentationContext", None, "Model", 3, 1e-6, self.shapes.axes())
        self.body = self.new(
            "IfcGeometricRepresentationSubContext", ContextIdentifier="Body", ContextType="Model", ParentContext=model,
            TargetView="MODEL_VIEW",
        )  # fmt: skip
        units = self.new("IfcUnitAssignment", [self.new("IfcSIUnit", UnitType=k, Name=n) for k, n in _UNITS.items()])
        verdict = one_line(str(headline(self.results)))
        project = self._rooted(
            "IfcProject", Name=name, Description=verdict, RepresentationContexts=[model], UnitsInContext=units
        )
        site, building = (
            self._rooted(kind, Name=name, ObjectPlacement=self._placed()) for kind in ("IfcSite", "IfcBuilding")
        )
        storeys = [
            self._rooted(
                "IfcBuildingStorey", Name=str(number), Elevation=level, ObjectPlacement=self._placed((0, 0, level))
            )
            for number, level in enumerate(self.out.levels[:-1].tolist(), 1)
        ]
        for whole, parts in ((project, [site]), (site, [building]), (building, storeys)):
            self._rooted("IfcRelAggregates", RelatingObject=whole, RelatedObjects=parts)
        return storeys

    def _shape(self, key: Hashable, solids: Callable[[], list[Entity]]) -> Entity:
        """Like parts share their solids."""
        if key not in self._maps:
            own = self.new("IfcShapeRepresentation", self.body, "Body", "SweptSolid", solids())
            unmoved = self.new("IfcCartesianTransformationOperator3D", LocalOrigin=self.shapes.point((0, 0, 0)))
            self._maps[key] = self.new("IfcRepresentationMap", self.shapes.axes(), own), unmoved
        item = self.new("IfcMappedItem", *self._maps[key])
        mapped = self.new("IfcShapeRepresentation", self.body, "Body", "MappedRepresentation", [item])
        return self.new("IfcProductDefinitionShape", None, None, [mapped])

    def _add_pieces(self) -> None:
        pieces: list[Piece] = list(self.found.pieces) if self.found else centre_lines(self.out)
        marks = (self.found.bill if self.found else bill_of(pieces, (), self.results.project.rates)).piece_marks
        for piece in pieces:
            (kind, role), item, along = (
                _CLASSES[piece.kind],
                PieceItem.of(piece),
                (piece.end - piece.start) / piece.length,
            )
            element = self._rooted(
                kind, Name=_label(piece.member), ObjectType=_label(piece.section.name), Tag=marks[item],
                PredefinedType=role, ObjectPlacement=self._placed(piece.start, along, np.cross(piece.deep, along)),
                Representation=self._shape(item, partial(self.shapes.member, piece.section, item.length)),
            )  # fmt: skip
            self._of_steel[piece.steel].append(element)
            self._in_storey[piece.member.storey].append(element)

    def _bolts(self, bolts: list[Bolt]) -> list[Entity]:
        return [solid for bolt in bolts for solid in self.shapes.bolt(bolt)]

    def _parts(self, mark: Mark, assembly: Assembly, pose: Pose) -> Iterator[Entity]:
        """Like bolts are one element. A plate that two joints share stands in the one that leads."""
        placed = partial(self._placed, pose.origin, pose.z, pose.x)
        for plate in assembly.plates:
            if plate.share == 1 or pose.leads:
                prism = plate.mirrored() if pose.mirrored else plate
                shape, size = (
                    self._shape(prism, partial(self.shapes.plate, prism)),
                    "x".join(f"{x:g}" for x in plate.size),
                )
                element = self._rooted(
                    "IfcPlate",
                    Name=_label(plate.role),
                    ObjectType=size,
                    Tag=mark.name,
                    ObjectPlacement=placed(),
                    Representation=shape,
                )
                self._of_steel[plate.steel].append(element)
                yield element
        alike: dict[tuple[float, float], list[Bolt]] = defaultdict(list)
        for bolt in assembly.bolts:
            alike[bolt.size.diameter, bolt.length].append(bolt)
        for (diameter, length), bolts in alike.items():
            yield self._rooted(
                "IfcMechanicalFastener", Name=f"{len(bolts)} {bolts[0].size.name} {bolts[0].grade}", Tag=mark.name,
                PredefinedType="ANCHORBOLT" if bolts[0].embedded else "BOLT", NominalDiameter=diameter,
                NominalLength=length, ObjectPlacement=placed(),
                Representation=self._shape(tuple(bolts), partial(self._bolts, bolts)),
            )  # fmt: skip

    def _pose(self, mark: Mark, place: Place, heights: Mapping[object, float]) -> Pose:
        """A fin plate's mark may stand on columns of several depths."""
        if isinstance(mark.joint, FinPlate) and place.column:
            column = self.out.views[self.out.axis_of(place.column)].section(place.column)
            return self.out.pose(mark.kind, place, (column.tw if mark.joint.on_web else column.h) / 2)
        return self.out.pose(mark.kind, place, heights[place.member] if mark.kind is Kind.SPLICE else 0.0)

    def _add_mark(self, mark: Mark) -> None:
        """A joint that is not designed has no parts. Every joint has its forces."""
        assert self.found is not None
        told, joints = description(mark.joint) if mark.joint else f"{mark.kind}: {mark.reason}", []
        for place in mark.places:
            joint = self._rooted(
                "IfcElementAssembly", Name=mark.name, Description=one_line(str(place)), ObjectType=_label(told),
                Tag=mark.name, PredefinedType="USERDEFINED",
            )  # fmt: skip
            joints.append(joint)
            self._in_storey[place.member.storey].append(joint)
            if mark.assembly:
                pose = self._pose(mark, place, self.found.splice_heights)  # type: ignore[arg-type]
                joint.ObjectPlacement = self._placed(pose.origin, pose.z, pose.x)
                if parts := list(self._parts(mark, mark.assembly, pose)):
                    self._rooted("IfcRelAggregates", RelatingObject=joint, RelatedObjects=parts)
        values = {name: self.new("IfcReal", round(value, 1)) for name, value in zip(_FORCES, mark.actions, strict=True)}
        values["Designed"] = self.new("IfcBoolean", mark.joint is not None)
        properties = [self.new("IfcPropertySingleValue", name, None, value) for name, value in values.items()]
        forces = self._rooted("IfcPropertySet", Name="TPMC_Joint", HasProperties=properties)
        self._rooted("IfcRelDefinesByProperties", RelatedObjects=joints, RelatingPropertyDefinition=forces)
