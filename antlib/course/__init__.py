"""What the notebooks need besides formulas: explorers, exercises, and tidy output."""

from antlib.course import report
from antlib.course.bench import Bench
from antlib.course.controls import Menu, Slider
from antlib.course.exercises import check
from antlib.course.explorer import Explorer
from antlib.course.gallery import gallery
from antlib.course.studio import Studio
from antlib.course.tables import Table
from antlib.course.upload import Upload
from antlib.text import component, decibels, number, ohms, polar

__all__ = [
    "Bench",
    "Explorer",
    "Menu",
    "Slider",
    "Studio",
    "Table",
    "Upload",
    "check",
    "component",
    "decibels",
    "gallery",
    "number",
    "ohms",
    "polar",
    "report",
]
