"""What the crafter adds to the paper: drafts that suit the gamut, and the kinds of map that it lacks."""
