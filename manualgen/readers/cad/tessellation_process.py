"""Tessellates a STEP or IGES file, as a process of its own.

OpenCASCADE prints to standard output, and can crash or hang on a damaged file. The one argument is
a folder that holds `request.json` and `model`. The script adds `reply.json` and, unless that is a
refusal, `mesh.npz`. OpenCASCADE gives all lengths in millimetres.
"""

import contextlib
import json
import os
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepGProp import BRepGProp
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.BRepTools import BRepTools
from OCP.GProp import GProp_GProps
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.IGESCAFControl import IGESCAFControl_Reader
from OCP.IGESToBRep import IGESToBRep_CurveAndSurface
from OCP.Interface import Interface_Static
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_ChildIterator, TDF_Label
from OCP.TDocStd import TDocStd_Document
from OCP.TopAbs import TopAbs_FACE, TopAbs_REVERSED, TopAbs_SHELL
from OCP.TopExp import TopExp_Explorer
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS, TopoDS_Compound
from OCP.XCAFDoc import XCAFDoc_DocumentTool, XCAFDoc_ShapeTool

from manualgen.files.limits import MOST_CAD_SECONDS
from manualgen.files.processes import limit_this_process

_MOST_MEMORY = 4_000_000_000  # bytes
_GREATEST_ANGLE = 0.5  # radians, between the directions at the two ends of a side
_IGES_INSTANCE = 408  # the type of an entity that places a copy of others
# OpenCASCADE calls a shape without a name after its kind.
_NO_NAMES = ("", "COMPOUND", "SOLID", "SHELL", "FACE")
_STEP_UNITS = {"millimetre": 1.0, "centimetre": 10.0, "metre": 1e3, "inch": 25.4, "foot": 304.8}


class _Refusal(Exception):
    """Its argument is the reply, whose `refusal` is a word that the caller explains."""


def _read(path: Path, is_step: bool) -> tuple[Any, Any, dict[str, Any]]:
    """The document, the reader, and the file's unit and the number of its faulty entities."""
    reader = STEPCAFControl_Reader() if is_step else IGESCAFControl_Reader()
    Interface_Static.SetIVal_s("read.stepcaf.subshapes.name", 1)
    reader.SetColorMode(False)
    if reader.ReadFile(str(path)) != IFSelect_ReturnStatus.IFSelect_RetDone:
        raise _Refusal({"refusal": "damaged"})
    document = TDocStd_Document(TCollection_ExtendedString("XCAF"))
    reader.Transfer(document)
    plain = reader.ChangeReader() if is_step else reader
    unit = _step_unit(plain) if is_step else plain.IGESModel().GlobalSection().UnitValue()
    session = plain.WS()
    checks = [session.ModelCheckList(False), session.MapReader().CheckList(True)]
    return document, plain, {"unit": unit, "unread": len(set().union(*map(_faulty, checks)))}


def _faulty(checks: Any) -> set[int]:
    """The numbers of the entities that failed their checks."""
    numbers = set()
    checks.Start()
    while checks.More():
        if checks.Value().HasFailed():
            numbers.add(checks.Number())
        checks.Next()
    return numbers


def _step_unit(reader: Any) -> float | None:
    """The length of the file's unit; None if it has several, or a rare one."""
    try:
        from OCP.collections import Sequence_TCollection_AsciiString as Texts
    except ImportError:  # before release 8
        from OCP.TColStd import TColStd_SequenceOfAsciiString as Texts

    names = Texts()
    reader.FileUnits(names, Texts(), Texts())
    units = {
        _STEP_UNITS.get(names.Value(index + 1).ToCString().lower().replace("meter", "metre"))
        for index in range(names.Length())
    }
    # A file that states no unit is taken to be in millimetres.
    return (units or {1.0}).pop() if len(units) <= 1 else None


def _children(label: Any) -> Iterator[Any]:
    children = TDF_ChildIterator(label)
    while children.More():
        yield children.Value()
        children.Next()


def _within(shape: Any, kind: Any, *but_not_within: Any) -> Iterator[Any]:
    explorer = TopExp_Explorer(shape, kind, *but_not_within)
    while explorer.More():
        yield explorer.Current()
        explorer.Next()


