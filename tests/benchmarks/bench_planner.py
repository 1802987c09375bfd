"""The planner against the figures of Cieran's own program, and the paper's Table 2."""

import statistics
import time
import warnings

import numpy as np
from harness import table
from scipy.stats import spearmanr

import crafted
import reference
from crafted import color
from crafted_planner import Learner
from crafted_planner._additions.candidates import candidates_for
from crafted_planner._paper.graph import Graph
from crafted_planner._paper.qlearning import LANDING_REWARD, explore, route_utility
from support import CSS_COLORS

SEEDS = ["#186E8D", "teal", "red", "gold", "navy", "purple", "gray", "tomato", "olive", "pink"]
AGENTS = {  # With the paper's best reward, less that of random walks.
    "random walks": ({"optimism": 0, "epsilon": 1}, "0"),
    "Q-learning": ({"optimism": 0}, "−0.079"),
    "optimistic Q-learning": ({}, "+0.015"),
}


def timed(function, *arguments):
    start = time.perf_counter()
    return function(*arguments), time.perf_counter() - start


def tastes(count, random_state):
    rows = np.random.default_rng(random_state).normal(size=(count, 9))
    return rows / np.linalg.norm(rows, axis=1, keepdims=True)


def quality(made, seed):
    rgb = made.rgb()
    error = reference.seed_error(rgb, color.parse(seed)[:3])
    return (
        reference.worst_unevenness(rgb),
        reference.band(rgb),
        error,
        np.diff(reference.lightness(rgb)).max(),
    )


def every_css_colour():
    times, counts, searched, candidates = [], [], [], []
    for seed in CSS_COLORS:
        learner, set_up = timed(Learner, seed)
        found, search = timed(learner.search)
        times.append((set_up, search))
        counts.append(len(learner.candidates))
        searched.append(quality(found, seed))
        candidates += [quality(each, seed) for each in learner.candidates[::10]]
    names = ["worst unevenness", "band", "seed error", "largest change of L* between rows"]
    targets = ["median 0.08, most 0.2", "most 0.35", "most 2", "below 0"]
    columns = [figure(maps, axis=0) for maps in (searched, candidates) for figure in (np.median, np.max)]
    table(
        f"Planner: the {len(CSS_COLORS)} CSS colours",
        ["", "searched: median", "most", "every tenth candidate: median", "most", "target"],
        zip(names, *columns, targets, strict=True),
    )
    spaced = crafted.generate("teal", by="planner", spacing="ciede2000")
    flatness = crafted.measure(spaced, ["flatness"])["flatness"].value
    print(
        f"\nEvery colour has at least {min(counts)} candidates. "
        f"With the paper's spacing, flatness is {flatness:.4%}."
    )
    return np.array(times).T


def simulate(questions, slips, people=60):
    """By person: rank correlation after 8 and 15 answers, and confidence after 15. Then every wait."""
    rng, rows, waits = np.random.default_rng(1), [], []
    for index, weights in enumerate(tastes(people, 0)):
        learner = Learner(SEEDS[index * len(SEEDS) // people], questions=questions, random_state=index)
        truth = learner.features @ weights
        worth = {each.name: value for each, value in zip(learner.candidates, truth, strict=True)}
        found = []
        for count in range(1, 16):
            (left, right), asking = timed(learner.ask)
            choice = "left" if (worth[left.name] > worth[right.name]) != (rng.random() < slips) else "right"
            waits.append(asking + timed(learner.answer, choice)[1])
            if count in (8, 15):
                found.append(spearmanr(truth, learner.scores()).statistic)
        rows.append([*found, learner.confidence])
    return np.array(rows), waits


def learning():
    runs = {
        (way, slips): simulate(way, slips) for way in ("information", "disagreement") for slips in (0, 0.1)
    }
    rows = [
        ["Cieran's program", "none", "", 0.57, ""],
        ["target", "none", "at least 0.80", "at least 0.90", ""],
    ]
    rows += [
        [f"crafted, by {way}", "1 in 10" if slips else "none", *figures.mean(axis=0)]
        for (way, slips), (figures, _) in runs.items()
    ]
    table(
        "Planner: mean rank correlation with the true taste (60 simulated users, 10 seeds)",
        ["questions", "wrong answers", "8 answers", "15 answers", "confidence stated at 15"],
        rows,
    )
    return runs["information", 0][1]


def table_two(people=20):
    best, progress = np.zeros((2, people, len(AGENTS)))
    outscored = 0
    for index, weights in enumerate(tastes(people, 2)):
        seed = SEEDS[index * len(SEEDS) // people]
        pool = candidates_for(crafted.Request(seeds=(color.parse(seed)[:3],)))
        graph = Graph.of(pool)
        for column, (settings, _) in enumerate(AGENTS.values()):
            episodes = explore(graph, route_utility(graph, pool.scale, weights), index, **settings)
            rewards = np.array([reward for _, reward in episodes]) - LANDING_REWARD
            best[index, column] = rewards[[graph.is_new(route) for route, _ in episodes]].max()
            progress[index, column] = rewards[-1000:].mean() - rewards[:1000].mean()
        outscored += "outscored_by" in crafted.generate(seed, by="planner", weights=weights).recipe

    def mean(values):
        return f"{values.mean():+.3f} ± {values.std(ddof=1) / np.sqrt(people):.3f}"

    table(
        f"Planner: the paper's Table 2 ({people} random tastes, 10,000 episodes; mean ± standard error)",
        [
            "",
            "best reward",
            "lead over random walks",
            "the same, paper",
            "last 1,000 episodes less first 1,000",
        ],
        [
            [name, best[:, i].mean(), mean(best[:, i] - best[:, 0]), paper, mean(progress[:, i])]
            for i, (name, (_, paper)) in enumerate(AGENTS.items())
        ],
    )
    print(f"\nThe finished new map scored above every candidate for {people - outscored} of {people} tastes.")


def main():
    warnings.simplefilter("ignore", crafted.CraftedWarning)
    set_up, search = every_css_colour()
    waits = learning()
    table(
        "Planner: speed, in milliseconds",
        ["", "Cieran", "target", "median", "slowest"],
        [
            [name, theirs, f"at most {target}", round(1e3 * statistics.median(ours)), round(1e3 * max(ours))]
            for name, theirs, target, ours in [
                ("set-up for a seed", 2100, 400, set_up),
                ("one question, with its two maps, and its answer", 160, 20, waits),
                ("search, 10,000 episodes", 3600, 400, search),
            ]
        ],
    )
    table_two()


if __name__ == "__main__":
    main()
