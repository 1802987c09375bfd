"""The quality figures that tests and benchmarks hold colormaps to.

They are built on scikit-image and colorspacious and import nothing from crafted, so a mistake in the
product's colour maths cannot hide itself. A ``table`` is an (n, 3) array of sRGB in 0..1, and a ``seed``
is one such row. Colour differences are CIEDE2000 unless another space is named.
"""

import numpy as np
from colorspacious import cspace_converter, machado_et_al_2009_matrix
from scipy.interpolate import make_interp_spline
from skimage.color import deltaE_ciede2000, rgb2lab

# The three kinds of dichromat, and what colorspacious calls them.
CVD = {"deutan": "deuteranomaly", "protan": "protanomaly", "tritan": "tritanomaly"}

COARSE = 25  # Samples for steps, turns and distances.
FINE = 65  # Samples for chroma and hue.
FLARE = 0.01  # Stray light on a screen, as a share of white. It keeps Oklab's steps near black in proportion.

# The matrices of Ottosson (2020), "A perceptual color space for image processing".
_LINEAR_TO_LMS = np.array(
    [
        [0.4122214708, 0.5363325363, 0.0514459929],
        [0.2119034982, 0.6806995451, 0.1073969566],
        [0.0883024619, 0.2817188376, 0.6299787005],
    ]
)
_LMS_TO_OKLAB = np.array(
    [
        [0.2104542553, 0.7936177850, -0.0040720468],
        [1.9779984951, -2.4285922050, 0.4505937099],
        [0.0259040371, 0.7827717662, -0.8086757660],
    ]
)

_decode = cspace_converter("sRGB1", "sRGB1-linear")
_encode = cspace_converter("sRGB1-linear", "sRGB1")
_to_ucs = cspace_converter("sRGB1", "CAM02-UCS")


# Colour spaces


def lightness(table):
    """CIE L* of each row."""
    return rgb2lab(table)[..., 0]


def ucs(table):
    """J', a' and b' of CAM02-UCS (Luo, Cui and Li 2006)."""
    return _to_ucs(np.clip(table, 1e-9, None))  # CIECAM02 is undefined at black.


def oklab(table):
    """Oklab on a screen with flare, scaled so that white has a lightness of 100."""
    light = FLARE + (1 - FLARE) * _decode(table)
    cones = np.inner(light, _LINEAR_TO_LMS)
    return 100 * np.inner(np.cbrt(cones), _LMS_TO_OKLAB)


def simulate(table, cvd):
    """The sRGB that a dichromat sees, by the model of Machado, Oliveira and Fernandes (2009)."""
    matrix = machado_et_al_2009_matrix(CVD[cvd], severity=100)
    light = np.inner(_decode(table), matrix)
    return _encode(light.clip(0, 1))


def sample(table, count):
    """``count`` colours at equal intervals along the table, which is read as straight lines in sRGB."""
    last = len(table) - 1
    line = make_interp_spline(np.arange(last + 1), table, k=1)
    return line(np.linspace(0, last, count))


def _lab(table, cvd=None):
    return rgb2lab(table if cvd is None else simulate(table, cvd))


def _difference(lab, other):
    return deltaE_ciede2000(*np.broadcast_arrays(lab, other))


def _pair_differences(lab):
    """The difference within every pair of rows, once each."""
    matrix = _difference(lab[:, None], lab[None, :])
    return matrix[np.tri(len(lab), k=-1, dtype=bool)]


def _lengths(vectors):
    return np.sqrt(np.square(vectors).sum(axis=-1))


def _variation(sizes):
    return np.std(sizes, ddof=1) / np.mean(sizes)


# Evenness


def unevenness(table):
    """The coefficient of variation of the steps between samples. Equal steps give 0."""
    lab = _lab(sample(table, COARSE))
    return float(_variation(_difference(lab[1:], lab[:-1])))