def _names(label: Any, layers: Any) -> list[str]:
    """The name of a shape, and those of its layers."""
    on_layers = layers.GetLayers(label)
    texts = [on_layers.Value(index + 1) for index in range(on_layers.Length())]
    if label.IsAttribute(TDataStd_Name.GetID_s()):
        name = TDataStd_Name()
        label.FindAttribute(TDataStd_Name.GetID_s(), name)
        texts.insert(0, name.Get())
    names = [text.ToExtString().strip() for text in texts]
    # OpenCASCADE calls an instance without a name "=>[0:1:1:2]".
    return [name for name in names if name not in _NO_NAMES and not name.startswith("=>")]


def _named_shapes(label: Any, location: Any, layers: Any) -> Iterator[tuple[list[str], Any]]:
    """The shape of a label and all that it consists of, each with its names and in its place."""
    shape = XCAFDoc_ShapeTool.GetShape_s(label)
    if shape.IsNull():
        return
    yield _names(label, layers), shape.Moved(location, False)
    referred = TDF_Label()
    if XCAFDoc_ShapeTool.GetReferredShape_s(label, referred):
        location = location.Multiplied(XCAFDoc_ShapeTool.GetLocation_s(label))
        yield from _named_shapes(referred, location, layers)
    else:
        for child in _children(label):
            yield from _named_shapes(child, location, layers)


def _named_iges_faces(reader: Any, shapes: list[Any]) -> Iterator[tuple[list[str], Any]]:
    """The faces with their names and levels, which the document lacks for those in a group."""
    unmoved = TopLoc_Location()
    placed: dict[int, list[Any]] = {}
    for shape in shapes:
        for face in _within(shape, TopAbs_FACE):
            placed.setdefault(hash(face.Located(unmoved)), []).append(face)
    model = reader.IGESModel()
    results = IGESToBRep_CurveAndSurface()
    results.SetTransferProcess(reader.WS().MapReader())
    for number in range(model.NbEntities()):
        entity = model.Entity(number + 1)
        names = [str(entity.Level())] if entity.Level() > 0 else []
        if entity.HasName():
            with contextlib.suppress(UnicodeError):
                names.append(entity.NameValue().ToCString().strip())
        if names and entity.TypeNumber() != _IGES_INSTANCE:
            for own in _within(results.GetShapeResult(entity), TopAbs_FACE):
                for face in placed.get(hash(own.Located(unmoved)), []):
                    if face.IsPartner(own):
                        yield names, face


def _chosen(document: Any, iges: Any, wanted: list[str]) -> tuple[list[Any], list[str]]:
    """The shapes that have a wanted name, or else all shapes; and the names in the file.

    `iges` is the reader, if the file is of that format.
    """
    layers = XCAFDoc_DocumentTool.LayerTool_s(document.Main())
    labels = _children(XCAFDoc_DocumentTool.ShapesLabel_s(document.Main()))
    roots = [label for label in labels if XCAFDoc_ShapeTool.IsFree_s(label)]
    named = [
        (names, shape)
        for root in roots
        for names, shape in _named_shapes(root, TopLoc_Location(), layers)
        if TopExp_Explorer(shape, TopAbs_FACE).More()
    ]
    shapes = [XCAFDoc_ShapeTool.GetShape_s(root) for root in roots]
    if iges:
        named += _named_iges_faces(iges, shapes)
    known = list(dict.fromkeys(name for names, _ in named for name in names if name))
    if not wanted:
        return shapes, known
    in_any_case = {name.casefold() for name in wanted}
    matching = set(wanted) & set(known) or {n for n in known if n.casefold() in in_any_case}
    if not matching:
        raise _Refusal({"refusal": "part", "names": known})
    return [shape for names, shape in named if matching.intersection(names)], known


