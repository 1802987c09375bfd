"""Questions and answers, with simulated people."""

import numpy as np
import pytest
from scipy.stats import spearmanr

import crafted
from crafted_planner import Answer, Learner, Taste

SEED = "#186E8D"


def teach(learner, weights, count, wrong=()):
    """Answer as someone with these weights would; returns each candidate's true utility."""
    truth = learner.features @ weights
    utility = {each.name: value for each, value in zip(learner.candidates, truth, strict=True)}
    for turn in range(count):
        left, right = learner.ask()
        learner.answer("left" if (utility[left.name] > utility[right.name]) != (turn in wrong) else "right")
    return truth


def people(count):
    return enumerate(np.random.default_rng(5).normal(size=(count, 9)))


@pytest.mark.parametrize(
    ("questions", "count", "wrong", "least"),
    [
        ("information", 8, (), 0.8),
        ("information", 15, (), 0.9),
        ("information", 15, (2, 9), 0.8),
        ("disagreement", 15, (), 0.7),
    ],
)
def test_ranking_nears_the_true_taste(questions, count, wrong, least):
    found = []
    for index, weights in people(12):
        learner = Learner(SEED, questions=questions, random_state=index)
        truth = teach(learner, weights, count, wrong)
        found.append(spearmanr(truth, learner.scores()).statistic)
    assert np.mean(found) >= least


def test_confidence_starts_at_nothing_and_foretells_the_correlation():
    assert Learner(SEED).confidence == 0
    for count in (3, 12):
        said, found = [], []
        for index, weights in people(16):
            learner = Learner(SEED, random_state=index)
            truth = teach(learner, weights, count)
            said.append(learner.confidence)
            found.append(np.corrcoef(truth, learner.scores())[0, 1])
        assert np.mean(said) == pytest.approx(np.mean(found), abs=0.15)


def test_shapes_and_order():
    learner = Learner(SEED)
    maps, features, scores = learner.candidates, learner.features, learner.scores()
    assert (features.shape, scores.shape) == ((len(maps), 9), (len(maps),))
    assert (features[:, :8].min(), features[:, :8].max(), np.abs(features[:, 8]).max()) == (0, 1, 1)
    names = [each.name for each in maps]
    ranked = [scores[names.index(each.name)] for each in learner.ranking()]
    assert ranked == sorted(scores, reverse=True)


@pytest.mark.parametrize("questions", ["information", "disagreement"])
def test_no_pair_comes_twice_or_looks_alike_even_after_resuming(questions):
    learner, seen = Learner("magenta", questions=questions), set()
    for turn in range(60):
        if turn == 30:
            learner = Learner("magenta", questions=questions, taste=learner.taste)
        left, right = learner.ask()
        assert crafted.color.delta_e(left.lab(), right.lab()).mean() > 4
        seen.add(frozenset((left.name, right.name)))
        learner.answer("same")
    assert len(seen) == 60


def test_running_out_of_questions():
    learner = Learner("teal", lightness=(48, 49))
    with pytest.raises(crafted.BadValueError, match="no more questions"):
        learner.ask()
    assert learner.confidence == 0


def test_undo_reopens_the_question_and_forgets_the_answer():
    learner = Learner(SEED)
    teach(learner, np.ones(9), 4)
    pair, taste = learner.ask(), learner.taste
    assert learner.ask() == pair
    learner.answer(" Left ")
    assert learner.taste.weights != taste.weights
    learner.undo()
    assert (learner.ask(), learner.taste) == (pair, taste)


def test_same_draws_the_two_scores_together():
    def gap(choice):
        learner = Learner(SEED)
        teach(learner, np.ones(9), 2)
        names = [each.name for each in learner.candidates]
        left, right = (names.index(each.name) for each in learner.ask())
        learner.answer(choice)
        return (learner.scores()[left] - learner.scores()[right]) / learner.scores().std()

    assert gap("left") > 2 * abs(gap("same"))
    assert gap("right") < -2 * abs(gap("same"))