def worst_unevenness(table):
    """Unevenness by whichever of CIEDE2000, CAM02-UCS and L* is least kind.

    L* makes sense only where lightness runs one way, so measure each arm of a diverging map by itself.
    """
    samples = sample(table, COARSE)
    in_ucs = _variation(_lengths(np.diff(ucs(samples), axis=0)))
    in_grey = _variation(np.abs(np.diff(lightness(samples))))
    return float(max(unevenness(table), in_ucs, in_grey))


# Smoothness


def band(table, centre=False):
    """How strongly the map draws a false ring on a smooth field. viridis scores 0.17.

    At each point, the stride that arrives is compared with the stride that leaves, each being 1/32 of the
    map. The figure is the greatest mismatch, relative to an average stride, in CAM02-UCS or in Oklab.
    With ``centre``, points from 0.4 to 0.6 are excused, because diverging and cyclic maps turn there.
    """
    intervals, stride = 256, 8
    samples = sample(table, intervals + 1)
    at = np.arange(stride, intervals - stride + 1)
    if centre:
        at = at[(at < 0.4 * intervals) | (at > 0.6 * intervals)]

    def in_space(path):
        mismatch = path[at - stride] - 2 * path[at] + path[at + stride]
        average_stride = _lengths(path[stride:] - path[:-stride]).mean()
        return _lengths(mismatch).max() / average_stride

    return float(max(in_space(ucs(samples)), in_space(oklab(samples))))


def _turn_cosines(table):
    steps = np.diff(_lab(sample(table, COARSE)), axis=0)
    arriving, leaving = steps[:-1], steps[1:]
    products = np.einsum("ij,ij->i", arriving, leaving)
    sizes = _lengths(arriving) * _lengths(leaving)
    # Where the map stands still it has no direction, which counts as a right angle.
    return np.divide(products, sizes, out=np.zeros_like(sizes), where=sizes > 1e-20).clip(-1, 1)


def turns(table):
    """By how many degrees the path through CIELAB changes direction at each inner sample."""
    return np.rad2deg(np.arccos(_turn_cosines(table)))


def bend(table):
    """The mean haversine of the turns: 0 for a straight path, and 1 for one that always doubles back."""
    return float(1 - _turn_cosines(table).mean()) / 2


# Hue and chroma


def sag(table):
    """The depth of the deepest valley in CAM02-UCS colourfulness, which looks like mud within the map."""
    colourfulness = _lengths(ucs(sample(table, FINE))[:, 1:])
    depths = [
        min(colourfulness[: index + 1].max(), colourfulness[index:].max()) - here
        for index, here in enumerate(colourfulness)
    ]
    return float(max(depths))


def stray(table, seed):
    """The greatest Oklab distance from a sample to the nearest colour that has the seed's hue, or none."""
    chromatic = oklab(sample(table, FINE))[:, 1:]
    direction = oklab(np.asarray(seed, dtype=float))[1:]
    direction /= _lengths(direction)
    nearest = np.outer((chromatic @ direction).clip(min=0), direction)
    return float(_lengths(chromatic - nearest).max())


def tint(table):
    """The Oklab chroma of the row with the highest L*. Paper-like ends have about 2, and neon ones 5."""
    palest = table[np.argmax(lightness(table))]
    return float(_lengths(oklab(palest)[1:]))


def seed_error(table, seed):
    """How near the table's rows come to the seed."""
    return float(_difference(_lab(table), _lab(np.asarray(seed, dtype=float))).min())


# Telling colours apart


def discriminability(table, cvd=None):
    """The average difference between two samples, for normal vision or for the dichromat ``cvd``."""
    return float(_pair_differences(_lab(sample(table, COARSE), cvd)).mean())


def arm_gap(table, cvd):
    """How alike a dichromat finds the two arms of a diverging map.

    It is the least difference between the colours at x and 1 - x, for samples with x up to a quarter.
    """
    lab = _lab(sample(table, COARSE), cvd)
    outer = np.linspace(0, 1, COARSE) <= 0.25
    return float(_difference(lab, lab[::-1])[outer].min())


def separation(palette):
    """The difference between a palette's two most similar colours, for whoever finds them most similar."""
    return float(min(_pair_differences(_lab(palette, cvd)).min() for cvd in [None, *CVD]))
