"""The compiled, incremental costs against direct ones written with core's colour maths."""

import itertools

import numpy as np
import pytest

import crafted
import reference
from crafted import color
from crafted_annealer._additions import kernel
from crafted_annealer._additions.cost import Cost
from crafted_annealer._brief import read_brief
from crafted_annealer._options import OPTIONS
from crafted_annealer._paper import annealing
from crafted_annealer._paper.moves import tolerated_rise

CASES = {
    "linear": {},
    "led": {"seeds": ["teal"], "prefer": [("gold", 0.1, 0.2)], "avoid": ["red", "olive"], "cvd": "protan"},
    "diverging": {"profile": "diverging"},
    "wave": {"profile": "inverse-wave", "cvd": "all", "severity": 0.6},
    "cyclic": {"profile": "cyclic", "seeds": ["tomato"], "cvd": "deutan"},
    "start": {"start": ["navy", "white", "darkred"]},
}


def brief_for(seeds=(), **given):
    options = {key: each.read(given[key]) if key in given else each.default for key, each in OPTIONS.items()}
    request = crafted.Request(seeds=tuple(color.parse(each)[:3] for each in seeds), options=options)
    return read_brief(request, np.random.default_rng(0))


def above(x):
    return np.maximum(x, 0)


def seen(lab, simulation):
    return color.linear_to_lab(np.clip(color.lab_to_linear(lab) @ simulation.T, 0, 1))


def point_terms(lab, sites, avoid):
    lightness, a, b = lab.T
    linear, chroma = color.lab_to_linear(lab), np.hypot(a, b)
    luminance, margin = (linear @ [0.2126, 0.7152, 0.0722])[:, None], sites["margin"][:, None]
    outside = above(margin * luminance - linear) / (luminance + 0.02)
    outside += above(linear - 1 + margin * (1 - luminance)) / (1.02 - luminance)
    yield sites["gamut"] * outside.sum(axis=1)
    dull = above(sites["least_chroma"] - chroma) + 3 * above(0.4 * sites["least_chroma"] - chroma)
    yield sites["vivid"] * (above(chroma - sites["most_chroma"]) - dull)
    yellow, dark = above((0.98 * b - 0.2 * a) / (chroma + 2) - 0.72) / 0.25, above(84 - lightness)
    yield sites["clean"] * yellow**2 * dark / (dark + 15)
    yield sites["avoid"] * above(1 - color.delta_e(lab[:, None], avoid) / kernel.AVOID_RADIUS).sum(axis=1)
    yield sites["pull"] * np.hypot(a - sites["pull_a"], b - sites["pull_b"])


def step_terms(lab, sites, simulations):
    closed = sites["after"][-1] == 0
    curve, own = (np.vstack([lab, lab[:1]]), sites) if closed else (lab, sites[:-1])
    steps, length = color.steps(curve), own["length"]
    off = np.log(steps / length) - np.average(np.log(steps / length), weights=length)
    yield own["even"] * off / (1 + 50 * off**2) ** 0.25
    for simulation in simulations:
        yield own["keep"] * above(0.9 - color.steps(seen(curve, simulation)) / steps)

    ok = 320 * color.linear_to_oklab(np.clip(color.lab_to_linear(curve), 0, 1))[:, 1:] @ [1, 1j]
    turn = ok[1:] * ok[:-1].conj()
    sure = np.abs(turn) / (np.abs(turn) + 60)
    rate = sure * np.angle(turn + 1) / length
    yield own["travel"] * (np.abs(rate) - own["hue_rate"])
    yellower = np.diff((0.97 * ok.imag - 0.25 * ok.real) / np.abs(ok))
    yield own["order"] * sure * above(-np.sign(np.diff(curve[:, 0])) * yellower / length)

    slope, inner = np.diff(curve[:, 1:] @ [1, 1j]) / length, slice(0 if closed else 1, None)
    yield (own["stiff"] * np.abs(slope - np.roll(slope, 1)))[inner]
    yield (own["steady"] * (rate - np.roll(rate, 1)))[inner]


def partner_terms(lab, sites, simulations):
    for (i, site), slot in itertools.product(enumerate(sites), "01"):
        if (j := site["partner" + slot]) > i:
            normal, far = color.delta_e(lab[i], lab[j]), site["far" + slot]
            yield site["apart"] * above(far * site["gap"] - normal)
            for simulation in simulations:
                gap = color.delta_e(*seen(lab[[i, j]], simulation))
                short, lost = above(far * kernel.SEEN_GAP - gap), above(0.95 * normal - gap)
                yield site["safe"] * short + site["share"] * lost


def direct_cost(lab, sites, simulations, avoid):
    terms = (
        *point_terms(lab, sites, avoid),
        *step_terms(lab, sites, simulations),
        *partner_terms(lab, sites, simulations),
    )
    return sum(np.square(each).sum() for each in terms)


