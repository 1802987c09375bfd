"""What the answers say about a person's nine weights (section 5.3.2)."""

from dataclasses import dataclass

import numpy as np

from crafted.color import Array
from crafted_planner._taste import Answer

_PARTICLES = 2000
_MOVES = 8  # Of Metropolis-Hastings, after each resampling.
_STRIDE = 0.6  # The size of a move, in standard deviations of the particles.
_DELTA = 0.01  # The least difference in utility that a person notices.
_SAME_AT_TIE = float(np.tanh(_DELTA / 2))

# These three are not in the paper.
_SHARPNESS = 12.0  # Log odds for each standard deviation of utility between the two maps.
_LAPSE = 0.15  # The share of answers taken to be given blindly, so that no single one can rule a taste out.
_CONCENTRATION = 12.0  # Of the von Mises-Fisher prior around weights that come without answers.
_SIGN = {"left": 1.0, "right": -1.0, "same": 0.0}


def prefers(lead: Array) -> Array:
    """The chance that the map whose utility is higher by ``lead`` is chosen (equation 5).

    The logistic function is written with tanh, which cannot overflow.
    """
    return np.asarray(0.5 + 0.5 * np.tanh((_SHARPNESS * lead - _DELTA) / 2))


def likelihood(lead: Array, choice: str) -> Array:
    """The chance of an answer, given how far the left map leads. The three add up to 1."""
    if choice == "same":
        chance = np.expm1(2 * _DELTA) * prefers(lead) * prefers(-lead)  # Equation 4.
        blind_chance = _SAME_AT_TIE
    else:
        chance = prefers(_SIGN[choice] * lead)
        blind_chance = (1 - _SAME_AT_TIE) / 2
    return np.asarray((1 - _LAPSE) * chance + _LAPSE * blind_chance)


@dataclass(frozen=True, eq=False)
class Belief:
    """The posterior, as weighted particles on the unit sphere. It depends on its inputs alone."""

    particles: Array
    mass: Array
    prior: Array
    answers: tuple[Answer, ...]
    random_state: int

    @classmethod
    def start(cls, prior: tuple[float, ...] | None, random_state: int) -> "Belief":
        """Uniform, or gathered around ``prior``."""
        rng = np.random.default_rng(random_state)
        half = _unit(rng.standard_normal((_PARTICLES // 2, 9)))
        particles = np.vstack([half, -half])  # In opposite pairs, so that the mean is exactly nothing.
        pull = np.zeros(9) if prior is None else _CONCENTRATION * np.array(prior)
        mass = np.exp(particles @ pull)
        belief = cls(particles, mass / mass.sum(), pull, (), random_state)
        return belief if prior is None else belief._refreshed()

    @property
    def mean(self) -> Array:
        return self.mass @ self.particles

    def given(self, answer: Answer) -> "Belief":
        """The belief after one more answer, by Bayes' rule (equation 2)."""
        mass = self.mass * likelihood(self.particles @ answer.difference, answer.choice)
        mass /= mass.sum()
        belief = Belief(self.particles, mass, self.prior, (*self.answers, answer), self.random_state)
        effective_count = 1 / (mass @ mass)
        return belief._refreshed() if effective_count < _PARTICLES / 2 else belief

    def sample(self, n: int) -> Array:
        """``n`` equally likely tastes, by systematic resampling."""
        return self.particles[np.searchsorted(self.mass.cumsum(), (np.arange(n) + 0.5) / n)]

    def _refreshed(self) -> "Belief":
        """Resample, then part the copies by Metropolis-Hastings moves."""
        rng = np.random.default_rng([self.random_state, len(self.answers), 1])
        by_choice = {
            choice: np.reshape([each.difference for each in self.answers if each.choice == choice], (-1, 9))
            for choice in _SIGN
        }

        def log_density(particles: Array) -> Array:
            logs = [
                np.log(likelihood(rows @ particles.T, key)).sum(axis=0) for key, rows in by_choice.items()
            ]
            return np.asarray(particles @ self.prior + sum(logs))

        particles = self.sample(_PARTICLES)
        density = log_density(particles)
        stride = _STRIDE * np.sqrt(particles.var(axis=0).mean())
        for _ in range(_MOVES):
            proposed = _unit(particles + stride * rng.standard_normal(particles.shape))
            proposed_density = log_density(proposed)
            taken = rng.exponential(size=_PARTICLES) > density - proposed_density
            particles[taken], density[taken] = proposed[taken], proposed_density[taken]
        return Belief(
            particles, np.full(_PARTICLES, 1 / _PARTICLES), self.prior, self.answers, self.random_state
        )


def _unit(rows: Array) -> Array:
    return np.asarray(rows / np.linalg.norm(rows, axis=1, keepdims=True))
