"""A plate standing on its welded edge."""

from weldwright.connections import supports
from weldwright.connections.base import ConnectionType, LoadPath
from weldwright.connections.plate.analysis import PlateAnalysis
from weldwright.connections.plate.columns import COLUMNS
from weldwright.connections.plate.sketch import sketch

PLATE = ConnectionType(
    name="plate",
    help="a plate standing on its welded edge.",
    title="Plate welded along its edge",
    columns=COLUMNS,
    example={
        "id": "G1",
        "case": "LC1",
        "detail": "chevron-gusset",
        "length": "32",
        "shear": "142",
        "axial": "-50",
        "moment": "873",
        "thickness": "1/2",
        "grade": "A572-50",
        "support": "W18x50",
        "support_grade": "A992",
        "support_face": "flange",
        "unbraced_length": "8",
    },
    analyze=PlateAnalysis,
    loads=("shear", "axial", "moment"),
    load_path=LoadPath(
        part=(
            *("plate-shear-yield", "plate-shear-rupture", "plate-tension-yield", "plate-tension-rupture"),
            *("plate-compression-yield", "plate-buckling", "plate-flexure", "bracket-edge"),
            *("plate-interaction", "plate-stability"),
        ),
        weld=("weld", "weld-ductility", "weld-develop", "fusion-metal", "matching-filler"),
        support=supports.CHECKS,
    ),
    is_recent=False,
    strength_checks=("weld", "plate-shear-yield", "plate-shear-rupture", "plate-tension-yield", "plate-interaction"),
    layout=("detail", "thickness", "skew"),
    sketch=sketch,
    forces={"axial": "axial", "major shear": "shear", "major moment": "moment"},
    has_elastic_method=True,
    assumptions=(
        "The welds are of one size, and a fillet's legs are equal.",
        "The plate is loaded in its own plane.",
        "The weld takes no help from the plate bearing on the support.",
    ),
)
