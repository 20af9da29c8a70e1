"""The loading sheet, a PDF."""
