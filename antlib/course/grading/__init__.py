"""Giving each student their own assignment, and grading the class. See docs/grading.md."""

from antlib.course.grading._assign import assign
from antlib.course.grading._grade import grade
from antlib.course.grading._runner import Limits

__all__ = ["Limits", "assign", "grade"]
