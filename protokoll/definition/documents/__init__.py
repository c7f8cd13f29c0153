"""YAML files, read and merged into one document whose entries remember their file and line."""