def papers_cost(lab, simulation, coarse_weight):
    """Equations 1 to 12."""
    n = len(lab)

    def curvature(curve):
        ways = np.diff(curve, axis=0)
        ways /= np.linalg.norm(ways, axis=1, keepdims=True)
        return ((1 - (ways[1:] * ways[:-1]).sum(axis=1)) / 2).mean()

    steps, simulated = color.steps(lab), seen(lab, simulation)
    confusion = [
        above(
            1 - np.linalg.norm(simulated[i] - simulated[j]) / (70 * np.expm1((j - i) / (n - 1)) / np.expm1(1))
        )
        for i, j in itertools.combinations(range(n), 2)
        if abs(lab[i, 0] - lab[j, 0]) < 1e-6
    ]
    smoothness = curvature(lab) + coarse_weight * curvature(color.interpolate(lab, np.linspace(0, 1, n // 2)))
    return 0.85 * steps.std(ddof=1) / steps.mean() + smoothness + 2 * np.mean(confusion or [0])


@pytest.mark.parametrize("case", CASES)
def test_the_incremental_cost_is_the_direct_one(case):
    cost, rng = Cost(brief_for(**CASES[case]), 8), np.random.default_rng(1)
    table, first = cost.table(rng.uniform(-30, 30, (len(cost.knots), 2)))
    assert first == pytest.approx(direct_cost(table[:, :3], *cost.arguments), rel=1e-4)
    saved = table.copy()
    for tolerance in (50, 5, 0.5, 0):  # Each round takes some moves and undoes others.
        moves = np.column_stack([rng.normal(0, 4, (1500, 2)), np.full(1500, tolerance)])
        running = kernel.anneal(table, saved, *cost.arguments, rng.choice(cost.free, 1500), moves)
        assert running == pytest.approx(direct_cost(table[:, :3], *cost.arguments), rel=1e-4)
        assert running == pytest.approx(cost.table(cost.points(table))[1], rel=1e-12)
    assert running < first / 5


@pytest.mark.parametrize("case", ["led", "cyclic"])
def test_the_polish_follows_the_direct_costs_gradient(case):
    cost = Cost(brief_for(**CASES[case]), 6)
    table, _ = cost.table(np.random.default_rng(2).uniform(-20, 20, (len(cost.knots), 2)))
    count = 2 * len(cost.free)
    normal = np.zeros((count, count + 1))
    kernel.linearize(table.copy(), table, *cost.arguments, cost.free, np.empty((*table.shape, count)), normal)
    gradient = []
    for point, axis in itertools.product(cost.free, (1, 2)):
        nudge = np.zeros((len(table), 3))
        nudge[point, axis] = 1e-5
        up, down = (direct_cost(table[:, :3] + sign * nudge, *cost.arguments) for sign in (1, -1))
        gradient.append((up - down) / 2e-5)
    assert 2 * normal[:, -1] == pytest.approx(gradient, rel=1e-3, abs=1e-3)


@pytest.mark.parametrize(
    ("options", "points", "coarse_weight"),
    [
        ({}, 25, 0.25),
        ({"profile": "diverging", "cvd": "deutan", "colorfulness": 0}, 31, 0.9),
        ({"profile": "wave", "prefer": [("teal", 0.2, 0.3)]}, 31, 0.25),
    ],
)
def test_the_plain_cost_is_the_papers(options, points, coarse_weight):
    simulation = color.cvd_matrix(options["cvd"]) if "cvd" in options else np.eye(3)
    run = list(annealing.anneal(brief_for(**options), True, np.random.default_rng(0)))
    assert len(run) == 119  # From 1 to 0.0001, by 0.925.
    for _, lab, cost, _ in run[::13]:
        assert len(lab) == points
        assert color.in_gamut(lab).all()
        assert cost == pytest.approx(papers_cost(lab, simulation, coarse_weight), rel=1e-6)
    assert run[-1][2] < run[0][2] / 2


def test_the_plain_method_makes_a_map():
    made = crafted.generate("teal", by="annealer", plain=True, lightness=(5, 95))
    assert made.lab()[:, 0] == pytest.approx(np.linspace(95, 5, 256), abs=1e-6)
    assert reference.seed_error(made.rgb(), color.parse("teal")[:3]) <= 1
    assert reference.unevenness(made.rgb()) <= 0.082


def test_a_plain_preference_draws_the_walk():
    def middle(text):
        return crafted.generate(by="annealer", plain=True, draft=True, prefer=[(text, 0.5, 0.4)]).lab(3)[1]

    assert middle("green")[1] < -20 < 20 < middle("crimson")[1]


def test_a_worse_move_is_taken_with_the_papers_probability():
    tolerated = tolerated_rise(0.5, np.linspace(0, 1, 100_001))
    assert tolerated.min() == 0
    for rise in (0.01, 0.5, 2):
        assert (rise <= tolerated).mean() == pytest.approx(1 / (1 + np.exp(rise / 0.5)), abs=1e-4)


def test_the_kernels_ciede2000_is_cores():
    rng = np.random.default_rng(3)
    pairs = color.rgb_to_lab(rng.random((2000, 2, 3)))
    pairs[:50, 0, 1:] = 0
    pairs[50:1000, 1] = pairs[50:1000, 0] + rng.normal(0, 2, (950, 3))
    cost = Cost(brief_for(), 1)  # Two points, whose one step is the pair's difference.
    found = []
    for pair in pairs:
        table = np.zeros((2, kernel.COLUMNS))
        table[:, :3] = pair
        kernel.evaluate(table, *cost.arguments)
        found.append(np.exp(table[0, kernel.LOG_PACE]))
    assert found == pytest.approx(color.delta_e(pairs[:, 0], pairs[:, 1]), abs=1e-4)
