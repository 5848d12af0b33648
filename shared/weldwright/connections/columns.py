"""The columns that more than one connection type reads."""

from dataclasses import replace

from weldwright.dimensions import Dimension
from weldwright.schema.columns import (
    YES_NO,
    Column,
    Kind,
    Sign,
    angle,
    choice,
    distance,
    factor,
    load,
    recent,
    size,
    stress,
)

ID = Column(
    "id",
    Kind.TEXT,
    "The connection's mark. Repeat it on a further row for each further load case.",
    aliases=(
        *("mark", "mark no", "connection", "connection id", "connection mark", "connection no", "connection name"),
        *("conn", "conn id", "conn mark", "conn no", "weld id", "weld mark", "weld no"),
    ),
)

#: Read by every type, after `id` and `type`.
COMMON = (
    Column(
        "case",
        Kind.TEXT,
        "The load case's name.",
        aliases=(
            "load case",
            "lc",
            "combo",
            "combination",
            "load combination",
            "load combo",
            "load comb",
            "output case",
        ),
    ),
    replace(
        size(
            "size",
            "A fillet's leg, a PJP weld's effective throat, a plug's diameter or a slot's width. Leave it blank to "
            "have the smallest that will do chosen. An intermittent fillet may be written 1/4 3-12 or 1/4 3@12.",
            2.0,
            *("weld size", "fillet size", "fillet", "leg", "leg size", "weld leg", "fillet leg", "fillet weld size"),
        ),
        carries=r"(?P<own>.*?[\d¼-¾⅐-⅞](?:\"|in|mm)?)(?:\s+|\s*[x×,(]\s*)"
        r"(?P<segment>\d[\d./ ]*\"?)\s*(?:-|–|@|at)\s*(?P<pitch>\d+(?:\.\d+)?\"?)\)?",
    ),
    Column(
        "electrode",
        Kind.ELECTRODE,
        "Filler metal, such as E70, E7018 or E49XX.",
        aliases=("filler", "filler metal", "fexx", "weld electrode", "electrode class", "electrode type"),
        default="E70",
    ),
    Column(
        "sides",
        Kind.COUNT,
        "1 or 2: times the pattern occurs (group, default 1), faces welded (plate, default 2; seam, 1), or members "
        "(member, 1). On a groove weld it counts throats. Loads are the total over both sides.",
        aliases=("no of sides", "number of sides", "no sides", "weld sides", "ns/fs"),
        synonyms={
            **dict.fromkeys(
                ("one side", "one-sided", "single", "NS", "FS", "NS only", "FS only", "near side", "far side"), "1"
            ),
            **dict.fromkeys(
                ("both", "both sides", "two sides", "double", "BS", "NS/FS", "NS and FS", "each side"), "2"
            ),
        },
        sign=Sign.POSITIVE,
        plausible=(1, 2),
    ),
    size(
        "thickness",
        "Thickness of the attached part.",
        5.0,
        *("t", "tp", "thk", "thick", "plate thickness", "plate thk", "pl thk", "plate t", "part thickness"),
    ),
    Column(
        "grade",
        Kind.GRADE,
        "Steel grade of the attached part, such as A36 or A572-50.",
        aliases=("material", "material grade", "steel grade", "plate grade", "plate material", "member grade"),
    ),
    stress("fy", "Yield stress of the attached part, in place of its grade's.", "yield stress", "yield strength"),
    stress("fu", "Tensile strength of the attached part, in place of its grade's.", "tensile strength"),
    Column(
        "support",
        Kind.SHAPE,
        "The shape that the part is welded to, such as W12x30. The face may follow it: W21x44 web.",
        aliases=("support shape", "support section", "supporting member", "support member", "support size"),
        carries=r"(?P<own>.*?\d.*?)[\s,(/-]+(?P<support_face>(?:flange|wall)(?:[ -]across)?|web)\)?",
    ),
    size(
        "support_thickness",
        "Thickness of what the part is welded to: for a member, the gusset.",
        6.0,
        *("support thk", "support t", "gusset thickness", "gusset thk", "gusset t"),
    ),
    Column("support_grade", Kind.GRADE, "Steel grade of the support.", aliases=("support material", "gusset grade")),
    stress("support_fy", "Yield stress of the support, in place of its grade's.", "gusset fy"),
    stress("support_fu", "Tensile strength of the support, in place of its grade's.", "gusset fu"),
    *recent(
        choice(
            "support_face",
            "Where on the support the part is welded. flange: a plate is in line with the web. wall: along an HSS.",
            ("flange", "flange-across", "web", "wall", "wall-across"),
            aliases=("support element",),
            synonyms={
                **dict.fromkeys(("column flange", "beam flange", "flg"), "flange"),
                **dict.fromkeys(("column web", "beam web", "girder web", "stem"), "web"),
                **dict.fromkeys(("across flange", "across the flange"), "flange-across"),
                **dict.fromkeys(("across wall", "across the wall"), "wall-across"),
                "hss wall": "wall",
            },
        ),
        distance("support_width", "Width of the loaded face of a rectangular HSS. Blank: whichever face is worse."),
        factor(
            "support_stress",
            "An HSS support's own compressive stress as a share of Fc, from 0 to 1: the U of Qf.",
            plausible=(0.0, 1.0),
            sign=Sign.NOT_NEGATIVE,
        ),
        choice(
            "weld_type",
            "The kind of weld.",
            ("fillet", "pjp", "cjp", "flare-bevel", "flare-v", "plug", "slot"),
            default="fillet",
            aliases=("weld kind", "type of weld"),
            synonyms={
                **{f"{kind} weld": kind for kind in ("fillet", "pjp", "cjp", "plug", "slot", "flare-bevel", "flare-v")},
                **{f"{kind} groove": kind for kind in ("pjp", "cjp", "flare-bevel", "flare-v")},
                **dict.fromkeys(("complete joint penetration", "complete penetration", "full pen", "cp"), "cjp"),
                **dict.fromkeys(("partial joint penetration", "partial penetration", "partial pen", "pp"), "pjp"),
                "full penetration": "cjp",
                "double fillet": "fillet",
            },
        ),
        size("throat", "A fillet's throat, in place of size.", 2.0, "weld throat", "effective throat", "throat size"),
        choice(
            "groove",
            "The groove of a CJP or PJP weld. Blank: bevel, or double-bevel with 2 sides.",
            ("bevel", "double-bevel", "v", "double-v"),
            aliases=("groove type",),
            synonyms={"single bevel": "bevel", "single v": "v", "vee": "v", "k": "double-bevel"},
        ),
        distance(
            "root_opening",
            "Of a groove, where blank takes the rates' joint; or on the obtuse side of a skewed plate.",
            sign=Sign.NOT_NEGATIVE,
            plausible=(0.0, 1.0),
        ),
        angle("groove_angle", "The groove's whole angle. Blank: the rates' joint.", (10.0, 90.0)),
        distance("root_face", "Of a groove. Blank: the rates' joint.", sign=Sign.NOT_NEGATIVE, plausible=(0.0, 2.0)),
        choice(
            "backing",
            "Whether a CJP weld is made on backing; if not, it is back-gouged. Blank: a single groove has backing.",
            ("yes", "no"),
            synonyms=YES_NO,
        ),
        distance(
            "segment", "Length of each segment of an intermittent fillet.", "segment length", sign=Sign.NOT_NEGATIVE
        ),
        distance(
            "pitch", "Of the segments, or of plugs or slots, center to center.", "weld pitch", sign=Sign.NOT_NEGATIVE
        ),
        Column("standard_detail", Kind.TEXT, "Connections with one name here get one size and one sheet."),
    ),
    choice(
        "method",
        "How the weld is analyzed. group: auto, ic, elastic, lue, linear, iwankiw or next-lower. "
        "plate: auto, ic, elliptical, plastic or elastic. Other types: auto.",
        ("auto", "ic", "elastic", "elliptical", "plastic", "lue", "linear", "iwankiw", "next-lower"),
        default="auto",
        aliases=("analysis method",),
        synonyms={"icr": "ic", "icor": "ic", "instantaneous center": "ic", "instantaneous centre": "ic"},
    ),
    choice(
        "directional",
        "The increase in strength with load angle. All but aisc and none are for concentric welds only.",
        ("aisc", "none", "iwankiw", "marsh", "eurocode", "elliptical"),
        default="aisc",
        synonyms={"no": "none", "yes": "aisc"},
    ),
    Column(
        "qty",
        Kind.COUNT,
        "How many such connections the project has.",
        aliases=("quantity", "count", "pcs", "pieces"),
        default=1.0,
        sign=Sign.NOT_NEGATIVE,
        plausible=(0, 1e6),
    ),
    Column("assembly", Kind.TEXT, "The assembly's mark, for the takeoff.", aliases=("assembly mark", "assy")),
    Column("sequence", Kind.TEXT, "The erection sequence, for the takeoff.", aliases=("seq",)),
    choice(
        "location",
        "Where the weld is made.",
        ("shop", "field"),
        default="shop",
        aliases=("shop/field", "shop or field"),
        synonyms={"site": "field", "s": "shop", "f": "field"},
    ),
    choice(
        "process",
        "Welding process. Blank: the rates' process for the location.",
        ("fcaw", "smaw", "gmaw", "saw"),
        aliases=("weld process", "welding process"),
        synonyms={"stick": "smaw", "mig": "gmaw", "flux core": "fcaw", "fcaw-g": "fcaw", "sub arc": "saw"},
    ),
    choice(
        "position",
        "Welding position, for the hours.",
        ("flat", "horizontal", "vertical", "overhead"),
        default="flat",
        aliases=("weld position", "welding position"),
        synonyms={
            **dict.fromkeys(("1f", "1g", "downhand"), "flat"),
            **dict.fromkeys(("2f", "2g", "horiz"), "horizontal"),
            **dict.fromkeys(("3f", "3g", "vert"), "vertical"),
            **dict.fromkeys(("4f", "4g", "oh"), "overhead"),
        },
    ),
    Column(
        "frame",
        Kind.TEXT,
        "The member in the force table whose end forces are this connection's loads.",
        aliases=("frame id", "frame name", "frame no", "unique name"),
    ),
    choice(
        "end",
        "Which end of the frame. Blank: both.",
        ("i", "j"),
        aliases=("frame end",),
        synonyms={"start": "i", "end": "j", "i-end": "i", "j-end": "j", "end i": "i", "end j": "j"},
    ),
)