def test_flat_contradictions_leave_a_working_and_unsure_learner():
    one = Learner(SEED)
    teach(one, np.ones(9), 10)
    flip = {"left": "right", "right": "left"}
    opposite = [Answer(a.left, a.right, flip[a.choice], a.difference) for a in one.answers]
    other = Learner(SEED, taste=Taste(one.taste.weights, (*one.answers, *opposite)))
    assert other.confidence < 0.5 < one.confidence
    assert np.isfinite(other.scores()).all()
    assert len(set(other.ask())) == 2


def test_a_taste_resumes_exactly(tmp_path):
    learner = Learner(SEED, taste=Taste(np.arange(9)))
    teach(learner, np.ones(9), 6)
    learner.save(tmp_path / "me.json")
    resumed = Learner(SEED, taste=tmp_path / "me.json")
    assert (resumed.taste, resumed.ask()) == (learner.taste, learner.ask())


def test_a_taste_carries_over_to_another_seed():
    found = []
    for index, weights in people(10):
        learner = Learner(SEED, random_state=index)
        teach(learner, weights, 15)
        other = Learner("purple", taste=learner.taste)
        found.append(spearmanr(other.features @ weights, other.scores()).statistic)
        other.undo()
        assert len(other.answers) == 14
    assert np.mean(found) > 0.6


def test_bare_weights_are_a_start_that_answers_can_overturn():
    weights = np.random.default_rng(2).normal(size=9)
    learner = Learner(SEED, taste=Taste(weights))
    assert learner.taste == Taste(weights)
    assert learner.confidence > 0.5
    truth = teach(learner, -weights, 30)
    assert spearmanr(truth, learner.scores()).statistic > 0.5


@pytest.mark.filterwarnings("ignore:a corpus ramp scores higher")
@pytest.mark.parametrize(
    ("seed", "options"),
    [
        ("crafted:teal", {}),
        ((0.123, 0.5, 0.7), {"lightness": (25.5, 90), "background": "#00000080", "random_state": 3}),
    ],
)
def test_names_give_the_maps_again(seed, options):
    learner = Learner(seed, **options)
    teach(learner, np.ones(9), 3)
    for made in (learner.search(), learner.ranking()[0]):
        again = crafted.get(made.name)
        assert (again, again.recipe["options"]) == (made, made.recipe["options"])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Learner("teel"), 'Did you mean "teal"'),
        (lambda: Learner("#0000"), "transparent"),
        (lambda: Learner(SEED, questions="random"), "questions must be one of"),
        (lambda: Learner(SEED, random_state=-1), "random_state must be"),
        (lambda: Learner(SEED, lightness=5), "lightness must be"),
        (lambda: Learner(SEED, taste=3), "taste must be a Taste, a Learner or the path"),
        (lambda: Learner(SEED).answer("left"), "call ask"),
        (lambda: Learner(SEED).undo(), "no answer to undo"),
    ],
)
def test_mistakes_are_named(call, message):
    with pytest.raises(crafted.BadValueError, match=message):
        call()


def test_a_bad_answer_leaves_the_question_open():
    learner = Learner(SEED)
    pair = learner.ask()
    with pytest.raises(crafted.BadValueError, match="left, right or same"):
        learner.answer("up")
    assert (learner.ask(), learner.answers) == (pair, ())


def test_a_learner_saved_before_any_answer_resumes_with_an_open_mind(tmp_path):
    fresh = Learner("teal")
    fresh.save(tmp_path / "me.json")
    resumed = Learner("teal", taste=tmp_path / "me.json")
    assert (resumed.confidence, resumed.ask()) == (fresh.confidence, fresh.ask())


def test_a_learner_stands_for_its_taste():
    learner = Learner("teal")
    learner.ask()
    learner.answer("left")
    assert "#008080" in repr(learner)
    assert "1 answer," in repr(learner)
    assert Learner("teal", taste=learner).answers == learner.answers
    one, other = (
        crafted.generate("teal", by="planner", taste=each, ramp="new") for each in (learner, learner.taste)
    )
    assert one == other


@pytest.mark.parametrize("seed", ["teal~orange", "gold+navy", "crafted:teal?classes=5"])
def test_a_seed_is_one_plain_colour(seed):
    with pytest.raises(crafted.BadValueError, match="one colour and no options"):
        Learner(seed)
