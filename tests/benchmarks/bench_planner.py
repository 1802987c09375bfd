"""The planner against the figures of Cieran's own program, and the paper's Table 2."""

import statistics
import time
import warnings

import numpy as np
from harness import table
from scipy.stats import spearmanr

import crafted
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


def quality(maps, seed):
    """The largest seed error, unevenness and rise in L*, and the least flatness."""
    lab, coarse = (np.array([each.lab(n) for each in maps]) for n in (256, 25))
    fine = color.steps(lab)
    return (
        color.delta_e(lab, color.rgb_to_lab(color.parse(seed)[:3])).min(axis=1).max(),
        color.unevenness(coarse).max(),
        np.diff(lab[..., 0]).max(),
        (1 - fine.std(axis=1) / fine.sum(axis=1)).min(),
    )


def every_css_colour():
    rows = []
    for seed in CSS_COLORS:
        learner, set_up = timed(Learner, seed)
        found, search = timed(learner.search)
        maps = learner.candidates
        rows.append((set_up, search, len(maps), *quality([*maps, found], seed)))
    set_up, search, count, error, uneven, rise, flat = np.array(rows).T
    table(
        f"Planner: every candidate and the searched map, for the {len(CSS_COLORS)} CSS colours",
        ["", "Cieran", "target", "crafted"],
        [
            ["fewest candidates", "0", "at least 60", int(count.min())],
            ["largest seed error", "", "at most 1", error.max()],
            ["largest unevenness", "", "at most 0.04", uneven.max()],
            ["least flatness", "99.99%", "at least 99.99%", f"{flat.min():.4%}"],
            ["seeds with a map whose L* is not monotone", "", "0", int((rise >= 0).sum())],
        ],
    )
    return set_up, search


def simulate(questions, slips, people=60):
    """By person: rank correlation after 8 and 15 answers, and confidence after 15. Then every wait."""
    rng, rows, waits = np.random.default_rng(1), [], []
    for index, weights in enumerate(tastes(people, 0)):
        learner = Learner(SEEDS[index * len(SEEDS) // people], questions=questions, random_state=index)
        truth = learner.features @ weights
        worth = dict(zip(learner.candidates, truth, strict=True))
        found = []
        for count in range(1, 16):
            (left, right), asking = timed(learner.ask)
            choice = "left" if (worth[left] > worth[right]) != (rng.random() < slips) else "right"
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
        ["", "best reward", "less random walks'", "the same, paper", "last 1,000 episodes less first 1,000"],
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
                ("set-up for a seed", 1900, 400, set_up),
                ("one question and its answer", 240, 20, waits),
                ("search, 10,000 episodes", 4000, 400, search),
            ]
        ],
    )
    table_two()


if __name__ == "__main__":
    main()
