"""Frozen, validated objects that describe a project."""
