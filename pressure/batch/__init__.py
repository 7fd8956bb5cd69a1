"""Answering a spreadsheet of cases."""
