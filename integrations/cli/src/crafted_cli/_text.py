"""Text that is safe to print."""


def one_line(text: str) -> str:
    """Without line breaks or a terminal's control codes."""
    return "".join(letter if letter.isprintable() else " " for letter in text)
