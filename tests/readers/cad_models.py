"""Shapes of known volume, written as STEP and IGES by OpenCASCADE. Lengths are in metres."""

import numpy as np
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace
from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox
from OCP.Geom import Geom_BezierSurface
from OCP.gp import gp_Ax1, gp_Dir, gp_Pnt, gp_Trsf, gp_Vec
from OCP.IGESCAFControl import IGESCAFControl_Writer
from OCP.IGESControl import IGESControl_Controller
from OCP.Interface import Interface_Static
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDocStd import TDocStd_Document
from OCP.TopLoc import TopLoc_Location
from OCP.XCAFDoc import XCAFDoc_DocumentTool

try:
    from OCP.collections import Array2_gp_Pnt as PointGrid
except ImportError:  # before release 8
    from OCP.TColgp import TColgp_Array2OfPnt as PointGrid


def faces_of(hull, **untidiness):
    """Loose patches that face either way, with no deck and no transom."""
    faces = []
    for number, (strake, side, along, around) in enumerate(hull.pieces(0, **untidiness)):
        points = hull.points(strake, np.linspace(*along, 3), np.linspace(*around, 3))
        faces.append(face_through((points * (1, side, 1))[:: -1 if number % 3 else 1]))
    return faces


def block(low, high):
    return BRepPrimAPI_MakeBox(gp_Pnt(*low), gp_Pnt(*high)).Shape()


def moved(x, y, z, turn=0.0):
    """A turn about the z axis, in radians, and then a shift."""
    move = gp_Trsf()
    move.SetRotation(gp_Ax1(gp_Pnt(0, 0, 0), gp_Dir(0, 0, 1)), turn)
    move.SetTranslationPart(gp_Vec(x, y, z))
    return TopLoc_Location(move)


def face_through(points):
    """The quadratic patch through 3 × 3 points (3, 3, 3) at evenly spaced parameters."""
    to_poles = np.array([[1, 0, 0], [-0.5, 2, -0.5], [0, 0, 1]])
    poles = np.einsum("ia,jb,abk->ijk", to_poles, to_poles, points)
    grid = PointGrid(1, 3, 1, 3)
    for i, j in np.ndindex(3, 3):
        grid.SetValue(i + 1, j + 1, gp_Pnt(*poles[i, j]))
    return BRepBuilderAPI_MakeFace(Geom_BezierSurface(grid), 1e-7).Face()


class Model:
    """A document of named shapes."""

    def __init__(self):
        self.document = TDocStd_Document(TCollection_ExtendedString("XCAF"))
        XCAFDoc_DocumentTool.SetLengthUnit_s(self.document, 1.0)
        self.shapes = XCAFDoc_DocumentTool.ShapeTool_s(self.document.Main())

    def add(self, *shapes, name=None, layer=None):
        for shape in shapes:
            label = self.shapes.AddShape(shape, False)
            self.name(label, name)
            if layer:
                layers = XCAFDoc_DocumentTool.LayerTool_s(self.document.Main())
                layers.SetLayer(label, TCollection_ExtendedString(layer))
        return label

    def name(self, label, name):
        if name:
            TDataStd_Name.Set_s(label, TCollection_ExtendedString(name, True))

    def written(self, path, unit="MM"):
        """The bytes of the file, which is STEP or IGES by its ending."""
        self.shapes.UpdateAssemblies()
        if path.suffix == ".step":
            writer = STEPCAFControl_Writer()
            Interface_Static.SetCVal_s("write.step.unit", unit)
        else:
            IGESControl_Controller.Init_s()
            Interface_Static.SetCVal_s("write.iges.unit", unit)
            writer = IGESCAFControl_Writer()
        assert writer.Perform(self.document, str(path))
        return path.read_bytes()


def written(path, shapes, unit="MM"):
    model = Model()
    model.add(*shapes)
    return model.written(path, unit)
