"""What IfcOpenShell makes of an IFC file."""

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.util.placement
import ifcopenshell.validate
import numpy as np

from tpmc_designer.export.ifc import ifc_content


def read(content):
    return ifcopenshell.file.from_string(content.decode())


def opened(results):
    return read(ifc_content(results))


def complaints(model, rules=True):
    """`rules` adds the schema's WHERE rules, which take some seconds to load."""
    logger = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(model, logger, express_rules=rules)
    return logger.statements


def meshes(model):
    """Each element with its vertices in the world, and its mass in kg."""
    settings, known = ifcopenshell.geom.settings(), {}
    settings.set("weld-vertices", False)
    for element in (each for each in model.by_type("IfcElement") if each.Representation):
        source = element.Representation.Representations[0].Items[0].MappingSource
        if source.id() not in known:
            shape = ifcopenshell.geom.create_shape(settings, source.MappedRepresentation)
            vertices = np.reshape(shape.verts, (-1, 3))
            known[source.id()] = vertices, 7850 * np.linalg.det(vertices[np.reshape(shape.faces, (-1, 3))]).sum() / 6
        vertices, mass = known[source.id()]
        matrix = ifcopenshell.util.placement.get_local_placement(element.ObjectPlacement)
        yield element, vertices @ matrix[:3, :3].T + matrix[:3, 3], mass
