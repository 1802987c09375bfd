"""The planner's questions, asked in the terminal."""

import io
import sys
import warnings
from pathlib import Path
from typing import Any

import crafted
from crafted_cli import _output
from crafted_cli import _terminal as term
from crafted_cli._codes import codes
from crafted_cli._progress import progress
from crafted_cli._specs import need
from crafted_cli._terminal import say

_REPLIES = {
    reply: meaning
    for meaning, replies in {
        "left": "1 l left",
        "right": "2 r right",
        "same": "s same =",
        "undo": "u undo",
        "done": "d done q quit",
    }.items()
    for reply in replies.split()
}
_PROMPT = "Which is better? 1, 2, s(ame), u(ndo) or d(one): "


def teach(colour: str, questions: int, taste: Path | None, background: str, random_state: int) -> None:
    if taste:
        _output.claim(taste, force=True)  # One that exists is read first, and only added to.
    with progress("Laying out the candidates"):
        learner = need("planner", "crafted teach").Learner(
            colour,
            taste=taste if taste and taste.exists() else None,
            background=background,
            random_state=random_state,
        )
    if isinstance(sys.stdin, io.TextIOWrapper):
        sys.stdin.reconfigure(errors="replace")  # A stray key is a wrong reply, not the end of the lesson.
    earlier = len(learner.answers)
    while (asked := len(learner.answers) - earlier) < questions:
        try:
            pair = learner.ask()
        except crafted.BadValueError:  # No pair is left.
            break
        say("", term.plain(f"Question {asked + 1} of {questions}{_sureness(learner)}", "bold"))
        for label, colormap in enumerate(pair, 1):
            say(str(label), *term.swatch_or_codes(colormap, 2))
        if (reply := _reply(can_undo=asked > 0)) == "done":
            break
        if reply == "undo":
            learner.undo()
        else:
            learner.answer(reply)
        if taste:
            learner.save(taste)
    # The search warns if a candidate scores higher. Here that candidate is shown instead.
    quiet = warnings.catch_warnings(action="ignore", category=crafted.CraftedWarning)
    with progress("Searching for your map"), quiet:
        found = learner.search()
    title = (
        f"Your map{_sureness(learner)}" if learner.answers else "With no answers, a map to the default taste"
    )
    say("", term.plain(title, "bold"), *term.swatch(found, 2), codes(found), "")
    say("To keep it:", f'crafted keep mine "{found.name}"')
    if "outscored_by" in found.recipe:
        best = learner.ranking()[0]
        say("", term.plain("A designer's ramp scores higher still", "bold"), *term.swatch(best, 2))
        say(codes(best), "", "To keep that:", f'crafted keep mine "{best.name}"')


def _sureness(learner: Any) -> str:
    return f" ({learner.confidence:.0%} sure of your taste)" if learner.answers else ""


def _reply(can_undo: bool) -> str:
    """The end of the input, or Ctrl-C, means done: the answers so far still give a map."""
    while True:
        try:
            term.emit(_PROMPT)
            line = sys.stdin.readline()
        except KeyboardInterrupt:
            line = ""
        if not line or not sys.stdin.isatty():
            say(line.strip())
        meaning = _REPLIES.get(line.strip().lower()) if line else "done"
        if meaning == "undo" and not can_undo:
            say("There is nothing to undo.")
        elif meaning:
            return meaning