LENGTH = replace(
    distance(
        "length",
        "group: the pattern's length l. plate: the boundary's length H. member: the length of one longitudinal weld; "
        "blank to have it chosen. seam: the joint's length, or one slot's.",
        *("l", "len", "weld length", "length 1", "l1", "lw", "weld length 1", "length of weld"),
        sign=Sign.NOT_NEGATIVE,
        plausible=(0.25, 1200.0),
    ),
    may_weaken=True,
)
WIDTH = distance(
    "width",
    "group: the pattern's width b. member: the connected element's width, in place of the section's.",
    *("b", "kl"),
    sign=Sign.NOT_NEGATIVE,
)
AXIAL = load(
    "axial",
    Dimension.FORCE,
    "Force normal to a plate's boundary, across a seam, or along a member or shape. Tension is positive.",
    *("axial force", "axial load", "p", "tension"),
    lrfd=("Pu", "Nu"),
    asd=("Pa", "Na"),
)
SHEAR = load(
    "shear",
    Dimension.FORCE,
    "Force along a plate's boundary or a seam, or along a shape's web.",
    "v",
    "shear force",
    "shear load",
    lrfd=("Vu",),
    asd=("Va",),
)
MOMENT = load(
    "moment",
    Dimension.MOMENT,
    "Moment in a plate's plane, or about a shape's major axis.",
    "m",
    "bending moment",
    lrfd=("Mu",),
    asd=("Ma",),
)
TORSION = load(
    "torsion",
    Dimension.MOMENT,
    "group: a further moment in the plane, counterclockwise positive. end: the moment about the shape's axis.",
    "mz",
    "torque",
)
END_DISTANCE = distance(
    "end_distance", "How far the middle of the part is from the support's end. Blank: too far to matter.", "end dist"
)
JOINT = choice(
    "joint",
    "With 2 sides, lap means a part on either face of the support, and tee one part welded on both faces. "
    "Blank: tee for a line or a seam, otherwise lap. A seam may also be a butt, for a groove-welded splice.",
    ("lap", "tee", "butt"),
    aliases=("joint type",),
    synonyms={"t": "tee"},
)
SECTION = Column(
    "section",
    Kind.SHAPE,
    "The shape: L, C, WT, W, HSS, pipe or flat bar, as L4x4x3/8 or PL3/8x5. A leading 2 makes a pair.",
    aliases=("shape", "profile", "member size", "member section"),
)
STABILITY = recent(
    distance("unbraced_length", "Of the plate or part, or of a member's gusset, for its buckling.", "unbraced len"),
    factor(
        "k_factor",
        "Effective length factor. Blank: 0.5 for a corner-gusset, 0.75 for a chevron-gusset, otherwise 1.2.",
        "effective length factor",
        plausible=(0.25, 5.0),
    ),
    factor("cb", "Lateral-torsional buckling modification factor. Blank: 1.", plausible=(1.0, 3.0)),
)
