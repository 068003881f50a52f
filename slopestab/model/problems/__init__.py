"""Validation errors in the user's words, for project files and Python objects alike."""

from slopestab.model.problems.problem import (
    InputProblem,
    KeyPath,
    did_you_mean,
    join_with_or,
    quote,
    split_key_path,
)
from slopestab.model.problems.validation import describe_errors

__all__ = [
    "InputProblem",
    "KeyPath",
    "describe_errors",
    "did_you_mean",
    "join_with_or",
    "quote",
    "split_key_path",
]
