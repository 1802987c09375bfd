"""What the planner adds to the paper: screening its ramps, better questions, and finishing the maps."""
