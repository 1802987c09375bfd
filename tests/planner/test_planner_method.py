"""The paper's parts, each against a plainer way of working it out."""

import itertools

import numpy as np
import pytest
from scipy.spatial import KDTree

import crafted
from crafted_planner import Answer
from crafted_planner._additions.candidates import candidates_for
from crafted_planner._paper.belief import Belief, likelihood
from crafted_planner._paper.features import raw_features
from crafted_planner._paper.graph import BLACK, SEED, WHITE, Graph, states
from crafted_planner._paper.qlearning import LANDING_REWARD, explore, route_utility

WEIGHTS = np.random.default_rng(0).normal(size=9) / 3


@pytest.fixture(scope="module")
def pool():
    return candidates_for(crafted.Request(seeds=((0.1, 0.43, 0.55),)))


def test_states_are_512_colours_evenly_spread_in_gamut():
    assert states().shape == (512, 3)
    assert crafted.color.in_gamut(states()).all()
    nearest = KDTree(states()).query(states(), 2)[0][:, 1]
    assert nearest.std() < 0.1 * nearest.mean()


def test_features_of_a_straight_line():
    line = np.linspace([90, 0, 0], [10, 0, 40], 25)
    features = raw_features(line)
    assert features[[0, 2, 6, 8]] == pytest.approx([128, 88, 128, -0.5])


def test_the_three_answers_are_exhaustive():
    lead = np.linspace(-3, 3, 61)
    assert sum(likelihood(lead, choice) for choice in ("left", "right", "same")) == pytest.approx(1)
    assert likelihood(lead, "same").argmax() == 30


def test_the_posterior_matches_brute_force():
    rng = np.random.default_rng(1)
    tastes = rng.normal(size=(300_000, 9))
    tastes /= np.linalg.norm(tastes, axis=1, keepdims=True)
    belief, mass = Belief.start(None, 0), np.ones(len(tastes))
    for choice in ["left", "right", "same", "left", "left", "right", "same", "left"]:
        answer = Answer("a", "b", choice, rng.normal(size=9))
        belief, mass = belief.given(answer), mass * likelihood(tastes @ answer.difference, choice)
    assert belief.mean == pytest.approx(mass @ tastes / mass.sum(), abs=0.05)


def test_every_route_descends_through_the_seed_and_earns_its_utility(pool):
    graph = Graph.of(pool)
    episodes = explore(graph, route_utility(graph, pool.scale, WEIGHTS), 0)
    assert len(episodes) == 10_000
    for route, reward in episodes[::50]:
        assert (route[0], route[-1], SEED in route) == (WHITE, BLACK, True)
        assert all(following in graph.actions[state] for state, following in itertools.pairwise(route))
        assert (np.diff(graph.colors[list(route), 0]) < 0).all()
        expected = pool.scale.features(graph.colors[list(route[1:-1])]) @ WEIGHTS
        assert reward == pytest.approx(LANDING_REWARD + expected - 0.01 * (len(route) - 1))


def test_q_learning_learns_and_a_random_walk_does_not(pool):
    graph = Graph.of(pool)

    def progress(**settings):
        rewards = [
            reward for _, reward in explore(graph, route_utility(graph, pool.scale, WEIGHTS), 0, **settings)
        ]
        return (np.mean(rewards[-1000:]) - np.mean(rewards[:1000])) / np.std(rewards[:1000])

    assert abs(progress(optimism=0, epsilon=1)) < 0.2
    assert progress() > 0.5
