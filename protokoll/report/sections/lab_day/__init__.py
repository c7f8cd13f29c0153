"""An experiment with parts and samples."""
