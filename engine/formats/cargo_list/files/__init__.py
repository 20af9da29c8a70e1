"""Turns the bytes of a text or a workbook into sheets of cells."""
