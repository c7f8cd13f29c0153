// A course's own report.typ takes the place of this one; it can extend the same base and override blocks.
{% extends "protokoll/base.typ" %}
