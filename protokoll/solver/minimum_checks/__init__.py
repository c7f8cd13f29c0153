"""Checks after a nonlinear fit: is its minimum a real one, and is it the one that a reader expects?"""
