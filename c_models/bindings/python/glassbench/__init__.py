"""Reference models of display chips: give one pin levels and their times, and get its verdict.

`glassbench.cocotb` puts a model on the pins of a simulated design.
"""

from glassbench._model import Model, Pin, Transaction, chips
from glassbench._report import Finding, Glass, Report

__all__ = ["Finding", "Glass", "Model", "Pin", "Report", "Transaction", "chips"]
