"""The conformance checks behind ``crafted.testing``, one module for each role."""