def _faces(shapes: list[Any], most_faces: int) -> dict[Any, int]:
    """Each face once, with the number of its shell. A loose face is a shell of its own."""
    faces: dict[Any, int] = {}
    seen: dict[int, list[Any]] = {}
    for shape in shapes:
        for shell in (*_within(shape, TopAbs_SHELL), *_within(shape, TopAbs_FACE, TopAbs_SHELL)):
            number = len(faces)
            for face in _within(shell, TopAbs_FACE):
                alike = seen.setdefault(hash(face), [])
                if not any(face.IsEqual(other) for other in alike):
                    alike.append(face)
                    faces[TopoDS.Face(face)] = number
                if len(faces) > most_faces:
                    raise _Refusal({"refusal": "faces"})
    if not faces:
        raise _Refusal({"refusal": "empty"})
    return faces


def _triangles(face: Any) -> Any:
    """The tessellation of a face, of the shape (n, 3 corners, 3)."""
    location = TopLoc_Location()
    mesh = BRep_Tool.Triangulation_s(face, location)
    if mesh is None or not mesh.NbTriangles():
        return np.zeros((0, 3, 3))
    move = location.Transformation()
    points = np.array([mesh.Node(n + 1).Transformed(move).Coord() for n in range(mesh.NbNodes())])
    corners = np.array([mesh.Triangle(n + 1).Get() for n in range(mesh.NbTriangles())]) - 1
    is_turned = (face.Orientation() == TopAbs_REVERSED) != move.IsNegative()
    return points[corners[:, ::-1] if is_turned else corners]


def _tessellate(faces: dict[Any, int], wanted: float, shares: list[float]) -> float:
    """Give each face its triangles, and return the tolerance that they have.

    That is the `wanted` one, kept between two `shares` of the shape's least extent.
    """
    whole = TopoDS_Compound()
    builder = BRep_Builder()
    builder.MakeCompound(whole)
    for face in faces:
        builder.Add(whole, face)

    # A rough mesh, whose tolerance is a share of each edge's size, gives the extent.
    BRepTools.Clean_s(whole)
    BRepMesh_IncrementalMesh(whole, 0.05, True, 1.0, False)
    rough = np.concatenate([_triangles(face) for face in faces])
    if not len(rough):
        raise _Refusal({"refusal": "empty"})
    extents = np.ptp(rough, axis=(0, 1))
    least = max(extents.min(), extents.max() / 100)
    tolerance = float(np.clip(wanted, shares[0] * least, shares[1] * least))
    BRepTools.Clean_s(whole)
    BRepMesh_IncrementalMesh(whole, tolerance, False, _GREATEST_ANGLE, False)
    return tolerance


def _area(face: Any) -> float:
    properties = GProp_GProps()
    BRepGProp.SurfaceProperties_s(face, properties)
    return abs(float(properties.Mass()))


def _run(folder: Path, request: dict[str, Any]) -> dict[str, Any]:
    document, reader, facts = _read(folder / "model", request["is_step"])
    shapes, names = _chosen(document, None if request["is_step"] else reader, request["names"])
    faces = _faces(shapes, request["most_faces"])
    tolerance = _tessellate(faces, request["tolerance"], request["shares"])
    meshes = []
    total = 0
    for face in faces:
        meshes.append(_triangles(face))
        total += len(meshes[-1])
        if total > request["most_triangles"]:
            raise _Refusal({"refusal": "triangles"})
    counts = [len(mesh) for mesh in meshes]
    np.savez(
        folder / "mesh.npz",
        triangles=np.concatenate(meshes),
        patches=np.repeat(np.arange(len(faces)), counts),
        shells=np.repeat(list(faces.values()), counts),
    )
    failed = [face for face, count in zip(faces, counts, strict=True) if not count]
    return {
        **facts,
        "tolerance": tolerance,
        "names": names,
        "failed": list(map(_area, failed)),
    }


if __name__ == "__main__":
    # Its threads may spend processor time on every core at once.
    limit_this_process(_MOST_MEMORY, MOST_CAD_SECONDS * (os.cpu_count() or 1))
    given = Path(sys.argv[1])
    try:
        reply = _run(given, json.loads((given / "request.json").read_bytes()))
    except _Refusal as refusal:
        reply = refusal.args[0]
    (given / "reply.json").write_text(json.dumps(reply))
